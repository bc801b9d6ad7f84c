package hdt

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/planemsf/planemsf/connectivity/unionfind"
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

// FromGonum returns a graph with one edge for each pair of neighbours in src,
// and the node ids in rising order: vertex v is the node ids[v]. O(m log n).
func FromGonum(src graph.Undirected) (g *Graph, ids []int64) {
	for nodes := src.Nodes(); nodes.Next(); {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	var edges [][2]int
	for u, id := range ids {
		for neighbours := src.From(id); neighbours.Next(); {
			if v, ok := slices.BinarySearch(ids, neighbours.Node().ID()); ok && u <= v {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	// gonum lists neighbours in map order, and the forest should not depend on it.
	slices.SortFunc(edges, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	g, err := Build(len(ids), edges)
	invariant.Must(err)
	return g, ids
}
