package nearplanar_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/alloctest"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/nearplanar"
)

func build(t *testing.T, start *graphgen.Graph) (*nearplanar.Graph, []nearplanar.Edge) {
	g, edges, err := nearplanar.Build(start.Edges, start.Rotations)
	require.NoError(t, err)
	require.NoError(t, g.Check())
	return g, edges
}

func TestNewStartsWithIsolatedVertices(t *testing.T) {
	g := nearplanar.New(3)
	require.Equal(t, 3, g.Components())
	e, change, err := g.Insert(0, nearplanar.Dart{}, 2, nearplanar.Dart{}, 1.5)
	require.NoError(t, err)
	require.Equal(t, nearplanar.Change{Entered: e}, change)
	require.Equal(t, 1.5, g.Weight())
	require.NoError(t, g.Check())
}

func TestRefusedUpdatesChangeNothing(t *testing.T) {
	start := graphgen.Cycle(4).Weigh(func() float64 { return 1 })
	start.AddOffPlane(0, 2)
	g, e := build(t, start)
	stale := e[0]
	_, err := g.Delete(stale)
	require.NoError(t, err)
	reused, _, err := g.Insert(0, e[3].Head(), 1, e[1].Tail(), 1)
	require.NoError(t, err)
	require.Equal(t, stale.Index(), reused.Index())
	require.False(t, g.OffPlane(reused))

	insert := func(u int, after nearplanar.Dart, w float64) error {
		_, _, err := g.Insert(u, after, 1, e[1].Tail(), w)
		return err
	}
	require.ErrorIs(t, insert(4, nearplanar.Dart{}, 1), nearplanar.ErrVertex)
	require.ErrorIs(t, insert(0, stale.Tail(), 1), nearplanar.ErrCorner)
	require.ErrorIs(t, insert(0, e[4].Tail(), 1), nearplanar.ErrCorner)
	require.ErrorIs(t, insert(0, e[2].Tail(), 1), nearplanar.ErrCorner)
	require.ErrorIs(t, insert(0, e[3].Head(), math.Inf(1)), nearplanar.ErrWeight)
	_, _, err = g.InsertOffPlane(-1, 0, 1, 0)
	require.ErrorIs(t, err, nearplanar.ErrVertex)
	_, err = g.Reweight(e[1], math.NaN())
	require.ErrorIs(t, err, nearplanar.ErrWeight)
	for _, gone := range []nearplanar.Edge{stale, {}} {
		_, err = g.Reweight(gone, 1)
		require.ErrorIs(t, err, nearplanar.ErrEdge)
		_, err = g.Delete(gone)
		require.ErrorIs(t, err, nearplanar.ErrEdge)
		require.False(t, g.InForest(gone) || g.OffPlane(gone))
	}
	require.Panics(t, func() { g.Heaviest(0, 4) })
	require.Equal(t, 5, g.Edges())
	require.Equal(t, 2.0, g.Weight())
	require.NoError(t, g.Check())
}

func TestBuildRepairsRotations(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		build(t, graphgen.Random(1+r.IntN(12), r.IntN(30), r).Weigh(r.Float64))
	}

	const side, twists = 60, 20
	grid := graphgen.Grid(side)
	for range twists {
		darts := grid.Rotations[(1+r.IntN(side-2))*side+1+r.IntN(side-2)]
		darts[0], darts[1] = darts[1], darts[0]
	}
	g, _ := build(t, grid)
	require.Positive(t, g.OffPlaneEdges())
	require.LessOrEqual(t, g.OffPlaneEdges(), 3*twists, "a local flaw should cost few edges")
}

func TestEqualRanksKeepTheForestMinimum(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	g, edges := build(t, graphgen.Random(8, 20, r))
	for range 3000 {
		e := &edges[r.IntN(len(edges))]
		_, err := g.Delete(*e)
		require.NoError(t, err)
		u, v := r.IntN(8), r.IntN(8)
		*e, _, err = g.InsertRanked(u, g.AnyDart(u), v, g.AnyDart(v), 0, 0)
		require.NoError(t, err)
		require.NoError(t, g.Check())
	}
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	g, edges := build(t, graphgen.Overpasses(20, 0.05, r).Weigh(r.Float64))
	require.Zero(t, alloctest.Count(func() {
		for range 5000 {
			e := &edges[r.IntN(len(edges))]
			u, v := g.Ends(*e)
			afterU, afterV := g.Prev(e.Tail()), g.Prev(e.Head())
			_, _ = g.Delete(*e)
			*e, _, _ = g.Insert(u, afterU, v, afterV, r.Float64())
			_, _ = g.Reweight(*e, r.Float64())
		}
	}))
	require.Equal(t, len(edges), g.Edges())
	require.NoError(t, g.Check())
}

func TestPrefetchTakesAnyIndex(t *testing.T) {
	grid := graphgen.Grid(3)
	g, edges, err := nearplanar.Build(grid.Edges, grid.Rotations)
	require.NoError(t, err)
	_, _, err = g.InsertOffPlane(0, 8, 1, g.NextRank()) // so that the core has fewer indexes
	require.NoError(t, err)
	_, err = g.Delete(edges[0])
	require.NoError(t, err)
	for index := -2; index < len(edges)+3; index++ {
		g.Prefetch(index)
	}
	require.NoError(t, g.Check())
}
