package locate

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// hubDegree is the least number of roads that makes a junction a hub.
const hubDegree = 16

// A fan is the segments that leave a hub, sorted by direction.
type fan struct {
	hub    orb.Point
	box    orb.Bound
	spokes []spoke
}

type spoke struct {
	segment       int32
	tip           orb.Point
	angle, length float64
	longer        [2]int // how many spokes on the next longer one is, in each of the turns; 0 if there is none
}

var turns = [2]int{1, -1}

func (f *fan) spoke(i int) *spoke {
	count := len(f.spokes)
	return &f.spokes[(i%count+count)%count]
}

// from returns the first spoke at or after an angle.
func (f *fan) from(angle float64) int {
	i, _ := slices.BinarySearchFunc(f.spokes, angle, func(k spoke, angle float64) int { return cmp.Compare(k.angle, angle) })
	return i
}

// arrange sorts the spokes, and links each to the next longer ones.
func (f *fan) arrange() {
	slices.SortStableFunc(f.spokes, func(a, b spoke) int { return cmp.Compare(a.angle, b.angle) })
	longest := 0
	for i, k := range f.spokes {
		if k.length > f.spokes[longest].length {
			longest = i
		}
	}
	for side, turn := range turns {
		for back := 1; back < len(f.spokes); back++ {
			i := longest - turn*back
			k, ahead := f.spoke(i), 1
			for k.length < f.spokes[longest].length && f.spoke(i+turn*ahead).length <= k.length {
				ahead += f.spoke(i + turn*ahead).longer[side]
			}
			if k.length < f.spokes[longest].length {
				k.longer[side] = ahead
			}
		}
	}
}

// turnAway visits the spokes from first on, and those before last, going away from
// a site that lies between. A spoke that has turned farther than another is nearer
// only if it is longer, so the rest are passed over. try reports whether to go on.
func (f *fan) turnAway(first, last int, try func(*spoke) bool) {
	for side, i := range [2]int{first, last - 1} {
		for k := f.spoke(i); try(k) && k.longer[side] > 0; k = f.spoke(i) {
			i += turns[side] * k.longer[side]
		}
	}
}

// gatherFans returns the items of the tree: the segments that are in no fan, and the fans.
func (x *Index) gatherFans(segments []int32) (items []int32) {
	var degrees []int32
	for _, r := range x.roads {
		for _, junction := range r.Ends {
			degrees = append(degrees, make([]int32, max(int(junction)+1-len(degrees), 0))...)
			degrees[junction]++
		}
	}
	type place struct {
		junction int64
		at       orb.Point
	}
	fanAt := map[place]int{}
	for _, number := range segments {
		s := x.segments[number].Segment
		r := &x.roads[s.Path]
		junction, degree := r.Ends[0], int32(0)
		hub, tip := x.Ends(s)
		if s.Index == 0 {
			degree = degrees[junction]
		}
		if int(s.Index) == len(r.Points)-2 && degrees[r.Ends[1]] > degree {
			junction, degree, hub, tip = r.Ends[1], degrees[r.Ends[1]], tip, hub
		}
		switch {
		case degree < hubDegree || x.metric.Same(hub, tip):
			items = append(items, number)
		case !math.IsInf(x.heightOf(x.bestCopy(number).Segment), 1):
			i, known := fanAt[place{junction, hub}]
			if !known {
				i, fanAt[place{junction, hub}] = len(x.fans), len(x.fans)
				x.fans, items = append(x.fans, fan{hub: hub, box: hub.Bound()}), append(items, ^int32(i))
			}
			f := &x.fans[i]
			f.box = f.box.Extend(x.metric.Unwrap(tip, hub))
			f.spokes = append(f.spokes, spoke{segment: number, tip: tip, angle: x.direction(hub, tip), length: x.metric.Distance(hub, tip)})
		}
	}
	for i := range x.fans {
		x.fans[i].arrange()
	}
	return items
}

func (x *Index) direction(from, to orb.Point) float64 {
	dx, dy := x.metric.Step(from, to)
	return math.Atan2(dy, dx)
}

// tryFan measures a point site. The farther a spoke has turned, the farther its line
// passes, so the first that does not stop short of the site is the last that matters.
func (s *search) tryFan(f *fan) {
	start := f.from(s.direction(f.hub, s.site))
	f.turnAway(start, start, func(k *spoke) bool {
		s.tryPoint(k.segment, s.site)
		_, t, _ := s.metric.Nearest(s.site, f.hub, k.tip)
		return t >= 1
	})
}

// tryFanAtSide measures the side cd of an outline: first the spokes that point at
// it, until one reaches it, and then those to either hand.
func (s *search) tryFanAtSide(f *fan, c, d orb.Point) {
	low, high := s.direction(f.hub, c), s.direction(f.hub, d)
	if math.Remainder(high-low, 2*math.Pi) < 0 {
		low, high = high, low
	}
	first, end := f.from(low), f.from(high)
	if high < low {
		end += len(f.spokes)
	}
	for i := first; i < end && (!s.found || s.best.Distance > 0 || s.best.level > 0); i++ {
		s.trySide(f.spoke(i).segment, c, d)
	}
	f.turnAway(end, first, func(k *spoke) bool {
		s.trySide(k.segment, c, d)
		return true
	})
}
