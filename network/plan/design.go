package plan

import (
	"slices"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
	"github.com/planemsf/planemsf/network/plan/internal/steiner"
)

// A design is a layout in the making.
type design struct {
	*Layout
	attached
	view   *network.Snapshot
	roads  *snapshot.Snapshot // the columns of that
	graph  *sites.Divided
	root   int32        // the source's vertex, if there is one
	chosen []int32      // parts of the graph
	served []sites.Stop // the stops of the sites that are not skipped
}

// choose picks the parts, and the optional sites.
func (d *design) choose() {
	d.graph = sites.Divide(d.roads, d.stops)
	edges, traces := d.graph.SearchEdges(len(d.stops))
	problem := steiner.Problem{Vertices: d.graph.Vertices, Edges: edges, Effort: d.opts.Effort}
	supplied := 0 // the source's component of the network
	for _, s := range d.stops {
		if d.opts.ServiceRate != nil {
			d.Sites[s.Site].ServiceWeight = *d.opts.ServiceRate * d.Sites[s.Site].Distance
		}
		if s.Site == d.Source {
			supplied, d.root = d.roads.Component(s.Edge), s.Vertex
		}
	}
	// An optional site is worth its value less its service line, and nothing if the source cannot reach it.
	prize := func(s sites.Stop) float64 {
		if d.Source != none && d.roads.Component(s.Edge) != supplied {
			return -1
		}
		return d.Values[s.Site] - d.Sites[s.Site].ServiceWeight
	}
	for _, s := range d.stops {
		if d.Required(s.Site) {
			problem.Terminals = append(problem.Terminals, s.Vertex)
		} else if prize(s) > 0 {
			if problem.Prizes == nil {
				problem.Prizes = make([]float64, problem.Vertices)
			}
			problem.Prizes[s.Vertex] += prize(s)
		}
	}
	solution := problem.Solve()
	d.chosen, d.LowerBound = solution.Edges, max(solution.LowerBound-traces, 0)

	reached := make([]bool, problem.Vertices)
	for _, v := range slices.Concat(problem.Terminals, solution.Reached) {
		reached[v] = true
	}
	for _, i := range d.chosen {
		reached[edges[i].U], reached[edges[i].V] = true, true
	}
	for _, s := range d.stops {
		if d.Required(s.Site) || reached[s.Vertex] && prize(s) >= 0 {
			d.served = append(d.served, s)
		} else {
			d.Sites[s.Site].Status, d.Sites[s.Site].ServiceWeight = Skipped, 0
		}
	}
}
