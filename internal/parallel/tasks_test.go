package parallel

import (
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEveryTaskOnceAndOneAtATimePerWorker(t *testing.T) {
	for _, n := range []int{0, 1, 2, 100} {
		visits := make([]int, n)
		var busy [3]atomic.Bool
		Tasks(n, len(busy), func(worker, task int) {
			assert.False(t, busy[worker].Swap(true))
			runtime.Gosched()
			visits[task]++
			busy[worker].Store(false)
		})
		assert.Equal(t, slices.Repeat([]int{1}, n), visits)
	}
}
