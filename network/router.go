package network

// The first route makes a router, and from then on every step of an edit or an undo
// tells it what changed. Its edges are numbered as in n.edges. Of equal edges the
// older comes first, as in a snapshot, so that both break ties alike.

import (
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/network/internal/routing"
	"github.com/planemsf/planemsf/network/internal/rules"
)

// routers are nil until needed. There are two, since one edit of a link with no
// positions can change which of them routes go by.
type routers struct{ byLength, byWeight *routing.Router }

func (n *Network) travel() rules.Travel { return n.rules.TravelIn(n.frame.Unit, n.unplaced > 0) }

// travelAlong is an edge's length, or the minutes that it takes.
func (n *Network) travelAlong(e *edge) float64 {
	return n.travel().Along(e.length, n.lines.Items[e.Line].Properties)
}

func (n *Network) needRouter() *routing.Router {
	router, costOf := &n.routers.byLength, n.travelAlong
	if n.RoutesByWeight() {
		router, costOf = &n.routers.byWeight, n.weightOf
	}
	if *router != nil {
		return *router
	}
	ends, cost := make([][2]int32, len(n.edges)), slab.Extend(nil, len(n.edges), 0.0)
	for i := range n.edges {
		if e := &n.edges[i]; !e.free() { // a free one stays a loop, which no search sees
			ends[i], cost[i] = n.junctions.Ends(e.Ends), costOf(e)
		}
	}
	*router = routing.New(n.junctions.Limit(), ends, cost, func(i int32) string { return n.idAt(i).String() })
	(*router).MakeLive(n.compareRanks)
	return *router
}

// enterRouters must follow each new edge, and leaveRouters come before each removal.
func (n *Network) enterRouters(e *edge) {
	if r := n.routers.byLength; r != nil {
		r.Add(e.index(), n.junctions.Ends(e.Ends), n.travelAlong(e))
	}
	if r := n.routers.byWeight; r != nil {
		r.Add(e.index(), n.junctions.Ends(e.Ends), n.weightOf(e))
	}
}

func (n *Network) leaveRouters(e *edge) {
	for _, r := range [2]*routing.Router{n.routers.byLength, n.routers.byWeight} {
		if r != nil {
			r.Remove(e.index(), n.junctions.Ends(e.Ends))
		}
	}
}

// reenterRouters must follow a change to what an edge's travel comes from.
func (n *Network) reenterRouters(e *edge) {
	n.leaveRouters(e)
	n.enterRouters(e)
}
