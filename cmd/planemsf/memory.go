package main

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

const (
	// So much of the heap gets huge pages: enough for a city, or for the files named.
	leastHugeHeap   = 256 << 20
	heapPerFileByte = 5

	// These stand in for GOGC. Reading makes little garbage, so collecting then is
	// wasted. A build frees large arrays, which the next ones should reuse. Edits make little
	// garbage too, and leave a core idle that can collect it.
	whileReading  = 60
	whileBuilding = 10
	whileEditing  = 8
	afterwards    = 25
)

var tunesCollector bool

func setUpMemory(args []string) {
	var expected int64
	for _, arg := range args {
		if info, err := os.Stat(pathOf(arg)); err == nil {
			expected += heapPerFileByte * info.Size()
		}
	}
	size := int(min(expected, math.MaxInt/4))
	for size > leastHugeHeap && !slab.AdviseHeap(size) {
		size /= 2
	}
	if size <= leastHugeHeap {
		slab.AdviseHeap(leastHugeHeap)
	}
	slab.AdviseArrays()
	tunesCollector = os.Getenv("GOGC") == ""
}

// collectAt sets how far the heap may grow between collections, in percent, unless the user has.
func collectAt(percent int) {
	if tunesCollector {
		debug.SetGCPercent(percent)
	}
}

// paceOfBuild is slower where collecting does not pay: dynamic trees are no
// garbage, and each look through a heap of gigabytes takes seconds.
func paceOfBuild(withTrees bool) int {
	const largeHeap = 1 << 30
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); withTrees || stats.HeapAlloc > largeHeap {
		return afterwards
	}
	return whileBuilding
}
