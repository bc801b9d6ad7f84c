// Package floodfill answers connectivity in a forest that only loses edges: a
// query in O(1), a delete in O(log n) amortized. The answers are exact.
//
// Every vertex carries the label of its tree, and a query compares two labels. A
// delete splits a tree, so one side needs a new label, and it should be the
// smaller. Which that is, nobody knows beforehand. So, as Even and Shiloach
// (1981) proposed, a search starts from each end of the edge and the two take
// turns. The first to run out has found the smaller side, and the other has done
// no more work than it.
//
// A turn is one edge, not one vertex, or cutting a leaf off a star would cost
// the degree of its centre. A deleted edge leaves the lists at once, so no
// search meets it again.
//
// A delete thus costs O(1) for each vertex that it relabels. A vertex is
// relabelled only when its tree shrinks to half or less, log₂ n times at most,
// and all deletes together take O(n log n). One of them can take O(n).
package floodfill

import (
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/connectivity/internal/shrinking"
	"github.com/planemsf/planemsf/connectivity/unionfind"
)

var (
	// ErrVertex is returned for a vertex, or a number of vertices, out of range.
	ErrVertex = errors.New("floodfill: no such vertex")
	// ErrEdge is returned by Delete when no edge joins the two vertices.
	ErrEdge = errors.New("floodfill: no such edge")
	// ErrCycle is returned by Build for edges that are not a forest. A loop is a
	// cycle, and so are two parallel edges.
	ErrCycle = errors.New("floodfill: the edges are not a forest")
)

// Graph is a forest on the vertices 0..n-1.
//
// A Delete that returns an error has changed nothing. A query on a vertex out of
// range panics. Queries only read, and may run concurrently with each other.
type Graph struct{ graph *shrinking.Graph }

// Build returns a forest with the given edges, in O(n) expected.
func Build(vertices int, edges [][2]int) (*Graph, error) {
	graph, err := shrinking.Build(vertices, edges, ErrVertex)
	if err != nil {
		return nil, err
	}
	if len(edges) > vertices-graph.Components() {
		i := firstCycle(vertices, edges)
		return nil, fmt.Errorf("%w: edge %d, between %d and %d, closes a cycle", ErrCycle, i, edges[i][0], edges[i][1])
	}
	return &Graph{graph}, nil
}

// firstCycle returns the first edge that closes a cycle. There must be one.
func firstCycle(vertices int, edges [][2]int) int {
	trees, i := unionfind.New(vertices), 0
	for trees.Union(edges[i][0], edges[i][1]) {
		i++
	}
	return i
}

// Delete removes the edge between u and v, in O(log n) amortized and expected.
func (g *Graph) Delete(u, v int) error {
	if !g.graph.HasEnds(u, v) {
		return ErrVertex
	}
	if found, _ := g.graph.Remove(u, v); !found {
		return ErrEdge
	}
	g.graph.StartRace(u, v)
	for outcome := shrinking.Running; outcome == shrinking.Running; {
		outcome = g.graph.Step()
	}
	return nil
}

// Connected reports whether a path joins u and v, in O(1) worst case.
func (g *Graph) Connected(u, v int) bool { return g.graph.Connected(u, v) }

// ComponentSize returns the number of vertices in v's component, in O(1) worst case.
func (g *Graph) ComponentSize(v int) int { return g.graph.ComponentSize(v) }

// Components returns the number of components, in O(1).
func (g *Graph) Components() int { return g.graph.Components() }

// Vertices returns the number of vertices, in O(1).
func (g *Graph) Vertices() int { return g.graph.Vertices() }

// Check verifies every invariant, in O(n α(n)) expected.
func (g *Graph) Check() error {
	if err := g.graph.Check(); err != nil {
		return fmt.Errorf("floodfill: %w", err)
	}
	return nil
}
