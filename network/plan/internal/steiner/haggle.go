package steiner

import (
	"cmp"
	"math"
	"slices"
)

// A haggle closes in on the optimum of a market from both sides.
type haggle struct {
	*market
	best  purchase
	wider []int32 // a good tree for more than the budget
	rate  float64 // at which the whole market has its lowest ceiling
	grain float64 // every demand is a multiple of it, unless it is 0
	// No tree serves more than bound. The open branches, by ceiling, hold all that serve more than goal.
	bound, goal float64
	open        []branch
}

const (
	// A gap under narrowGap gets only that share of the work, and is the last to be halved.
	narrowGap = 0.001
	// A gap over wideGap gets more work, most of it for branches.
	wideGap = 0.015
	// A tree that serves this share of the best is worth polishing.
	nearBest = 0.99
)

// search returns a good tree, and a demand that no tree is above. Windows and branches get equal work.
func (m *market) search(hints [][]int32, steps int, isThorough bool) (purchase, float64) {
	all := m.improve(m.mehlhorn(), 1)
	total := m.purchaseOf(all.edges, 0).demand
	h := haggle{market: m, wider: all.edges, grain: grainOf(m.demand), bound: total}
	for _, t := range append(hints, nil, all.edges) {
		h.offer(m.refit(t, all.edges, h.best.demand))
	}
	h.rate = cmp.Or(h.best.rate, 1)
	if h.gap() > 0 {
		h.begin()
	}
	if h.bound == total && h.gap() > 0 {
		h.lighten(m.terminals, steps/2)
	}
	walk, lead := m.root(all), 0 // of the windows' work
	for generation := 0; float64(m.spent) < float64(steps)*h.zeal(); {
		before := m.spent
		if lead > 0 && h.canBranch() {
			h.branch()
			lead -= m.spent - before
		} else {
			h.sweep(m.centres(walk, min(firstWindow+10*generation, largestWindow)))
			lead, generation = lead+(m.spent-before)*int(max(h.zeal(), 1)), generation+1
		}
	}
	if isThorough && len(m.terminals) <= manyTerminals {
		h.follow(walk, int(float64(steps)*min(h.zeal(), 1))/budgetEffort)
	}
	if h.best.demand == total {
		h.lighten(m.terminals, steps/budgetEffort)
	} else {
		h.lighten(m.sitesOn(h.best.edges), steps/(4*budgetEffort))
	}
	return h.best, max(h.bound, h.best.demand)
}

// gap is the share of the bound that the best is under it, or 0 if that is only rounding.
func (h *haggle) gap() float64 { return max(1-h.best.demand/h.bound-2*SafetyMargin, 0) }

// zeal is the share of the work that the gap deserves.
func (h *haggle) zeal() float64 {
	if h.gap() > wideGap && h.canBranch() {
		return 3
	}
	return min(h.gap()/narrowGap, 1)
}

func (h *haggle) offer(p purchase) {
	if len(p.edges) > 0 && p.demand >= nearBest*h.best.demand && (p.demand != h.best.demand || p.lighter(h.best.tree)) {
		h.best.take(h.polish(p, h.wider))
	}
}

func (h *haggle) lighten(sites []int32, steps int) {
	edges, _ := h.joining(sites, steps)
	h.offer(h.refit(edges, h.wider, h.best.demand))
}

// sweep lets each window trade sites for weight, at about the market's rate, and then meets the budget again.
func (h *haggle) sweep(centres []int32) {
	c := h.atRate(h.rate * math.Exp(0.1*(h.random.Float64()-0.5)))
	if vertices := c.swept(choice{tree: h.best.tree, sites: h.sitesOn(h.best.edges)}, centres); vertices != nil {
		h.offer(h.refit(h.span(vertices).edges, h.best.edges, nearBest*h.best.demand))
	}
}

