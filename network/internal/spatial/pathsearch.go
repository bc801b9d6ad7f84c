package spatial

import (
	"github.com/paulmach/orb"
)

// search calls visit with the first segment of each run whose box meets accepts, until it returns false.
func (x *Paths) search(meets func(orb.Bound) bool, visit func(first Segment) bool) {
	if x.packed.search(meets, func(item int32) bool { return visit(x.packedRuns[item].Segment) }) {
		x.added.search(meets, func(item int32) bool { return visit(x.addedRuns.Items[item].Segment) })
	}
}

// nearest calls visit with the first segment of each run that could be the nearest
// to p, and at most best away. visit returns the least distance that it has seen.
func (x *Paths) nearest(p orb.Point, best float64, visit func(first Segment) float64) {
	lowerBound := func(box orb.Bound) float64 { return x.metric.LowerBound(p, box) }
	best = x.packed.nearest(best, lowerBound, func(item int32) float64 { return visit(x.packedRuns[item].Segment) })
	x.added.nearest(best, lowerBound, func(item int32) float64 { return visit(x.addedRuns.Items[item].Segment) })
}

// Near calls visit, until it returns false, for each segment within distance of
// the segment ab, and for some that are farther. For a point, give it as a and b.
func (x *Paths) Near(a, b orb.Point, distance float64, visit func(Segment) bool) {
	corridor := NewCorridor(x.metric, a, b, distance)
	x.search(func(box orb.Bound) bool { return corridor.Meets(&box) }, func(first Segment) bool {
		points := x.runPoints(first)
		for i := range len(points) - 1 {
			box := x.metric.Bound(points[i], points[i+1])
			if corridor.Meets(&box) && !visit(Segment{first.Path, first.Index + int32(i)}) {
				return false
			}
		}
		return true
	})
}

// Within calls visit for each segment in a region of any shape, and for some near
// it. meets reports whether a box may have a point in the region. Across the
// antimeridian, a box reaches beyond ±180.
func (x *Paths) Within(meets func(orb.Bound) bool, visit func(Segment)) {
	x.search(meets, func(first Segment) bool {
		for i := range int32(len(x.runPoints(first)) - 1) {
			visit(Segment{first.Path, first.Index + i})
		}
		return true
	})
}

// Closest calls visit for every segment that could be the nearest to p, or tie
// with it, and be at most within away. visit returns the least of that and the
// distances that it has seen, so it may count only a part of a segment, or none.
func (x *Paths) Closest(p orb.Point, within float64, visit func(Segment) (least float64)) {
	x.nearest(p, within, func(first Segment) (least float64) {
		for i := range int32(len(x.runPoints(first)) - 1) {
			least = visit(Segment{first.Path, first.Index + i})
		}
		return least
	})
}

// A Hit is the point of a segment that is nearest to some other point.
type Hit struct {
	Segment
	At       orb.Point
	Fraction float64 // of the way along the segment
	Distance float64
}

// Nearest returns the point nearest to p, and at most within away, on the paths
// that accept allows, or on all if it is nil. Of equals, the least segment counts.
func (x *Paths) Nearest(p orb.Point, within float64, accept func(path int32) bool) (Hit, bool) {
	best, found := Hit{Distance: within}, false
	x.nearest(p, within, func(first Segment) float64 {
		if accept != nil && !accept(first.Path) {
			return best.Distance
		}
		points := x.runPoints(first)
		for i := range len(points) - 1 {
			hit := Hit{Segment: Segment{first.Path, first.Index + int32(i)}}
			hit.At, hit.Fraction, hit.Distance = x.metric.Nearest(p, points[i], points[i+1])
			if hit.Distance < best.Distance || hit.Distance == best.Distance && (!found || hit.Compare(best.Segment) < 0) {
				best, found = hit, true
			}
		}
		return best.Distance
	})
	return best, found
}
