package edt

import (
	"iter"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/ds/treap"
	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/internal/parallel"
)

// Build returns a forest of len(next)/2 edges in O(n). next gives each slot's
// successor around its vertex, edge is asked once for each edge's state, in order, and
// heavier is as in [New].
func Build(next []int, edge func(e int) (weight float64, linked bool), heavier func(e, f int) bool) (*Forest, error) {
	if len(next)%2 != 0 || !rotation.IsPermutation(next) {
		return nil, ErrRings
	}
	f := New(heavier)
	f.linked = slab.Extend(f.linked, len(next)/2, false)
	var err error
	isFirst := make([]bool, len(next)) // of its ring
	parallel.Both(len(next), func() { err = f.loadEdges(edge) }, func() {
		for first := range rotation.Orbits(next) {
			isFirst[first] = true
		}
	})
	if err != nil {
		return nil, err
	}
	inChain := func(slot int) int {
		if isFirst[next[slot]] {
			return treap.None
		}
		return next[slot]
	}
	parallel.Both(len(next), func() { err = f.paths.Load(f.links(inChain)) }, func() { f.loadRings(isFirst, next) })
	if err != nil {
		return nil, ErrCycle
	}
	return f, nil
}

func (f *Forest) loadEdges(edge func(e int) (weight float64, linked bool)) error {
	f.paths.AddNodes(f.Edges() * nodesPerEdge)
	for e := range f.linked {
		var w float64
		w, f.linked[e] = edge(e)
		if err := f.SetWeight(e, w); err != nil {
			return err
		}
	}
	return nil
}

func (f *Forest) loadRings(isFirst []bool, next []int) {
	f.rings.Extend(len(next))
	for first := range next {
		for slot := first; isFirst[first] && next[slot] != first; slot = next[slot] {
			f.rings.Append(int32(slot), int32(next[slot]))
		}
	}
}

// links yields every pair of nodes that the link-cut trees should join, given the
// slot after each in its chain.
func (f *Forest) links(inChain func(slot int) int) iter.Seq2[int, int] {
	return func(yield func(u, v int) bool) {
		for slot := range 2 * f.Edges() {
			if !yield(slotNode(slot), halfNode(slot)) {
				return
			}
			if next := inChain(slot); next != treap.None && !yield(slotNode(slot), slotNode(next)) {
				return
			}
			if slot%2 == 0 && f.linked[slot/2] && !yield(halvesOf(slot/2)) {
				return
			}
		}
	}
}