// follow runs the search for optional sites, whose tree need not meet the budget, at rates that close in on
// that where it would. Each goes on from the last, and the budget is met between the two.
func (h *haggle) follow(walk *rooted, steps int) {
	const rounds = 4
	last, rate, step := h.best.edges, h.rate, 1.04
	for round := 0; round < rounds && h.gap() > 0; round++ {
		c := h.atRate(rate)
		t := c.search(c.prune(h.verticesOn(last), c.prizes), walk, h.spent+steps/rounds, 1)
		h.offer(h.refit(t.edges, last, nearBest*h.best.demand))
		h.offer(h.refit(t.edges, h.best.edges, nearBest*h.best.demand))
		last, step = t.edges, math.Sqrt(step)
		if t.weight > h.budget {
			rate *= step
		} else {
			rate /= step
		}
	}
}

func (h *haggle) whole() branch {
	return branch{edges: ascending(len(h.edges)), ceiling: h.bound, rate: h.rate}
}

// begin finds the market's rate, and the first bound.
func (h *haggle) begin() {
	a := h.appraise(h.whole(), h.best.demand, h.lowEnough(h.best.demand), true, h.work)
	if len(a.parts) == 0 {
		h.bound = h.best.demand
		return
	}
	h.wider, h.rate, h.bound = a.widest, a.parts[0].rate, min(h.bound, h.floor(a.parts[0].ceiling))
	h.offer(a.found)
}

// canBranch is false once the highest ceiling is that of a branch which cannot be parted.
func (h *haggle) canBranch() bool { return len(h.open) == 0 || h.open[len(h.open)-1].edges != nil }

// branch appraises the two branches with the highest ceilings. With none, it starts again, to prove
// half the gap. That rules out far more than an attempt at the optimum, which seldom ends.
func (h *haggle) branch() {
	if len(h.open) == 0 {
		h.goal, h.open = h.best.demand, []branch{h.whole()}
		if h.gap() > narrowGap {
			h.goal = h.floor((h.best.demand + h.bound) / 2)
		}
	}
	rest := max(len(h.open)-2, 0)
	taken, found := h.open[rest:], make([]appraisal, len(h.open)-rest)
	h.inParallel(len(taken), func(i int, w *work) {
		found[i].parts = []branch{taken[i]}
		if taken[i].edges != nil {
			found[i] = h.appraise(taken[i], h.best.demand, h.lowEnough(h.goal), false, w)
		}
	})
	h.open = h.open[:rest]
	for _, a := range found {
		h.offer(a.found)
		h.open = append(h.open, a.parts...)
	}
	h.goal = max(h.goal, h.best.demand)
	h.open = slices.DeleteFunc(h.open, func(b branch) bool { return b.ceiling <= h.lowEnough(h.goal) })
	slices.SortStableFunc(h.open, func(a, b branch) int { return cmp.Compare(a.ceiling, b.ceiling) })
	if len(h.open) > 0 {
		h.bound = min(h.bound, h.floor(h.open[len(h.open)-1].ceiling))
	} else {
		h.bound = min(h.bound, h.floor(h.lowEnough(h.goal)))
	}
}

// floor returns the most that a tree can serve, up to some demand.
func (h *haggle) floor(demand float64) float64 {
	if h.grain == 0 {
		return demand
	}
	return math.Floor(demand/h.grain) * h.grain
}

// lowEnough returns a ceiling that rules out more than some demand, but for rounding.
func (h *haggle) lowEnough(demand float64) float64 {
	if h.grain == 0 {
		return demand * (1 + SafetyMargin)
	}
	return demand + h.grain*(1-1e-6)
}

// SafetyMargin is a share that is more than a ceiling is raised against rounding, unless the market is huge.
const SafetyMargin = 1e-9

// grainOf returns the greatest common divisor of some amounts of up to 1, or 0 if it is too small to be of use.
func grainOf(amounts []float64) (grain float64) {
	for _, x := range amounts {
		for x != 0 {
			grain, x = x, math.Mod(grain, x)
		}
		if 0 < grain && grain < 0x1p-24 {
			return 0
		}
	}
	return grain
}
