package evenshiloach

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/conntest"
	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
	"github.com/planemsf/planemsf/internal/testkit/naive"
)

func TestConformance(t *testing.T) {
	conntest.Run(t, conntest.Subject[*Graph]{Build: Build, ErrVertex: ErrVertex, ErrEdge: ErrEdge})
}

func TestLevelsAreDistancesFromTheRoot(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 2 + r.IntN(30)
		model, edges := make(naive.Graph, n), make([][2]int, r.IntN(3*n))
		for i := range edges {
			u := r.IntN(n)
			edges[i] = [2]int{u, (u + r.IntN(2+int(seed%8))) % n} // short edges make long ways round
			model.Add(edges[i][0], edges[i][1])
		}
		g, err := Build(n, edges)
		require.NoError(t, err)
		for _, e := range edges {
			require.NoError(t, g.Delete(e[0], e[1]))
			require.NoError(t, g.Check())
			model.Remove(e[0], e[1])
			level := func(v int) int { return int(g.levels.standings[v].level) }
			v := r.IntN(n)
			root := slices.MinFunc(model.Component(v), func(a, b int) int { return level(a) - level(b) })
			require.Len(t, model.Path(root, v), level(v)-level(root)+1)
		}
	}
}

// The root is on the small side here, so all the rest would sink for ever.
func TestASplitUndoesTheSinkingAndCostsTheSmallerSide(t *testing.T) {
	g, err := Build(1000, digraphgen.Path(1000).Arcs)
	require.NoError(t, err)
	before := slices.Clone(g.levels.standings)
	require.NoError(t, g.Delete(9, 10))
	require.Equal(t, before, g.levels.standings)
	require.Len(t, g.levels.log, 2*9, "one step for each dart of the smaller side")
	require.Equal(t, 10, g.ComponentSize(0))
}

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]standing{
		"skips a level":     {level: 3, supports: 1},
		"1 supports, not 2": {level: 2, supports: 2},
		"have 2 roots":      {level: 1, supports: 1},
	} {
		g, err := Build(3, digraphgen.Path(3).Arcs)
		require.NoError(t, err)
		g.levels.standings[2] = damage
		require.ErrorContains(t, g.Check(), want)
	}
}
