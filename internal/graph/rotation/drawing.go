package rotation

import (
	"cmp"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

// FromPoints returns the rotations of a drawing with straight edges, in
// O(m log m). It leaves out the edges that omit marks, unless that is nil, and
// those with an end that has no point.
func FromPoints[P ~[2]float64, E ~kruskal.Edge](points []P, edges []E, omit []bool) [][]int {
	listed := func(e int) bool { return isDrawn(points, edges[e]) && (omit == nil || !omit[e]) }
	degrees := make([]int32, len(points))
	for d := range 2 * len(edges) {
		if listed(d / 2) {
			degrees[Origin(edges, d)]++
		}
	}
	rotations, angles := slab.Carve[int](degrees), make([]float64, 2*len(edges))
	for d := range angles {
		if listed(d / 2) {
			from, to := Origin(edges, d), Origin(edges, d^1)
			rotations[from] = append(rotations[from], d)
			angles[d] = math.Atan2(points[to][1]-points[from][1], points[to][0]-points[from][0])
			if from == to { // the two darts of a loop stay side by side, before all others
				angles[d] = math.Inf(-1)
			}
		}
	}
	// Parallel edges do not cross if their order at one end is the reverse of that at the other.
	nesting := func(d int) int {
		if Origin(edges, d) > Origin(edges, d^1) {
			return ^d
		}
		return d
	}
	for _, darts := range rotations {
		slices.SortFunc(darts, func(a, b int) int {
			return cmp.Or(cmp.Compare(angles[a], angles[b]), cmp.Compare(nesting(a), nesting(b)))
		})
	}
	return rotations
}

func isDrawn[P ~[2]float64, E ~kruskal.Edge](points []P, edge E) bool {
	e := kruskal.Edge(edge)
	return min(e.U, e.V) >= 0 && max(e.U, e.V) < len(points)
}
