package steiner

import "slices"

const (
	// A problem with more terminals gets a rival only in every few generations,
	// since windows gain more for the work.
	manyTerminals, rivalEvery = 1000, 4
	// The terminals in a window: of the graph at first and at most, and of the pool.
	firstWindow, largestWindow, poolWindow = 30, 100, 150
	// The rounds of narrow in a window, and in a problem that is taken whole.
	windowRounds, wholeRounds = 5, 12
	// The pool holds this many sets of edges.
	poolSize = 12
	// A small problem stops after this many generations for each unit of effort.
	maxGenerations = 40
	// A covering problem gets this many times the budget. Its steps are cheap.
	coveringBudget = 6
)

// A search keeps the best tree and the best bound so far.
type search struct {
	*solver
	best   tree
	bound  float64
	pool   [][]int32 // the edges of recent trees
	slacks []float64 // by edge: the least in any dual
}

// search returns a light tree, and a weight that no tree is below. It starts no
// phase after the budget, so a larger one only adds phases.
func (s *solver) search(budget int, effort float64) (tree, float64) {
	if len(s.terminals) < 2 {
		return tree{}, 0
	}
	h := search{solver: s, best: s.mehlhorn(), slacks: slices.Repeat([]float64{unreached}, len(s.edges))}
	h.bound = h.best.weight / 2
	h.addRivals(0)
	phases := []func(generation int){h.searchWindows, h.recombine, h.addLaterRivals}
	if h.isCovering() {
		phases, budget = slices.Insert(phases, 0, h.annealBest), coveringBudget*budget
	}
	for generation := 0; float64(generation) < maxGenerations*effort; generation++ {
		for _, phase := range phases {
			if s.spent >= budget || h.bound >= h.best.weight*(1-2*tolerance) {
				return h.best, h.bound
			}
			phase(generation)
		}
	}
	return h.best, h.bound
}

func (h *search) offer(t tree) {
	if t.lighter(h.best) {
		h.best = h.respan(t)
	}
}

func (h *search) remember(edges []int32) {
	h.pool = append(h.pool[max(len(h.pool)+1-poolSize, 0):], edges)
}

// isCovering reports whether annealing suits the problem: the graph is dense, the
// terminals are close together, and the bound is weak. No street network is so.
func (h *search) isCovering() bool {
	return len(h.arcs) >= 5*h.vertices() && len(h.best.edges) <= 3*len(h.terminals) && h.best.weight > 1.02*h.bound
}

func (h *search) annealBest(int) {
	steps, trees := min(5000*len(h.arcs), baseSteps+stepsPerEdge*len(h.edges)), make([]tree, 2)
	h.inParallel(len(trees), func(i int, w *work) {
		s := newSolver(h.graph, h.terminals, w)
		trees[i] = s.improve(s.anneal(h.best, steps), 2)
	})
	for _, t := range trees {
		h.remember(t.edges)
		h.offer(t)
	}
}

func (h *search) addLaterRivals(generation int) {
	if len(h.terminals) < manyTerminals || (generation+1)%rivalEvery == 0 {
		h.addRivals(generation + 1)
	}
}

// addRivals builds trees that owe nothing to the best, each from a dual of its own.
func (h *search) addRivals(generation int) {
	rivals := make([]rival, 2)
	if len(h.terminals) >= manyTerminals {
		rivals = rivals[:1]
	}
	h.inParallel(len(rivals), func(i int, w *work) {
		// The first rivals see the true weights, which give the best bounds.
		rivals[i] = newSolver(h.graph, h.terminals, w).rival(0.1 * float64(min(generation, (generation+i)%3)))
	})
	for _, r := range rivals {
		h.remember(r.edges)
		h.offer(r.tree)
		h.bound = max(h.bound, r.bound)
		for e, slack := range r.slacks {
			h.slacks[e] = min(h.slacks[e], slack)
		}
	}
}

type rival struct {
	tree
	bound  float64
	slacks []float64
}

// rival makes a dual for weights that are each lowered at random by up to a
// share, and a tree from the edges that the dual favours.
func (s *solver) rival(noise float64) rival {
	shaken := s
	if noise > 0 {
		edges := slices.Clone(s.edges)
		for i := range edges {
			edges[i].Weight *= 1 - noise*s.random.Float64()
		}
		shaken = newSolver(newGraph(s.vertices(), edges), s.terminals, s.work)
	}
	d := shaken.ascend(s.start())
	r := rival{bound: d.bound, slacks: d.slacks()}
	if d.complete {
		r.tree = s.respan(s.buildFrom(within(r.slacks, 0)))
	} else {
		r.tree = s.shortestPaths(noise)
	}
	r.tree = s.improve(r.tree, 2)
	return r
}

// searchWindows looks for a lighter tree in each window of the graph. Most often
// it keeps to the half of the edges with the least slack, where nearly all gains lie.
func (h *search) searchWindows(generation int) {
	size := min(firstWindow+3*generation, largestWindow)
	if len(h.terminals) <= size {
		o := h.narrow(h.best.weight, wholeRounds)
		h.bound = max(h.bound, o.bound)
		h.remember(o.tried)
		if o.found {
			h.offer(o.best)
		}
		return
	}
	most := unreached
	if generation%4 != 3 {
		most = h.medianSlack()
	}
	var tried []int32
	h.best, tried = h.sweep(h.best, within(h.slacks, most), size)
	h.remember(tried)
}

// medianSlack estimates the median from a sample.
func (h *search) medianSlack() float64 {
	sample := make([]float64, 255)
	for i := range sample {
		sample[i] = h.slacks[h.random.IntN(len(h.slacks))]
	}
	slices.Sort(sample)
	return sample[len(sample)/2]
}

// recombine searches the edges of the pool. They are few, so windows can be wide.
func (h *search) recombine(int) {
	h.remember(h.best.edges)
	h.best, _ = h.sweep(h.best, slices.Concat(h.pool...), poolWindow)
	h.best = h.improve(h.best, 1)
}
