package reach

import (
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// A level is the distance between a vertex and the root of a tree.
type level interface{ uint16 | uint32 }

// far is the level of a vertex that is not in the tree.
func far[L level]() L { return ^L(0) }

// everyArc is the age of a tree that sees all insertions.
const everyArc = math.MaxInt32

// A shape defines a tree: the shortest paths of at most depth arcs at root,
// over the arcs born no later than age.
type shape struct{ root, depth, age int32 }

// A forest is many shortest-path trees of one direction in one table, with a
// row for each vertex and a column for each tree. Parents are not stored: any
// neighbour one level nearer to the root is one.
type forest[L level] struct {
	graph     *digraph
	direction Direction
	shapes    []shape
	stride    int
	levels    []L
	tallies   [][]L // for each crowded vertex and tree, at most its number of parents
}

func newForest[L level](g *digraph, d Direction, stride int) *forest[L] {
	return &forest[L]{graph: g, direction: d, stride: stride, levels: slab.Make[L](g.vertices() * stride)}
}

// row returns the level of v in every tree.
func (f *forest[L]) row(v int) []L { return f.levels[v*f.stride:][:len(f.shapes)] }

func (f *forest[L]) parents() *side { return &f.graph.sides[f.direction.reverse()] }

// widen moves the table into longer rows. Tallies start again from zero.
func (f *forest[L]) widen(stride int) {
	levels := slab.Make[L](f.graph.vertices() * stride)
	for v := range f.graph.vertices() {
		copy(levels[v*stride:], f.row(v))
	}
	f.levels, f.stride, f.tallies = levels, stride, nil
}

// fitTallies gives a row to each vertex that has become crowded.
func (f *forest[L]) fitTallies() {
	for len(f.tallies) < f.parents().crowded {
		f.tallies = append(f.tallies, make([]L, f.stride))
	}
}

// plant builds the trees lo..hi-1 from nothing.
func (f *forest[L]) plant(lo, hi int, s *scratch) {
	for v := range f.graph.vertices() {
		cells := f.row(v)[lo:hi]
		for i := range cells {
			cells[i] = far[L]()
		}
	}
	for _, tallies := range f.tallies {
		clear(tallies[lo:hi])
	}
	for i := lo; i < hi; i++ {
		t := f.column(i)
		t.search(s)
	}
}

// repair brings the trees lo..hi-1 up to date with the graph's last removal.
func (f *forest[L]) repair(lo, hi int, s *scratch) {
	d := f.direction
	removed := f.graph.removed[d]
	for i := lo; i < hi; i++ {
		for _, a := range removed {
			if isParent(f.cell(a.ends[d], i), f.cell(a.ends[d.reverse()], i)) {
				t := f.column(i)
				t.repair(removed, s)
				break
			}
		}
	}
}

// shorten lets the trees lo..hi-1 take in the graph's last insertion.
func (f *forest[L]) shorten(lo, hi int, s *scratch) {
	for i := lo; i < hi; i++ {
		t := f.column(i)
		for _, e := range f.graph.added {
			t.offer(e[f.direction.reverse()], *t.at(e[f.direction]), s)
		}
		t.settle(s)
	}
}

func (f *forest[L]) cell(v int32, tree int) L { return f.levels[int(v)*f.stride+tree] }

// isParent compares the levels at the two ends of an arc. Far is the parent of
// nothing, and no tree is so deep that far is the child of anything.
func isParent[L level](parent, child L) bool { return uint64(parent)+1 == uint64(child) }

// appendPath appends the vertices between v, which must be in the tree, and the
// root, both included, in the order of the arcs.
func (f *forest[L]) appendPath(path []int, tree, v int) []int {
	t, start := f.column(tree), len(path)
	path = append(path, v)
	for at := int32(v); at != t.root; {
		at = t.parent(at)
		path = append(path, int(at))
	}
	if f.direction == Out {
		slices.Reverse(path[start:])
	}
	return path
}
