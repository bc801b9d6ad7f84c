package removed

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// An Index finds closed edges by position and by node id. Of equals, the one in the lowest slot counts. Its searches only read.
type Index struct {
	list     *List
	paths    [][]orb.Point // by slot
	segments *spatial.Paths
	byNode   map[string][]int32 // slots
}

// NewIndex returns that of the closed ones among the edges of a list, in O(k log k).
// It keeps the order of their slots, so that both break ties alike.
func NewIndex(metric geodesy.Metric, edges []Edge) *Index {
	closed := slices.DeleteFunc(slices.Clone(edges), func(e Edge) bool { return !e.Closed })
	slices.SortFunc(closed, func(a, b Edge) int { return cmp.Compare(a.Slot, b.Slot) })
	l := &List{closed: len(closed)}
	l.slots.Items = closed
	return l.Index(metric)
}

// noneClosed is the index of any list without a closed edge.
var noneClosed = &Index{segments: spatial.NewPaths(geodesy.Planar, nil)}

// Index returns that of the closed edges, which is good until the list changes. The first call takes O(k log k), and later ones O(1).
func (l *List) Index(metric geodesy.Metric) *Index {
	if l.closed == 0 {
		return noneClosed
	}
	if l.index == nil {
		x := &Index{list: l, paths: make([][]orb.Point, len(l.slots.Items)), byNode: map[string][]int32{}}
		for slot := range l.slots.Items {
			if e := &l.slots.Items[slot]; e.Closed {
				x.enter(int32(slot), e)
			}
		}
		x.segments = spatial.NewLivePaths(metric, len(x.paths), func(slot int32) []orb.Point { return x.paths[slot] })
		l.index = x
	}
	return l.index
}

func (x *Index) enter(slot int32, e *Edge) {
	x.paths = slab.Cover(x.paths, int(slot), nil)
	x.paths[slot] = e.drawn()
	for id := range e.nodeIDs {
		at, _ := slices.BinarySearch(x.byNode[id], slot)
		x.byNode[id] = slices.Insert(x.byNode[id], at, slot)
	}
}

func (x *Index) add(e *Edge) {
	x.enter(e.Slot, e)
	x.segments.Add(e.Slot)
}

func (x *Index) remove(e *Edge) {
	x.segments.Remove(e.Slot)
	x.paths[e.Slot] = nil
	for id := range e.nodeIDs {
		at, _ := slices.BinarySearch(x.byNode[id], e.Slot)
		if x.byNode[id] = slices.Delete(x.byNode[id], at, at+1); len(x.byNode[id]) == 0 {
			delete(x.byNode, id)
		}
	}
}

func (e *Edge) nodeIDs(yield func(string) bool) {
	if e.Ends[0].Node != nil && yield(e.Ends[0].Node.ID) {
		yield(e.Ends[1].Node.ID)
	}
}

// drawn is Path without the segments that close gaps, which do not count for an open road either.
func (e *Edge) drawn() []orb.Point {
	points := e.Line.OnMap()
	if points == nil {
		return nil
	}
	geometry := topology.Map{Points: func(int32) []orb.Point { return points }, Junction: func(end int32) orb.Point { return e.Ends[end].At }}
	offsets := [2]topology.Offset{max(e.Offsets[0], 0), min(e.Offsets[1], topology.AtPosition(len(points)-1))}
	return geometry.Path(topology.Piece{Offsets: offsets, Ends: [2]int32{0, 1}})
}

// Nearest returns the edge nearest to p, or nil, and its nearest point, in O(log k) on a typical map.
func (x *Index) Nearest(p orb.Point) (*Edge, spatial.Hit) {
	if hit, found := x.segments.Nearest(p, math.Inf(1), nil); found {
		return &x.list.slots.Items[hit.Path], hit
	}
	return nil, spatial.Hit{}
}

// AtNode returns an edge that ended at a node, or nil, and that end, in O(1) expected.
func (x *Index) AtNode(id string) (*Edge, End) {
	slots, found := x.byNode[id]
	if !found {
		return nil, End{}
	}
	e := &x.list.slots.Items[slots[0]]
	if e.Ends[0].Node.ID == id {
		return e, e.Ends[0]
	}
	return e, e.Ends[1]
}
