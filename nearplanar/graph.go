package nearplanar

import (
	"iter"
	"runtime"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/ds/handle"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/ds/treap"
	"github.com/planemsf/planemsf/planar"
)

// The errors are those of package planar, and mean the same.
var (
	ErrVertex   = planar.ErrVertex
	ErrEdge     = planar.ErrEdge
	ErrCorner   = planar.ErrCorner
	ErrWeight   = planar.ErrWeight
	ErrRotation = planar.ErrRotation
)

const none = treap.None // no edge, dart, chain or node, and the empty list

// Graph is a multigraph on the vertices 0..n-1 with its minimum spanning forest.
//
// An update that returns an error has changed nothing. A query on a vertex out
// of range panics; one on an edge that is not in the graph answers false or none.
// ComponentSize, Heaviest, Replacement and CutSizes restructure the trees; the
// other queries may run concurrently with each other.
type Graph struct {
	skeleton // H, and the records of all edges

	handles  handle.Table
	core     *planar.Graph
	fromCore []int32 // the edge of each index in the core
	nextRank int64

	weight      exactsum.Sum
	forestEdges int
}

// New returns a graph of isolated vertices, in O(n).
func New(vertices int) *Graph {
	g := blank(vertices, defaultLimits)
	g.core = planar.New(vertices)
	return g
}

// blank returns a graph without a core or edges.
func blank(vertices int, l limits) *Graph {
	g := new(Graph)
	g.init(vertices, l)
	return g
}

// reserve makes the tables long enough for that many edges.
func (g *Graph) reserve(edges int) {
	if more := edges - len(g.edges); more > 0 {
		g.edges = slab.Extend(g.edges, more, missing)
		g.fromCore = slab.Extend(g.fromCore, more, none)
	}
}

// AddVertex adds an isolated vertex and returns it, in O(1) amortized.
func (g *Graph) AddVertex() int {
	g.vertices = slab.Extend(g.vertices, 1, loneVertex)
	return g.core.AddVertex()
}

// Vertices returns the number of vertices, in O(1).
func (g *Graph) Vertices() int { return len(g.vertices) }

// Edges returns the number of edges, in O(1).
func (g *Graph) Edges() int { return g.handles.Len() }

// All yields every edge, by index, in O(m). The graph must not change during
// the loop.
func (g *Graph) All() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for id := range g.handles.All() {
			if !yield(Edge{id}) {
				return
			}
		}
	}
}

// Has reports whether e is an edge of the graph, in O(1).
func (g *Graph) Has(e Edge) bool { return g.handles.Live(e.id) }

// Ends returns the vertices at e's tail and head, or -1 twice, in O(1).
func (g *Graph) Ends(e Edge) (u, v int) {
	ends := g.record(e).ends
	return int(ends[0]), int(ends[1])
}

// EdgeWeight returns e's weight, or NaN, in O(1).
func (g *Graph) EdgeWeight(e Edge) float64 { return g.record(e).weight }

// Rank returns the number that breaks e's ties, or -1, in O(1).
func (g *Graph) Rank(e Edge) int64 { return g.record(e).rank }

// NextRank returns the rank that Insert would give, in O(1). It is above all so
// far, unless one was the greatest int64.
func (g *Graph) NextRank() int64 { return g.nextRank }

// Prefetch is that of [planar.Graph].
func (g *Graph) Prefetch(index int) {
	if uint(index) < uint(len(g.edges)) {
		runtime.KeepAlive(g.handles.At(int32(index)))
		runtime.KeepAlive(g.edges[index].weight)
		runtime.KeepAlive(g.edges[index].chain)
		g.core.Prefetch(index) // an edge from Build has the same index there
	}
}

func (g *Graph) record(e Edge) *edge {
	if !g.Has(e) {
		return &missing
	}
	return &g.edges[e.id.Index]
}

func (g *Graph) edgeAt(index int32) Edge { return Edge{g.handles.At(index)} }

// index narrows v, and panics if it is out of range.
func (g *Graph) index(v int) int32 {
	_ = g.vertices[v]
	return int32(v)
}
