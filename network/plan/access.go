package plan

import (
	"cmp"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/plan/internal/sensitivity"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// Access says which sites can be reached before any further edge closes.
type Access struct {
	// Sites has every site, in the order given. It is [Joined] if a road leads to the
	// source or, with none, to the most sites. Its Component is the network's.
	Sites []Attachment

	opts     CriticalOptions
	roles    sites.Roles
	warnings siteWarnings
}

// SiteIDs returns the ids of the sites with a status, in order, in O(k) for k sites.
func (a *Access) SiteIDs(status Status) []string {
	return idsWith(a.Sites, status)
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
	if site == a.roles.Source {
		return sensitivity.Load{Sources: 1}
	}
	return sensitivity.Load{Sites: 1, Demand: a.roles.Demands.Of(site)}
}

func (c *Criticality) countSites(roads *snapshot.Snapshot, opts CriticalOptions) error {
	shared := ConnectOptions{MaxDistance: opts.MaxDistance, AttachWhere: opts.AttachWhere, AttachMain: opts.AttachMain}
	if err := shared.Validate(); err != nil {
		return err
	}
	if len(c.Edges) == 0 {
		return network.ErrEmpty
	}
	shared.Source, shared.Demand = opts.Source, opts.Demand
	placed, err := attach(roads, opts.Sites, shared)
	if err != nil {
		return err
	}
	for _, s := range placed.stops {
		placed.attachments[s.Site].Component = roads.Component(s.Edge)
	}
	placed.setStatuses()
	c.Access = &Access{Sites: placed.attachments, opts: opts, roles: placed.Roles}
	c.Access.warn(roads)
	c.chargeBridges(roads, placed.stops)
	return nil
}

// chargeBridges gives each bridge the sites that it would cut off.
func (c *Criticality) chargeBridges(roads *snapshot.Snapshot, stops []sites.Stop) {
	atJunction, onEdge := make([]sensitivity.Load, roads.Vertices()), make([]sensitivity.Load, len(c.Edges))
	for _, s := range stops {
		place := &onEdge[s.Edge]
		switch ends := roads.Ends[s.Edge]; s.Share {
		case 0:
			place = &atJunction[ends[0]]
		case 1:
			place = &atJunction[ends[1]]
		}
		*place = place.Plus(c.Access.loadOf(s.Site))
	}
	for i, sides := range sensitivity.Sides(graphOf(roads), atJunction, onEdge) {
		if a := &c.Edges[i]; a.Impact.Bridge {
			lost := lostLoad(sides, onEdge[i], c.Access.roles.Source != none)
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

func (a *Access) warn(roads *snapshot.Snapshot) {
	length := func(x float64) string { return wording.Plain(x) + " " + roads.Frame.Unit.Name }
	origin := "the source"
	if a.roles.Source == none {
		origin = "the rest"
	}
	a.warnings = sites.Doubts(roads, a.opts.AttachWhere)
	w := &a.warnings
	w.add(a.SiteIDs(TooFar), sitesTooFar, length(a.opts.MaxDistance))
	w.add(a.SiteIDs(CutOff), "as it is, no road leads from %[3]s to %[1]s: %[2]s", origin)
	w.add(a.displaced(roads.Frame.Metric), "the nearest road is closed for %s, now attached to another: %s; %v limits how far that may be", remedy.MaxDistance)
	if far := sites.FarDistance(roads); a.opts.MaxDistance == 0 {
		w.add(idsWhere(a.Sites, func(i int) bool { return a.Sites[i].Distance > far }),
			"attached %[1]s over %[3]s from any road: %[2]s; check that x or longitude comes first; %[4]v leaves such sites out", length(far), remedy.MaxDistance)
	}
	w.add(idsWhere(a.Sites, a.roles.LacksDemand), sitesLackDemand, a.opts.Demand)
}

// displaced returns the ids of the sites that are nearer to a closed edge than to their road.
func (a *Access) displaced(metric geodesy.Metric) []string {
	const rounding = 1e-6 // a site at a junction is as near to a closed edge as to an open one
	var paths [][]orb.Point
	for _, e := range a.opts.Closed {
		if a.opts.AttachWhere.Match(e.Properties) {
			paths = append(paths, e.Span.LineString())
		}
	}
	if paths == nil {
		return nil
	}
	closed := spatial.NewPaths(metric, paths)
	return idsWhere(a.Sites, func(i int) bool {
		site := &a.Sites[i]
		if site.Distance <= rounding {
			return false
		}
		_, nearer := closed.Nearest(site.From, site.Distance-rounding, nil)
		return nearer
	})
}
