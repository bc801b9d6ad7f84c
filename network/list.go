package network

import (
	"cmp"
	"iter"
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// Edges yields every edge in the order made, in O(n log n) for all. The network
// must not be edited meanwhile.
func (n *Network) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		whole := n.needOverview()
		for _, e := range n.edgesInOrder() {
			described := n.describe(e)
			if described.Component = int(whole.components[described.From]); whole.needsNodeIDs {
				described.FromNode, described.ToNode = n.nodeID(int(described.From)), n.nodeID(int(described.To))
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
	if n.overview != nil && n.overview.version == n.history.version {
		return n.overview
	}
	order, parts := n.edgesInOrder(), unionfind.New(len(n.junctions.Items))
	for _, e := range order {
		parts.Union(n.vertices(e))
	}
	numbers, count := make([]int32, len(n.junctions.Items)), int32(0)
	for _, e := range order {
		u, v := n.vertices(e)
		root := parts.Find(u)
		if numbers[root] == 0 {
			count++
			numbers[root] = count
		}
		numbers[u], numbers[v] = numbers[root], numbers[root]
	}
	n.overview = &overview{n.history.version, numbers, n.needsNodeIDs()}
	return n.overview
}

func (n *Network) edgesInOrder() []*edge {
	order := make([]*edge, 0, n.edgeCount())
	for i := range n.edges {
		if !n.edges[i].free() {
			order = append(order, &n.edges[i])
		}
	}
	if n.history.newest > 0 {
		slices.SortFunc(order, func(a, b *edge) int { return cmp.Compare(a.rank, b.rank) })
	}
	return order
}

func (n *Network) describe(e *edge) Edge {
	l := &n.lines.Items[e.Line]
	u, v := n.vertices(e)
	described := Edge{
		ID:         n.edgeID(e),
		Properties: l.properties,
		Span:       n.span(e.Piece),
		From:       int64(u),
		To:         int64(v),
		Weight:     n.weightOf(e),
		Length:     e.length,
		Existing:   l.existing,
		InForest:   n.inForest(e),
	}
	if n.rules.ByNodes() {
		described.FromNode, described.ToNode = n.nodeID(u), n.nodeID(v)
	}
	return described
}
