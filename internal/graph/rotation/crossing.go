package rotation

import (
	"cmp"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

const (
	leafSegments = 8

	// What the search of one segment may spend. Those of a real map stay far below both.
	boxBudget      = 1024
	crossingBudget = 32
)

// Crossing marks edges of a drawing with straight edges, such that no unmarked
// edge crosses another or runs through its end. It marks the most crossed first.
//
// Each edge looks for crossings in a tree of bounding boxes, on a fixed budget.
// So a round takes O(m log² m) even where all boxes overlap, but may there miss
// some crossings. A further round runs only if an edge had too many to list.
func Crossing[P ~[2]float64, E ~kruskal.Edge](points []P, edges []E) []bool {
	segments := make([]segment, 0, len(edges))
	for i, e := range edges {
		if isDrawn(points, e) {
			segments = append(segments, segment{points[kruskal.Edge(e).U], points[kruskal.Edge(e).V], int32(i)})
		}
	}
	marked := make([]bool, len(edges))
	for again := true; again; {
		var pairs []Pair
		pairs, again = crossingPairs(segments)
		dropped := DropMostCrossed(len(edges), pairs)
		segments = slices.DeleteFunc(segments, func(s segment) bool {
			marked[s.edge] = dropped[s.edge]
			return marked[s.edge]
		})
	}
	return marked
}

// crossingPairs reorders the segments, and reports whether some had more crossings than it lists.
func crossingPairs(segments []segment) (pairs []Pair, more bool) {
	tree := plant(segments)
	for _, s := range segments {
		search := crossingSearch{segment: s, box: s.bounds(), boxes: boxBudget, pairs: pairs, limit: len(pairs) + crossingBudget}
		search.visit(tree)
		pairs, more = search.pairs, more || len(search.pairs) >= search.limit
	}
	slices.Sort(pairs)
	return slices.Compact(pairs), more
}

type point = [2]float64

type segment struct {
	a, b point
	edge int32
}

func (s segment) bounds() box { return box{s.a, s.a}.union(box{s.b, s.b}) }

// side is positive if p is to the left of the segment's line, and zero if it is on it.
func (s segment) side(p point) int {
	return cmp.Compare(float64((s.b[0]-s.a[0])*(p[1]-s.a[1])), float64((s.b[1]-s.a[1])*(p[0]-s.a[0])))
}

func (s segment) runsThrough(p point) bool {
	return p != s.a && p != s.b && s.side(p) == 0 && s.bounds().overlaps(box{p, p})
}

func (s segment) crosses(t segment) bool {
	return s.side(t.a)*s.side(t.b) < 0 && t.side(s.a)*t.side(s.b) < 0 ||
		s.runsThrough(t.a) || s.runsThrough(t.b) || t.runsThrough(s.a) || t.runsThrough(s.b)
}

type box struct{ lo, hi point }

func (b box) union(c box) box {
	return box{point{min(b.lo[0], c.lo[0]), min(b.lo[1], c.lo[1])}, point{max(b.hi[0], c.hi[0]), max(b.hi[1], c.hi[1])}}
}

// overlaps is true if in doubt, so that a NaN hides no other segment in its box.
func (b box) overlaps(c box) bool {
	apart := b.lo[0] > c.hi[0] || c.lo[0] > b.hi[0] || b.lo[1] > c.hi[1] || c.lo[1] > b.hi[1]
	return !apart
}

// A boxTree is a leaf with a few segments, or has two halves.
type boxTree struct {
	box      box
	halves   [2]*boxTree
	segments []segment
}

// plant halves the segments across the longer side of their box, again and again.
func plant(segments []segment) *boxTree {
	far := math.Inf(1)
	t := &boxTree{box: box{point{far, far}, point{-far, -far}}}
	for _, s := range segments {
		t.box = t.box.union(s.bounds())
	}
	if len(segments) <= leafSegments {
		t.segments = segments
		return t
	}
	axis := 0
	if t.box.hi[1]-t.box.lo[1] > t.box.hi[0]-t.box.lo[0] {
		axis = 1
	}
	slices.SortFunc(segments, func(s, r segment) int { return cmp.Compare(s.a[axis]+s.b[axis], r.a[axis]+r.b[axis]) })
	t.halves = [2]*boxTree{plant(segments[:len(segments)/2]), plant(segments[len(segments)/2:])}
	return t
}

// A crossingSearch appends the crossings of one segment to pairs.
type crossingSearch struct {
	segment segment
	box     box
	boxes   int // that it may still enter
	pairs   []Pair
	limit   int // for the length of pairs
}

func (s *crossingSearch) visit(t *boxTree) {
	if t == nil || s.boxes == 0 || len(s.pairs) >= s.limit || !s.box.overlaps(t.box) {
		return
	}
	s.boxes--
	for _, other := range t.segments {
		if other.edge != s.segment.edge && s.box.overlaps(other.bounds()) && s.segment.crosses(other) {
			s.pairs = append(s.pairs, PairOf(s.segment.edge, other.edge))
		}
	}
	s.visit(t.halves[0])
	s.visit(t.halves[1])
}
