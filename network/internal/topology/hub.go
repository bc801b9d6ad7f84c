package topology

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// formHub looks for a hub among the meetings of segment i. If there is one, it
// joins its members to each other and to i, and returns them, gone from the tree
// and from the meetings.
func (x *crosser) formHub(i int32) (members []int32) {
	hub, found := x.busiestPoint()
	if !found {
		return nil
	}
	for _, m := range x.meetings {
		if b := &x.distinct[m.segment]; !b.gone && (m.at == hub || x.Metric.Touches(hub, b.a, b.b)) {
			x.take(m.segment)
			members = append(members, m.segment)
		}
	}
	others := slices.DeleteFunc(x.meetings, func(m meeting) bool { return x.distinct[m.segment].gone })
	x.meetings = nil
	all := append(slices.Clone(members), i)
	x.splitTogether(hub, all...)
	x.splitOverlaps(hub, all)
	x.meetings = others
	return members
}

func (x *crosser) busiestPoint() (hub orb.Point, found bool) {
	if len(x.meetings) < hubSize {
		return hub, false
	}
	slices.SortFunc(x.meetings, func(a, b meeting) int { return slices.Compare(a.at[:], b.at[:]) })
	most := hubSize - 1
	for same := range runs(x.meetings, func(a, b *meeting) bool { return a.at == b.at }) {
		if len(same) > most {
			hub, most, found = same[0].at, len(same), true
		}
	}
	return hub, found
}

// A ray runs from a hub to an end of one of its segments.
type ray struct {
	angle   float64
	end     orb.Point
	segment int32
}

// splitOverlaps joins the segments that leave a hub in one direction. No others can meet again.
func (x *crosser) splitOverlaps(hub orb.Point, distinct []int32) {
	rays := make([]ray, 0, 2*len(distinct))
	for _, i := range distinct {
		for _, end := range [2]orb.Point{x.distinct[i].a, x.distinct[i].b} {
			if dx, dy := x.Metric.Step(hub, end); !x.Metric.Touches(end, hub, hub) {
				rays = append(rays, ray{math.Atan2(dy+0, dx), end, i})
			}
		}
	}
	slices.SortFunc(rays, func(a, b ray) int { return cmp.Compare(a.angle, b.angle) })
	overlap := func(a, b *ray) bool {
		return x.Metric.Touches(a.end, hub, b.end) || x.Metric.Touches(b.end, hub, a.end)
	}
	for together := range runs(rays, overlap) {
		for k, r := range together {
			for _, other := range together[:k] {
				if !x.intersect(r.segment, other.segment) {
					return
				}
			}
			x.splitAtMeetings(r.segment)
		}
	}
}
