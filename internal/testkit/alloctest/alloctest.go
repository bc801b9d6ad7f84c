// Package alloctest counts the heap allocations that this module's code makes.
//
// testing.AllocsPerRun counts those of the whole process, and the runtime makes a
// few of its own at random moments. An average over many runs hides them, but it
// also hides an array that keeps growing. The heap profile tells them apart.
package alloctest

import (
	"runtime"
	"strings"
)

const module = "github.com/planemsf/planemsf/"

// Count calls work once to warm up, and returns the allocations of a second call.
// Both run on one core. Objects under 16 bytes that share a block count once.
// No other test may run meanwhile.
func Count(work func()) int {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	work()
	before := profiled()
	profileEverything(work)
	return profiled() - before
}

func profileEverything(work func()) {
	defer func(rate int) { runtime.MemProfileRate = rate }(runtime.MemProfileRate)
	runtime.MemProfileRate = 1
	work()
}

// profiled returns the number of our allocations in the heap profile.
func profiled() (objects int) {
	runtime.GC() // publishes the profile
	var records []runtime.MemProfileRecord
	n, complete := runtime.MemProfile(nil, true)
	for !complete {
		records = make([]runtime.MemProfileRecord, n+64)
		n, complete = runtime.MemProfile(records, true)
	}
	for _, record := range records[:n] {
		if isOurs(record.Stack()) {
			objects += int(record.AllocObjects)
		}
	}
	return objects
}

func isOurs(stack []uintptr) bool {
	ours := false
	for frames, more := runtime.CallersFrames(stack), true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		switch frame.Function {
		case "runtime.buildTypeAssertCache", "runtime.buildInterfaceSwitchCache", // on 1 assertion in 1,024
			"runtime.gcStart", "runtime.gcAssistAlloc", module + "internal/testkit/alloctest.profiled":
			return false
		}
		ours = ours || strings.HasPrefix(frame.Function, module)
	}
	return ours
}
