package dual

import (
	"errors"

	"github.com/planemsf/planemsf/edt"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/internal/invariant"
)

// None is the missing dart: the one corner of a vertex without edges.
const None = -1

var (
	// ErrEdge is returned by an update that names an edge or dart out of range.
	ErrEdge = errors.New("dual: no such edge")
	// ErrWeight is returned for a weight that is NaN or infinite.
	ErrWeight = errors.New("dual: weight is not finite")
	// ErrNotLoose is returned by Attach for an edge that is attached already.
	ErrNotLoose = errors.New("dual: edge is not loose")
	// ErrNotPlanar is returned by Attach for two corners of one component that
	// share no face, and by Build for anything but a plane graph and a spanning
	// forest of it.
	ErrNotPlanar = errors.New("dual: not a plane embedding")
	// ErrInTree is returned by Detach for a tree edge that is not a bridge.
	ErrInTree = errors.New("dual: edge must be swapped out of the tree first")
	// ErrNotExchangeable is returned by Swap unless the edge that leaves is on
	// the cycle of the one that enters.
	ErrNotExchangeable = errors.New("dual: swap would not leave a spanning tree")
)

// Graph is a plane graph of the edges 0..m-1 with a spanning forest. Edges are
// ordered by weight, then rank, then number.
//
// An update that returns an error has changed nothing. A query on an edge or
// dart out of range panics. Connected, Heaviest and Replacement restructure the
// trees; the other queries may run concurrently with each other.
type Graph struct {
	trees *edt.Forest
	ranks []int64
}

// The edges and slots of the edge-ordered tree.
func primalEdge(e int) int    { return 2 * e }
func dualEdge(e int) int      { return 2*e + 1 }
func vertexSlot(dart int) int { return dart + dart&^1 }
func faceSlot(dart int) int   { return vertexSlot(dart) + 2 }
func dartOf(slot int) int     { return slot>>2<<1 | slot&1 }

// New returns a graph without edges.
func New() *Graph {
	g := new(Graph)
	g.trees = edt.New(g.winsTie)
	return g
}

// winsTie orders two primal or two dual edges of equal weight. The dual's
// order is reversed, as its weights are.
func (g *Graph) winsTie(a, b int) bool {
	e, f := a/2, b/2
	if a == dualEdge(e) {
		e, f = f, e
	}
	return g.ranks[e] > g.ranks[f] || g.ranks[e] == g.ranks[f] && e > f
}

// AddEdge adds a loose edge of weight and rank zero, and returns it.
// O(1) amortized.
func (g *Graph) AddEdge() int {
	e := g.Edges()
	g.ranks = slab.Extend(g.ranks, 1, 0)
	invariant.Must(g.trees.Link(g.trees.AddEdge()))
	g.trees.AddEdge()
	invariant.Must(g.trees.Merge(faceSlot(2*e), faceSlot(2*e+1)))
	return e
}

// Edges returns the number of edges, loose ones included, in O(1).
func (g *Graph) Edges() int { return len(g.ranks) }

// SetWeight gives e a finite weight and a rank. O(log n) amortized.
func (g *Graph) SetWeight(e int, w float64, rank int64) error {
	if !g.hasEdge(e) {
		return ErrEdge
	}
	if !float.Finite(w) {
		return ErrWeight
	}
	g.ranks[e] = rank
	invariant.Must(g.trees.SetWeight(primalEdge(e), w))
	invariant.Must(g.trees.SetWeight(dualEdge(e), -w))
	return nil
}

// Weight returns e's weight, in O(1).
func (g *Graph) Weight(e int) float64 { return g.trees.Weight(primalEdge(e)) }

// Rank returns e's rank, in O(1).
func (g *Graph) Rank(e int) int64 { return g.ranks[e] }

// Lighter reports whether e comes before f in the order of edges, in O(1).
func (g *Graph) Lighter(e, f int) bool {
	if we, wf := g.Weight(e), g.Weight(f); we != wf {
		return we < wf
	}
	return g.winsTie(primalEdge(f), primalEdge(e))
}

// InTree reports whether e is in the spanning forest, in O(1).
func (g *Graph) InTree(e int) bool { return g.trees.Linked(primalEdge(e)) }

// Swap moves one edge into the spanning forest and another out of it, and does
// the reverse in the cotree. O(log n) amortized.
func (g *Graph) Swap(enter, leave int) error {
	if !g.hasEdge(enter) || !g.hasEdge(leave) {
		return ErrEdge
	}
	if g.trees.Swap(primalEdge(enter), primalEdge(leave)) != nil {
		return ErrNotExchangeable
	}
	invariant.Must(g.trees.Swap(dualEdge(leave), dualEdge(enter)))
	return nil
}

// Heaviest returns the heaviest tree edge between the vertices of the darts a
// and b. It reports false if they are one vertex or not connected.
// O(log n) amortized.
func (g *Graph) Heaviest(a, b int) (edge int, ok bool) {
	primal, ok := g.trees.PathMax(vertexSlot(a), vertexSlot(b))
	return primal / 2, ok
}

// Replacement returns the lightest cotree edge across the cut of the tree edge
// e. It reports false for a bridge and for a cotree edge. O(log n) amortized.
func (g *Graph) Replacement(e int) (edge int, ok bool) {
	if !g.InTree(e) {
		return 0, false
	}
	crossing, ok := g.trees.PathMax(faceSlot(2*e), faceSlot(2*e+1))
	return crossing / 2, ok
}

// Connected reports whether the darts a and b are in one component.
// O(log n) amortized.
func (g *Graph) Connected(a, b int) bool { return g.trees.Connected(vertexSlot(a), vertexSlot(b)) }

func (g *Graph) hasEdge(e int) bool { return uint(e) < uint(len(g.ranks)) }
