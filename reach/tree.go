package reach

import (
	"fmt"
	"math"
)

// Tree is an Even–Shiloach tree: the first levels of the shortest paths from or
// to one vertex, in a graph that only loses arcs. Its answers are exact, and it
// takes O(n + m) memory.
//
// An update that returns an error has changed nothing. A query on a vertex out
// of range panics. Queries may run concurrently with each other.
type Tree struct {
	forest  *forest[uint32]
	scratch scratch
}

// NewTree returns the tree of the paths of at most depth arcs that lead out of
// root or in to it, in O(n + m) expected. A depth of vertices-1 or more is no
// limit. Loops and parallel arcs are allowed.
func NewTree(vertices int, arcs [][2]int, root, depth int, d Direction) (*Tree, error) {
	switch {
	case root < 0 || root >= vertices:
		return nil, fmt.Errorf("%w: root %d in a graph of %d vertices", ErrVertex, root, vertices)
	case vertices > math.MaxInt32:
		return nil, fmt.Errorf("%w: %d vertices, and the most is %d", ErrTooLarge, vertices, math.MaxInt32)
	case depth < 0:
		return nil, fmt.Errorf("%w: depth is %d, but must not be negative", ErrOption, depth)
	case d != Out && d != In:
		return nil, fmt.Errorf("%w: direction is %d, but must be Out or In", ErrOption, d)
	}
	g, err := newDigraph(vertices, arcs, vertices)
	if err != nil {
		return nil, err
	}
	t := &Tree{forest: newForest[uint32](g, d, 1)}
	t.forest.shapes = []shape{{root: int32(root), depth: int32(min(depth, vertices-1))}}
	t.forest.fitTallies()
	t.forest.plant(0, 1, &t.scratch)
	return t, nil
}

// Delete removes one copy of the arc from u to v. All deletions together take
// O(km) expected for depth k, so each is O(k) amortized.
func (t *Tree) Delete(u, v int) error { return t.DeleteAll([][2]int{{u, v}}) }

// DeleteAll removes one copy of an arc for each time that it is listed, with
// one repair. The cost is that of Delete, plus a sort of the list.
func (t *Tree) DeleteAll(arcs [][2]int) error {
	if err := t.forest.graph.remove(arcs); err != nil {
		return err
	}
	t.forest.repair(0, 1, &t.scratch)
	return nil
}

// Distance returns the number of arcs on a shortest path between the root and
// v, in O(1). It returns 0 and false if there is none within the tree's depth.
func (t *Tree) Distance(v int) (hops int, ok bool) {
	if l := t.forest.levels[v]; l != far[uint32]() {
		return int(l), true
	}
	return 0, false
}

// Path returns the vertices of such a path in the order of its arcs, both ends
// included, or nil. The worst-case cost is the sum of their degrees.
func (t *Tree) Path(v int) []int {
	hops, ok := t.Distance(v)
	if !ok {
		return nil
	}
	return t.forest.appendPath(make([]int, 0, hops+1), 0, v)
}
