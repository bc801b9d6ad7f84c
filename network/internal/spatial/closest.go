package spatial

import "github.com/paulmach/orb"

// Closest calls visit for every segment that could be the nearest to p, or tie
// with it. visit returns the least distance that it has seen, so it may count
// only a part of a segment, or none.
func (x *Paths) Closest(p orb.Point, visit func(Segment) (least float64)) {
	x.tree.Nearest(func(box orb.Bound) float64 { return x.metric.LowerBound(p, box) }, func(r int32) (least float64) {
		s := x.runs.Items[r].Segment
		for i := range int32(len(x.runPoints(r)) - 1) {
			least = visit(Segment{s.Path, s.Index + i})
		}
		return least
	})
}
