package sensitivity

import "slices"

// A Load is what stands in some part of a graph.
type Load struct {
	Sources, Sites int
	Demand         float64
}

// Plus returns the sum of two loads.
func (l Load) Plus(other Load) Load {
	return Load{l.Sources + other.Sources, l.Sites + other.Sites, l.Demand + other.Demand}
}

// Sides returns, for each edge of the forest, the loads of the two trees that its
// loss would leave, in O(m). They do not include the load on the edge itself. That
// on an edge outside the forest counts as if it stood at the edge's first end.
//
// It only adds, so a small demand is not lost beside a huge one, and a side with
// nothing on it gets exactly 0.
func Sides(g Graph, atVertex, onEdge []Load) [][2]Load {
	forest, leavesFirst := hang(len(atVertex), g)
	sides, sums := make([][2]Load, len(g.Ends)), slices.Clone(atVertex)
	for i, e := range g.Ends {
		if !g.InForest[i] {
			sums[e[0]] = sums[e[0]].Plus(onEdge[i])
		}
	}
	// Going up finds what is below each vertex, and what its parent has from itself and earlier children.
	for _, v := range leavesFirst {
		n := forest[v]
		sides[n.edge] = [2]Load{sums[v], sums[n.parent]}
		sums[n.parent] = sums[n.parent].Plus(sums[v]).Plus(onEdge[n.edge])
	}
	// Going down adds what the parent has from above and from later children.
	clear(sums)
	for _, v := range slices.Backward(leavesFirst) {
		n := forest[v]
		below, above := sides[n.edge][0], sides[n.edge][1].Plus(sums[n.parent])
		sides[n.edge][1], sums[v] = above, above.Plus(onEdge[n.edge])
		sums[n.parent] = sums[n.parent].Plus(below).Plus(onEdge[n.edge])
	}
	return sides
}
