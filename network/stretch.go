package network

import (
	"slices"
	"sort"
)

// A stretch is an edge in the list of its line.
type stretch struct {
	first int32
	edge  int32
}

// findStretch returns how many edges of a line start before its i-th position.
func (n *Network) findStretch(id, i int32) int {
	stretches := n.lines[id].stretches
	return sort.Search(len(stretches), func(k int) bool { return stretches[k].first >= i })
}

func (n *Network) addStretch(i int32) {
	e := &n.edges[i]
	l := &n.lines[e.Line]
	l.stretches = slices.Insert(l.stretches, n.findStretch(e.Line, e.First), stretch{e.First, i})
}

func (n *Network) removeStretch(i int32) {
	e := &n.edges[i]
	l, at := &n.lines[e.Line], n.findStretch(e.Line, e.First)
	for l.stretches[at].edge != i { // during a split, a piece starts there too
		at++
	}
	l.stretches = slices.Delete(l.stretches, at, at+1)
}

// edgeThrough returns the edge that has a line's i-th position inside it, or gone.
func (n *Network) edgeThrough(id int32, i int) int32 {
	if at := n.findStretch(id, int32(i)); at > 0 {
		if e := n.lines[id].stretches[at-1].edge; int(n.edges[e].Last) > i {
			return e
		}
	}
	return gone
}
