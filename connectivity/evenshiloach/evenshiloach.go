package evenshiloach

import (
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/connectivity/internal/shrinking"
)

var (
	// ErrVertex is returned for a vertex, or a number of vertices, out of range.
	ErrVertex = errors.New("evenshiloach: no such vertex")
	// ErrEdge is returned by Delete when no edge joins the two vertices.
	ErrEdge = errors.New("evenshiloach: no such edge")
)

// Graph is an undirected multigraph on the vertices 0..n-1.
//
// A Delete that returns an error has changed nothing. A query on a vertex out of
// range panics. Queries only read, and may run concurrently with each other.
type Graph struct {
	graph  *shrinking.Graph
	levels levels
}

// Build returns a graph with the given edges, in O(n + m) expected. Loops and
// parallel edges are allowed.
func Build(vertices int, edges [][2]int) (*Graph, error) {
	graph, err := shrinking.Build(vertices, edges, ErrVertex)
	if err != nil {
		return nil, err
	}
	return &Graph{graph, newLevels(graph)}, nil
}

// Delete removes one edge between u and v, in O(n) amortized over the deletion
// of all edges, and expected.
func (g *Graph) Delete(u, v int) error {
	if !g.graph.HasEnds(u, v) {
		return ErrVertex
	}
	found, parted := g.graph.Remove(u, v)
	if !found {
		return ErrEdge
	}
	if parted {
		if orphan, ok := g.levels.part(int32(u), int32(v)); ok {
			g.graph.StartRace(u, v)
			g.interleave(orphan)
		}
	}
	return nil
}

// interleave runs the two processes for a vertex that has lost its last support.
func (g *Graph) interleave(orphan int32) {
	g.levels.start(orphan)
	outcome := g.graph.Step()
	for outcome == shrinking.Running && g.levels.step() {
		outcome = g.graph.Step()
	}
	if outcome == shrinking.Split {
		g.levels.undo()
		g.levels.makeRoot(orphan)
		return
	}
	g.levels.finish()
}

// Connected reports whether a path joins u and v, in O(1) worst case.
func (g *Graph) Connected(u, v int) bool { return g.graph.Connected(u, v) }

// ComponentSize returns the number of vertices in v's component, in O(1) worst case.
func (g *Graph) ComponentSize(v int) int { return g.graph.ComponentSize(v) }

// Components returns the number of components, in O(1).
func (g *Graph) Components() int { return g.graph.Components() }

// Vertices returns the number of vertices, in O(1).
func (g *Graph) Vertices() int { return g.graph.Vertices() }

// Check verifies every invariant, in O(n + m α(n)) expected.
func (g *Graph) Check() error {
	if err := errors.Join(g.graph.Check(), g.levels.check()); err != nil {
		return fmt.Errorf("evenshiloach: %w", err)
	}
	return nil
}
