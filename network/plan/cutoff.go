package plan

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/plan/internal/sensitivity"
)

// Access says which sites can be reached before any further edge closes.
type Access struct {
	// Sites has every site, in the order given. It is [Joined] if a road leads to a
	// source or, with none, to the most sites. Its Component is the network's or, on
	// a removed road that leads to no open one, a later number.
	Sites []Attachment

	on             *travelling
	warnings       report.Warnings
	hasExtraTravel bool
}

// SiteIDs returns the ids of the sites with a status, in order, in O(k) for k sites.
func (a *Access) SiteIDs(status Status) []string { return idsOf(withStatus(a.Sites, status)) }

// Demand returns the total demand of the sites with a status, in O(k). That of
// a source does not count.
func (a *Access) Demand(status Status) (total float64) {
	for i, site := range a.Sites {
		if site.Status == status && !site.IsSource && a.on != nil {
			total += a.on.Demands.Of(i)
		}
	}
	return total
}

// HasDemand reports whether [CriticalOptions.Demand] was set, in O(1).
func (a *Access) HasDemand() bool { return a.demand() != "" }

func (a *Access) demand() string {
	if a == nil || a.on == nil {
		return ""
	}
	return a.on.opts.Demand
}

// Warnings words what a user should know about the sites, in O(1) a warning.
func (a *Access) Warnings() []string { return a.warnings.Texts() }

func (c *Criticality) countSites(view *network.Snapshot, opts CriticalOptions) error {
	shared := ConnectOptions{MaxDistance: opts.MaxDistance, AttachWhere: opts.AttachWhere, AttachMain: opts.AttachMain, Reattach: opts.Reattach}
	if err := shared.Validate(); err != nil {
		return err
	}
	shared.Source, shared.Sources, shared.Demand = opts.Source, opts.Sources, opts.Demand
	placed, err := attach(view, opts.Sites, shared, false)
	if err != nil {
		return err
	}
	on, err := placed.travel()
	if opts.ExtraTravel && err != nil { // the counts need no costs
		return err
	}
	c.Access = &Access{Sites: placed.given(), on: on, hasExtraTravel: opts.ExtraTravel}
	c.Access.warnings = placed.warnings(func(w *siteWarnings) {
		origin := "the rest"
		if len(placed.Supplies) > 1 {
			origin = "any source"
		} else if placed.HasSources {
			origin = "the source"
		}
		w.add(withStatus(placed.given(), CutOff), "as it is, no road leads from %[3]s to %[1]s: %[2]s", origin)
	}, placed.warnOfFar)
	if on.trips != nil && placed.Roads.Rules.ByWeight && on.leavesOutService() {
		c.Access.warnings.Add(weightlessService)
	}
	c.charge(placed)
	if opts.ExtraTravel {
		chains := on.trips.Chains()
		for i, extra := range on.trips.Extra(on.demandAtVertices())[:len(c.Edges)] {
			c.Edges[i].ExtraTravel, c.Edges[i].travelChain = extra, chains[i]
		}
	}
	return nil
}

// charge gives each bridge the sites that it would cut off, and so any other edge that holds their only sources.
func (c *Criticality) charge(a *attached) {
	atJunction, onEdge := make([]sensitivity.Load, a.Graph.Vertices), make([]sensitivity.Load, len(c.Edges))
	inComponent := make([]sensitivity.Load, slices.Max(a.Graph.Components)+1)
	for h := range a.holds {
		load, place := sensitivity.Load{Sites: 1, Demand: h.Demand}, &atJunction[h.Vertex]
		if h.IsSource {
			load = sensitivity.Load{Sources: 1}
		}
		if h.Edge != none {
			place = &onEdge[h.Edge]
		}
		component := &inComponent[a.Graph.Components[h.Vertex]]
		*place, *component = place.Plus(load), component.Plus(load)
	}
	for i, sides := range sensitivity.Sides(graphOf(snapshot.Of(a.view)), atJunction, onEdge) {
		e, lost := &c.Edges[i], sensitivity.Load{}
		if all := inComponent[e.Edge.Component]; e.Impact.Bridge {
			lost = lostLoad(sides, onEdge[i], a.HasSources)
		} else if all.Sources > 0 && all.Sources == onEdge[i].Sources {
			lost = all
		}
		e.SitesCutOff, e.DemandCutOff = lost.Sites, lost.Demand
	}
}

// holds yields where each site that is no source has its road, and then each place at which a source can be had.
func (a *attached) holds(yield func(report.Hold) bool) {
	junctionOf := a.junctionsOfRemains()
	at := func(vertex, edge int32, h report.Hold) bool {
		if h.Vertex, h.Edge = junctionOf(vertex), edge; int(edge) >= a.Roads.Open {
			h.Edge = none
		}
		return yield(h)
	}
	for _, s := range a.Stops {
		if !a.IsSource[s.Site] && !at(s.Vertex, s.HangsOn(), report.Hold{Site: a.attachments[s.Site].ref(), Demand: a.Demands.Of(s.Site)}) {
			return
		}
	}
	for _, o := range a.Origins {
		if !at(o.Vertex, o.Edge, report.Hold{IsSource: true}) {
			return
		}
	}
}

func (a *attached) siting() *report.Siting {
	return &report.Siting{Roads: a.view, Holds: a.holds, Demand: a.opts.Demand, HasSources: a.HasSources}
}

// junctionsOfRemains maps a vertex on what remains of a closed road to the junction by which it is left, and any other to itself.
func (a *attached) junctionsOfRemains() func(vertex int32) int32 {
	if a.Roads.Open == a.Roads.Edges() {
		return func(vertex int32) int32 { return vertex }
	}
	remains, junctions := unionfind.New(a.Graph.Vertices), map[int]int32{}
	for _, p := range a.Graph.Parts {
		if int(p.Edge) >= a.Roads.Open {
			remains.Union(int(p.U), int(p.V))
		}
	}
	components := snapshot.Of(a.view).Components()
	for _, ends := range a.Roads.Ends[a.Roads.Open:] {
		for _, v := range ends {
			if int(v) < len(components) && components[v] != 0 {
				junctions[remains.Find(int(v))] = v
			}
		}
	}
	return func(vertex int32) int32 {
		if junction, ok := junctions[remains.Find(int(vertex))]; ok {
			return junction
		}
		return vertex
	}
}

// lostLoad returns what is cut off when a bridge closes, given what is on its two sides and on itself.
func lostLoad(sides [2]sensitivity.Load, on sensitivity.Load, hasSources bool) sensitivity.Load {
	a, b := sides[0], sides[1]
	switch {
	case !hasSources && cmp.Or(cmp.Compare(a.Demand, b.Demand), a.Sites-b.Sites) > 0:
		return on.Plus(b)
	case !hasSources:
		return on.Plus(a)
	case on.Sources+a.Sources+b.Sources == 0:
		return sensitivity.Load{}
	}
	for _, side := range sides {
		if side.Sources == 0 {
			on = on.Plus(side)
		}
	}
	return on
}
