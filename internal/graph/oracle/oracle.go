// Package oracle asks gonum's Kruskal for the minimum spanning forest. It
// shares no code with the structures that it checks.
package oracle

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

// Edge is a weighted edge between the vertices U and V.
type Edge struct {
	U, V   int
	Weight float64
}

// Forest reports for each edge whether it is in the minimum spanning forest.
// Ties go to the earlier edge.
//
// gonum's simple graphs hold no loops and one edge a pair, and its Kruskal
// breaks ties by map order. So it gets the cheapest edge of each pair, weighted
// by its place in the sorted list.
func Forest(vertices int, edges []Edge) []bool {
	order := make([]int, len(edges))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(edges[a].Weight, edges[b].Weight) })

	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for v := range vertices {
		g.AddNode(simple.Node(v))
	}
	for place, i := range order {
		if u, v := simple.Node(edges[i].U), simple.Node(edges[i].V); u != v && !g.HasEdgeBetween(u.ID(), v.ID()) {
			g.SetWeightedEdge(simple.WeightedEdge{F: u, T: v, W: float64(place)})
		}
	}
	forest := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	path.Kruskal(forest, g)

	chosen := make([]bool, len(edges))
	for it := forest.WeightedEdges(); it.Next(); {
		chosen[order[int(it.WeightedEdge().Weight())]] = true
	}
	return chosen
}
