package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

const (
	// hugeHeap holds a city. The large arrays of a greater network ask for huge pages themselves.
	hugeHeap = 256 << 20

	// These stand in for GOGC. Reading makes little garbage, so collecting then is
	// wasted. A build frees large arrays, which the next ones should reuse. Edits make little
	// garbage too, and leave a core idle that can collect it.
	whileReading  = 60
	whileBuilding = 10
	whileEditing  = 8
	afterwards    = 25
)

var tunesCollector bool

func setUpMemory() {
	slab.AdviseHeap(hugeHeap)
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
