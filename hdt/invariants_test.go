package hdt

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(g *Graph){
		"miscounted":               func(g *Graph) { g.copies++ },
		"is not in the table":      func(g *Graph) { g.pairs.Delete(0, 1) },
		"not connected at level 1": func(g *Graph) { g.raise(2, spare) },
		"nodes of other vertices":  func(g *Graph) { g.dart(0).node = 2 },
		"node 3 has a wrong mark":  func(g *Graph) { require.NoError(t, g.forest().SetMark(3, spare.bit())) },
		"lists edge 2 wrongly":     func(g *Graph) { g.dart(4).prev = 0 },
		"2 darts are not listed":   func(g *Graph) { g.unlist(2, spare) },
		"the tours have 3 edges": func(g *Graph) {
			_, err := g.forest().Link(0, 3)
			require.NoError(t, err)
		},
		"a tree has 3 of the 4 vertices": func(g *Graph) {
			g.raise(0, inForest)
			g.raise(1, inForest)
		},
		"3 nodes are kept, but 2 needed": func(g *Graph) {
			g.raise(0, inForest)
			g.levels[1].addNode()
		},
	} {
		g, err := Build(4, [][2]int{{0, 1}, {1, 2}, {2, 0}})
		require.NoError(t, err)
		require.NoError(t, g.Check())
		damage(g)
		require.ErrorContains(t, g.Check(), want)
	}
}

func TestChurnReusesEdgesAndLinks(t *testing.T) {
	g := New(2)
	for range 100 {
		require.NoError(t, g.Insert(0, 1))
		require.NoError(t, g.Delete(0, 1))
	}
	require.Len(t, g.edges.Items, 1)
	require.Len(t, g.links.Items, 1)
}
