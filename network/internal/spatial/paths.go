package spatial

import (
	"cmp"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/pool"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/parallel"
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
//
// The paths that it starts with are in a packed tree, and those added later in a Tree.
type Paths struct {
	metric   geodesy.Metric
	points   func(path int32) []orb.Point
	firstRun []int32 // of each path, or -1

	packed     packedTree
	packedRuns []run // by item

	added     Tree
	addedRuns pool.Pool[addedRun] // by item; their numbers as runs follow those of packedRuns
}

// A run is the item of a tree: a few segments, from this one on.
type run struct {
	Segment
	next int32 // of the same path, or -1
}

type addedRun struct {
	run
	leaf Leaf
}

// NewPaths indexes paths in O(n log n), and keeps them. A path may be empty.
func NewPaths(metric geodesy.Metric, paths [][]orb.Point) *Paths {
	return NewLivePaths(metric, len(paths), func(path int32) []orb.Point { return paths[path] })
}

// NewLivePaths is NewPaths for paths that come and go. The points of one must not
// change while it is in the index.
func NewLivePaths(metric geodesy.Metric, paths int, points func(path int32) []orb.Point) *Paths {
	x := &Paths{metric: metric, points: points, firstRun: slab.Extend[int32](nil, paths, -1)}
	x.added.Clear()
	firsts := listRuns(paths, points)
	count := len(firsts)
	boxes := make([]orb.Bound, count)
	parallel.Each(count, func(i int) { boxes[i] = x.bound(firsts[i]) })
	order, extent := alongCurve(count, func(i int) orb.Bound { return boxes[i] })
	x.packedRuns = make([]run, count)
	for r, i := range order {
		first := &x.firstRun[firsts[i].Path]
		x.packedRuns[r], *first = run{firsts[i], *first}, int32(r)
	}
	x.packed = pack(boxes, order, extent)
	return x
}

// listRuns returns the first segment of each run of some paths.
func listRuns(paths int, points func(path int32) []orb.Point) []Segment {
	count := 0
	for path := range int32(paths) {
		count += (len(points(path)) + runSegments - 2) / runSegments
	}
	firsts := make([]Segment, 0, count)
	for path := range int32(paths) {
		for i, segments := 0, len(points(path))-1; i < segments; i += runSegments {
			firsts = append(firsts, Segment{path, int32(i)})
		}
	}
	return firsts
}

// Add indexes a path that is not in the index. O(log n) for each few points.
func (x *Paths) Add(path int32) {
	x.firstRun = slab.Cover(x.firstRun, int(path), -1)
	for i, segments := 0, len(x.points(path))-1; i < segments; i += runSegments {
		first, item := Segment{path, int32(i)}, x.addedRuns.Take()
		x.addedRuns.Items[item] = addedRun{run{first, x.firstRun[path]}, x.added.Insert(x.bound(first), item)}
		x.firstRun[path] = int32(len(x.packedRuns)) + item
	}
}

// Remove takes a path out, if it is in the index. O(log n) for each few points.
func (x *Paths) Remove(path int32) {
	x.firstRun = slab.Cover(x.firstRun, int(path), -1)
	for r := &x.firstRun[path]; *r >= 0; {
		if item := *r - int32(len(x.packedRuns)); item >= 0 {
			x.added.Remove(x.addedRuns.Items[item].leaf)
			x.addedRuns.Free(item)
			*r = x.addedRuns.Items[item].next
		} else {
			x.packed.hide(*r)
			*r = x.packedRuns[*r].next
		}
	}
}

func (x *Paths) runPoints(first Segment) []orb.Point {
	points := x.points(first.Path)[first.Index:]
	return points[:min(len(points), runSegments+1)]
}

// bound returns a run's box. One that winds round the earth spans it just once.
func (x *Paths) bound(first Segment) orb.Bound {
	box := x.metric.Bound(x.runPoints(first)...)
	if x.metric == geodesy.LonLat && box.Max[0]-box.Min[0] > 180 {
		box.Min[0], box.Max[0] = -180, 180
	}
	return box
}

// Ends returns the two positions of a segment.
func (x *Paths) Ends(s Segment) (a, b orb.Point) {
	points := x.points(s.Path)
	return points[s.Index], points[s.Index+1]
}
