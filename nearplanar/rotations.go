package nearplanar

import "github.com/planemsf/planemsf/internal/graph/rotation"

// Rotations returns the rotations that [Build] needs, for a drawing in which
// vertex v lies at points[v] and every edge is straight. It is as
// [planar.Rotations], but where two edges cross, or one runs through an end of
// the other, it leaves out the one with more crossings, which then goes
// off-plane. O(m log² m) if few edges cross.
//
// Where the bounding boxes of thousands of edges overlap, it gives up and may
// miss a crossing. Build mends that, and the forest is exact in any case.
func Rotations[P ~[2]float64](points []P, edges []EdgeSpec) [][]int {
	return rotation.FromPoints(points, edges, rotation.Crossing(points, edges))
}
