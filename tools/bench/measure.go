package main

import (
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"time"
)

// seeded returns the same stream each time, so that rivals get one trace.
func seeded() *rand.Rand { return rand.New(rand.NewPCG(1992, 13)) }

var started = time.Now()

// timed returns how long one call takes, the reading of the clock included.
func timed(f func()) time.Duration {
	before := time.Since(started)
	f()
	return time.Since(started) - before
}

// repeats is how often a long call is timed. The two sides of a ratio take
// turns, since the speed of a shared machine drifts within seconds.
const repeats = 5

// latencies holds the time of each of many operations.
type latencies []time.Duration

func (l *latencies) time(f func()) { *l = append(*l, timed(f)) }

// timeAlone collects the garbage of earlier work first.
func (l *latencies) timeAlone(f func()) {
	runtime.GC()
	l.time(f)
}

func (l latencies) median() time.Duration { return l.quantile(0.5) }

func (l latencies) mean() time.Duration {
	var total time.Duration
	for _, d := range l {
		total += d
	}
	return total / time.Duration(max(len(l), 1))
}

func (l latencies) quantile(q float64) time.Duration {
	if len(l) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(l))[int(q*float64(len(l)-1))]
}

// latencyColumns head the cells of latencies.row.
var latencyColumns = []string{"work", "mean", "99th percentile", "worst"}

func (l latencies) row(work string) []any {
	return []any{work, l.mean(), l.quantile(0.99), l.quantile(1)}
}

// liveHeap returns the bytes that are reachable. It also hands free memory
// back, so that no scavenging runs beside the next measurement.
func liveHeap() int {
	debug.FreeOSMemory()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// allocations returns how many objects f allocates.
func allocations(f func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int(after.Mallocs - before.Mallocs)
}
