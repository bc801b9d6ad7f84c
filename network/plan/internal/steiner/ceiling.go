package steiner

import (
	"math"
	"slices"
)

// A branch is the trees that have some edges at most, and some sites at least.
type branch struct {
	edges, sites []int32
	ceiling      float64 // none of them serves more
	rate         float64 // at which that was found
	isStrained   bool    // its sites may leave too little of the budget for some edges
}

// A quote is what one dual proves of a market. Let each site's prize be its demand over a rate. A
// tree's prizes are at most its weight and what the purses hold, and its weight is at most the budget.
type quote struct {
	*dual
	rate, ceiling float64
}

// A valuation seeks the rate that gives a branch its lowest ceiling.
type valuation struct {
	*market
	required []int32
	goal     float64 // a ceiling that is low enough
	quotes   []quote // by rate
	best     int
}

func (v *valuation) quote(rate float64) {
	prizes, certain := v.atRate(rate).prizes, 0.0
	for _, site := range v.required {
		prizes[site], certain = unreached, certain+v.demand[site]
	}
	q := quote{dual: v.ascendWith(v.terminals[0], newPurses(prizes)), rate: rate, ceiling: -1}
	if q.bound < unreached {
		held := v.budget
		for _, site := range v.terminals {
			if q.left[site] < unreached {
				held += q.left[site]
			}
		}
		margin := v.margin()
		q.ceiling = certain*(1+margin) + rate*(held-q.owed+margin*(held+q.bound))
	}
	at, _ := slices.BinarySearchFunc(v.quotes, rate, func(q quote, rate float64) int { return int(math.Copysign(1, q.rate-rate)) })
	v.quotes = slices.Insert(v.quotes, at, q)
	for i := range v.quotes {
		if v.quotes[i].ceiling < v.quotes[v.best].ceiling {
			v.best = i
		}
	}
}

func (v *valuation) ceiling() float64 { return v.quotes[v.best].ceiling }

// seek takes growing steps from a rate until the lowest ceiling lies between two others, and then halves the wider side some times.
func (v *valuation) seek(rate, step float64, halvings int) {
	const least, most = 1e-12, 1e12
	for v.quote(min(max(rate, least), most)); v.ceiling() > v.goal; {
		rate := v.quotes[v.best].rate
		switch {
		case v.best == len(v.quotes)-1 && rate < most:
			v.quote(rate * step)
			step *= step
		case v.best == 0 && rate > least:
			v.quote(rate / step)
			step *= step
		case halvings > 0 && v.best > 0 && v.best < len(v.quotes)-1:
			other := v.quotes[v.best-1].rate
			if above := v.quotes[v.best+1].rate; above/rate > rate/other {
				other = above
			}
			v.quote(math.Sqrt(rate * other))
			halvings--
		default:
			return
		}
	}
}

// treeOf returns a light tree of the edges that a dual has paid for, less what does not pay at its rate.
func (v *valuation) treeOf(q quote, slacks []float64) []int32 {
	paid := within(slacks, 0)
	s := newSolver(v.graph, v.sitesOn(paid), v.work)
	if len(s.terminals) < 2 {
		return nil
	}
	c := v.atRate(q.rate)
	c.required = slices.Concat(c.required, slices.DeleteFunc(slices.Clone(v.required), func(site int32) bool { return !s.isTerminal[site] }))
	return c.prune(v.verticesOn(s.buildFrom(paid).edges), c.prizes).edges
}

// An appraisal is what has been learnt of a branch.
type appraisal struct {
	parts  []branch // that hold all its trees above the goal
	widest []int32  // of the trees that the duals favour
	found  purchase
}

