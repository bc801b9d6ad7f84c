package steiner

import (
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
)

// queueSteps is what a vertex's way through a queue costs. A step is about one look at an arc.
const queueSteps = 12

// work counts the steps of one line of search, and holds its random numbers.
type work struct {
	spent  int
	random *rand.Rand
	// hasHub is set where prizes have been made edges, which all meet at one terminal.
	hasHub bool
}

func newWork(seed uint64) *work { return &work{random: rand.New(rand.NewPCG(seed, 1984))} }

func (w *work) spend(steps int) { w.spent += steps }

// inParallel runs some jobs on all cores. Each has its own count and seed, so the
// results do not depend on how many cores there are.
func (w *work) inParallel(jobs int, run func(job int, w *work)) {
	seed := w.random.Uint64()
	var next, spent atomic.Int64
	var group sync.WaitGroup
	for range min(jobs, runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			for job := next.Add(1) - 1; job < int64(jobs); job = next.Add(1) - 1 {
				own := newWork(seed + uint64(job))
				run(int(job), own)
				spent.Add(int64(own.spent))
			}
		})
	}
	group.Wait()
	w.spend(int(spent.Load()))
}
