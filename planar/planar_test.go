package planar_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/alloctest"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/planar"
)

// The example of Rodrigues (2024): four vertices, a loop and two parallel edges.
const (
	u, v, z, y       = 0, 1, 2, 3
	a, b, c, d, f, g = 0, 1, 2, 3, 4, 5
)

func workedExample(t *testing.T) (*planar.Graph, []planar.Edge) {
	graph, edges, err := planar.Build(
		[]planar.EdgeSpec{
			a: {U: u, V: v, Weight: 2}, b: {U: u, V: v, Weight: 7}, c: {U: u, V: z, Weight: 3},
			d: {U: v, V: z, Weight: 1}, f: {U: y, V: y, Weight: 2}, g: {U: z, V: y, Weight: 4},
		},
		[][]int{
			u: {2 * a, 2 * b, 2 * c},
			v: {2 * d, 2*b + 1, 2*a + 1},
			z: {2 * g, 2*c + 1, 2*d + 1},
			y: {2*g + 1, 2 * f, 2*f + 1},
		})
	require.NoError(t, err)
	return graph, edges
}

func TestWorkedExample(t *testing.T) {
	graph, e := workedExample(t)
	require.Equal(t, 4, graph.Faces())
	require.Equal(t, []planar.Edge{e[a], e[d], e[g]}, slices.Collect(graph.Forest()))
	require.Equal(t, 7.0, graph.Weight())

	change, err := graph.Reweight(e[a], 5)
	require.NoError(t, err)
	require.Equal(t, planar.Change{Entered: e[c], Left: e[a]}, change)
	require.Equal(t, []planar.Edge{e[c], e[d], e[g]}, slices.Collect(graph.Forest()))
	require.Equal(t, 8.0, graph.Weight())

	graph, e = workedExample(t)
	_, err = graph.Delete(e[b])
	require.NoError(t, err)
	require.Equal(t, 7.0, graph.Weight())

	graph, e = workedExample(t)
	_, err = graph.Delete(e[g])
	require.NoError(t, err)
	require.Equal(t, 3.0, graph.Weight())
	require.Equal(t, 2, graph.Components())
	_, _, err = graph.Insert(v, e[a].Head(), y, e[f].Head(), 7)
	require.NoError(t, err)
	require.Equal(t, 10.0, graph.Weight())

	graph, e = workedExample(t)
	_, _, err = graph.Insert(v, e[a].Head(), y, e[g].Head(), 7)
	require.NoError(t, err)
	require.Equal(t, 5, graph.Faces())
	require.Equal(t, 7.0, graph.Weight())
	require.NoError(t, graph.Check())
}

func TestRefusedUpdatesChangeNothing(t *testing.T) {
	graph, e := workedExample(t)
	stale := e[b]
	_, err := graph.Delete(stale)
	require.NoError(t, err)
	reused, _, err := graph.Insert(u, e[a].Tail(), v, e[d].Tail(), 7)
	require.NoError(t, err)
	require.Equal(t, stale.Index(), reused.Index())

	insert := func(from int, after planar.Dart, w float64) error {
		_, _, err := graph.Insert(from, after, y, e[g].Head(), w)
		return err
	}
	require.ErrorIs(t, insert(4, planar.Dart{}, 1), planar.ErrVertex)
	require.ErrorIs(t, insert(-1, planar.Dart{}, 1), planar.ErrVertex)
	require.ErrorIs(t, insert(u, planar.Dart{}, 1), planar.ErrCorner)
	require.ErrorIs(t, insert(u, e[a].Head(), 1), planar.ErrCorner)
	require.ErrorIs(t, insert(u, stale.Tail(), 1), planar.ErrCorner)
	require.ErrorIs(t, insert(v, e[a].Head(), math.NaN()), planar.ErrWeight)
	require.ErrorIs(t, insert(u, e[a].Tail(), 1), planar.ErrNotPlanar)
	_, err = graph.Reweight(e[a], math.Inf(1))
	require.ErrorIs(t, err, planar.ErrWeight)
	for _, gone := range []planar.Edge{stale, {}} {
		_, err = graph.Reweight(gone, 1)
		require.ErrorIs(t, err, planar.ErrEdge)
		_, err = graph.Delete(gone)
		require.ErrorIs(t, err, planar.ErrEdge)
		require.False(t, graph.InForest(gone))
		require.Zero(t, graph.Next(gone.Head()))
		require.Empty(t, slices.Collect(graph.Face(gone.Head())))
	}
	require.Panics(t, func() { graph.Connected(4, 4) })
	require.Equal(t, 6, graph.Edges())
	require.Equal(t, 7.0, graph.Weight())
	require.NoError(t, graph.Check())
}

func TestBuildRefusesBadInput(t *testing.T) {
	one := []planar.EdgeSpec{{U: 0, V: 1}}
	for name, bad := range map[string]struct {
		graph *graphgen.Graph
		want  error
	}{
		"K5":           {graphgen.Complete(5), planar.ErrNotPlanar},
		"K3,3":         {graphgen.Bipartite(3), planar.ErrNotPlanar},
		"vertex":       {&graphgen.Graph{Edges: one, Rotations: [][]int{{0}}}, planar.ErrVertex},
		"weight":       {graphgen.Cycle(3).Weigh(math.NaN), planar.ErrWeight},
		"unknown dart": {&graphgen.Graph{Edges: one, Rotations: [][]int{{0}, {1, 2}}}, planar.ErrRotation},
		"dart twice":   {&graphgen.Graph{Edges: one, Rotations: [][]int{{0, 0}, {1}}}, planar.ErrRotation},
		"wrong vertex": {&graphgen.Graph{Edges: one, Rotations: [][]int{{1}, {0}}}, planar.ErrRotation},
		"one end only": {&graphgen.Graph{Edges: one, Rotations: [][]int{{0}, {}}}, planar.ErrRotation},
	} {
		_, _, err := planar.Build(bad.graph.Edges, bad.graph.Rotations)
		require.ErrorIs(t, err, bad.want, name)
	}
}

func TestRestoredRankWinsItsTiesAgain(t *testing.T) {
	ring := graphgen.Cycle(3)
	graph, e, err := planar.Build(ring.Edges, ring.Rotations)
	require.NoError(t, err)
	_, err = graph.Delete(e[0])
	require.NoError(t, err)
	back, change, err := graph.InsertRanked(0, e[2].Head(), 1, e[1].Tail(), 0, 0)
	require.NoError(t, err)
	require.Equal(t, planar.Change{Entered: back, Left: e[2]}, change)
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	grid := graphgen.Grid(20).Weigh(r.Float64)
	graph, edges, err := planar.Build(grid.Edges, grid.Rotations)
	require.NoError(t, err)
	require.Zero(t, alloctest.Count(func() {
		for range 2000 {
			e := &edges[r.IntN(len(edges))]
			tail, head := graph.Ends(*e)
			afterTail, afterHead := graph.Prev(e.Tail()), graph.Prev(e.Head())
			_, _ = graph.Delete(*e)
			*e, _, _ = graph.Insert(tail, afterTail, head, afterHead, r.Float64())
			_, _ = graph.Reweight(*e, r.Float64())
		}
	}))
	require.Equal(t, len(edges), graph.Edges())
	require.NoError(t, graph.Check())
}
