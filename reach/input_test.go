package reach

import (
	"math"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
)

func errorOf[T any](_ T, err error) error { return err }

func TestConstructorsNameWhatIsWrong(t *testing.T) {
	stray := [][2]int{{0, 3}}
	for _, c := range []struct {
		err, kind error
		text      string
	}{
		{errorOf(New(-1, nil, Options{})), ErrVertex, "-1 vertices"},
		{errorOf(New(3, stray, Options{})), ErrVertex, "0→3"},
		{errorOf(New(3, nil, Options{K: -1})), ErrOption, "K is -1"},
		{errorOf(New(3, nil, Options{T: -1})), ErrOption, "T is -1"},
		{errorOf(New(3, nil, Options{C: math.NaN()})), ErrOption, "C is NaN"},
		{errorOf(New(3, nil, Options{C: math.Inf(1)})), ErrOption, "C is +Inf"},
		{errorOf(New(3, nil, Options{SpreadPivots: -1})), ErrOption, "SpreadPivots"},
		{errorOf(New(3, nil, Options{MaxBytes: -1})), ErrOption, "MaxBytes"},
		{errorOf(New(math.MaxInt, nil, Options{MaxBytes: math.MaxInt64})), ErrTooLarge, "65534"},
		{errorOf(NewDecremental(3, stray, DecrementalOptions{})), ErrVertex, "0→3"},
		{errorOf(NewDecremental(3, nil, DecrementalOptions{R: -1})), ErrOption, "R is -1"},
		{errorOf(NewDecremental(30_000, nil, DecrementalOptions{})), ErrTooLarge, "MaxBytes is 1073741824"},
		{errorOf(NewTree(3, stray, 0, 1, Out)), ErrVertex, "0→3"},
		{errorOf(NewTree(3, nil, 3, 1, Out)), ErrVertex, "root 3"},
		{errorOf(NewTree(3, nil, 0, -1, Out)), ErrOption, "depth is -1"},
		{errorOf(NewTree(3, nil, 0, 1, 2)), ErrOption, "direction is 2"},
	} {
		assert.ErrorIs(t, c.err, c.kind, c.text)
		assert.ErrorContains(t, c.err, c.text)
	}
}

func TestRefusedUpdateChangesNothing(t *testing.T) {
	m, g := build(t, digraphgen.Path(5), Options{})
	assert.ErrorIs(t, g.Insert(0, 5), ErrVertex)
	assert.ErrorIs(t, g.Insert(-1, 0), ErrVertex)
	assert.ErrorIs(t, g.InsertAround(5, nil), ErrVertex)
	assert.ErrorIs(t, g.InsertAround(4, [][2]int{{4, 0}, {4, 9}}), ErrVertex)
	assert.ErrorIs(t, g.InsertAround(4, [][2]int{{4, 0}, {3, 0}}), ErrCentre)
	assert.ErrorIs(t, g.Delete(1, 0), ErrArc)
	assert.ErrorIs(t, g.DeleteAll([][2]int{{0, 1}, {0, 5}}), ErrVertex)
	assert.ErrorIs(t, g.DeleteAll([][2]int{{0, 1}, {1, 2}, {0, 1}}), ErrArc)
	require.NoError(t, g.Check())
	assert.Equal(t, 4, g.Arcs())
	assert.Zero(t, m.wrongAnswers(t, g, 5, m.everyVertex()...))
}

func TestQueryOutOfRangePanics(t *testing.T) {
	_, g := build(t, digraphgen.Path(5), Options{})
	tree, err := NewTree(5, nil, 0, 5, Out)
	require.NoError(t, err)
	for _, v := range []int{-1, 5, math.MinInt} {
		assert.Panics(t, func() { g.Distance(0, v) })
		assert.Panics(t, func() { g.Reachable(v, 0) })
		assert.Panics(t, func() { g.HasArc(0, v) })
		assert.Panics(t, func() { tree.Distance(v) })
	}
}

func TestDeleteRemovesOneCopy(t *testing.T) {
	_, g := build(t, digraphgen.Graph{Vertices: 2, Arcs: [][2]int{{0, 1}, {0, 1}, {1, 1}}}, Options{})
	for _, left := range []bool{true, false} {
		require.NoError(t, g.Delete(0, 1))
		assert.Equal(t, left, g.HasArc(0, 1))
		assert.Equal(t, left, g.Reachable(0, 1))
	}
	require.NoError(t, g.Delete(1, 1))
	assert.ErrorIs(t, g.Delete(1, 1), ErrArc)
}

func TestBudgetRefusesBeforeAllocating(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := New(22_000, nil, Options{})
	runtime.ReadMemStats(&after)
	require.ErrorIs(t, err, ErrTooLarge)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(20_000))
}

func TestBudgetHoldsToTheByteWhileEditing(t *testing.T) {
	dense := digraphgen.Random(70, 900, seeded(12))
	_, g := build(t, dense, Options{})
	needed := g.Stats().Bytes
	require.ErrorIs(t, errorOf(New(dense.Vertices, dense.Arcs, Options{MaxBytes: needed - 1})), ErrTooLarge)
	for _, spare := range []int64{0, needed / 4} {
		m, g := build(t, dense, Options{MaxBytes: needed + spare})
		r := seeded(12)
		for range 100 {
			m.edit(t, g, r)
			require.NoError(t, g.Check())
		}
		assert.InDelta(t, needed+spare, g.Stats().Bytes, float64(needed)/50)
	}
}

func TestCheckFindsDamage(t *testing.T) {
	for name, damage := range map[string]func(*Graph){
		"a level":       func(g *Graph) { g.old.near.row(3)[0]++ },
		"a pivot level": func(g *Graph) { g.pivots.trees[In].row(3)[0]++ },
		"a link":        func(g *Graph) { g.graph.sides[In].links[3][0].to++ },
		"a count":       func(g *Graph) { g.graph.arcs++ },
		"the centres":   func(g *Graph) { g.centres.clear() },
	} {
		_, g := build(t, digraphgen.Ring(9), Options{})
		require.NoError(t, g.Insert(1, 5))
		damage(g)
		assert.Error(t, g.Check(), name)
	}
}

func TestFromGonumAgreesWithItsDijkstra(t *testing.T) {
	source := simple.NewDirectedGraph()
	source.AddNode(simple.Node(1 << 40))
	for _, a := range digraphgen.Streets(6, 5).Arcs {
		source.SetEdge(simple.Edge{F: simple.Node(50 - 7*a[0]), T: simple.Node(50 - 7*a[1])})
	}
	ids, arcs := FromGonum(source)
	require.Len(t, ids, 31)
	_, g := build(t, digraphgen.Graph{Vertices: len(ids), Arcs: arcs}, Options{})
	want := path.DijkstraAllPaths(source)
	for u, from := range ids {
		for v, to := range ids {
			hops, ok := g.Distance(u, v)
			require.Equal(t, !math.IsInf(want.Weight(from, to), 1), ok)
			require.True(t, !ok || want.Weight(from, to) == float64(hops))
		}
	}
}

func TestFromGonumKeepsEachLineOfAMultigraph(t *testing.T) {
	source := multi.NewDirectedGraph()
	for _, a := range [][2]int{{8, 4}, {4, 8}, {8, 4}, {8, 8}} {
		source.SetLine(source.NewLine(multi.Node(a[0]), multi.Node(a[1])))
	}
	ids, arcs := FromGonum(source)
	assert.Equal(t, []int64{4, 8}, ids)
	assert.Equal(t, [][2]int{{0, 1}, {1, 0}, {1, 0}, {1, 1}}, arcs)
}
