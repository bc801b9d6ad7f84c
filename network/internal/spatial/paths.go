package spatial

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/pool"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// runSegments is how many consecutive segments share a leaf.
const runSegments = 8

// A Segment runs from position Index of a path to the next.
type Segment struct{ Path, Index int32 }

// Compare orders segments by path, and along it.
func (s Segment) Compare(other Segment) int {
	return cmp.Or(cmp.Compare(s.Path, other.Path), cmp.Compare(s.Index, other.Index))
}

// Paths indexes the segments of numbered paths. Its searches are right across
// the antimeridian, take O(log n) plus their results on a typical map, and may
// run concurrently.
type Paths struct {
	metric   geodesy.Metric
	points   [][]orb.Point
	firstRun []int32 // of each path, or -1
	runs     pool.Pool[run]
	tree     *Tree
}

// A run is the item of the tree: a few segments, from this one on.
type run struct {
	Segment
	leaf Leaf
	next int32 // of the same path, or -1
}

// NewPaths indexes paths in O(n log n), and keeps their points. A path may be empty.
func NewPaths(metric geodesy.Metric, paths [][]orb.Point) *Paths {
	x := &Paths{metric: metric, points: slices.Clone(paths), firstRun: make([]int32, len(paths))}
	runs := countRuns(paths)
	x.runs.Items = make([]run, 0, runs+runs/16)
	for path := range int32(len(paths)) {
		x.makeRuns(path)
	}
	x.tree = Build(len(x.runs.Items), func(i int) Entry {
		x.runs.Items[i].leaf = BuiltLeaf(i)
		return Entry{x.bound(int32(i)), int32(i)}
	})
	return x
}

func countRuns(paths [][]orb.Point) (count int) {
	for _, path := range paths {
		count += (len(path) + runSegments - 2) / runSegments
	}
	return count
}

// Set gives a path, old or new, these points; nil removes it. O(log n) for each few points.
func (x *Paths) Set(path int32, points []orb.Point) {
	for int(path) >= len(x.points) {
		x.points, x.firstRun = append(x.points, nil), append(x.firstRun, -1)
	}
	for r := x.firstRun[path]; r >= 0; r = x.runs.Items[r].next {
		x.tree.Remove(x.runs.Items[r].leaf)
		x.runs.Free(r)
	}
	x.points[path] = points
	x.makeRuns(path)
	for r := x.firstRun[path]; r >= 0; r = x.runs.Items[r].next {
		x.runs.Items[r].leaf = x.tree.Insert(x.bound(r), r)
	}
}

func (x *Paths) makeRuns(path int32) {
	x.firstRun[path] = -1
	for i := 0; i < len(x.points[path])-1; i += runSegments {
		x.firstRun[path] = x.runs.Add(run{Segment: Segment{path, int32(i)}, next: x.firstRun[path]})
	}
}

func (x *Paths) runPoints(r int32) []orb.Point {
	points := x.points[x.runs.Items[r].Path][x.runs.Items[r].Index:]
	return points[:min(len(points), runSegments+1)]
}

// bound returns a run's box. One that winds round the earth spans it just once.
func (x *Paths) bound(r int32) orb.Bound {
	points := x.runPoints(r)
	box := x.metric.Bound(points...)
	if x.metric == geodesy.LonLat && box.Max[0]-box.Min[0] > 180 {
		box.Min[0], box.Max[0] = -180, 180
	}
	return box
}

// Ends returns the two positions of a segment.
func (x *Paths) Ends(s Segment) (a, b orb.Point) {
	return x.points[s.Path][s.Index], x.points[s.Path][s.Index+1]
}

// Near calls visit, until it returns false, for each segment within distance of
// the segment ab, and for some that are farther. For a point, give it as a and b.
func (x *Paths) Near(a, b orb.Point, distance float64, visit func(Segment) bool) {
	corridor := NewCorridor(x.metric, a, b, distance)
	x.tree.SearchAlong(&corridor, func(r int32) bool {
		s, points := x.runs.Items[r].Segment, x.runPoints(r)
		for i := range len(points) - 1 {
			box := x.metric.Bound(points[i], points[i+1])
			if corridor.Meets(&box) && !visit(Segment{s.Path, s.Index + int32(i)}) {
				return false
			}
		}
		return true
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
	lowerBound := func(box orb.Bound) float64 { return x.metric.LowerBound(p, box) }
	x.tree.nearest(within, lowerBound, func(r int32) float64 {
		s, points := x.runs.Items[r].Segment, x.runPoints(r)
		if accept != nil && !accept(s.Path) {
			return best.Distance
		}
		for i := range len(points) - 1 {
			hit := Hit{Segment: Segment{s.Path, s.Index + int32(i)}}
			hit.At, hit.Fraction, hit.Distance = x.metric.Nearest(p, points[i], points[i+1])
			if hit.Distance < best.Distance || hit.Distance == best.Distance && (!found || hit.Compare(best.Segment) < 0) {
				best, found = hit, true
			}
		}
		return best.Distance
	})
	return best, found
}
