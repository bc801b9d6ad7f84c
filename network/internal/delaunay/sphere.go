package delaunay

import (
	"math"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// onSphere triangulates the points in a stereographic projection. That loses the
// triangles whose circle holds the pole, the place that it projects from. For the
// points of one region the pole is the far side of the earth, and nothing of use is
// lost. Otherwise the pole is one of the points, and its neighbours are the convex
// hull of the rest.
func onSphere(metric geodesy.Metric, points []orb.Point) []Link {
	vectors := make([]r3.Vec, len(points))
	for i, p := range points {
		vectors[i].X, vectors[i].Y, vectors[i].Z = metric.OnSphere(p)
	}
	pole, atPole := choosePole(vectors)
	across := r3.Unit(r3.Cross(pole, leastAxis(pole)))
	up := r3.Cross(pole, across)

	var copies []Link
	projected, indexes := make([]orb.Point, 0, len(points)), make([]int32, 0, len(points))
	for i, v := range vectors {
		// Unlike 1 − v·pole, the square of this difference keeps its digits near the pole.
		offset := r3.Sub(v, pole)
		switch square := r3.Norm2(offset); {
		case square > samePlace*samePlace:
			projected = append(projected, orb.Point{r3.Dot(offset, across) / square, r3.Dot(offset, up) / square})
			indexes = append(indexes, int32(i))
		case int32(i) != atPole:
			copies = append(copies, linkOf(atPole, int32(i)))
		}
	}
	links, hull := inPlane(projected)
	for i, l := range links {
		links[i] = Link{indexes[l[0]], indexes[l[1]]}
	}
	if atPole != none {
		for _, i := range hull {
			links = append(links, linkOf(atPole, indexes[i]))
		}
	}
	return append(links, copies...)
}

// samePlace, in radians, is about the rounding error of a position: 6 nanometres.
const samePlace = 1e-15

// choosePole also returns the index of the point at the pole, or none.
func choosePole(vectors []r3.Vec) (pole r3.Vec, index int32) {
	var sum r3.Vec
	for _, v := range vectors {
		sum = r3.Add(sum, v)
	}
	if r3.Norm(sum) < 1 {
		return vectors[0], 0
	}
	pole = r3.Unit(r3.Scale(-1, sum))
	for i, v := range vectors {
		if r3.Dot(v, pole) > 0.5 { // within 60°
			return v, int32(i)
		}
	}
	return pole, none
}

// leastAxis returns an axis that is far from parallel to the unit vector v.
func leastAxis(v r3.Vec) r3.Vec {
	if math.Abs(v.Z) < 0.5 {
		return r3.Vec{Z: 1}
	}
	return r3.Vec{X: 1}
}
