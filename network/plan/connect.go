package plan

import (
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan/internal/steiner"
)

// ConnectOptions adjust [Connect]. The zero value joins every site.
type ConnectOptions struct {
	// MaxDistance leaves out the sites that are farther than this from every
	// road, in the unit of length. 0 means no limit.
	MaxDistance float64
	// AttachWhere picks the roads that may take a site. All roads may still carry
	// the layout. A tunnel takes no site unless a condition tests the property
	// tunnel, layer or one of [network.Options.Levels], or only tunnels are picked.
	AttachWhere network.Filter
	// AttachMain lets only the component with the most junctions take sites.
	AttachMain bool
	// ServiceRate, if set, makes the straight service line from each site to its
	// road a part of the layout, at this weight for each unit of length.
	ServiceRate *float64
	// Source is the id of the site that supplies the others. Each piece then has its
	// [Flow], and each site the length of its route.
	Source string
	// Demand is the property that holds what a site draws from the Source.
	Demand string
	// Value is the property that holds what joining a site is worth, in the unit of
	// weight. A site that has one is optional, and is joined only if that pays.
	Value string
	// Effort multiplies the work of the search, which is counted and not timed. 0 means 1.
	Effort float64
}

const maxEffort = 1e6

// Validate returns a [network.ErrBadOption] if the options cannot work whatever the sites are.
func (o ConnectOptions) Validate() error {
	var fault string
	switch {
	case !(o.MaxDistance >= 0):
		fault = fmt.Sprintf("the greatest distance is %v, but must be 0 or more", o.MaxDistance)
	case o.ServiceRate != nil && !(0 <= *o.ServiceRate && *o.ServiceRate <= maxAmount):
		fault = fmt.Sprintf("the service rate is %v, but must be from 0 to %v", *o.ServiceRate, maxAmount)
	case !(0 <= o.Effort && o.Effort <= maxEffort):
		fault = fmt.Sprintf("the effort is %v, but must be from 0 to a million", o.Effort)
	case o.Demand != "" && o.Source == "":
		return remedy.Errorf("%w: %v needs %v, the site that supplies the others", network.ErrBadOption, remedy.Demand, remedy.Source)
	default:
		return nil
	}
	return fmt.Errorf("%w: %s", network.ErrBadOption, fault)
}

// Connect chooses roads of low total weight that join the sites. Each site attaches
// at the nearest point of the roads that may take one, or at its node, and an edge's
// weight is shared by length. A tie goes to the ground, then to a junction. Where
// edges overlap, the cheapest by length takes the site.
//
// The lightest choice, a Steiner tree, is NP-hard to find. This is a heuristic: its
// result weighs at most twice the optimum, and [Layout.Gap] tells how much nearer it
// is proven to be. With optional sites it seeks the most value less weight. The
// same network, sites and options give the same result.
//
// It fails with [network.ErrNegativeWeight] if any edge is below zero, with
// the error of [network.Network.CheckCRS] for sites in another system, with
// [network.ErrUnknownID] for one at an unknown node, and with [ErrBadSite], [ErrNoRoad],
// [network.ErrUnknownProperty], [network.ErrBadOption] or [network.ErrEmpty]. It takes
// O((m + k) log(m + k)) for m edges and k sites on a typical map, times the effort.
func Connect(n *network.Network, sites []netfile.Site, opts ConnectOptions) (*Layout, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	if opts.ServiceRate != nil {
		opts.ServiceRate = new(*opts.ServiceRate)
	}
	roads, err := newRoads(n)
	if err != nil {
		return nil, err
	}
	d := design{Layout: newLayout(roads, opts)}
	if d.roles, err = readRoles(sites, opts); err != nil {
		return nil, err
	}
	if d.Sites, d.stops, err = roads.attach(sites, opts); err != nil {
		return nil, err
	}
	d.graph = roads.divide(d.stops)
	if err := d.findRoot(); err != nil {
		return nil, err
	}
	d.choose()
	d.fill()
	return d.Layout, nil
}

// A design is a layout in the making.
type design struct {
	*Layout
	roles
	graph  *divided
	stops  []stop
	root   int32   // the source's vertex, or none
	chosen []int32 // parts of the graph
	served []stop  // the stops of the sites that are not skipped
}

func (d *design) findRoot() error {
	d.root = none
	if i := slices.IndexFunc(d.stops, func(s stop) bool { return s.site == d.source }); i >= 0 {
		d.root = d.stops[i].vertex
	} else if d.source != none {
		return sourceTooFar(d.opts.Source, d.opts.MaxDistance)
	}
	return nil
}

// choose picks the parts, and the optional sites.
func (d *design) choose() {
	edges, traces := d.graph.searchEdges(len(d.stops))
	problem := steiner.Problem{Vertices: d.graph.vertices, Edges: edges, Effort: d.opts.Effort}
	supplied := 0 // the source's component of the network
	for _, s := range d.stops {
		if d.opts.ServiceRate != nil {
			d.Sites[s.site].ServiceWeight = *d.opts.ServiceRate * d.Sites[s.site].Distance
		}
		if s.site == d.source {
			supplied = d.graph.edges[s.edge].Component
		}
	}
	// An optional site is worth its value less its service line, and nothing if the source cannot reach it.
	prize := func(s stop) float64 {
		if d.source != none && d.graph.edges[s.edge].Component != supplied {
			return -1
		}
		return d.values[s.site] - d.Sites[s.site].ServiceWeight
	}
	for _, s := range d.stops {
		if d.required(s.site) {
			problem.Terminals = append(problem.Terminals, s.vertex)
		} else if prize(s) > 0 {
			if problem.Prizes == nil {
				problem.Prizes = make([]float64, problem.Vertices)
			}
			problem.Prizes[s.vertex] += prize(s)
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
		if d.required(s.site) || reached[s.vertex] && prize(s) >= 0 {
			d.served = append(d.served, s)
		} else {
			d.Sites[s.site].Status, d.Sites[s.site].ServiceWeight = Skipped, 0
		}
	}
}

// roads is a snapshot of a network's edges.
type roads struct {
	network   *network.Network
	edges     []network.Edge
	junctions int // above every junction's number
}

func newRoads(n *network.Network) (*roads, error) {
	r := &roads{network: n, edges: slices.AppendSeq(make([]network.Edge, 0, n.Summary().Edges), n.Edges())}
	for i := range r.edges {
		e := &r.edges[i]
		if e.Weight < 0 {
			return nil, fmt.Errorf("%w: edge %q weighs %v, and sites can be joined only by costs of 0 or more",
				network.ErrNegativeWeight, e.ID, e.Weight)
		}
		r.junctions = max(r.junctions, int(e.From)+1, int(e.To)+1)
	}
	if len(r.edges) == 0 {
		return nil, network.ErrEmpty
	}
	return r, nil
}
