package plan

import (
	"math"
	"slices"

	"github.com/planemsf/planemsf/network/plan/internal/sites"
	"github.com/planemsf/planemsf/network/plan/internal/steiner"
	"github.com/planemsf/planemsf/network/plan/internal/trips"
)

// A design is a layout in the making.
type design struct {
	*attached
	layout *Layout
	chosen []int32        // parts of the graph
	served []sites.Stop   // the stops of the sites that are not skipped, sources too
	taps   []sites.Origin // the origins that the layout may draw on
	bound  float64        // under the weight of the chosen parts and the tolls
	tolls  float64        // the service lines of the sources that had to earn them

	needsTwo []bool         // by site; nil without protection
	backup   map[int32]bool // the chosen parts that only second routes have
}

// A merged problem has one root in place of the sources, so that a tree of it is a forest of the roads.
// A source whose service line has a weight is not merged, but has an edge of that weight to the root.
type merged struct {
	steiner.Problem
	vertexOf []int32
	tolled   []sites.Origin // by edge, after the parts
}

func (d *design) merge(edges []steiner.Edge) *merged {
	m := &merged{Problem: steiner.Problem{Vertices: d.Graph.Vertices, Effort: d.opts.Effort}, vertexOf: make([]int32, d.Graph.Vertices)}
	for v := range m.vertexOf {
		m.vertexOf[v] = int32(v)
	}
	for _, o := range d.Origins {
		if d.tollOf(o) > 0 {
			m.tolled = append(m.tolled, o)
		} else {
			d.taps = append(d.taps, o)
		}
	}
	root := int32(m.Vertices)
	if len(d.taps) > 0 {
		root = d.taps[0].Vertex
	} else if len(m.tolled) > 0 {
		m.Vertices++
	}
	for _, o := range d.taps {
		m.vertexOf[o.Vertex] = root
	}
	for i := range edges {
		edges[i].U, edges[i].V = m.vertexOf[edges[i].U], m.vertexOf[edges[i].V]
	}
	for _, o := range m.tolled {
		edges = append(edges, steiner.Edge{U: root, V: m.vertexOf[o.Vertex], Weight: d.tollOf(o)})
	}
	if m.Edges = edges; len(d.Origins) > 0 {
		m.Terminals = []int32{root}
	}
	return m
}

// favourNearSources lets a tie between layouts go to the one in which sites draw on their nearer
// sources. It returns the share that it may have added to a weight.
func (d *design) favourNearSources(edges []steiner.Edge) (skew float64) {
	if len(d.Supplies) < 2 {
		return 0
	}
	skew = 1e-9
	travel, farthest := trips.Find(d.Placed, d.Roads.Weight).Travel, math.SmallestNonzeroFloat64
	for _, t := range travel {
		if !math.IsInf(t, 1) {
			farthest = max(farthest, t)
		}
	}
	for i, e := range edges {
		edges[i].Weight *= 1 + skew*min((travel[e.U]+travel[e.V])/2/farthest, 1)
	}
	return skew
}

// tollOf returns what it costs to draw on a source. The only one has to be paid for anyway, unless there is a budget.
func (d *design) tollOf(o sites.Origin) float64 {
	if site := d.Supplies[o.Supply].Site; site != none && d.choosesSources() {
		return d.attachments[site].ServiceWeight
	}
	return 0
}

func (d *design) choosesSources() bool { return len(d.Supplies) > 1 || d.opts.Budget != nil }

// take adds the parts among some edges of a problem, and returns the origins whose tolls are among them.
func (d *design) take(m *merged, edges []int32) (paid []sites.Origin) {
	for _, i := range edges {
		if toll := int(i) - len(d.Graph.Parts); toll < 0 {
			d.chosen = append(d.chosen, i)
		} else if toll < len(m.tolled) {
			paid, d.tolls = append(paid, m.tolled[toll]), d.tolls+m.Edges[i].Weight
		}
	}
	return paid
}

// choose picks the parts, and the optional sites.
func (d *design) choose() {
	if rate := d.opts.ServiceRate; rate != nil {
		for i := range d.attachments {
			d.attachments[i].ServiceWeight = *rate * d.attachments[i].Distance
		}
	}
	if d.opts.Budget != nil {
		d.afford()
		return
	}
	edges, traces := d.Graph.SearchEdges(len(d.Stops))
	skew := d.favourNearSources(edges)
	m := d.merge(edges)
	// An optional site is worth its value less its service line, and nothing if no source can reach it.
	prize := func(s sites.Stop) float64 {
		if site := &d.attachments[s.Site]; site.Status == Joined || !d.HasSources && !d.Graph.Stranded(s.Vertex) {
			return d.Values[s.Site] - site.ServiceWeight
		}
		return -1
	}
	for _, s := range d.Stops {
		switch {
		case d.IsSource[s.Site]:
		case d.Required(s.Site):
			m.Terminals = append(m.Terminals, m.vertexOf[s.Vertex])
		case prize(s) > 0:
			if m.Prizes == nil {
				m.Prizes = make([]float64, m.Vertices)
			}
			m.Prizes[m.vertexOf[s.Vertex]] += prize(s)
		}
	}
	var solution steiner.Solution
	if d.needsTwo != nil {
		solution = d.protect(m)
	} else {
		solution = m.Solve()
	}
	d.bound = max(solution.LowerBound/(1+skew)-traces, 0)

	reached := make([]bool, m.Vertices)
	for _, v := range slices.Concat(m.Terminals, solution.Reached) {
		reached[v] = true
	}
	for _, i := range solution.Edges {
		reached[m.Edges[i].U], reached[m.Edges[i].V] = true, true
	}
	d.taps = append(d.taps, d.take(m, solution.Edges)...)
	slices.Sort(d.chosen)
	for _, s := range d.Stops {
		if d.Required(s.Site) || reached[m.vertexOf[s.Vertex]] && prize(s) >= 0 {
			d.served = append(d.served, s)
		} else {
			d.attachments[s.Site].Status = Skipped
		}
	}
}
