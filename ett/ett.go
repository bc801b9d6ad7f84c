package ett

import (
	"errors"
	"math"

	"github.com/planemsf/planemsf/internal/ds/handle"
	"github.com/planemsf/planemsf/internal/ds/slab"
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
// of range panics. Size, Total and Marked write; the other queries may run
// concurrently with each other.
type Forest[M comparable] struct {
	tours   blocks[M]
	marks   []M
	counts  []int32 // only as far as SetCount has reached
	combine func(a, b M) M
	edges   handle.Table
}

// A forest has fewer edges than vertices, so each vertex brings three tour
// elements: its own and the two arcs of one edge, not necessarily an edge of its own.
const elementsPerVertex = 3

func elementOf(v int) int32 { return int32(v * elementsPerVertex) }

func vertexOf(element int32) (v int, ok bool) {
	return int(element / elementsPerVertex), element%elementsPerVertex == 0
}

func arcsOf(edge int32) (out, back int32) {
	return edge*elementsPerVertex + 1, edge*elementsPerVertex + 2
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
	if n < 0 || n > math.MaxInt32/elementsPerVertex-len(f.marks) {
		panic("ett: vertex count out of range")
	}
	var unmarked M
	f.tours.leafOf = slab.Extend(f.tours.leafOf, n*elementsPerVertex, none)
	f.marks = slab.Extend(f.marks, n, unmarked)
}

// Vertices returns the number of vertices, in O(1).
func (f *Forest[M]) Vertices() int { return len(f.marks) }

// Edges returns the number of edges, in O(1).
func (f *Forest[M]) Edges() int { return f.edges.Len() }

// Link joins the trees of u and v by a new edge, in O(log n).
func (f *Forest[M]) Link(u, v int) (Edge, error) {
	if !f.has(u) || !f.has(v) {
		return Edge{}, ErrVertex
	}
	if f.Connected(u, v) {
		return Edge{}, ErrCycle
	}
	t := &f.tours
	host, guest := elementOf(u), elementOf(v)
	if t.headers[t.root(f.leaf(u))].height < t.headers[t.root(f.leaf(v))].height {
		host, guest = guest, host
	}
	id := f.edges.Take()
	out, back := arcsOf(id.Index)
	var unmarked M
	for _, arc := range [...]int32{back, out} {
		t.insert(t.leafOf[host], t.indexIn(t.leafOf[host], host)+1, arc, 0, unmarked)
	}
	t.graft(out, t.rotate(guest))
	t.mendAll()
	return Edge{id}, nil
}

// Cut removes the edge e, in O(log n).
func (f *Forest[M]) Cut(e Edge) error {
	if !f.edges.Live(e.id) {
		return ErrEdge
	}
	t := &f.tours
	out, back := arcsOf(e.id.Index)
	t.extract(out, back)
	for _, arc := range [...]int32{out, back} {
		t.remove(t.leafOf[arc], arc)
		t.leafOf[arc] = none
	}
	t.mendAll()
	f.edges.Release(e.id.Index)
	return nil
}

// Connected reports whether u and v are in one tree, in O(log n).
func (f *Forest[M]) Connected(u, v int) bool {
	// All leaves of a tree are equally deep, so the two climbs go in step.
	a, b := f.leafIfAny(u), f.leafIfAny(v)
	for a != b && a != none && b != none {
		a, b = f.tours.headers[a].parent, f.tours.headers[b].parent
	}
	return a == b && a != none || u == v
}

func (f *Forest[M]) has(v int) bool { return uint(v) < uint(len(f.marks)) }

// leafIfAny returns v's leaf or none, and panics if v is out of range.
func (f *Forest[M]) leafIfAny(v int) int32 {
	_ = f.marks[v]
	return f.tours.leafOf[elementOf(v)]
}

// leaf returns v's leaf, which it makes for a lone vertex.
func (f *Forest[M]) leaf(v int) int32 {
	if f.leafIfAny(v) == none {
		f.tours.insert(f.tours.allocate(0), 0, elementOf(v), int32(f.Count(v)), f.marks[v])
	}
	return f.leafIfAny(v)
}
