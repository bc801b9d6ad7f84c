// Package gonumlist turns a gonum graph into a list of pairs of vertices.
package gonumlist

import (
	"slices"

	"gonum.org/v1/gonum/graph"
)

// Pairs returns the node ids in rising order, and for each edge the indexes of its
// ends among them, in rising order too. Each line of a multigraph counts. An
// undirected edge is listed both ways, unless it is a loop.
func Pairs(g graph.Graph) (ids []int64, pairs [][2]int) {
	ids = sortedIDs(g.Nodes())
	for u, tail := range ids {
		for _, head := range sortedIDs(g.From(tail)) {
			v, _ := slices.BinarySearch(ids, head)
			for range copiesIn(g, tail, head) {
				pairs = append(pairs, [2]int{u, v})
			}
		}
	}
	return ids, pairs
}

// sortedIDs undoes the random order of gonum's maps, so that every run gives the same answers.
func sortedIDs(nodes graph.Nodes) (ids []int64) {
	for nodes.Next() {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	return ids
}

func copiesIn(g graph.Graph, tail, head int64) int {
	if multi, ok := g.(graph.Multigraph); ok {
		return len(graph.LinesOf(multi.Lines(tail, head)))
	}
	return 1
}
