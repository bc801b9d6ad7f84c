package topology

// Each segment in turn leaves a tree of boxes and searches what remains, so a
// pair is tested once. Four things keep the usual bad cases from being quadratic.
//
//   - Copies of a segment are searched as one.
//   - Long segments go first. A corridor passes small boxes by, whereas a short
//     segment lies inside the box of every long diagonal near it.
//   - A point that many segments pass through is a hub. They leave the tree
//     together, and are compared with each other by direction alone.
//   - Long diagonals side by side all lie in each other's boxes. Once the searches
//     have cost more than that does, the tree is narrowed to strips.
//
// The budget bounds whatever is left.

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/spatial"
)

const (
	hubSize     = 16  // how many distinct segments make a hub
	narrowAfter = 100 // tests of a box for each distinct segment
)

// Crossings returns the splits, sorted, where segments on one level cross or touch.
// It leaves out points where both have an end, and reorders segments.
func (m *Map) Crossings(segments []Segment, budget *Budget) ([]Split, error) {
	for i := range segments {
		m.orient(&segments[i])
	}
	slices.SortFunc(segments, func(a, b Segment) int { return compareSegments(&a, &b) })
	x := crosser{Map: m, budget: budget}
	for level := range runs(segments, func(a, b *Segment) bool { return a.Level == b.Level }) {
		if x.searchLevel(level); budget.Err() != nil {
			return nil, budget.Err()
		}
	}
	return m.Sort(x.splits), nil
}

// orient makes a segment equal to its reverse.
func (m *Map) orient(s *Segment) {
	if m.Metric.Compare(s.A, s.B) > 0 {
		s.A, s.B = s.B, s.A
	}
}

func compareSegments(a, b *Segment) int {
	if a.Level != b.Level || a.A[0] != b.A[0] {
		return cmp.Or(compareLevels(a.Level, b.Level), cmp.Compare(a.A[0], b.A[0]))
	}
	return cmp.Or(cmp.Compare(a.A[1], b.A[1]), cmp.Compare(a.B[0], b.B[0]), cmp.Compare(a.B[1], b.B[1]))
}

// runs yields the longest runs of items in which each is like the one before.
func runs[T any](items []T, alike func(a, b *T) bool) func(yield func([]T) bool) {
	return func(yield func([]T) bool) {
		for start, i := 0, 1; i <= len(items); i++ {
			if i == len(items) || !alike(&items[i-1], &items[i]) {
				if !yield(items[start:i]) {
					return
				}
				start = i
			}
		}
	}
}

// A distinctSegment is a segment with all its copies.
type distinctSegment struct {
	a, b      orb.Point
	copies    []Segment
	old, gone bool // gone from the tree
}

// A meeting is where a segment meets the one that searches.
type meeting struct {
	at      orb.Point
	segment int32
}

type crosser struct {
	*Map
	budget   *Budget
	distinct []distinctSegment
	tree     *spatial.Tree
	patience int // tests of a box until the tree is narrowed
	meetings []meeting
	splits   []Split
}

func (x *crosser) searchLevel(segments []Segment) {
	x.distinct = slices.Grow(x.distinct[:0], len(segments))
	for copies := range runs(segments, func(a, b *Segment) bool { return a.A == b.A && a.B == b.B }) {
		anyNew := slices.ContainsFunc(copies, func(s Segment) bool { return !s.Old })
		x.distinct = append(x.distinct, distinctSegment{a: copies[0].A, b: copies[0].B, copies: copies, old: !anyNew})
	}
	x.tree = spatial.Build(len(x.distinct), func(i int) spatial.Entry {
		return spatial.Entry{Box: x.Metric.Bound(x.distinct[i].a, x.distinct[i].b), Item: int32(i)}
	})
	x.patience = narrowAfter * len(x.distinct)
	for _, i := range x.longFirst() {
		if x.distinct[i].gone || x.distinct[i].old {
			continue
		}
		x.take(i)
		x.search(i)
		members := x.formHub(i)
		x.splitAtMeetings(i)
		for _, member := range members {
			x.search(member)
			x.splitAtMeetings(member)
		}
	}
}

// longFirst orders the segments roughly by size, and otherwise so that each is near the one before.
func (x *crosser) longFirst() []int32 {
	order := slices.AppendSeq(make([]int32, 0, len(x.distinct)), x.tree.Items)
	keys := make([]int64, len(order))
	for rank, i := range order {
		_, exponent := math.Frexp(spatial.Size(x.Metric.Bound(x.distinct[i].a, x.distinct[i].b)))
		keys[rank] = int64(-exponent>>1)<<32 | int64(rank)
	}
	slices.Sort(keys)
	sorted := make([]int32, len(order))
	for i, key := range keys {
		sorted[i] = order[int32(key)]
	}
	return sorted
}

func (x *crosser) take(i int32) {
	x.distinct[i].gone = true
	x.tree.Hide(spatial.BuiltLeaf(int(i)))
}

// search lists the meetings of a segment with those in the tree.
func (x *crosser) search(i int32) {
	x.meetings = x.meetings[:0]
	if !x.budget.spend(0) {
		return
	}
	corridor := spatial.NewCorridor(x.Metric, x.distinct[i].a, x.distinct[i].b, 0)
	tested := x.tree.SearchAlong(&corridor, func(j int32) bool {
		return corridor.Beside(x.distinct[j].a, x.distinct[j].b) || x.intersect(i, j)
	})
	x.budget.spend(tested)
	if x.patience -= tested; x.patience < 0 {
		x.tree.Narrow(x.Metric, func(j int32) (a, b orb.Point) { return x.distinct[j].a, x.distinct[j].b })
		x.patience = math.MaxInt
	}
}

// intersect adds to the meetings, and reports whether the budget holds.
func (x *crosser) intersect(i, j int32) bool {
	if s, other := &x.distinct[i], &x.distinct[j]; !s.old || !other.old {
		at, count := x.Metric.Intersect(s.a, s.b, other.a, other.b)
		if count == 1 && (s.old || other.old) && !slices.Contains([]orb.Point{s.a, s.b, other.a, other.b}, at[0]) {
			at[0] = x.recross(&s.copies[0], &other.copies[0], at[0])
		}
		for _, p := range at[:count] {
			x.meetings = append(x.meetings, meeting{p, j})
		}
	}
	return x.budget.SpendPair()
}

// recross finds the crossing of two parts of segments again from the whole
// ones. The ends of a part are rounded, and such errors must not add up.
func (x *crosser) recross(s, other *Segment, rough orb.Point) orb.Point {
	first, second := x.Points(s.Line)[s.Index:], x.Points(other.Line)[other.Index:]
	if at, count := x.Metric.Intersect(first[0], first[1], second[0], second[1]); count == 1 {
		return at[0]
	}
	return rough
}

func (x *crosser) splitAtMeetings(i int32) {
	for _, m := range x.meetings {
		x.splitTogether(m.at, i, m.segment)
	}
	x.meetings = x.meetings[:0]
}

// splitTogether splits some segments at a point, unless all of them end there.
func (x *crosser) splitTogether(at orb.Point, distinct ...int32) {
	passes := func(i int32) bool { return !x.Metric.Same(at, x.distinct[i].a) && !x.Metric.Same(at, x.distinct[i].b) }
	if !slices.ContainsFunc(distinct, passes) {
		return
	}
	for _, i := range distinct {
		copies := x.distinct[i].copies
		if x.budget.splits += len(copies); !x.budget.spend(0) {
			return
		}
		for k := range copies {
			x.splits = append(x.splits, x.split(&copies[k], at))
		}
	}
}
