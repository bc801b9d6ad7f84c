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
		order := n.edgesInOrder()
		parts := unionfind.New(len(n.junctions.Items))
		for _, e := range order {
			parts.Union(int(e.Ends[0]), int(e.Ends[1]))
		}
		numbers, count := make([]int32, len(n.junctions.Items)), int32(0)
		for _, e := range order {
			number := &numbers[parts.Find(int(e.Ends[0]))]
			if *number == 0 {
				count++
				*number = count
			}
			described := n.describe(e)
			described.Component = int(*number)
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

// Edge returns the edge with this id, if there is one, in O(1) expected.
func (n *Network) Edge(id EdgeID) (Edge, bool) {
	found := n.findEdge(id)
	if found == nil {
		return Edge{}, false
	}
	return n.describe(&n.edges[found[0]]), true
}

// EdgesOf yields the edges that an edit with this id would reach, in the order
// made: those of a feature, or the one edge. It takes O(k log k) for k edges, and
// the network may be edited meanwhile.
func (n *Network) EdgesOf(id string) iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		var edges []Edge
		for _, i := range n.find(id) {
			if i != gone {
				edges = append(edges, n.describe(&n.edges[i]))
			}
		}
		slices.Values(edges)(yield)
	}
}

func (n *Network) edgesInOrder() []*edge {
	order := make([]*edge, 0, n.graph.Edges())
	for i := range n.edges {
		if !n.edges[i].free() {
			order = append(order, &n.edges[i])
		}
	}
	slices.SortFunc(order, func(a, b *edge) int { return cmp.Compare(a.rank, b.rank) })
	return order
}

func (n *Network) describe(e *edge) Edge {
	l := &n.lines.Items[e.Line]
	return Edge{
		ID:         n.edgeID(e),
		Properties: l.properties,
		Span:       n.span(e.Piece),
		From:       int64(e.Ends[0]),
		To:         int64(e.Ends[1]),
		Weight:     n.graph.EdgeWeight(e.handle),
		Length:     e.length,
		Existing:   l.existing,
		InForest:   n.graph.InForest(e.handle),
	}
}
