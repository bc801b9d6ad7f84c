// Package kruskal computes a minimum spanning forest from scratch, for bulk
// builds and as the plain baseline of the benchmarks.
package kruskal

import "github.com/planemsf/planemsf/connectivity/unionfind"

// Edge is the shape of every weighted edge list in this module.
type Edge = struct {
	U, V   int
	Weight float64
}

// Forest reports for each edge whether it is in the minimum spanning forest
// of the edges that usable admits; nil admits all. Ties go to the earlier edge.
func Forest[E ~Edge](vertices int, edges []E, usable func(edge int) bool) []bool {
	components := unionfind.New(vertices)
	chosen := make([]bool, len(edges))
	for _, i := range Order(len(edges), func(i int) float64 { return Edge(edges[i]).Weight }) {
		if e := Edge(edges[i]); usable == nil || usable(int(i)) {
			chosen[i] = components.Union(e.U, e.V)
		}
	}
	return chosen
}
