package ett

import (
	"errors"
	"iter"
	"math"

	"github.com/planemsf/planemsf/internal/handle"
	"github.com/planemsf/planemsf/internal/slab"
	"github.com/planemsf/planemsf/internal/treap"
)

var (
	// ErrVertex is returned by an update that names a vertex out of range.
	ErrVertex = errors.New("ett: no such vertex")
	// ErrEdge is returned for the zero Edge and for one that was cut.
	ErrEdge = errors.New("ett: no such edge")
	// ErrCycle is returned for a link between two vertices of one tree.
	ErrCycle = errors.New("ett: link would close a cycle")
	// ErrNotEmpty is returned by Load on a forest that has edges.
	ErrNotEmpty = errors.New("ett: forest already has edges")
)

// Edge is a handle on one link. The zero value is no edge.
type Edge struct{ id handle.ID }

// Forest is a forest on the vertices 0..n-1, with marks of type M.
//
// An update that returns an error has changed nothing. A query on a vertex out
// of range panics. Size and Total write; the other queries may run concurrently
// with each other.
type Forest[M comparable] struct {
	tours   treap.Forest
	marks   []M // by vertex
	totals  []M // by tour node
	combine func(a, b M) M
	edges   handle.Table
}

// A forest has fewer edges than vertices, so each vertex brings three tour
// nodes: its own and the two arcs of one edge, not necessarily an edge of its own.
const nodesPerVertex = 3

func vertexNode(v int) int32 { return int32(v * nodesPerVertex) }

func arcsOf(edge int32) (out, back int32) {
	return edge*nodesPerVertex + 1, edge*nodesPerVertex + 2
}

// New returns a forest of lone unmarked vertices, in O(n). The zero M is no
// mark, and combine never sees it. combine must be associative and commutative.
func New[M comparable](vertices int, combine func(a, b M) M) *Forest[M] {
	f := &Forest[M]{combine: combine}
	f.addVertices(vertices)
	return f
}

// AddVertex adds a lone vertex and returns it, in O(1) amortized.
func (f *Forest[M]) AddVertex() int {
	f.addVertices(1)
	return len(f.marks) - 1
}

func (f *Forest[M]) addVertices(n int) {
	if n < 0 || n > math.MaxInt32/nodesPerVertex-len(f.marks) {
		panic("ett: vertex count out of range")
	}
	var unmarked M
	f.tours.Extend(n * nodesPerVertex)
	f.totals = slab.Extend(f.totals, n*nodesPerVertex, unmarked)
	f.marks = slab.Extend(f.marks, n, unmarked)
}

// Vertices returns the number of vertices, in O(1).
func (f *Forest[M]) Vertices() int { return len(f.marks) }

// Edges returns the number of edges, in O(1).
func (f *Forest[M]) Edges() int { return f.edges.Len() }

// Link joins the trees of u and v by a new edge. O(log n) expected.
func (f *Forest[M]) Link(u, v int) (Edge, error) {
	if !f.has(u) || !f.has(v) {
		return Edge{}, ErrVertex
	}
	if f.Connected(u, v) {
		return Edge{}, ErrCycle
	}
	id := f.edges.Take()
	out, back := arcsOf(id.Index)
	t := f.tours
	upToV, afterV := t.SplitAfter(vertexNode(v))
	detour := t.Join(t.Join(out, afterV), t.Join(upToV, back))
	upToU, afterU := t.SplitAfter(vertexNode(u))
	t.Join(upToU, t.Join(detour, afterU))
	return Edge{id}, nil
}

// Cut removes the edge e. O(log n) expected.
func (f *Forest[M]) Cut(e Edge) error {
	if !f.edges.Live(e.id) {
		return ErrEdge
	}
	out, back := arcsOf(e.id.Index)
	t := f.tours
	before, after := t.SplitAround(out)
	if t.Root(back) == after {
		_, after = t.SplitAround(back)
	} else {
		before, _ = t.SplitAround(back)
	}
	t.Join(before, after)
	f.edges.Release(e.id.Index)
	return nil
}

// Connected reports whether u and v are in one tree. O(log n) expected.
func (f *Forest[M]) Connected(u, v int) bool { return f.tours.Together(f.node(u), f.node(v)) }

// Size returns the number of vertices in v's tree. O(log n) expected for each
// update since the tree's last Size or Total.
func (f *Forest[M]) Size(v int) int {
	return int(f.tours[f.freshRoot(v)].Size+2) / nodesPerVertex
}

// Tree yields the vertices of v's tree in the order of its tour, in O(1)
// amortized each. The forest must not be linked or cut during the loop.
func (f *Forest[M]) Tree(v int) iter.Seq[int] {
	start := f.node(v)
	return func(yield func(int) bool) {
		for x := f.tours.First(f.tours.Root(start)); x != treap.None; x = f.tours.Next(x) {
			if x%nodesPerVertex == 0 && !yield(int(x/nodesPerVertex)) {
				return
			}
		}
	}
}

func (f *Forest[M]) has(v int) bool { return uint(v) < uint(len(f.marks)) }

// node returns v's tour node, and panics if v is out of range.
func (f *Forest[M]) node(v int) int32 {
	_ = f.marks[v]
	return vertexNode(v)
}
