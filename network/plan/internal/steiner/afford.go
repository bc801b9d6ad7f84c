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
	grain float64 // every demand is a multiple of it, unless it is 0
	// No tree serves more than bound. The open branches hold those that serve more than goal.
	bound, goal float64
	open        []branch
	rate        float64
}

func (m *market) search(hints [][]int32, steps int) (purchase, float64) {
	h := haggle{market: m, grain: grainOf(m.demand)}
	for _, v := range m.terminals {
		h.bound += m.demand[v]
	}
	all := m.improve(m.mehlhorn(), 1)
	h.wider = all.edges
	for _, t := range append(hints, nil, all.edges) {
		h.offer(m.refit(t, all.edges, h.best.demand))
	}
	h.rate = cmp.Or(h.best.rate, 1)
	h.branch(0, true)
	walk := m.root(all)
	var proving, sweeping int
	for generation := 0; m.spent < steps && !h.isSettled(); {
		before := m.spent
		if proving < sweeping && h.canBranch() {
			h.branch(sweeping-proving, false)
			proving += m.spent - before
		} else {
			h.sweep(m.centres(walk, min(firstWindow+10*generation, largestWindow)))
			generation++
			sweeping += m.spent - before
		}
	}
	return h.best, h.bound
}

func (h *haggle) isSettled() bool { return h.bound <= h.best.demand*(1+1e-9) }

// offer polishes a tree that comes near the best.
func (h *haggle) offer(p purchase) {
	if p.demand >= 0.99*h.best.demand && len(p.edges) > 0 && (p.demand != h.best.demand || p.weight < h.best.weight*(1-tolerance)) {
		h.best.take(h.polish(p, h.wider))
	}
}

func (h *haggle) sweep(centres []int32) {
	c := h.atRate(h.rate * math.Exp(0.1*(h.random.Float64()-0.5)))
	if vertices := c.swept(choice{tree: h.best.tree, sites: h.sitesOn(h.best.edges)}, centres); vertices != nil {
		p := h.refit(h.span(vertices).edges, h.best.edges, 0.99*h.best.demand)
		h.offer(p)
	}
}

func (h *haggle) canBranch() bool { return len(h.open) == 0 || h.open[len(h.open)-1].edges != nil }

// floor returns the most demand that a tree can have up to some amount.
func (h *haggle) floor(demand float64) float64 {
	if h.grain == 0 {
		return demand
	}
	return math.Floor(demand/h.grain) * h.grain
}

// branch appraises the branches with the highest ceilings for some steps.
func (h *haggle) branch(steps int, isFirst bool) {
	for until := h.spent + steps; h.spent <= until && !h.isSettled() && h.canBranch(); {
		if len(h.open) == 0 {
			h.goal = h.best.demand
			if gap := h.bound - h.best.demand; !isFirst && gap > 0.001*h.bound {
				h.goal = h.floor(h.best.demand + gap/2)
			}
			h.open = []branch{{edges: ascending(len(h.edges)), ceiling: h.bound, rate: h.rate}}
		}
		h.goal = max(h.goal, h.best.demand)
		taken := slices.Clone(h.open[max(len(h.open)-2, 0):])
		h.open = h.open[:len(h.open)-len(taken)]
		found := make([]appraisal, len(taken))
		h.inParallel(len(taken), func(i int, w *work) {
			if found[i].parts = taken[i : i+1]; taken[i].edges != nil {
				found[i] = h.appraise(taken[i], h.best.demand, h.goal+max(h.grain*(1-1e-6), h.goal*1e-9), isFirst, w)
			}
		})
		for _, a := range found {
			if isFirst && len(a.trees) > 0 {
				h.wider = a.trees[0]
			}
			h.offer(a.found)
			h.open = append(h.open, a.parts...)
		}
		h.open = slices.DeleteFunc(h.open, func(b branch) bool { return h.floor(b.ceiling) <= h.goal })
		slices.SortStableFunc(h.open, func(a, b branch) int { return cmp.Compare(a.ceiling, b.ceiling) })
		top := h.goal
		if len(h.open) > 0 {
			top = h.floor(h.open[len(h.open)-1].ceiling)
		}
		h.bound = min(h.bound, max(top, h.best.demand))
		if isFirst && len(h.open) > 0 {
			h.rate, h.open = h.open[0].rate, nil
		}
	}
}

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