// appraise looks for a tree in a branch, and rules out the edges and requires the sites that it can.
// If it rules out few, it parts the branch at one site.
func (m *market) appraise(b branch, best, goal float64, isFirst bool, w *work) (a appraisal) {
	n, c := m.narrowed(b.edges, b.sites, w)
	if b.isStrained {
		kept := n.affordable(appendMapped(nil, b.sites, c.number))
		if len(kept) == 0 {
			return a
		}
		b.isStrained = len(kept) < len(n.edges)
		n, c = m.narrowed(c.expand(tree{edges: kept}).edges, b.sites, w)
	}
	if b.ceiling = min(b.ceiling, n.demandOf(n.terminals)*(1+n.margin())); b.ceiling <= goal {
		return a
	}
	v := valuation{market: n, required: appendMapped(nil, b.sites, c.number), goal: goal}
	if isFirst {
		v.seek(b.rate, 1.1, 5)
	} else {
		v.seek(b.rate, 1.02, 1)
	}
	if b.ceiling, b.rate = min(b.ceiling, v.ceiling()), v.quotes[v.best].rate; b.ceiling <= goal {
		return a
	}
	isOut, isIn := make([]bool, len(n.edges)), marks(n.vertices(), v.required)
	var trees [][]int32
	for i, q := range v.quotes {
		slacks, room := q.slacks(), (q.ceiling-goal)/q.rate
		for e, slack := range slacks {
			isOut[e] = isOut[e] || slack >= room
		}
		for _, site := range n.terminals {
			isIn[site] = isIn[site] || q.left[site] >= room
		}
		if v.best-1 <= i && i <= v.best+1 {
			trees = append(trees, v.treeOf(q, slacks))
		}
	}
	for i, t := range trees {
		if i == 0 || !slices.Equal(t, trees[i-1]) {
			a.found.take(n.refit(t, trees[0], max(0.97*best, a.found.demand)))
		}
	}
	a.found.tree, a.widest = c.expand(a.found.tree), c.expand(tree{edges: trees[0]}).edges

	kept, original := without(ascending(len(n.edges)), isOut), make([]int32, n.vertices())
	for vertex, number := range c.number {
		if number != none {
			original[number] = int32(vertex)
		}
	}
	required := members(isIn)
	b.isStrained = b.isStrained || len(required) > len(b.sites)
	b.edges, b.sites = c.expand(tree{edges: kept}).edges, appendMapped(nil, required, original)
	if len(kept) < len(n.edges)*4/5 {
		a.parts = []branch{b}
		return a
	}
	site := n.contested(trees, isIn)
	if site == none { // All that is in doubt is whether the lightest tree of these sites fits.
		all, mayFit := n.joining(n.terminals, 3*w.spent)
		found := n.refit(all, nil, a.found.demand)
		found.tree = c.expand(found.tree)
		a.found.take(found)
		if mayFit {
			a.parts = []branch{{ceiling: b.ceiling, rate: b.rate}}
		}
		return a
	}
	with, site := b, original[site]
	with.sites, with.isStrained = append(slices.Clip(b.sites), site), true
	b.edges = slices.DeleteFunc(slices.Clone(b.edges), func(e int32) bool { return m.edges[e].U == site || m.edges[e].V == site })
	a.parts = []branch{with, b}
	return a
}

// contested returns the site whose fate matters most, or none. That is a rich one which the heavier
// trees have, far from the lightest.
func (m *market) contested(trees [][]int32, isIn []bool) (site int32) {
	light := trees[len(trees)-1]
	if m.weigh(light) > m.budget {
		light = nil
	}
	m.regions.grow(m.graph, members(marks(m.vertices(), append(m.verticesOn(light), members(isIn)...))), unreached)
	isWanted := marks(m.vertices(), m.verticesOn(slices.Concat(trees...)))
	site, most := none, -1.0
	for _, v := range without(m.terminals[1:], isIn) {
		stake := m.demand[v] * (1e-3 + min(m.regions.labels[v].distance, 1))
		if !isWanted[v] {
			stake *= 1e-6
		}
		if stake > most {
			site, most = v, stake
		}
	}
	return site
}
