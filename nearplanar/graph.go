package nearplanar

import (
	"iter"
	"math"

	"github.com/planemsf/planemsf/ett"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/ds/handle"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/ds/treap"
	"github.com/planemsf/planemsf/linkcut"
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

const none = treap.None // no edge, no dart and the empty list

// Graph is a multigraph on the vertices 0..n-1 with its minimum spanning forest.
//
// An update that returns an error has changed nothing. A query on a vertex out
// of range panics; one on an edge that is not in the graph answers false or none.
// ComponentSize, Heaviest, Replacement and CutSizes restructure the trees; the
// other queries may run concurrently with each other.
type Graph struct {
	handles  handle.Table
	edges    []edge
	core     *planar.Graph
	fromCore []int32 // the edge of each index in the core
	nextRank int64

	paths  linkcut.Forest         // F, with a node in the middle of each edge
	tours  *ett.Forest[spareMark] // F again
	weight exactsum.Sum

	spareLists treap.Forest // the darts of the spares at each vertex, lightest first
}

type edge struct {
	weight float64
	rank   int64
	ends   [2]int32
	core   planar.Edge // zero if off-plane
	tour   ett.Edge    // zero unless in F
}

func (e *edge) offPlane() bool { return e.core == planar.Edge{} }
func (e *edge) inForest() bool { return e.tour != ett.Edge{} }

// New returns a graph of isolated vertices, in O(n).
func New(vertices int) *Graph {
	g := blank(vertices, 0)
	g.core = planar.New(vertices)
	return g
}

// blank returns a graph without a core, and with blank records for some edges.
func blank(vertices, edges int) *Graph {
	g := &Graph{handles: handle.NewTable(edges), nextRank: int64(edges)}
	g.tours = ett.New(vertices, g.combine)
	g.paths.BreakTies(func(a, b int) bool { return g.older(edgeOfNode(b), edgeOfNode(a)) })
	g.reserve(edges)
	return g
}

// reserve makes the tables long enough for the vertices and that many edges.
func (g *Graph) reserve(edges int) {
	if more := edges - len(g.edges); more > 0 {
		g.edges = slab.Extend(g.edges, more, edge{})
		g.fromCore = slab.Extend(g.fromCore, more, none)
		g.spareLists.Extend(2 * more)
	}
	if more := 2*max(g.Vertices(), edges) - g.paths.Nodes(); more > 0 {
		g.paths.AddNodes(more)
	}
}

// AddVertex adds an isolated vertex and returns it, in O(1) amortized.
func (g *Graph) AddVertex() int {
	v := g.core.AddVertex()
	g.tours.AddVertex()
	g.reserve(0)
	return v
}

// Vertices returns the number of vertices, in O(1).
func (g *Graph) Vertices() int { return g.tours.Vertices() }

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

// missing is the record of an edge that is not in the graph.
var missing = edge{weight: math.NaN(), rank: -1, ends: [2]int32{none, none}}

func (g *Graph) record(e Edge) *edge {
	if !g.Has(e) {
		return &missing
	}
	return &g.edges[e.id.Index]
}

func (g *Graph) edgeAt(index int32) Edge { return Edge{g.handles.At(index)} }

// lighter orders the edges.
func (g *Graph) lighter(a, b int32) bool {
	if wa, wb := g.edges[a].weight, g.edges[b].weight; wa != wb {
		return wa < wb
	}
	return g.older(a, b)
}

// older breaks ties. Among the core's edges it must agree with the core, also
// where a caller has given two of them one rank.
func (g *Graph) older(a, b int32) bool {
	if ra, rb := g.edges[a].rank, g.edges[b].rank; ra != rb {
		return ra < rb
	}
	return g.lastResort(a) < g.lastResort(b)
}

func (g *Graph) lastResort(e int32) int {
	if g.edges[e].offPlane() {
		return -1 - int(e)
	}
	return g.edges[e].core.Index()
}
