// Package digraphgen makes directed graphs for tests and benchmarks.
package digraphgen

import "math/rand/v2"

// Graph is a list of arcs on the vertices 0..Vertices-1.
type Graph struct {
	Vertices int
	Arcs     [][2]int
}

// Path returns 0 → 1 → … → n-1.
func Path(n int) Graph {
	g := Graph{Vertices: n}
	for v := 1; v < n; v++ {
		g.Arcs = append(g.Arcs, [2]int{v - 1, v})
	}
	return g
}

// Ring returns a one-way cycle.
func Ring(n int) Graph {
	g := Path(n)
	g.Arcs = append(g.Arcs, [2]int{n - 1, 0})
	return g
}

// Streets returns a grid in which every third street runs both ways, as do those
// of the rim, and the two streets between run one way, in opposite directions.
func Streets(width, height int) Graph {
	g := Graph{Vertices: width * height}
	block := func(u, v, street, streets int) {
		rim := street == streets-1
		if rim || street%3 != 1 {
			g.Arcs = append(g.Arcs, [2]int{u, v})
		}
		if rim || street%3 != 2 {
			g.Arcs = append(g.Arcs, [2]int{v, u})
		}
	}
	for v := range g.Vertices {
		x, y := v%width, v/width
		if x+1 < width {
			block(v, v+1, y, height)
		}
		if y+1 < height {
			block(v, v+width, x, width)
		}
	}
	return g
}

// Random returns m arcs with independent ends, so some may be loops or parallel.
func Random(n, m int, r *rand.Rand) Graph {
	g := Graph{Vertices: n}
	for range m {
		g.Arcs = append(g.Arcs, [2]int{r.IntN(n), r.IntN(n)})
	}
	return g
}
