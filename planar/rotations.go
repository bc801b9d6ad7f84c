package planar

import "github.com/planemsf/planemsf/internal/graph/rotation"

// Rotations returns the rotations that [Build] needs, for a drawing in which
// vertex v lies at points[v] and every edge is straight. O(m log m).
//
// Loops and parallel edges are placed so that they cross nothing. Other edges
// should meet only at their ends, or Build may return ErrNotPlanar; for such a
// drawing use package nearplanar. An edge that names a vertex without a point is
// left out, and Build refuses it with ErrVertex.
func Rotations[P ~[2]float64](points []P, edges []EdgeSpec) [][]int {
	return rotation.FromPoints(points, edges, nil)
}
