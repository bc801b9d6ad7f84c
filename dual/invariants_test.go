package dual

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(g *Graph) error{
		"edge 0 is in both forests or in neither": func(g *Graph) error { return g.trees.Cut(primalEdge(0)) },
		"edge 1 has another weight":               func(g *Graph) error { return g.trees.SetWeight(dualEdge(1), 5) },
		"the face of dart 0 disagree":             func(g *Graph) error { return g.trees.Split(faceSlot(0), faceSlot(1)) },
		"the face of dart 1 disagree":             func(g *Graph) error { return g.trees.Merge(vertexSlot(1), vertexSlot(2)) },
	} {
		g := New()
		g.AddEdge()
		g.AddEdge()
		require.NoError(t, g.Check())
		require.NoError(t, damage(g))
		require.ErrorContains(t, g.Check(), want)
	}
}

func TestEdgesAreOrderedByWeightThenRankThenNumber(t *testing.T) {
	g := New()
	require.NoError(t, g.SetWeight(g.AddEdge(), 2, 0))
	require.NoError(t, g.SetWeight(g.AddEdge(), 1, 7))
	require.NoError(t, g.SetWeight(g.AddEdge(), 1, 7))
	require.NoError(t, g.SetWeight(g.AddEdge(), 1, 5))
	order := []int{3, 1, 2, 0}
	for i, e := range order {
		for j, f := range order {
			require.Equal(t, i < j, g.Lighter(e, f), "edges %d and %d", e, f)
		}
	}
}
