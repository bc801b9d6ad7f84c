package rotation_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

func TestIsPermutation(t *testing.T) {
	require.True(t, rotation.IsPermutation(nil))
	require.True(t, rotation.IsPermutation([]int{2, 1, 0}))
	for _, next := range [][]int{{0, 0}, {0, 2}, {0, rotation.Absent}} {
		require.False(t, rotation.IsPermutation(next), next)
	}
}

func TestSuccessorsNamesWhatIsWrong(t *testing.T) {
	edges := []kruskal.Edge{{U: 0, V: 1}, {U: 1, V: 1}}
	for want, rotations := range map[string][][]int{
		"dart -1, which no edge has":   {{-1}, {}},
		"dart 4, which no edge has":    {{4}, {}},
		"dart 0 is listed twice":       {{0, 0}, {1}},
		"dart 1, which is at vertex 1": {{0, 1}, {}},
		"edge 0 is listed at one end":  {{0}, {}},
		"edge 1 is listed at one end":  {{}, {3}},
	} {
		_, err := rotation.Successors(edges, rotations)
		require.ErrorContains(t, err, want)
	}
}

// survey returns the edges and components of an embedding, and whether it meets Euler's formula.
func survey(t *testing.T, g *graphgen.Graph, rotations [][]int) (edges, components int, plane bool) {
	next, err := rotation.Successors(g.Edges, rotations)
	require.NoError(t, err)
	parts := unionfind.New(g.Vertices())
	for i, e := range g.Edges {
		if next[2*i] != rotation.Absent {
			parts.Union(e.U, e.V)
			edges++
		}
	}
	faces := len(slices.Collect(rotation.Orbits(rotation.Faces(next))))
	for _, darts := range rotations {
		if len(darts) == 0 {
			faces++
		}
	}
	return edges, parts.Components(), g.Vertices()-edges+faces == 2*parts.Components()
}

func planarized(t *testing.T, g *graphgen.Graph) [][]int {
	next, err := rotation.Successors(g.Edges, g.Rotations)
	require.NoError(t, err)
	return rotation.Planarize(g.Edges, g.Rotations, next)
}

func TestPlanarizeLeavesAPlaneGraphWithTheSameComponents(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		g := graphgen.Isolated(1 + r.IntN(8))
		for range r.IntN(14) {
			u, v := r.IntN(g.Vertices()), r.IntN(g.Vertices())
			e := len(g.Edges)
			g.AddOffPlane(u, v)
			g.Rotations[u] = slices.Insert(g.Rotations[u], r.IntN(len(g.Rotations[u])+1), 2*e)
			g.Rotations[v] = slices.Insert(g.Rotations[v], r.IntN(len(g.Rotations[v])+1), 2*e+1)
		}
		edges, components, wasPlane := survey(t, g, g.Rotations)
		edgesAfter, componentsAfter, plane := survey(t, g, planarized(t, g))
		require.True(t, plane)
		require.Equal(t, components, componentsAfter)
		require.Equal(t, wasPlane, edges == edgesAfter)
	}
}

func TestPlanarizeDropsFewEdgesForOneFlaw(t *testing.T) {
	const side = 8
	for v := range side * side {
		g := graphgen.Grid(side)
		darts := g.Rotations[v]
		darts[0], darts[1] = darts[1], darts[0]
		edges, _, _ := survey(t, g, planarized(t, g))
		require.LessOrEqual(t, len(g.Edges)-edges, 2, "vertex %d", v)
	}
}
