package hdt

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/planemsf/planemsf/internal/testkit/alloctest"
	"github.com/planemsf/planemsf/internal/testkit/naive"
)

// toggle is a random walk over the edges that draw proposes. If starved, no try
// is free, so that small graphs reach high levels too.
func toggle(t *testing.T, n int, starved bool, draw func() (u, v int)) *Graph {
	model := make(naive.Graph, n)
	var start [][2]int
	for range 2 * n {
		u, v := draw()
		model.Add(u, v)
		start = append(start, [2]int{u, v})
	}
	g, err := Build(n, start)
	require.NoError(t, err)
	for range 2500 {
		if starved {
			g.freeTries = -1 << 20
		}
		u, v := draw()
		if model.Has(u, v) {
			require.NoError(t, g.Delete(v, u))
			model.Remove(u, v)
		} else {
			require.NoError(t, g.Insert(u, v))
			model.Add(u, v)
		}
		require.NoError(t, g.Check())
		component := model.Component(u)
		slices.Sort(component)
		require.True(t, slices.Equal(component, slices.Sorted(g.Component(u))))
	}
	forest := make(naive.Graph, n)
	for u, v := range g.Forest() {
		require.True(t, model.Has(u, v) && !forest.Connected(u, v))
		forest.Add(u, v)
	}
	for v := range n {
		require.Len(t, forest.Component(v), g.ComponentSize(v))
	}
	return g
}

func TestLevelInvariants(t *testing.T) {
	const side = 12
	for _, starved := range []bool{false, true} {
		r := rand.New(rand.NewPCG(1, 1))
		grid := toggle(t, side*side, starved, func() (u, v int) {
			u = r.IntN(side * side)
			return u, (u + []int{1, side}[r.IntN(2)]) % (side * side)
		})
		band := toggle(t, 80, starved, func() (u, v int) {
			u = r.IntN(80)
			return u, (u + r.IntN(4)) % 80
		})
		if starved {
			require.Greater(t, min(len(grid.levels), len(band.levels)), 3)
		}
	}
}

// Toggling a bridge between two dense halves makes every search try all edges
// of one. They must be raised before the free tries are overspent.
func TestHopelessEdgesAreNotTriedForever(t *testing.T) {
	const half, rounds = 60, 2000
	edges := [][2]int{{0, half}}
	for u := range half {
		for v := range u {
			edges = append(edges, [2]int{u, v}, [2]int{half + u, half + v})
		}
	}
	g, err := Build(2*half, edges)
	require.NoError(t, err)
	tries := 0
	for range rounds {
		g.tried = g.tried[:0]
		require.NoError(t, g.Delete(0, half))
		require.False(t, g.Connected(1, half+1))
		require.NoError(t, g.Insert(0, half))
		tries += len(g.tried)
	}
	require.NoError(t, g.Check())
	require.Positive(t, tries)
	require.Less(t, tries, rounds*len(edges)/10)
}

func TestAddVertex(t *testing.T) {
	g := New(0)
	require.Equal(t, 0, g.AddVertex())
	require.ErrorIs(t, g.Insert(0, 1), ErrVertex)
	require.Equal(t, 1, g.AddVertex())
	require.NoError(t, g.Insert(0, 1))
	require.Equal(t, 1, g.Components())
	require.NoError(t, g.Check())
}

func TestFromGonum(t *testing.T) {
	src := simple.NewUndirectedGraph()
	src.AddNode(simple.Node(-5))
	src.SetEdge(simple.Edge{F: simple.Node(70), T: simple.Node(9)})
	src.SetEdge(simple.Edge{F: simple.Node(9), T: simple.Node(1 << 40)})
	ids, edges := FromGonum(src)
	g, err := Build(len(ids), edges)
	require.NoError(t, err)
	require.Equal(t, []int64{-5, 9, 70, 1 << 40}, ids)
	require.Equal(t, 2, g.Edges())
	require.True(t, g.Connected(2, 3))
	require.False(t, g.Connected(0, 1))
}

func TestFromGonumKeepsEachLineOfAMultigraph(t *testing.T) {
	src := multi.NewUndirectedGraph()
	for _, ends := range [][2]multi.Node{{8, 3}, {3, 8}, {8, 8}} {
		src.SetLine(src.NewLine(ends[0], ends[1]))
	}
	ids, edges := FromGonum(src)
	require.Equal(t, []int64{3, 8}, ids)
	require.Equal(t, [][2]int{{0, 1}, {0, 1}, {1, 1}}, edges)
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	const n = 500
	r := rand.New(rand.NewPCG(2, 2))
	g := New(n)
	churn := func() {
		for range 50_000 {
			u := r.IntN(n)
			if v := (u + 1 + r.IntN(3)) % n; g.Delete(u, v) != nil {
				_ = g.Insert(u, v)
			}
		}
	}
	churn()
	// The arrays may still grow now and then, to a new high-water mark.
	require.Less(t, alloctest.Count(churn), 10)
	require.NoError(t, g.Check())
}
