package spatial

import (
	"math"

	"github.com/paulmach/orb"
)

// The methods of orb.Bound allow for empty boxes, and are too slow for inner loops.

// nowhere is the box that holds nothing.
var nowhere = orb.Bound{Min: orb.Point{math.Inf(1), math.Inf(1)}, Max: orb.Point{math.Inf(-1), math.Inf(-1)}}

// Around returns the box of one or more points.
func Around(points ...orb.Point) orb.Bound {
	box := orb.Bound{Min: points[0], Max: points[0]}
	for _, p := range points[1:] { // comparisons are faster than min and max, which allow for NaN
		if p[0] < box.Min[0] {
			box.Min[0] = p[0]
		} else if p[0] > box.Max[0] {
			box.Max[0] = p[0]
		}
		if p[1] < box.Min[1] {
			box.Min[1] = p[1]
		} else if p[1] > box.Max[1] {
			box.Max[1] = p[1]
		}
	}
	return box
}

// Overlap reports whether two boxes share a point.
func Overlap(a, b *orb.Bound) bool {
	return a.Min[0] <= b.Max[0] && b.Min[0] <= a.Max[0] && a.Min[1] <= b.Max[1] && b.Min[1] <= a.Max[1]
}

// SegmentOverlaps reports whether the box of the segment ab shares a point with another.
func SegmentOverlaps(a, b orb.Point, box *orb.Bound) bool {
	return (a[0] <= box.Max[0] || b[0] <= box.Max[0]) && (box.Min[0] <= a[0] || box.Min[0] <= b[0]) &&
		(a[1] <= box.Max[1] || b[1] <= box.Max[1]) && (box.Min[1] <= a[1] || box.Min[1] <= b[1])
}

// Size returns a box's width plus its height, which unlike its area tells thin boxes apart.
func Size(box orb.Bound) float64 { return box.Max[0] - box.Min[0] + box.Max[1] - box.Min[1] }

func union(a, b orb.Bound) orb.Bound {
	return orb.Bound{
		Min: orb.Point{min(a.Min[0], b.Min[0]), min(a.Min[1], b.Min[1])},
		Max: orb.Point{max(a.Max[0], b.Max[0]), max(a.Max[1], b.Max[1])},
	}
}
