package planar

import (
	"errors"
	"iter"
	"math"
	"runtime"

	"github.com/planemsf/planemsf/dual"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/ds/handle"
	"github.com/planemsf/planemsf/internal/ds/slab"
)

var (
	// ErrNotPlanar is returned for an insert between two corners of one
	// component that share no face, and by Build for rotations that are not plane.
	ErrNotPlanar = errors.New("planar: edges would cross")
	// ErrVertex is returned by an update that names a vertex out of range.
	ErrVertex = errors.New("planar: no such vertex")
	// ErrEdge is returned for the zero Edge and for a deleted one.
	ErrEdge = errors.New("planar: no such edge")
	// ErrCorner is returned for a dart that is deleted or at another vertex, and
	// for the zero Dart at a vertex that has edges.
	ErrCorner = errors.New("planar: dart is not a corner of that vertex")
	// ErrWeight is returned for a weight that is NaN or infinite.
	ErrWeight = errors.New("planar: weight is not finite")
	// ErrRotation is returned by Build for rotations that do not list the darts
	// of their vertices.
	ErrRotation = errors.New("planar: bad rotation")
)

// Graph is a plane multigraph on the vertices 0..n-1 with its minimum spanning
// forest. It holds up to 2^27 - 1 edges.
//
// An update that returns an error has changed nothing. A query on a vertex out
// of range panics; one on an edge that is not in the graph answers false or none.
// Connected, Heaviest and Replacement restructure the trees; the other queries
// may run concurrently with each other.
type Graph struct {
	octuples    *dual.Graph
	edges       handle.Table
	origins     []int32 // each dart's vertex
	anyDart     []int32 // of each vertex, or dual.None
	weight      exactsum.Sum
	forestEdges int
	nextRank    int64
}

// New returns a graph of isolated vertices, in O(n).
func New(vertices int) *Graph {
	return &Graph{octuples: dual.New(), anyDart: slab.Extend[int32](nil, vertices, dual.None)}
}

// AddVertex adds an isolated vertex and returns it, in O(1) amortized.
func (g *Graph) AddVertex() int {
	g.anyDart = slab.Extend(g.anyDart, 1, dual.None)
	return len(g.anyDart) - 1
}

// Vertices returns the number of vertices, in O(1).
func (g *Graph) Vertices() int { return len(g.anyDart) }

// Edges returns the number of edges, in O(1).
func (g *Graph) Edges() int { return g.edges.Len() }

// Components returns the number of components, isolated vertices included,
// in O(1).
func (g *Graph) Components() int { return g.Vertices() - g.forestEdges }

// All yields every edge, by index, in O(m). The graph must not change during
// the loop.
func (g *Graph) All() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for id := range g.edges.All() {
			if !yield(Edge{id}) {
				return
			}
		}
	}
}

// Has reports whether e is an edge of the graph, in O(1).
func (g *Graph) Has(e Edge) bool { return g.edges.Live(e.id) }

// Ends returns the vertices at e's tail and head, or -1 twice, in O(1).
func (g *Graph) Ends(e Edge) (u, v int) {
	if !g.Has(e) {
		return -1, -1
	}
	return int(g.origins[2*e.id.Index]), int(g.origins[2*e.id.Index+1])
}

// EdgeWeight returns e's weight, or NaN, in O(1).
func (g *Graph) EdgeWeight(e Edge) float64 {
	if !g.Has(e) {
		return math.NaN()
	}
	return g.octuples.Weight(e.Index())
}

// Rank returns the number that breaks e's ties, or -1, in O(1).
func (g *Graph) Rank(e Edge) int64 {
	if !g.Has(e) {
		return -1
	}
	return g.octuples.Rank(e.Index())
}

func (g *Graph) edgeAt(index int) Edge { return Edge{g.edges.At(int32(index))} }

func (g *Graph) hasVertex(v int) bool { return uint(v) < uint(len(g.anyDart)) }

// Prefetch starts to load the memory of the edge with this [Edge.Index], for a caller
// who can guess the index before it has the handle. Any index is allowed, and nothing
// changes. O(1).
//
// The cache misses of finding the handle and those on the edge then overlap:
//
//	without:   id ──▶ handle ──▶ edge ──▶ edit
//	with:      id ──▶ handle ──▶ edit
//	           guess ──▶ edge
//
// Without such a guess, a reweight by id in a city takes 7 to 8% longer. This
// call is half of that gain, and the caller's own record of the edge the rest.
func (g *Graph) Prefetch(index int) {
	if uint(index) < uint(g.octuples.Edges()) {
		runtime.KeepAlive(g.edges.Taken(int32(index)) != g.octuples.InTree(index))
		runtime.KeepAlive(g.octuples.Weight(index))
	}
}
