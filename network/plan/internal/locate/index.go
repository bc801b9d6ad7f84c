// Package locate finds the place on the roads where a site attaches.
//
// A tree of boxes finds the nearest segment quickly unless many boxes lie on top of
// each other, and files do that in two ways. They repeat a line, so the copies of a
// segment are one item here. And they run many roads into one junction, so the
// segments at such a hub are one item too, a fan, which is searched by direction.
package locate

import (
	"cmp"
	"hash/maphash"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/hashed"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// A Road is an edge that may take a site. One with no points takes none.
type Road struct {
	Points []orb.Point
	Ends   [2]int64 // its junctions
	// Of roads that overlap, the one with the least Rate takes a site.
	Rate float32
	// A road that was removed at the time Gone, which is else 0, takes no site to which one Made then or later is as near.
	Made, Gone uint32
}

func (r *Road) goneBy(time uint32) bool { return r.Made < r.Gone && r.Gone <= time }

// An Index holds some roads. Many goroutines may search it at once.
type Index struct {
	// Steps counts the segments that searches have measured.
	Steps atomic.Int64

	metric     geodesy.Metric
	roads      []Road
	level      func(road int32, at orb.Point) float64
	segments   []segment
	fans       []fan
	tree       *spatial.Tree // an item is a segment, or the complement of a fan's number
	bestCopies sync.Map      // a choice by the number of the first
}

type segment struct {
	spatial.Segment
	nextCopy int32 // or none
}

const none = -1

// New indexes the roads, in O(n log n) for n segments. level tells how high a road
// runs at a point of it. Where that is below 0, the road takes no site.
func New(metric geodesy.Metric, roads []Road, level func(road int32, at orb.Point) float64) *Index {
	x := &Index{metric: metric, roads: roads, level: level}
	items := x.gatherFans(x.gatherCopies())
	x.tree = spatial.Build(len(items), func(i int) spatial.Entry { return spatial.Entry{Box: x.box(items[i]), Item: items[i]} })
	return x
}

func (x *Index) box(item int32) orb.Bound {
	if item < 0 {
		return x.fans[^item].box
	}
	return x.metric.Bound(x.Ends(x.segments[item].Segment))
}

// Ends returns the two positions of a segment.
func (x *Index) Ends(s spatial.Segment) (a, b orb.Point) {
	points := x.roads[s.Path].Points
	return points[s.Index], points[s.Index+1]
}

// gatherCopies lists the segments, and returns the first of each set of copies.
func (x *Index) gatherCopies() (firsts []int32) {
	count := 0
	for _, r := range x.roads {
		count += max(len(r.Points)-1, 0)
	}
	x.segments, firsts = make([]segment, 0, count), make([]int32, 0, count)
	hashes, repeats := make([]uint64, 0, count), hashed.NewRepeats(count)
	for road, r := range x.roads {
		for i := range len(r.Points) - 1 {
			s := spatial.Segment{Path: int32(road), Index: int32(i)}
			x.segments, hashes = append(x.segments, segment{s, none}), append(hashes, maphash.Comparable(seed, x.course(s)))
			repeats.Add(hashes[len(hashes)-1])
		}
	}
	firstAt := map[[4]uint64]int32{} // of the few that may have a copy
	for number := range int32(count) {
		if s := &x.segments[number]; repeats.MayRepeat(hashes[number]) {
			if first, seen := firstAt[x.course(s.Segment)]; seen {
				s.nextCopy, x.segments[first].nextCopy = x.segments[first].nextCopy, number
				continue
			}
			firstAt[x.course(s.Segment)] = number
		}
		firsts = append(firsts, number)
	}
	return firsts
}

var seed = maphash.MakeSeed()

// course is the same for all the copies of a segment. Bits hash faster than floats.
func (x *Index) course(s spatial.Segment) [4]uint64 {
	a, b := x.Ends(s)
	if a, b = x.metric.Canonical(a), x.metric.Canonical(b); b[0] < a[0] || b[0] == a[0] && b[1] < a[1] {
		a, b = b, a
	}
	return [4]uint64{math.Float64bits(a[0]), math.Float64bits(a[1]), math.Float64bits(b[0]), math.Float64bits(b[1])}
}

// A choice is the copy of a segment that takes its sites.
type choice struct {
	spatial.Segment
	latest uint32 // when the last of the copies at its level was made
}

// bestCopy chooses among the copies nearest the ground: of those that no later one
// replaces, the cheapest. A file may have a street once for each
// direction, and rounding must not put the sites along it on different copies.
// The choice is made when a site first comes near, since levels are slow to read.
func (x *Index) bestCopy(first int32) choice {
	if s := x.segments[first]; s.nextCopy == none {
		return choice{s.Segment, x.roads[s.Path].Made}
	}
	if known, ok := x.bestCopies.Load(first); ok {
		return known.(choice)
	}
	var lowest []spatial.Segment
	var best choice
	for next, height := first, math.Inf(1); next != none; next = x.segments[next].nextCopy {
		s := x.segments[next].Segment
		h := x.heightOf(s)
		if h < height {
			lowest, height, best.latest = lowest[:0], h, 0
		}
		if h == height {
			lowest, best.latest = append(lowest, s), max(best.latest, x.roads[s.Path].Made)
		}
	}
	best.Segment = slices.MinFunc(slices.DeleteFunc(lowest, func(s spatial.Segment) bool { return x.roads[s.Path].goneBy(best.latest) }), x.byRate)
	x.bestCopies.Store(first, best)
	return best
}

func (x *Index) byRate(a, b spatial.Segment) int {
	return cmp.Or(cmp.Compare(x.roads[a.Path].Rate, x.roads[b.Path].Rate), a.Compare(b))
}

// heightOf returns the level at the middle of a segment, or infinity if it takes no site there.
func (x *Index) heightOf(s spatial.Segment) float64 {
	a, b := x.Ends(s)
	if level := x.level(s.Path, x.metric.Interpolate(a, b, 0.5)); level >= 0 {
		return level
	}
	return math.Inf(1)
}
