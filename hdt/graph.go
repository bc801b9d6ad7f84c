package hdt

import (
	"errors"
	"iter"

	"github.com/planemsf/planemsf/ett"
	"github.com/planemsf/planemsf/internal/ds/pairtable"
	"github.com/planemsf/planemsf/internal/ds/pool"
)

var (
	// ErrVertex is returned by an update that names a vertex out of range.
	ErrVertex = errors.New("hdt: no such vertex")
	// ErrEdge is returned by Delete when no edge joins the two vertices.
	ErrEdge = errors.New("hdt: no such edge")
)

const none = -1

// Graph is an undirected multigraph on the vertices 0..n-1.
//
// An update that returns an error has changed nothing. A query on a vertex out
// of range panics. ComponentSize and Check write; the other queries may run concurrently
// with each other.
type Graph struct {
	levels []*level
	pairs  pairtable.Table // the edge of each pair of vertices
	edges  pool.Pool[edge]
	links  pool.Pool[link]
	copies int

	freeTries int     // earned by updates and not yet spent
	tried     []int32 // scratch for a search
	marked    []int32 // scratch for raising a tree
}

// An edge stands for all the copies between two vertices. Edge e has the darts
// 2e and 2e+1.
type edge struct {
	darts  [2]dart
	ends   [2]int32
	copies int
	link   int32 // at the edge's level, or none outside the forest
	level  int32
}

// A link is a forest edge in the Euler tours of one level.
type link struct {
	tour  ett.Edge
	below int32 // the same edge one level down
}

// New returns a graph of isolated vertices, in O(n).
func New(vertices int) *Graph { return &Graph{levels: []*level{newLevel(vertices)}} }

// AddVertex adds an isolated vertex and returns it, in O(1) amortized.
func (g *Graph) AddVertex() int { return int(g.levels[0].addNode()) }

// Vertices returns the number of vertices, in O(1).
func (g *Graph) Vertices() int { return g.forest().Vertices() }

// Edges returns the number of edges, each copy counted, in O(1).
func (g *Graph) Edges() int { return g.copies }

// Components returns the number of components, in O(1).
func (g *Graph) Components() int { return g.Vertices() - g.forest().Edges() }

// Connected reports whether a path joins u and v, in O(log n) worst case.
func (g *Graph) Connected(u, v int) bool { return g.forest().Connected(u, v) }

// ComponentSize returns the number of vertices in v's component.
// O(log n) amortized.
func (g *Graph) ComponentSize(v int) int { return g.forest().Size(v) }

// Component yields the vertices of v's component, in O(log n) and O(1) for each.
// The graph must not change during the loop.
func (g *Graph) Component(v int) iter.Seq[int] { return g.forest().Tree(v) }

// Forest yields the ends of each edge of a spanning forest, in O(m). The graph
// must not change during the loop.
func (g *Graph) Forest() iter.Seq2[int, int] {
	return func(yield func(u, v int) bool) {
		for _, e := range g.edges.Items {
			if e.link != none && !yield(int(e.ends[0]), int(e.ends[1])) {
				return
			}
		}
	}
}

func (g *Graph) forest() *ett.Forest[kinds] { return g.levels[0].tours }

func (g *Graph) hasEnds(u, v int) bool { return min(u, v) >= 0 && max(u, v) < g.Vertices() }
