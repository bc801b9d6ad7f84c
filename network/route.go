package network

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/routing"
)

// A Route is a shortest way along the edges. It may use any edge, in the forest
// or not, in either direction: one-way streets and turn bans play no part.
type Route struct {
	// Connected is false if there is no way. The rest is then zero.
	Connected bool
	// Length is the travel: minutes under [Options.Speed] or [Options.Speeds],
	// a weight if [Network.RoutesByWeight], and else a length.
	Length float64
	// Edges are in order from the start. There are none if that is also the end.
	Edges []EdgeID
}

// RoutesByWeight reports, in O(1), whether routes and detours go by weight. They
// do under [Options.ByWeight], and if some link has no positions, and so no length.
// A negative weight then makes them fail with [ErrNegativeWeight].
func (n *Network) RoutesByWeight() bool { return n.rules.ByWeight || n.unplaced > 0 }

// askedTravelUnit is "" unless the options say what travel goes by.
func (n *Network) askedTravelUnit() string {
	if n.rules.ByWeight || n.rules.BySpeed() {
		return n.travel().Unit
	}
	return ""
}

// Route returns the shortest way between the junctions that [Network.ConnectedAt]
// finds for two points. To go between node ids, give [Network.Apply] an [OpRoute].
//
// It takes O(k log k) for the k edges that lie nearer to either end than the route
// is long. The first route or detour lists the edges at each junction, in O(n) on
// a typical map. Edits then keep those lists, in O(d) a step where d edges meet.
func (n *Network) Route(from, to orb.Point) (Route, error) {
	r, err := n.Apply(Edit{Op: OpRoute, From: from, To: to})
	return r.Route, err
}

// Detour returns the shortest other way between the ends of an edge, at the cost
// of [Network.Route]. A bridge has none, and that of a loop has no edges.
func (n *Network) Detour(id EdgeID) (Route, error) {
	i := n.findEdge(id)
	if i == none {
		return Route{}, &FeatureError{ID: id.String(), Err: ErrUnknownID}
	}
	way, err := n.needRouter().Around(i, n.junctions.Ends(n.edges[i].Ends))
	return routeOf(way, n.idAt), err
}

// CutOff returns the edges on the side of a bridge that has fewer junctions, and
// none for any other edge. It takes O(n) on a typical map.
func (n *Network) CutOff(id EdgeID) (edges []EdgeID, err error) {
	impact, err := n.WhatIf(id)
	if !impact.Bridge {
		return nil, err
	}
	bridge := &n.edges[n.findEdge(id)]
	ends := n.junctions.Ends(bridge.Ends)
	if firstSide, _ := n.graph.CutSizes(bridge.handle); firstSide > impact.CutOff {
		slices.Reverse(ends[:])
	}
	beyond := n.needRouter().Beyond(n.findEdge(id), ends[0])
	for _, i := range n.edgesByLine() {
		if u, v := n.vertices(&n.edges[i]); beyond[u] && beyond[v] {
			edges = append(edges, n.edgeID(&n.edges[i]))
		}
	}
	return edges, nil
}

func (n *Network) idAt(i int32) EdgeID { return n.edgeID(&n.edges[i]) }

// route goes between two vertices that have been found to be connected.
func (n *Network) route(ends [2]int32) (Route, error) {
	way, err := n.needRouter().Way(ends)
	return routeOf(way, n.idAt), err
}

func routeOf(way routing.Way, idOf func(int32) EdgeID) Route {
	r := Route{Connected: way.Found, Length: way.Cost, Edges: slices.Grow([]EdgeID(nil), len(way.Edges))}
	for _, e := range way.Edges {
		r.Edges = append(r.Edges, idOf(e))
	}
	return r
}
