package conntest

import (
	"math/rand/v2"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/internal/testkit/naive"
)

// A shape is a graph to test on.
type shape struct {
	name     string
	vertices int
	edges    [][2]int
}

func shapes(r *rand.Rand) []shape {
	path := graphgen.Cycle(40)
	path.Edges = path.Edges[1:]
	return []shape{
		{name: "no vertices"},
		{"one vertex", 1, [][2]int{{0, 0}, {0, 0}}},
		{"loops and parallel edges", 4, [][2]int{{0, 1}, {1, 0}, {0, 1}, {1, 1}, {1, 2}, {2, 2}, {2, 2}, {2, 0}, {3, 3}}},
		shapeOf("small grid", graphgen.Grid(3)),
		shapeOf("grid", graphgen.Grid(8)),
		shapeOf("path", path),
		shapeOf("cycle", graphgen.Cycle(30)),
		shapeOf("star", graphgen.Star(40)),
		shapeOf("wheel", graphgen.Wheel(20)),
		shapeOf("random tree", graphgen.Tree(50, r)),
		shapeOf("sparse random graph", graphgen.Random(70, 80, r)),
		shapeOf("dense random graph", graphgen.Random(20, 120, r)),
		shapeOf("random multigraph", graphgen.Random(6, 50, r)),
		{"cliques joined by one edge", 3 * 9, graphgen.Chain(graphgen.Complete(9), 3)},
	}
}

func shapeOf(name string, g *graphgen.Graph) shape { return shape{name, g.Vertices(), g.Pairs()} }

// spanningForest returns the shape without the edges that close a cycle.
func (s shape) spanningForest() shape {
	forest, model := shape{name: s.name, vertices: s.vertices}, make(naive.Graph, s.vertices)
	for _, e := range s.edges {
		if !model.Connected(e[0], e[1]) {
			model.Add(e[0], e[1])
			forest.edges = append(forest.edges, e)
		}
	}
	return forest
}
