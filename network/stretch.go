package network

import (
	"slices"
	"sort"

	"github.com/planemsf/planemsf/network/internal/topology"
)

// A stretch is an edge in the list of its line.
type stretch struct {
	start topology.Spot
	edge  int32
}

// endOf returns where along its line an edge starts (end 0) or ends (end 1).
func (n *Network) endOf(e *edge, end int) topology.Cut {
	c := topology.Cut{Line: e.Line, Spot: e.Spots[end]}
	if c.Spot.Computed() {
		c.At = n.junctions.Items[e.Ends[end]].at
	}
	return c
}

// findStretch returns how many edges of a line start before c.
func (n *Network) findStretch(c topology.Cut) int {
	stretches := n.lines.Items[c.Line].stretches
	return sort.Search(len(stretches), func(i int) bool {
		s := stretches[i]
		if s.start == c.Spot && c.Spot.Computed() {
			return n.geometry.Compare(n.endOf(&n.edges[s.edge], 0), c) >= 0
		}
		return s.start >= c.Spot
	})
}

func (n *Network) addStretch(i int32) {
	e := &n.edges[i]
	l := &n.lines.Items[e.Line]
	l.stretches = slices.Insert(l.stretches, n.findStretch(n.endOf(e, 0)), stretch{e.Spots[0], i})
}

func (n *Network) removeStretch(i int32) {
	e := &n.edges[i]
	l, at := &n.lines.Items[e.Line], n.findStretch(n.endOf(e, 0))
	for l.stretches[at].edge != i { // during a split, a piece starts there too
		at++
	}
	l.stretches = slices.Delete(l.stretches, at, at+1)
}

// edgeAround returns the edge that has c inside it, or gone.
func (n *Network) edgeAround(c topology.Cut) int32 {
	if at := n.findStretch(c); at > 0 {
		if e := n.lines.Items[c.Line].stretches[at-1].edge; n.geometry.Compare(c, n.endOf(&n.edges[e], 1)) < 0 {
			return e
		}
	}
	return gone
}

// edgeThrough returns the edge that has a line's i-th position inside it, or gone.
func (n *Network) edgeThrough(id int32, i int) int32 {
	return n.edgeAround(topology.Cut{Line: id, Spot: topology.AtPosition(i)})
}

// stretchesAlong returns those that cover some of the segment after a line's i-th position.
func (n *Network) stretchesAlong(id int32, i int) []stretch {
	stretches := n.lines.Items[id].stretches
	to := n.findStretch(topology.Cut{Line: id, Spot: topology.AtPosition(i + 1)})
	from := n.findStretch(topology.Cut{Line: id, Spot: topology.AtPosition(i)})
	if from > 0 && n.edges[stretches[from-1].edge].Covers(i) {
		from--
	}
	return stretches[from:to]
}
