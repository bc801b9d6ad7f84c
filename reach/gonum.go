package reach

import (
	"slices"

	"gonum.org/v1/gonum/graph"
)

// FromGonum numbers the nodes of a gonum graph and lists its arcs, for [New],
// [NewDecremental] or [NewTree], in O((n + m) log n). Vertex v is the node ids[v].
// The ids ascend, so [slices.BinarySearch] finds the vertex of a node. Weights
// are ignored, and each line of a multigraph is an arc.
func FromGonum(g graph.Directed) (ids []int64, arcs [][2]int) {
	ids = sortedIDs(g.Nodes())
	for u, tail := range ids {
		for _, head := range sortedIDs(g.From(tail)) {
			v, _ := slices.BinarySearch(ids, head)
			for range copiesIn(g, tail, head) {
				arcs = append(arcs, [2]int{u, v})
			}
		}
	}
	return ids, arcs
}

// sortedIDs undoes the random order of gonum's maps, so that a seed fixes the answers.
func sortedIDs(nodes graph.Nodes) (ids []int64) {
	for nodes.Next() {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	return ids
}

func copiesIn(g graph.Directed, tail, head int64) int {
	if multi, ok := g.(graph.Multigraph); ok {
		return len(graph.LinesOf(multi.Lines(tail, head)))
	}
	return 1
}
