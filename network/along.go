package network

// Each line lists its edges in the order in which they lie along it.

import (
	"iter"

	"github.com/planemsf/planemsf/network/internal/sorted"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// An edgeStart is an edge in the list of its line.
type edgeStart struct {
	offset topology.Offset
	edge   int32
}

// firstEdge and lastEdge are for a line that has edges.
func (l *line) firstEdge() int32 {
	first, _ := l.edges.At(sorted.Cursor{})
	return first.edge
}

func (l *line) lastEdge() int32 {
	last, _ := l.edges.Before(l.edges.End())
	return last.edge
}

// edgeAtEnd is firstEdge for 0, and lastEdge for 1.
func (l *line) edgeAtEnd(end int) int32 {
	if end == 0 {
		return l.firstEdge()
	}
	return l.lastEdge()
}

// endOf returns where along its line an edge starts (end 0) or ends (end 1).
func (n *Network) endOf(e *edge, end int) topology.Split {
	s := topology.Split{Line: e.Line, Offset: e.Offsets[end]}
	if s.Offset.Computed() {
		s.At = n.junctions.Items[e.Ends[end]].at
	}
	return s
}

// firstFrom returns the place of the first edge of a line that starts at s or later.
func (n *Network) firstFrom(s topology.Split) sorted.Cursor {
	return n.lines.Items[s.Line].edges.Search(func(start edgeStart) bool {
		if start.offset == s.Offset && s.Offset.Computed() {
			return n.geometry.Compare(n.endOf(&n.edges[start.edge], 0), s) >= 0
		}
		return start.offset >= s.Offset
	})
}

func (n *Network) addToLine(i int32) {
	e := &n.edges[i]
	n.lines.Items[e.Line].edges.Insert(n.firstFrom(n.endOf(e, 0)), edgeStart{e.Offsets[0], i})
}

func (n *Network) removeFromLine(i int32) {
	e := &n.edges[i]
	list := &n.lines.Items[e.Line].edges
	for at, start := range list.From(n.firstFrom(n.endOf(e, 0))) {
		if start.edge == i { // during a split, a piece starts there too
			list.Delete(at)
			return
		}
	}
}

// edgeAround returns the edge that has s inside it, or none.
func (n *Network) edgeAround(s topology.Split) int32 {
	if before, ok := n.lines.Items[s.Line].edges.Before(n.firstFrom(s)); ok && n.geometry.Compare(s, n.endOf(&n.edges[before.edge], 1)) < 0 {
		return before.edge
	}
	return none
}

// edgeThrough returns the edge that has a line's i-th position inside it, or none.
func (n *Network) edgeThrough(id int32, i int) int32 {
	return n.edgeAround(topology.Split{Line: id, Offset: topology.AtPosition(i)})
}

// edgesAlong yields those that cover some of the segment after a line's i-th position.
func (n *Network) edgesAlong(id int32, i int) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		list, from := &n.lines.Items[id].edges, n.firstFrom(topology.Split{Line: id, Offset: topology.AtPosition(i)})
		if before, ok := list.Before(from); ok && n.edges[before.edge].Covers(i) && !yield(before.edge) {
			return
		}
		for _, start := range list.From(from) {
			if start.offset >= topology.AtPosition(i+1) || !yield(start.edge) {
				return
			}
		}
	}
}

// isWhole reports whether none of a line's edges has been deleted.
func (n *Network) isWhole(id int32) bool {
	l := &n.lines.Items[id]
	var reached topology.Split
	for at, start := range l.edges.All() {
		e := &n.edges[start.edge]
		if isFirst := at == (sorted.Cursor{}); isFirst && start.offset > 0 || !isFirst && n.endOf(e, 0) != reached {
			return false
		}
		reached = n.endOf(e, 1)
	}
	return reached.Offset >= topology.AtPosition(len(l.points())-1)
}
