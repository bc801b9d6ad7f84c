// Package graphgen makes the graphs that tests and benchmarks run on.
package graphgen

import (
	"math/rand/v2"

	"github.com/planemsf/planemsf/planar"
)

// Graph is the input of planar.Build and nearplanar.Build. All weights are zero
// until Weigh. An edge that no rotation lists is off-plane.
type Graph struct {
	Edges     []planar.EdgeSpec
	Rotations [][]int
}

// Isolated returns n vertices without edges.
func Isolated(n int) *Graph { return &Graph{Rotations: make([][]int, n)} }

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.Rotations) }

// Pairs returns the ends of each edge.
func (g *Graph) Pairs() (pairs [][2]int) {
	for _, e := range g.Edges {
		pairs = append(pairs, [2]int{e.U, e.V})
	}
	return pairs
}

// Weigh gives every edge a weight from draw, and returns g.
func (g *Graph) Weigh(draw func() float64) *Graph {
	for i := range g.Edges {
		g.Edges[i].Weight = draw()
	}
	return g
}

// AddOffPlane adds an edge that is in no rotation, and returns its tail dart.
func (g *Graph) AddOffPlane(u, v int) int {
	g.Edges = append(g.Edges, planar.EdgeSpec{U: u, V: v})
	return 2*len(g.Edges) - 2
}

// add adds an edge at the end of both rotations.
func (g *Graph) add(u, v int) {
	tail := g.AddOffPlane(u, v)
	g.Rotations[u] = append(g.Rotations[u], tail)
	g.Rotations[v] = append(g.Rotations[v], tail+1)
}

// Grid returns a square grid of side² vertices, numbered row by row.
func Grid(side int) *Graph { return lattice(side, side, false) }

// Ladder returns a grid of two rows of that length. Rung i joins i and length+i.
func Ladder(length int) *Graph { return lattice(length, 2, false) }

// Triangulation returns a Grid with a diagonal in every cell.
func Triangulation(side int) *Graph { return lattice(side, side, true) }

func lattice(side, rows int, diagonals bool) *Graph {
	g := Isolated(side * rows)
	// Rows run upward, so a vertex gets the darts from the southwest and the
	// south first, and that from the west must go before them.
	for v := range side * rows {
		right, up := v%side < side-1, v/side < rows-1
		if right {
			g.add(v, v+1)
			darts := g.Rotations[v+1]
			west := darts[len(darts)-1]
			copy(darts[1:], darts)
			darts[0] = west
		}
		if right && up && diagonals {
			g.add(v, v+side+1)
		}
		if up {
			g.add(v, v+side)
		}
	}
	return g
}

// Overpasses adds to a Grid that share of off-plane edges. Each spans two to
// four blocks each way.
func Overpasses(side int, share float64, r *rand.Rand) *Graph {
	g := Grid(side)
	for range int(share * float64(len(g.Edges))) {
		dx, dy := 2+r.IntN(3), 2+r.IntN(3)
		corner := r.IntN(side-dy)*side + r.IntN(side-dx)
		if r.IntN(2) == 0 {
			g.AddOffPlane(corner, corner+dy*side+dx)
		} else {
			g.AddOffPlane(corner+dx, corner+dy*side)
		}
	}
	return g
}

// Cycle returns one cycle through n vertices: two faces of n darts.
func Cycle(n int) *Graph {
	g := Isolated(n)
	for v := range n {
		g.add(v, (v+1)%n)
	}
	return g
}

// Wheel returns a cycle of n-1 vertices with a spoke from each to the last.
func Wheel(n int) *Graph {
	g := Isolated(n)
	hub := n - 1
	for v := range hub {
		onward := g.AddOffPlane(v, (v+1)%hub)
		spoke := g.AddOffPlane(v, hub)
		backward := (onward+4*hub-4)%(4*hub) + 1
		g.Rotations[v] = []int{onward, spoke, backward}
		g.Rotations[hub] = append(g.Rotations[hub], spoke+1)
	}
	return g
}

// Star returns n-1 leaves around vertex 0.
func Star(n int) *Graph {
	g := Isolated(n)
	for v := 1; v < n; v++ {
		g.add(0, v)
	}
	return g
}

// Tree returns a random tree.
func Tree(n int, r *rand.Rand) *Graph {
	g := Isolated(n)
	for v := 1; v < n; v++ {
		g.add(r.IntN(v), v)
	}
	return g
}

// Complete returns the complete graph, in rotations that are not plane.
func Complete(n int) *Graph {
	g := Isolated(n)
	for u := range n {
		for v := range u {
			g.add(u, v)
		}
	}
	return g
}

// Bipartite returns the complete bipartite graph of n and n vertices, in
// rotations that are not plane.
func Bipartite(n int) *Graph {
	g := Isolated(2 * n)
	for i := range n * n {
		g.add(i/n, n+i%n)
	}
	return g
}

// Random returns m edges between random vertices, loops and parallel edges
// among them, in rotations that are seldom plane.
func Random(n, m int, r *rand.Rand) *Graph {
	g := Isolated(n)
	for range m {
		g.add(r.IntN(n), r.IntN(n))
	}
	return g
}

// Chain returns the edges of count copies of g in a row, each joined by one edge
// from its first vertex to the last of the copy before.
func Chain(g *Graph, count int) (pairs [][2]int) {
	for i := range count {
		first := i * g.Vertices()
		for _, e := range g.Edges {
			pairs = append(pairs, [2]int{first + e.U, first + e.V})
		}
		if i > 0 {
			pairs = append(pairs, [2]int{first - 1, first})
		}
	}
	return pairs
}
