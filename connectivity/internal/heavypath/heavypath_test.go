package heavypath

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/naive"
)

type modelEdge struct {
	u, v int
	key  int16 // 0 while unused
}

// highest walks the path from its first vertex.
func highest(edges []modelEdge, path []int) int {
	best := -1
	for i, v := range path[1:] {
		for e, edge := range edges {
			onPath := edge.key > 0 && (edge.u == path[i] && edge.v == v || edge.v == path[i] && edge.u == v)
			if onPath && (best < 0 || edge.key > edges[best].key) {
				best = e
			}
		}
	}
	return best
}

func TestAgreesWithModel(t *testing.T) {
	for seed := range uint64(24) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 2 + r.IntN([]int{8, 150}[seed%2])
		partner := []func(u int) int{
			func(int) int { return r.IntN(n) },
			func(int) int { return r.IntN(2) },                 // stars
			func(u int) int { return (u + 1 + r.IntN(2)) % n }, // long paths
		}[seed%3]
		f, model, edges := New(n), make(naive.Graph, n), make([]modelEdge, n-1)
		for range 1500 {
			e, u := r.IntN(n-1), r.IntN(n)
			if edge, v := &edges[e], partner(u); edge.key == 0 && !model.Connected(u, v) {
				*edge = modelEdge{u, v, int16(1 + r.IntN(5))}
				f.Link(e, u, v, edge.key)
				model.Add(u, v)
			} else if edge.key > 0 && r.IntN(25) == 0 {
				f.Cut(e)
				model.Remove(edge.u, edge.v)
				edge.key = 0
			}
			require.NoError(t, f.Check())
			if v := r.IntN(n); u != v && model.Connected(u, v) {
				require.Equal(t, highest(edges, model.Path(u, v)), f.Highest(u, v))
			}
		}
	}
}

func TestCheckFindsAPathLeftExposed(t *testing.T) {
	f := New(10)
	for e := range 9 {
		f.Link(e, e, e+1, 1)
	}
	f.expose(vertexNode(1))
	require.ErrorContains(t, f.Check(), "too heavy to hang")
}
