package network

import (
	"cmp"
	"iter"
	"slices"

	"github.com/planemsf/planemsf/network/internal/junctions"
)

// Edges yields every edge in the order made, in O(n log n) for all. The network
// must not be edited meanwhile.
func (n *Network) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		whole := n.needOverview()
		for _, i := range n.edgesInOrder() {
			described := n.describe(&n.edges[i])
			described.Component = int(whole.components[described.From])
			if whole.needsNodeIDs {
				described.nameNodes(&n.junctions)
			}
			if !yield(described) {
				return
			}
		}
	}
}

// Forest yields those of [Network.Edges] that are in the forest.
func (n *Network) Forest() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for e := range n.Edges() {
			if e.InForest && !yield(e) {
				return
			}
		}
	}
}

// Edge returns the edge with this id, if there is one, in O(log k) expected for
// a feature of k edges.
func (n *Network) Edge(id EdgeID) (Edge, bool) {
	i := n.findEdge(id)
	if i == none {
		return Edge{}, false
	}
	return n.describe(&n.edges[i]), true
}

// EdgesOf yields the edges that an edit with this id would reach, in the order
// made: those of a feature, or the one edge. It takes O(k log k) for k edges, and
// the network may be edited meanwhile.
func (n *Network) EdgesOf(id string) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		var edges []Edge
		for _, i := range n.find(id) {
			edges = append(edges, n.describe(&n.edges[i]))
		}
		slices.Values(edges)(yield)
	}
}

// ComponentOf returns the [Edge.Component] of the edge with this id, if there is
// one. The first call after an edit numbers all components in O(n log n), and
// later ones cost what [Network.Edge] does. To compare two edges after each of
// many edits, [Network.Connected] is cheaper.
func (n *Network) ComponentOf(id EdgeID) (int, bool) {
	i := n.findEdge(id)
	if i == none {
		return 0, false
	}
	u, _ := n.vertices(&n.edges[i])
	return int(n.needOverview().components[u]), true
}

// An overview is what only a look at the whole network can tell.
type overview struct {
	version      int64   // of the history
	components   []int32 // by vertex
	needsNodeIDs bool
}

func (n *Network) needOverview() *overview {
	if n.overview == nil || n.overview.version != n.history.Version() {
		n.overview = &overview{n.history.Version(), n.numberComponents(), n.junctions.NeedsIDs(n.roundingNoise())}
	}
	return n.overview
}

// numberComponents returns the number of each vertex's.
func (n *Network) numberComponents() []int32 {
	order := n.edgesInOrder()
	return junctions.Components(n.junctions.Limit(), func(yield func([2]int32) bool) {
		for _, i := range order {
			if !yield(n.junctions.Ends(n.edges[i].Ends)) {
				return
			}
		}
	})
}

// edgesInOrder lists them in the order made.
func (n *Network) edgesInOrder() []int32 {
	order := make([]int32, 0, n.forest.Edges())
	for i := range n.edges {
		if !n.edges[i].free() {
			order = append(order, int32(i))
		}
	}
	if !slices.IsSortedFunc(order, n.compareRanks) {
		slices.SortFunc(order, n.compareRanks)
	}
	return order
}

func (n *Network) compareRanks(a, b int32) int { return cmp.Compare(n.edges[a].rank, n.edges[b].rank) }

// edgesByLine lists them by their line, and in order along each. It takes O(n).
func (n *Network) edgesByLine() []int32 {
	order := make([]int32, 0, n.forest.Edges())
	for i := range n.lines.Items {
		order = n.lines.Items[i].AppendEdges(order)
	}
	return order
}

func (n *Network) describe(e *edge) Edge {
	l := &n.lines.Items[e.Line].Facts
	described := newEdge(l, e.number, l.Span(e.Piece, n.geometry), n.junctions.Ends(e.Ends), &n.junctions)
	described.Weight, described.Length, described.InForest = n.weightOf(e), e.length, n.inForest(e)
	return described
}
