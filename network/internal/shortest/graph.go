// Package shortest is the one search for shortest ways, by Dijkstra's algorithm. A
// [Graph] is a topology with any column of costs. A [Search] of it spreads from any
// number of sources, or goes from two vertices at once until it has the way between them.
package shortest

import (
	"cmp"
	"slices"
)

// None stands for no edge.
const None = -1

// An Arc is an edge as seen from one of its ends.
type Arc struct {
	To, Edge int32
	Length   float64
}

// A Graph lists the arcs at each vertex. Any number of searches may share it,
// since it never changes but after [Graph.MakeLive].
type Graph struct {
	starts []int32 // of each vertex in arcs, and then their end
	arcs   []Arc

	// A live graph has these in their place.
	live    [][]Arc // by vertex
	compare func(a, b Arc) int
}

// NewGraph returns the graph of the edges with these ends and costs, without its loops,
// in O(m log d) for m edges and at most d at a vertex. A search needs costs of 0 or more.
func NewGraph(vertices int, ends [][2]int32, cost []float64) *Graph {
	g := &Graph{starts: make([]int32, vertices+1)}
	for _, e := range ends {
		if e[0] != e[1] {
			g.starts[e[0]]++
			g.starts[e[1]]++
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
	for i, e := range ends {
		if e[0] != e[1] {
			add(e[0], Arc{e[1], int32(i), cost[i]})
			add(e[1], Arc{e[0], int32(i), cost[i]})
		}
	}
	for v := range int32(vertices) {
		slices.SortFunc(g.Arcs(v), func(a, b Arc) int { return cmp.Or(cmp.Compare(a.Length, b.Length), int(a.Edge-b.Edge)) })
	}
	return g
}

// Vertices returns their number, in O(1).
func (g *Graph) Vertices() int { return max(len(g.starts)-1, len(g.live)) }

// Arcs returns those that leave v, the shortest first, in O(1).
func (g *Graph) Arcs(v int32) []Arc {
	if g.starts == nil {
		return g.live[v]
	}
	return g.arcs[g.starts[v]:g.starts[v+1]]
}

// Reach marks the vertices that can be reached from start without one edge, which
// may be None. It takes time linear in the graph.
func (g *Graph) Reach(start, without int32) (seen []bool) {
	seen = make([]bool, g.Vertices())
	seen[start] = true
	for found, i := []int32{start}, 0; i < len(found); i++ {
		for _, arc := range g.Arcs(found[i]) {
			if arc.Edge != without && !seen[arc.To] {
				seen[arc.To], found = true, append(found, arc.To)
			}
		}
	}
	return seen
}
