package network

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/network/internal/shortest"
)

// A Route is a shortest way along the edges. It may use any edge, in the forest
// or not, in either direction: one-way streets and turn bans play no part.
type Route struct {
	// Connected is false if there is no way. The rest is then zero.
	Connected bool
	// Length is in the unit of length or, if [Network.RoutesByWeight], of weight.
	Length float64
	// Edges are in order from the start. There are none if that is also the end.
	Edges []EdgeID
}

// RoutesByWeight reports, in O(1), whether routes and detours go by weight. They
// do if some link has no positions, and so no length. A negative weight then makes
// them fail with [ErrNegativeWeight].
func (n *Network) RoutesByWeight() bool { return n.nodes.unplaced > 0 }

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
	u, v := n.vertices(&n.edges[i])
	return n.shortestWay(u, v, &n.edges[i])
}

// CutOff returns the edges on the side of a bridge that has fewer junctions, and
// none for any other edge. It takes O(n) on a typical map.
func (n *Network) CutOff(id EdgeID) (edges []EdgeID, err error) {
	impact, err := n.WhatIf(id)
	if !impact.Bridge {
		return nil, err
	}
	bridge := &n.edges[n.findEdge(id)]
	start, other := n.vertices(bridge)
	if startSide, _ := n.graph.CutSizes(bridge.handle); startSide > impact.CutOff {
		start = other
	}
	r, beyond := n.needRouter(), make([]bool, len(n.junctions.Items))
	r.graph.Reach(int32(start), r.indexOf(bridge), beyond)
	for _, name := range r.edges {
		e := n.numbered(name.line, name.number)
		if u, v := n.vertices(e); beyond[u] && beyond[v] {
			edges = append(edges, n.edgeID(e))
		}
	}
	return edges, nil
}

// A router is the graph in a form that suits searches, for one state of the network.
type router struct {
	version  int64 // of the history
	graph    *shortest.Graph
	search   *shortest.Search
	edges    []edgeName // by their index in graph
	firstOf  []int32    // the index of the first edge of each line
	negative error      // set if a search would be wrong
}

// An edgeName outlasts an edge's handle, which an undo may change.
type edgeName struct{ line, number int32 }

func (r *router) indexOf(e *edge) int32 {
	i := r.firstOf[e.Line]
	for r.edges[i].number != e.number {
		i++
	}
	return i
}

func (n *Network) routeLength(e *edge) float64 {
	if n.RoutesByWeight() {
		return n.weightOf(e)
	}
	return e.length
}

func (n *Network) needRouter() *router {
	if n.pending.router != nil && n.pending.router.version == n.history.version {
		return n.pending.router
	}
	r := &router{version: n.history.version, edges: make([]edgeName, 0, n.edgeCount()), firstOf: make([]int32, len(n.lines.Items))}
	edges := make([]shortest.Edge, 0, n.edgeCount())
	for id := range n.lines.Items {
		r.firstOf[id] = int32(len(edges))
		for _, start := range n.lines.Items[id].edges.All() {
			e := &n.edges[start.edge]
			u, v := n.vertices(e)
			length := n.routeLength(e)
			if length < 0 && r.negative == nil {
				r.negative = fmt.Errorf("%w: edge %q weighs %v, and a route by weight needs costs of 0 or more", ErrNegativeWeight, n.edgeID(e), length)
			}
			edges, r.edges = append(edges, shortest.Edge{U: int32(u), V: int32(v), Length: length}), append(r.edges, edgeName{e.Line, e.number})
		}
	}
	r.graph = shortest.NewGraph(len(n.junctions.Items), edges)
	r.search, n.pending.router = shortest.NewSearch(r.graph), r
	return r
}

// route answers an OpRoute whose ends have been found to be connected.
func (n *Network) route(e *Edit) (Route, error) {
	from, _ := n.locate(e.From, e.FromNode)
	to, _ := n.locate(e.To, e.ToNode)
	return n.shortestWay(n.vertex(from.junction), n.vertex(to.junction), nil)
}

// shortestWay goes between two vertices, and avoids an edge unless that is nil.
func (n *Network) shortestWay(from, to int, avoided *edge) (Route, error) {
	r, without := n.needRouter(), int32(shortest.None)
	if avoided != nil {
		without = r.indexOf(avoided)
	}
	if r.negative != nil || math.IsInf(r.search.Distance(int32(from), int32(to), without), 1) {
		return Route{}, r.negative
	}
	found := Route{Connected: true}
	var length exactsum.Sum // so that the way back is exactly as long
	for _, i := range r.search.Way() {
		e := n.numbered(r.edges[i].line, r.edges[i].number)
		found.Edges = append(found.Edges, n.edgeID(e))
		length.Add(n.routeLength(e))
	}
	found.Length = length.Value()
	return found, nil
}
