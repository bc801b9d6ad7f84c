package plan

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/plan/internal/sensitivity"
)

// Access says which sites can be reached before any further edge closes.
type Access struct {
	// Sites has every site, in the order given. It is [Joined] if a road leads to the
	// source or, with none, to the most sites. Its Component is the network's.
	Sites []Attachment

	opts CriticalOptions
	roles
	warnings siteWarnings
}

// SiteIDs returns the ids of the sites with a status, in order, in O(k) for k sites.
func (a *Access) SiteIDs(status Status) []string {
	return a.idsWhere(func(i int) bool { return a.Sites[i].Status == status })
}

func (a *Access) idsWhere(holds func(site int) bool) []string {
	ids := []string{}
	for i := range a.Sites {
		if holds(i) {
			ids = append(ids, a.Sites[i].Site.ID)
		}
	}
	return ids
}

// Demand returns the total demand of the sites with a status, in O(k). That of
// the source does not count.
func (a *Access) Demand(status Status) (total float64) {
	for i := range a.Sites {
		if a.Sites[i].Status == status {
			total += a.loadOf(i).Demand
		}
	}
	return total
}

// HasDemand reports whether [CriticalOptions.Demand] was set, in O(1).
func (a *Access) HasDemand() bool { return a.opts.Demand != "" }

// Warnings words what a user should know about the sites, in O(1).
func (a *Access) Warnings() []string { return a.warnings }

func (a *Access) loadOf(site int) sensitivity.Load {
	if site == a.source {
		return sensitivity.Load{Sources: 1}
	}
	return sensitivity.Load{Sites: 1, Demand: amountOr0(a.demands, site)}
}

func (c *Criticality) countSites(n *network.Network, opts CriticalOptions) (err error) {
	shared := ConnectOptions{MaxDistance: opts.MaxDistance, AttachWhere: opts.AttachWhere, AttachMain: opts.AttachMain}
	if err := shared.Validate(); err != nil {
		return err
	}
	if len(c.Edges) == 0 {
		return network.ErrEmpty
	}
	shared.Source, shared.Demand = opts.Source, opts.Demand
	a, r := &Access{opts: opts}, &roads{network: n, edges: make([]network.Edge, len(c.Edges)), junctions: c.junctions}
	for i := range c.Edges {
		r.edges[i] = c.Edges[i].Edge
	}
	if a.roles, err = readRoles(opts.Sites, shared); err != nil {
		return err
	}
	var stops []stop
	if a.Sites, stops, err = r.attach(opts.Sites, shared); err != nil {
		return err
	}
	if err := a.setStatuses(r, stops); err != nil {
		return err
	}
	a.warn(r)
	c.Access = a
	c.chargeBridges(stops)
	return nil
}

// chargeBridges gives each bridge the sites that it would cut off.
func (c *Criticality) chargeBridges(stops []stop) {
	atJunction, onEdge := make([]sensitivity.Load, c.junctions), make([]sensitivity.Load, len(c.Edges))
	for _, s := range stops {
		place := &onEdge[s.edge]
		switch e := &c.Edges[s.edge].Edge; s.share {
		case 0:
			place = &atJunction[e.From]
		case 1:
			place = &atJunction[e.To]
		}
		*place = place.Plus(c.Access.loadOf(s.site))
	}
	for i, sides := range sensitivity.Sides(c.graph(), atJunction, onEdge) {
		if a := &c.Edges[i]; a.Impact.Bridge {
			lost := lostLoad(sides, onEdge[i], c.Access.source != none)
			a.SitesCutOff, a.DemandCutOff = lost.Sites, lost.Demand
		}
	}
}

// lostLoad returns what is cut off when a bridge closes, given what is on its two sides and on itself.
func lostLoad(sides [2]sensitivity.Load, on sensitivity.Load, hasSource bool) sensitivity.Load {
	a, b := sides[0], sides[1]
	switch {
	case on.Sources > 0:
		return on.Plus(a).Plus(b)
	case hasSource && a.Sources+b.Sources == 0:
		return sensitivity.Load{}
	case cmp.Or(a.Sources-b.Sources, cmp.Compare(a.Demand, b.Demand), a.Sites-b.Sites) > 0:
		return on.Plus(b)
	}
	return on.Plus(a)
}

func (a *Access) setStatuses(r *roads, stops []stop) error {
	sitesIn, served := map[int]int{}, 0
	for _, s := range stops {
		a.Sites[s.site].Component = r.edges[s.edge].Component
		sitesIn[r.edges[s.edge].Component]++
	}
	for i := range a.Sites {
		if component := a.Sites[i].Component; sitesIn[component] > sitesIn[served] {
			served = component
		}
	}
	if a.source != none {
		a.Sites[a.source].IsSource = true
		if served = a.Sites[a.source].Component; served == 0 {
			return sourceTooFar(a.opts.Source, a.opts.MaxDistance)
		}
	}
	for i := range a.Sites {
		switch site := &a.Sites[i]; site.Component {
		case 0:
			site.Status = TooFar
		case served:
			site.Status = Joined
		default:
			site.Status = CutOff
		}
	}
	return nil
}

func (a *Access) warn(r *roads) {
	length := func(x float64) string { return wording.Plain(x) + " " + r.network.Summary().LengthUnit }
	origin := "the source"
	if a.source == none {
		origin = "the rest"
	}
	w := &a.warnings
	w.add(a.SiteIDs(TooFar), sitesTooFar, length(a.opts.MaxDistance))
	w.add(a.SiteIDs(CutOff), "as it is, no road leads from %[3]s to %[1]s: %[2]s", origin)
	w.add(a.displaced(r.network), "the nearest road is closed for %s, now attached to another: %s; %v limits how far that may be", remedy.MaxDistance)
	if far := r.farDistance(); a.opts.MaxDistance == 0 {
		w.add(a.idsWhere(func(i int) bool { return a.Sites[i].Distance > far }),
			"attached %[1]s over %[3]s from any road: %[2]s; check that x or longitude comes first; %[4]v leaves such sites out", length(far), remedy.MaxDistance)
	}
	if a.demands != nil {
		w.add(a.idsWhere(func(i int) bool { return i != a.source && math.IsNaN(a.demands[i]) }), sitesLackDemand, a.opts.Demand)
	}
}

// displaced returns the ids of the sites that are nearer to a closed edge than to their road.
func (a *Access) displaced(n *network.Network) []string {
	const rounding = 1e-6 // a site at a junction is as near to a closed edge as to an open one
	var paths [][]orb.Point
	for _, e := range a.opts.Closed {
		if a.opts.AttachWhere.Match(e.Properties) {
			paths = append(paths, pathOf(e.Span))
		}
	}
	if paths == nil {
		return nil
	}
	closed := spatial.NewPaths(geodesy.Of(n.CRS()), paths)
	return a.idsWhere(func(i int) bool {
		site := &a.Sites[i]
		if site.Distance <= rounding {
			return false
		}
		_, nearer := closed.Nearest(site.From, site.Distance-rounding, nil)
		return nearer
	})
}
