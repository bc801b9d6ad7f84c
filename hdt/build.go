package hdt

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/graph/gonumlist"
	"github.com/planemsf/planemsf/internal/invariant"
)

// Build returns a graph with the given edges, in O(n + m α(n)) expected.
func Build(vertices int, edges [][2]int) (*Graph, error) {
	if vertices < 0 {
		return nil, fmt.Errorf("%w: there cannot be %d", ErrVertex, vertices)
	}
	g := New(vertices)
	g.pairs.Reserve(len(edges))
	g.edges.Reserve(len(edges))
	trees := unionfind.New(vertices)
	var forest []int32
	var links [][2]int
	for i, ends := range edges {
		u, v := ends[0], ends[1]
		if !g.hasEnds(u, v) {
			return nil, fmt.Errorf("%w: edge %d joins %d and %d", ErrVertex, i, u, v)
		}
		g.earnTries()
		switch e, isNew := g.count(u, v); {
		case !isNew || u == v:
		case trees.Union(u, v):
			g.list(e, inForest)
			forest, links = append(forest, e), append(links, ends)
		default:
			g.list(e, spare)
		}
	}
	tours, err := g.forest().Load(links)
	invariant.Must(err)
	g.links.Reserve(len(forest))
	for i, e := range forest {
		g.edges.Items[e].link = g.links.Add(link{tours[i], none})
	}
	return g, nil
}

// FromGonum numbers the nodes of a gonum graph and lists its edges, for [Build],
// in O((n + m) log n). Vertex v is the node ids[v]. The ids ascend, so
// [slices.BinarySearch] finds the vertex of a node. Weights are ignored, and each
// line of a multigraph is an edge.
func FromGonum(g graph.Undirected) (ids []int64, edges [][2]int) {
	ids, bothWays := gonumlist.Pairs(g)
	return ids, slices.DeleteFunc(bothWays, func(e [2]int) bool { return e[0] > e[1] })
}
