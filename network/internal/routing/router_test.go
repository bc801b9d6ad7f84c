package routing

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A triangle with a second edge beside its first, a tail and a loop, and a vertex alone.
func kite() *Router[string] {
	return New(5, [][2]int32{{0, 1}, {1, 2}, {2, 0}, {1, 0}, {2, 3}, {3, 3}}, []float64{1, 2, 9, 4, 1, 1}, []string{"a", "b", "c", "twin", "tail", "loop"})
}

func TestManyGoroutinesShareARouter(t *testing.T) {
	r := kite()
	var askers sync.WaitGroup
	for range 8 {
		askers.Go(func() {
			for range 100 {
				assert.Equal(t, Way[string]{true, 4, []string{"tail", "b", "a"}}, r.Way(3, 0))
				assert.Zero(t, r.Way(0, 4))
			}
		})
	}
	askers.Wait()
}

func TestAWayAroundAvoidsJustItsEdge(t *testing.T) {
	r := kite()
	assert.Equal(t, []string{"twin"}, r.Around("a", [2]int32{0, 1}).Edges)
	assert.Equal(t, []string{"a"}, r.Around("twin", [2]int32{1, 0}).Edges)
	assert.Equal(t, Way[string]{Found: true, Edges: []string{}}, r.Around("loop", [2]int32{3, 3}))
	assert.False(t, r.Around("tail", [2]int32{2, 3}).Found)
	assert.Equal(t, []bool{false, false, false, true, false}, r.Beyond("tail", [2]int32{3, 2}))
}
