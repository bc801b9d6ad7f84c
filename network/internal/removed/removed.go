// Package removed keeps the edges that deletes and closes took from a network. People
// still live along such a road, so a site attaches to it, and a trip can start on it.
// An edge that was only split or extended is not here.
package removed

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/area"
	"github.com/planemsf/planemsf/network/internal/history"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/nodes"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// An Edge is one as it was when it went. It holds no number of a line or a junction, since those are used again.
type Edge struct {
	Line           lines.Facts
	Offsets        [2]topology.Offset
	Ends           [2]End
	Number         int32
	Closed         bool // and not deleted
	Rank           int64
	Weight, Length float64
	Moment
}

// An End says where an edge ended, and at which vertex.
type End struct {
	At     orb.Point
	Vertex topology.Position
	Node   *nodes.Node // nil unless ends join by id
}

// A Moment is that of an edit.
type Moment struct {
	// Edit counts the deletes and closes that stand, up to this one.
	Edit int
	// NextLine is above the rank of every line made before it, and of no other.
	NextLine uint32
}

// An Area is that of a close.
type Area struct {
	area.Packed
	Where rules.Filter
	Moment
}

// leastKept is how many deleted edges of inserted lines even a small network keeps.
const leastKept = 1000

// A List holds those of one network. Its zero value is empty.
type List struct {
	// Closed and Areas are in the order of their edits.
	Closed []Edge
	Areas  []Area

	index   Index
	deleted []Edge
	// Inserts and deletes by turns have no end, so of their edges only the latest are kept.
	withdrawn history.Deque[Edge]
}

// Add takes an edge of the latest edit, in O(1) amortized. Of the deleted edges of
// inserted lines it keeps as many as the build had lines, or leastKept.
func (l *List) Add(e *Edge, builtLines int) {
	switch {
	case e.Closed:
		l.Closed = append(l.Closed, *e)
	case int(e.Line.Rank) < builtLines:
		l.deleted = append(l.deleted, *e)
	default:
		if l.withdrawn.Push(*e); l.withdrawn.Len() > max(builtLines, leastKept) {
			l.withdrawn.Shift()
		}
	}
}

// KeepUpTo drops what the edits after so many added, at the cost of adding and indexing it.
func (l *List) KeepUpTo(edits int) {
	l.index.keepFirst(countUpTo(l.Closed, edits), l.Closed)
	l.Closed, l.deleted, l.Areas = upTo(l.Closed, edits), upTo(l.deleted, edits), upTo(l.Areas, edits)
	for l.withdrawn.Len() > 0 {
		if e := l.withdrawn.Pop(); e.Edit <= edits {
			l.withdrawn.Push(e)
			break
		}
	}
}

// After returns the edges that the edits after so many took, in O(1) each.
func (l *List) After(edits int) []Edge {
	later := slices.Concat(l.Closed[countUpTo(l.Closed, edits):], l.deleted[countUpTo(l.deleted, edits):])
	for e := range l.withdrawn.Backward() {
		if e.Edit <= edits {
			break
		}
		later = append(later, e)
	}
	return later
}

func (m Moment) edit() int { return m.Edit }

func upTo[T interface{ edit() int }](items []T, edits int) []T {
	return slices.Delete(items, countUpTo(items, edits), len(items))
}

func countUpTo[T interface{ edit() int }](items []T, edits int) int {
	kept := len(items)
	for kept > 0 && items[kept-1].edit() > edits {
		kept--
	}
	return kept
}

// Edges returns a copy of them all, in the order in which they were made, in O(k log k).
func (l *List) Edges() []Edge {
	edges := slices.AppendSeq(slices.Concat(l.Closed, l.deleted), l.withdrawn.Backward())
	slices.SortFunc(edges, func(a, b Edge) int { return cmp.Compare(a.Rank, b.Rank) })
	return edges
}

// Path returns the positions of an edge, or nil if it had none.
func (e *Edge) Path() []orb.Point {
	geometry := topology.Map{Junction: func(end int32) orb.Point { return e.Ends[end].At }}
	return e.Line.Span(topology.Piece{Offsets: e.Offsets, Ends: [2]int32{0, 1}}, &geometry).Path()
}
