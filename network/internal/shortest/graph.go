// Package shortest finds the shortest way between two vertices of an undirected
// graph, by Dijkstra's algorithm from both ends at once.
package shortest

import (
	"cmp"
	"slices"
)

// None stands for no edge.
const None = -1

// An Edge joins two vertices. Its length is 0 or more.
type Edge struct {
	U, V   int32
	Length float64
}

// An Arc is an edge as seen from one of its ends.
type Arc struct {
	To, Edge int32
	Length   float64
}

// A Graph lists the arcs at each vertex. It never changes, so any number of
// searches may share it.
type Graph struct {
	starts []int32 // of each vertex in arcs, and then their end
	arcs   []Arc
}

// NewGraph returns the graph of the edges that are no loops, in O(m log d) for
// m edges and at most d at a vertex.
func NewGraph(vertices int, edges []Edge) *Graph {
	g := &Graph{starts: make([]int32, vertices+1)}
	for _, e := range edges {
		if e.U != e.V {
			g.starts[e.U]++
			g.starts[e.V]++
		}
	}
	for v := range vertices {
		g.starts[v+1] += g.starts[v]
	}
	g.arcs = make([]Arc, g.starts[vertices])
	add := func(from int32, arc Arc) {
		g.starts[from]--
		g.arcs[g.starts[from]] = arc
	}
	for i, e := range edges {
		if e.U != e.V {
			add(e.U, Arc{e.V, int32(i), e.Length})
			add(e.V, Arc{e.U, int32(i), e.Length})
		}
	}
	for v := range int32(vertices) {
		slices.SortFunc(g.Arcs(v), func(a, b Arc) int { return cmp.Or(cmp.Compare(a.Length, b.Length), int(a.Edge-b.Edge)) })
	}
	return g
}

// Vertices returns their number, in O(1).
func (g *Graph) Vertices() int { return len(g.starts) - 1 }

// Arcs returns those that leave v, the shortest first, in O(1).
func (g *Graph) Arcs(v int32) []Arc { return g.arcs[g.starts[v]:g.starts[v+1]] }

// Reach returns the vertices that can be reached from start without one edge,
// which may be None, and for each the arc back towards start. Every vertex comes
// after the one that its arc leads to. It skips and marks those in seen, and
// takes time linear in the arcs that it meets.
func (g *Graph) Reach(start, without int32, seen []bool) (vertices []int32, back []Arc) {
	seen[start] = true
	vertices, back = []int32{start}, []Arc{{To: start, Edge: None}}
	for i := 0; i < len(vertices); i++ {
		for _, arc := range g.Arcs(vertices[i]) {
			if arc.Edge != without && !seen[arc.To] {
				seen[arc.To] = true
				vertices, back = append(vertices, arc.To), append(back, Arc{vertices[i], arc.Edge, arc.Length})
			}
		}
	}
	return vertices, back
}
