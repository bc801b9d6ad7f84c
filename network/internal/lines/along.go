package lines

import (
	"iter"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/sorted"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Each line lists its edges in the order in which they lie along it. A search takes O(log k) for k of them.

// A Start is an edge in the list of its line.
type Start struct {
	Offset topology.Offset
	Edge   int32
}

// Adopt gives a line of a build its edges, in order, and keeps the slice.
func (l *Line) Adopt(edges []Start) { l.edges = sorted.Of(edges) }

// Bare reports whether the line has no edge.
func (l *Line) Bare() bool { return l.edges.Empty() }

// AppendEdges appends those of the line, in order.
func (l *Line) AppendEdges(edges []int32) []int32 {
	for _, start := range l.edges.All() {
		edges = append(edges, start.Edge)
	}
	return edges
}

// EdgeAtEnd returns the first (0) or last (1) edge of a line that has some.
func (l *Line) EdgeAtEnd(end int) int32 {
	if end == 0 {
		first, _ := l.edges.At(sorted.Cursor{})
		return first.Edge
	}
	last, _ := l.edges.Before(l.edges.End())
	return last.Edge
}

// EndOf returns where along its line a piece starts (end 0) or ends (end 1).
func (t *Table) EndOf(p topology.Piece, end int) topology.Split {
	s := topology.Split{Line: p.Line, Offset: p.Offsets[end]}
	if s.Offset.Computed() {
		s.At = t.Geometry.Junction(p.Ends[end])
	}
	return s
}

// firstFrom returns the place of the first edge of a line that starts at s or later.
func (t *Table) firstFrom(s topology.Split) sorted.Cursor {
	return t.Items[s.Line].edges.Search(func(start Start) bool {
		if start.Offset == s.Offset && s.Offset.Computed() {
			return t.Geometry.Compare(t.EndOf(t.piece(start.Edge), 0), s) >= 0
		}
		return start.Offset >= s.Offset
	})
}

// AddEdge enters the edge that covers p, with its number, with its line and its source.
func (t *Table) AddEdge(e ids.Numbered, p topology.Piece) {
	l := &t.Items[p.Line]
	l.edges.Insert(t.firstFrom(t.EndOf(p, 0)), Start{p.Offsets[0], e.Edge})
	l.Source.Add(e)
}

// RemoveEdge is the inverse of AddEdge.
func (t *Table) RemoveEdge(e ids.Numbered, p topology.Piece) {
	l := &t.Items[p.Line]
	l.Source.Remove(e.Number)
	for at, start := range l.edges.From(t.firstFrom(t.EndOf(p, 0))) {
		if start.Edge == e.Edge { // during a split, a piece starts there too
			l.edges.Delete(at)
			return
		}
	}
}

// Lists reports whether an edge is found where its piece starts, for an audit.
func (t *Table) Lists(edge int32, p topology.Piece) bool {
	start, _ := t.Items[p.Line].edges.At(t.firstFrom(t.EndOf(p, 0)))
	return start == Start{p.Offsets[0], edge}
}

// EdgeAround returns the edge that has s inside it, or ids.None.
func (t *Table) EdgeAround(s topology.Split) int32 {
	before, ok := t.Items[s.Line].edges.Before(t.firstFrom(s))
	if ok && t.Geometry.Compare(s, t.EndOf(t.piece(before.Edge), 1)) < 0 {
		return before.Edge
	}
	return ids.None
}

// EdgeThrough returns the edge that has a line's i-th position inside it, or ids.None.
func (t *Table) EdgeThrough(id int32, i int) int32 {
	return t.EdgeAround(topology.Split{Line: id, Offset: topology.AtPosition(i)})
}

// EdgesAlong yields those that cover some of a segment.
func (t *Table) EdgesAlong(s spatial.Segment) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		i := int(s.Index)
		list, from := &t.Items[s.Path].edges, t.firstFrom(topology.Split{Line: s.Path, Offset: topology.AtPosition(i)})
		if before, ok := list.Before(from); ok && t.piece(before.Edge).Covers(i) && !yield(before.Edge) {
			return
		}
		for _, start := range list.From(from) {
			if start.Offset >= topology.AtPosition(i+1) || !yield(start.Edge) {
				return
			}
		}
	}
}

// IsWhole reports whether none of a line's edges has been deleted, in time linear in their number.
func (t *Table) IsWhole(id int32) bool {
	l := &t.Items[id]
	var reached topology.Split
	for at, start := range l.edges.All() {
		p, isFirst := t.piece(start.Edge), at == (sorted.Cursor{})
		if isFirst && start.Offset > 0 || !isFirst && t.EndOf(p, 0) != reached {
			return false
		}
		reached = t.EndOf(p, 1)
	}
	return reached.Offset >= topology.AtPosition(len(l.Points())-1)
}

// IsCoveredBy reports whether one piece is all of the line. An edge of a merged twin
// can be told only then, since the twin would have numbered its edges from its own end.
func (l *Facts) IsCoveredBy(p topology.Piece) bool {
	return p.Offsets[0] <= 0 && p.Offsets[1] >= topology.AtPosition(len(l.Points())-1)
}
