package edt

import (
	"github.com/planemsf/planemsf/internal/ds/treap"
	"github.com/planemsf/planemsf/internal/graph/rotation"
)

// Build returns a forest of len(next)/2 edges in O(n). next gives each slot's
// successor around its vertex, edge is asked once for each edge's state, and
// heavier is as in [New].
func Build(next []int, edge func(e int) (weight float64, linked bool), heavier func(e, f int) bool) (*Forest, error) {
	if len(next)%2 != 0 || !rotation.IsPermutation(next) {
		return nil, ErrRings
	}
	f := New(heavier)
	f.allocate(len(next) / 2)
	for e := range f.linked {
		var w float64
		w, f.linked[e] = edge(e)
		if err := f.SetWeight(e, w); err != nil {
			return nil, err
		}
	}
	for first := range rotation.Orbits(next) {
		for slot := first; next[slot] != first; slot = next[slot] {
			f.rings.Append(int32(slot), int32(next[slot]))
		}
	}
	if f.paths.Load(f.links) != nil {
		return nil, ErrCycle
	}
	return f, nil
}

// links yields every pair of nodes that the link-cut trees should join.
func (f *Forest) links(yield func(u, v int) bool) {
	for slot := range len(f.rings) {
		if !yield(slotNode(slot), halfNode(slot)) {
			return
		}
		if next := f.rings.Next(int32(slot)); next != treap.None && !yield(slotNode(slot), slotNode(int(next))) {
			return
		}
		if slot%2 == 0 && f.linked[slot/2] && !yield(halvesOf(slot/2)) {
			return
		}
	}
}
