package cutset

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/planemsf/planemsf/connectivity/internal/heavypath"
	"github.com/planemsf/planemsf/ett"
	"github.com/planemsf/planemsf/internal/ds/pairtable"
	"github.com/planemsf/planemsf/internal/ds/pool"
)

var (
	// ErrVertex is returned for a vertex, or a number of vertices, out of range.
	ErrVertex = errors.New("cutset: no such vertex")
	// ErrEdge is returned by Delete when no edge joins the two vertices.
	ErrEdge = errors.New("cutset: no such edge")
	// ErrBound is returned by NewSeeded for an error bound that is not strictly
	// between 0 and 1.
	ErrBound = errors.New("cutset: error bound is not between 0 and 1")
)

const (
	defaultErrorBound = 1e-6
	maxVertices       = 1 << 28
	none              = -1
)

// Graph is an undirected multigraph on the vertices 0..n-1.
//
// An update that returns an error has changed nothing. A query on a vertex out
// of range panics. Queries only read, and may run concurrently with each other.
type Graph struct {
	tiers []tier
	pairs pairtable.Table // the edge of each pair of vertices
	edges pool.Pool[edge]
	links pool.Pool[link]
	paths *heavypath.Forest // the top forest, by link, with tiers as keys
}

// An edge stands for all the copies between two vertices. A freed one has none.
type edge struct {
	ends   [2]int32
	copies int
	link   int32 // or none outside the forests
}

// A link is an edge of the forests from some tier up.
type link struct {
	edge int32
	tier int16
}

func (e edge) vertices() (u, v int) { return int(e.ends[0]), int(e.ends[1]) }

// New returns a graph of isolated vertices, with a random seed and an error
// bound of one in a million, in O(n log² n). It panics if the number of vertices
// is negative or above 2^28.
func New(vertices int) *Graph {
	g, err := NewSeeded(vertices, rand.Uint64(), defaultErrorBound)
	if err != nil {
		panic(err)
	}
	return g
}

// NewSeeded is New with a choice of seed and error bound. The same seed and
// updates give the same answers. The bound is on the probability that, at a given
// moment, any query would be answered wrongly. Each tenth costs under five tiers.
func NewSeeded(vertices int, seed uint64, errorBound float64) (*Graph, error) {
	if vertices < 0 || vertices > maxVertices {
		return nil, fmt.Errorf("%w: a graph cannot have %d vertices", ErrVertex, vertices)
	}
	if inRange := errorBound > 0 && errorBound < 1; !inRange {
		return nil, fmt.Errorf("%w: %g", ErrBound, errorBound)
	}
	return newTiered(vertices, seed, tiersFor(vertices, errorBound)), nil
}

func newTiered(vertices int, seed uint64, tiers int) *Graph {
	g := &Graph{tiers: make([]tier, tiers), paths: heavypath.New(vertices)}
	for i := range g.tiers {
		g.tiers[i] = tier{splitMix(seed, uint64(i)), ett.New(vertices, xor), make([]ett.Edge, vertices)}
	}
	return g
}

// Insert adds an edge between u and v. Loops and parallel edges are allowed.
// O(log⁴ n) worst case.
func (g *Graph) Insert(u, v int) error {
	if !g.hasEnds(u, v) {
		return ErrVertex
	}
	if e, ok := g.pairs.Get(u, v); ok {
		g.edges.Items[e].copies++
		return nil
	}
	e := g.edges.Add(edge{ends: [2]int32{int32(u), int32(v)}, copies: 1, link: none})
	g.pairs.Set(u, v, e)
	g.toggle(e)
	return nil
}

// Delete removes one edge between u and v. O(log⁴ n) worst case.
func (g *Graph) Delete(u, v int) error {
	if !g.hasEnds(u, v) {
		return ErrVertex
	}
	e, ok := g.pairs.Get(u, v)
	if !ok {
		return ErrEdge
	}
	record := &g.edges.Items[e]
	if record.copies--; record.copies > 0 {
		return nil
	}
	if record.link != none {
		g.uproot(record.link)
	}
	g.toggle(e)
	g.pairs.Delete(u, v)
	g.edges.Free(e)
	return nil
}

// Connected reports whether a path joins u and v, in O(log n) worst case. True
// is certain; false is wrong with a probability below the error bound.
func (g *Graph) Connected(u, v int) bool { return g.top().Connected(u, v) }

// ComponentSize returns the number of vertices in v's component, in O(log n)
// worst case. It is too small with a probability below the error bound.
func (g *Graph) ComponentSize(v int) int { return g.top().Size(v) }

// Components returns the number of components, in O(1). It is too large with a
// probability below the error bound.
func (g *Graph) Components() int { return g.Vertices() - g.links.Len() }

// Vertices returns the number of vertices, in O(1).
func (g *Graph) Vertices() int { return g.top().Vertices() }

func (g *Graph) top() *ett.Forest[sketch] { return g.tiers[len(g.tiers)-1].tours }

func (g *Graph) hasEnds(u, v int) bool { return min(u, v) >= 0 && max(u, v) < g.Vertices() }
