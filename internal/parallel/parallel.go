// Package parallel spreads a loop over the available cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// batch is small enough to balance uneven work, and large enough to hide the cost of sharing it out.
const batch = 1024

// Map cuts 0..n-1 into consecutive ranges, calls work on each, and returns the
// results in the order of the ranges. The ranges depend on n alone, so the
// outcome does not depend on the number of cores.
func Map[T any](n int, work func(lo, hi int) T) []T {
	return MapEach((n+batch-1)/batch, func(i int) T { return work(i*batch, min((i+1)*batch, n)) })
}

// Ranges is Map for work that has no result.
func Ranges(n int, work func(lo, hi int)) {
	Map(n, func(lo, hi int) struct{} {
		work(lo, hi)
		return struct{}{}
	})
}

// Each calls work for 0..n-1, in any order.
func Each(n int, work func(i int)) {
	Ranges(n, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			work(i)
		}
	})
}

// Both runs two jobs on a structure of size n, side by side unless that is small.
// The first runs on the caller's goroutine, so it may call code of our caller's.
func Both(n int, here, beside func()) {
	var group sync.WaitGroup
	defer group.Wait()
	if n <= batch {
		beside()
	} else {
		group.Go(beside)
	}
	here()
}

// MapEach returns the result of work for each of 0..n-1, which should each be much work.
func MapEach[T any](n int, work func(i int) T) []T {
	results := make([]T, n)
	var taken atomic.Int64
	worker := func() {
		for i := int(taken.Add(1)) - 1; i < n; i = int(taken.Add(1)) - 1 {
			results[i] = work(i)
		}
	}
	var group sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n) - 1 {
		group.Go(worker)
	}
	worker()
	group.Wait()
	return results
}
