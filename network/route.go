package network

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/routing"
	"github.com/planemsf/planemsf/network/internal/rules"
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

func (n *Network) travel() rules.Travel { return n.rules.TravelIn(n.frame.Unit, n.unplaced > 0) }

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
// The first route or detour after an edit lists the edges at each junction, in
// O(n) on a typical map. Each then takes O(k log k) for the k edges that lie
// nearer to either end than the route is long.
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
	r, e := n.needRouter(), &n.edges[i]
	if r.negative != nil {
		return Route{}, r.negative
	}
	return routeOf(r.Around(e.name(), n.junctions.Ends(e.Ends)), n.idOfName), nil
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
	beyond := n.needRouter().Beyond(bridge.name(), ends)
	for _, i := range n.edgesByLine() {
		if u, v := n.vertices(&n.edges[i]); beyond[u] && beyond[v] {
			edges = append(edges, n.edgeID(&n.edges[i]))
		}
	}
	return edges, nil
}

// An edgeName outlasts an edge's handle, which an undo may change.
type edgeName struct{ line, number int32 }

func (e *edge) name() edgeName { return edgeName{e.Line, e.number} }

func (n *Network) idOfName(e edgeName) EdgeID {
	return EdgeID{n.lines.Items[e.line].Source.ID, int(e.number)}
}

// A router serves one state of the network.
type router struct {
	*routing.Router[edgeName]
	version  int64
	negative error // set if a search would be wrong
}

func (n *Network) needRouter() *router {
	if n.router != nil && n.router.version == n.history.Version() {
		return n.router
	}
	r, order := &router{version: n.history.Version()}, n.edgesByLine()
	ends, cost, names := make([][2]int32, len(order)), make([]float64, len(order)), make([]edgeName, len(order))
	for i, index := range order {
		e := &n.edges[index]
		ends[i], cost[i], names[i] = n.junctions.Ends(e.Ends), n.travel().Along(e.length, n.lines.Items[e.Line].Properties), e.name()
		if n.RoutesByWeight() {
			cost[i] = n.weightOf(e)
		}
		if cost[i] < 0 && r.negative == nil {
			r.negative = routing.Negative(n.edgeID(e).String(), cost[i])
		}
	}
	r.Router, n.router = routing.New(n.junctions.Limit(), ends, cost, names), r
	return r
}

// route goes between two vertices that have been found to be connected.
func (n *Network) route(ends [2]int32) (Route, error) {
	r := n.needRouter()
	if r.negative != nil {
		return Route{}, r.negative
	}
	return routeOf(r.Way(ends[0], ends[1]), n.idOfName), nil
}

func routeOf[L any](way routing.Way[L], idOf func(L) EdgeID) Route {
	r := Route{Connected: way.Found, Length: way.Cost, Edges: slices.Grow([]EdgeID(nil), len(way.Edges))}
	for _, e := range way.Edges {
		r.Edges = append(r.Edges, idOf(e))
	}
	return r
}
