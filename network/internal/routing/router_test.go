package routing

import (
	"cmp"
	"strconv"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/alloctest"
)

const a, b, _, twin, tail, loop = 0, 1, 2, 3, 4, 5

// A triangle with a second edge beside its first, a tail and a loop, and a vertex alone.
func kite() *Router {
	name := func(edge int32) string { return strconv.Itoa(int(edge)) }
	return New(5, [][2]int32{{0, 1}, {1, 2}, {2, 0}, {1, 0}, {2, 3}, {3, 3}}, []float64{1, 2, 9, 4, 1, 1}, name)
}

func TestManyGoroutinesShareARouter(t *testing.T) {
	r := kite()
	var askers sync.WaitGroup
	for range 8 {
		askers.Go(func() {
			for range 100 {
				way, _ := r.Way([2]int32{3, 0})
				assert.Equal(t, Way{true, 4, []int32{tail, b, a}}, way)
				way, _ = r.Way([2]int32{0, 4})
				assert.Zero(t, way)
			}
		})
	}
	askers.Wait()
}

func TestAWayAroundAvoidsJustItsEdge(t *testing.T) {
	r := kite()
	around := func(edge, from, to int32) Way {
		way, err := r.Around(edge, [2]int32{from, to})
		require.NoError(t, err)
		return way
	}
	assert.Equal(t, []int32{twin}, around(a, 0, 1).Edges)
	assert.Equal(t, []int32{a}, around(twin, 1, 0).Edges)
	assert.Equal(t, Way{Found: true}, around(loop, 3, 3))
	assert.False(t, around(tail, 2, 3).Found)
	assert.Equal(t, []bool{false, false, false, true, false}, r.Beyond(tail, 3))
}

func TestChurnAllocatesNothing(t *testing.T) {
	r := kite()
	r.MakeLive(cmp.Compare[int32])
	churn := func() {
		r.Add(6, [2]int32{1, 5}, 2)
		r.Remove(a, [2]int32{0, 1})
		r.Remove(6, [2]int32{1, 5})
		r.Add(a, [2]int32{0, 1}, 1)
	}
	assert.Zero(t, alloctest.Count(churn))
}
