package topology

// Each segment in turn leaves a tree of boxes and searches what remains, so a
// pair is tested once. Four things keep the usual bad cases from being quadratic.
//
//   - Copies of a segment are searched as one bundle.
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
	hubSize     = 16  // how many bundles make a hub
	narrowAfter = 100 // tests of a box for each bundle
)

// Crossings returns the cuts, sorted, where segments on one level cross or touch.
// It leaves out points where both have an end, and reorders segments.
func (m *Map) Crossings(segments []Segment, budget *Budget) ([]Cut, error) {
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
	return m.Sort(x.cuts), nil
}

// orient makes a segment equal to its reverse.
func (m *Map) orient(s *Segment) {
	if m.Metric.Compare(s.A, s.B) > 0 {
		s.A, s.B = s.B, s.A
	}
}

func compareSegments(a, b *Segment) int {
	if a.Level != b.Level || a.A[0] != b.A[0] {
		return cmp.Or(cmp.Compare(a.Level, b.Level), cmp.Compare(a.A[0], b.A[0]))
	}
	return cmp.Or(cmp.Compare(a.A[1], b.A[1]), cmp.Compare(a.B[0], b.B[0]), cmp.Compare(a.B[1], b.B[1]))
}

// runs yields the longest stretches of items in which each is like the one before.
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

// A bundle is the copies of one segment.
type bundle struct {
	a, b      orb.Point
	copies    []Segment
	old, gone bool // gone from the tree
}

// A meeting is where a bundle meets the one that searches.
type meeting struct {
	at     orb.Point
	bundle int32
}

type crosser struct {
	*Map
	budget   *Budget
	bundles  []bundle
	tree     *spatial.Tree
	patience int // tests of a box until the tree is narrowed
	meetings []meeting
	cuts     []Cut
}

func (x *crosser) searchLevel(segments []Segment) {
	x.bundles = slices.Grow(x.bundles[:0], len(segments))
	for copies := range runs(segments, func(a, b *Segment) bool { return a.A == b.A && a.B == b.B }) {
		anyNew := slices.ContainsFunc(copies, func(s Segment) bool { return !s.Old })
		x.bundles = append(x.bundles, bundle{a: copies[0].A, b: copies[0].B, copies: copies, old: !anyNew})
	}
	x.tree = spatial.Build(len(x.bundles), func(i int) spatial.Entry {
		return spatial.Entry{Box: x.Metric.Bound(x.bundles[i].a, x.bundles[i].b), Item: int32(i)}
	})
	x.patience = narrowAfter * len(x.bundles)
	for _, i := range x.longFirst() {
		if x.bundles[i].gone || x.bundles[i].old {
			continue
		}
		x.take(i)
		x.search(i)
		members := x.formHub(i)
		x.cutAtMeetings(i)
		for _, member := range members {
			x.search(member)
			x.cutAtMeetings(member)
		}
	}
}

// longFirst orders the bundles roughly by size, and otherwise so that each is near the one before.
func (x *crosser) longFirst() []int32 {
	order := slices.AppendSeq(make([]int32, 0, len(x.bundles)), x.tree.Items)
	keys := make([]int64, len(order))
	for rank, i := range order {
		_, exponent := math.Frexp(spatial.Size(x.Metric.Bound(x.bundles[i].a, x.bundles[i].b)))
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
	x.bundles[i].gone = true
	x.tree.Hide(spatial.BuiltLeaf(int(i)))
}

// search lists the meetings of a bundle with those in the tree.
func (x *crosser) search(i int32) {
	x.meetings = x.meetings[:0]
	if !x.budget.spend(0) {
		return
	}
	corridor := spatial.NewCorridor(x.Metric, x.bundles[i].a, x.bundles[i].b, 0)
	tested := x.tree.SearchAlong(&corridor, func(j int32) bool {
		return corridor.Beside(x.bundles[j].a, x.bundles[j].b) || x.intersect(i, j)
	})
	x.budget.spend(tested)
	if x.patience -= tested; x.patience < 0 {
		x.tree.Narrow(x.Metric, func(j int32) (a, b orb.Point) { return x.bundles[j].a, x.bundles[j].b })
		x.patience = math.MaxInt
	}
}

// intersect adds to the meetings, and reports whether the budget holds.
func (x *crosser) intersect(i, j int32) bool {
	if s, other := &x.bundles[i], &x.bundles[j]; !s.old || !other.old {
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

func (x *crosser) cutAtMeetings(i int32) {
	for _, m := range x.meetings {
		x.cutTogether(m.at, i, m.bundle)
	}
	x.meetings = x.meetings[:0]
}

// cutTogether cuts some bundles at a point, unless all of them end there.
func (x *crosser) cutTogether(at orb.Point, bundles ...int32) {
	passes := func(i int32) bool { return !x.Metric.Same(at, x.bundles[i].a) && !x.Metric.Same(at, x.bundles[i].b) }
	if !slices.ContainsFunc(bundles, passes) {
		return
	}
	for _, i := range bundles {
		copies := x.bundles[i].copies
		if x.budget.cuts += len(copies); !x.budget.spend(0) {
			return
		}
		for k := range copies {
			x.cuts = append(x.cuts, x.cut(&copies[k], at))
		}
	}
}
