package planar

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/dual"
)

// triangle returns a graph whose last edge is outside the forest.
func triangle(t *testing.T) (*Graph, []Edge) {
	g, edges, err := Build([]EdgeSpec{{0, 1, 1}, {1, 2, 2}, {2, 0, 3}}, [][]int{{0, 5}, {1, 2}, {3, 4}})
	require.NoError(t, err)
	return g, edges
}

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(g *Graph){
		"dart 0 is in the ring of vertex 0": func(g *Graph) { g.origins[0] = 2 },
		"hold 4 darts of 3 edges":           func(g *Graph) { g.anyDart[1] = dual.None },
		"should be":                         func(g *Graph) { g.swap(2, 0) },
		"3 and 3 are recorded":              func(g *Graph) { g.forestEdges++ },
		"2 and 4 are recorded":              func(g *Graph) { g.weight.Add(1) },
		"deleted edge 3 is still attached": func(g *Graph) {
			e, f := g.takeLooseEdge(), g.takeLooseEdge()
			require.NoError(t, g.octuples.Attach(f.Index(), 2*e.Index(), dual.None))
			g.edges.Release(e.id.Index)
			g.edges.Release(f.id.Index)
		},
	} {
		g, _ := triangle(t)
		require.NoError(t, g.Check())
		damage(g)
		require.ErrorContains(t, g.Check(), want)
	}
}

func TestAnEdgeInsertedAfterARestoredOneIsStillTheNewest(t *testing.T) {
	g, edges := triangle(t)
	_, _, err := g.InsertRanked(g.AddVertex(), Dart{}, g.AddVertex(), Dart{}, 1, 0)
	require.NoError(t, err)
	e, _, err := g.Insert(g.AddVertex(), Dart{}, g.AddVertex(), Dart{}, 1)
	require.NoError(t, err)
	require.Greater(t, g.Rank(e), g.Rank(edges[2]))
}
