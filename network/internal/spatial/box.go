package spatial

import "github.com/paulmach/orb"

// The methods of orb.Bound allow for empty boxes, and are too slow for inner loops.

// Around returns the box of one or more points.
func Around(points ...orb.Point) orb.Bound {
	box := orb.Bound{Min: points[0], Max: points[0]}
	for _, p := range points[1:] {
		box = union(box, orb.Bound{Min: p, Max: p})
	}
	return box
}

// Overlap reports whether two boxes share a point.
func Overlap(a, b *orb.Bound) bool {
	return a.Min[0] <= b.Max[0] && b.Min[0] <= a.Max[0] && a.Min[1] <= b.Max[1] && b.Min[1] <= a.Max[1]
}

// Size returns a box's width plus its height, which unlike its area tells thin boxes apart.
func Size(box orb.Bound) float64 { return box.Max[0] - box.Min[0] + box.Max[1] - box.Min[1] }

func union(a, b orb.Bound) orb.Bound {
	return orb.Bound{
		Min: orb.Point{min(a.Min[0], b.Min[0]), min(a.Min[1], b.Min[1])},
		Max: orb.Point{max(a.Max[0], b.Max[0]), max(a.Max[1], b.Max[1])},
	}
}
