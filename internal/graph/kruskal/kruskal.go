// Package kruskal computes a minimum spanning forest from scratch, for bulk
// builds and as the plain baseline of the benchmarks.
package kruskal

import (
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// Edge is the shape of every weighted edge list in this module.
type Edge = struct {
	U, V   int
	Weight float64
}

// Forest reports for each edge whether it is in the minimum spanning forest
// of the edges that usable admits; nil admits all. Ties go to the earlier edge.
func Forest[E ~Edge](vertices int, edges []E, usable func(edge int) bool) []bool {
	type entry struct {
		weight float64
		edge   int
	}
	order := make([]entry, 0, len(edges))
	for i, e := range edges {
		if usable == nil || usable(i) {
			order = append(order, entry{Edge(e).Weight, i})
		}
	}
	slices.SortFunc(order, func(a, b entry) int {
		switch {
		case a.weight < b.weight:
			return -1
		case a.weight > b.weight:
			return 1
		}
		return a.edge - b.edge
	})
	components := unionfind.New(vertices)
	chosen := make([]bool, len(edges))
	for _, next := range order {
		e := Edge(edges[next.edge])
		chosen[next.edge] = components.Union(e.U, e.V)
	}
	return chosen
}
