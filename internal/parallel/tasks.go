package parallel

import (
	"sync"
	"sync/atomic"
)

// Tasks calls work for the tasks 0..n-1, in any order, on at most the given
// number of workers. Tasks are handed out singly, which suits a few long ones.
// Calls with the same worker never overlap, so each worker can own scratch space.
func Tasks(n, workers int, work func(worker, task int)) {
	var taken atomic.Int64
	drain := func(worker int) {
		for task := int(taken.Add(1)) - 1; task < n; task = int(taken.Add(1)) - 1 {
			work(worker, task)
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < min(workers, n); worker++ {
		group.Go(func() { drain(worker) })
	}
	drain(0)
	group.Wait()
}
