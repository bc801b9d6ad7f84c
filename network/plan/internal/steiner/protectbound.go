package steiner

import (
	"cmp"
	"slices"
)

// A relaxation is a linear program whose optimum no solution of a mesh is below.
//
// The edges of a solution can be directed so that the root reaches every terminal,
// and every protected one reaches the root (Robbins, 1939; Chimani, Kandyba, Ljubić
// and Mutzel, 2010). So an arc must enter each set of vertices that has a terminal
// but not the root, and one must leave it if the terminal is protected. The program
// lets each arc be used in part. The two of an edge add up to at most 1, and the
// arcs of each such cut to at least 1. A shared edge is one arc that runs both ways.
//
// Give each cut any price. Pay a solution the price for each arc that it has in
// the cut, and charge it the price once: that does not raise its weight. So none is
// below the sum of the prices, less the most that it could earn on each edge. The
// prices come from the primal-dual steps of Pock and Chambolle (2011), and the cuts
// from flows that fall short. The bound holds however early both stop.
type relaxation struct {
	*mesh
	cuts    []cut
	isKnown map[uint64]bool // by the label of a cut
	bound   float64
	// These are by arc. Edge e has the arc 2e from U to V, and 2e+1 back.
	use, ahead []float64 // ahead is where the use would be after another such step
	earned     []float64 // the sum of the prices of its cuts
	room, flow []float64
	recentUse  []float64 // by edge: a mean over the last rounds
	meanWeight float64
	crumb      float64 // less room than this counts as none, which spares many small flows

	cameBy       []int32 // by vertex: an arc from it toward the terminal in hand, or none
	set, flowing []int32
	border       []descent
}

type cut struct {
	arcs         []int32
	label        uint64
	price, scale float64 // scale is how fast the price moves
}

// relax adds cuts and moves the prices, round after round, until the work reaches a limit.
func (m *mesh) relax(limit int, effort float64) *relaxation {
	const mostRounds, stepsPerRound = 600, 6
	byArc := func() []float64 { return make([]float64, 2*len(m.edges)) }
	r := &relaxation{mesh: m, isKnown: map[uint64]bool{}, use: byArc(), ahead: byArc(), earned: byArc(), room: byArc(), flow: byArc()}
	r.recentUse, r.meanWeight, r.cameBy = make([]float64, len(m.edges)), m.weigh(ascending(len(m.edges)))/float64(len(m.edges)), nones(m.vertices())
	for round := 0.0; round < mostRounds*effort && r.spent < limit; round++ {
		r.cuts = slices.DeleteFunc(r.cuts, func(c cut) bool {
			if c.price == 0 {
				delete(r.isKnown, c.label)
			}
			return c.price == 0
		})
		r.separate(oneRoute, limit)
		r.separate(twoRoutes, limit)
		inertia, size := byArc(), len(r.use)
		for _, c := range r.cuts {
			size += len(c.arcs)
			for _, a := range c.arcs {
				inertia[a] += c.scale
			}
		}
		for range stepsPerRound {
			r.step(inertia, size)
		}
		for e := range r.recentUse {
			r.recentUse[e] += (r.use[2*e] + r.use[2*e+1] - r.recentUse[e]) / 8
		}
	}
	return r
}

// step moves the use of each arc by what it earns over its weight, and then the
// price of each cut by how far its use is heading below 1.
func (r *relaxation) step(inertia []float64, size int) {
	for i, e := range r.edges {
		a, b := 2*i, 2*i+1
		slow := max(inertia[a], inertia[b])
		if slow == 0 {
			r.use[a], r.use[b] = 0, 0
			continue
		}
		x, y := r.use[a]+(r.earned[a]-e.Weight)/slow, r.use[b]+(r.earned[b]-e.Weight)/slow
		if x > 0 && y > 0 && x+y > 1 {
			x, y = (1+x-y)/2, (1+y-x)/2
		}
		x, y = clamp(x), clamp(y)
		r.ahead[a], r.ahead[b], r.use[a], r.use[b] = 2*x-r.use[a], 2*y-r.use[b], x, y
	}
	clear(r.earned)
	bound, moved := 0.0, 0.0
	for i := range r.cuts {
		c, short := &r.cuts[i], 1.0
		for _, a := range c.arcs {
			short -= r.ahead[a]
		}
		c.price += short * c.scale * min(2/float64(len(c.arcs)), 1)
		if c.price <= 0 {
			c.price = 0
			continue
		}
		for _, a := range c.arcs {
			r.earned[a] += c.price
		}
		bound, moved = bound+c.price, moved+c.price*float64(1+len(c.arcs))
	}
	for i, e := range r.edges {
		if gain := max(r.earned[2*i], r.earned[2*i+1]) - e.Weight; gain > 0 {
			bound -= gain
		}
	}
	// The sums cancel, so rounding is measured against their terms.
	if bound -= 0x1p-52 * float64(size) * moved; bound > r.bound {
		r.bound = bound
	}
	r.spend(size/3 + len(r.edges))
}

// clamp returns the nearest number from 0 to 1, and 0 for one that is none.
func clamp(x float64) float64 {
	switch {
	case x > 1:
		return 1
	case x > 0:
		return x
	}
	return 0
}

// separate adds cuts that have too little use: those into sets for one route, and
// out of them for two. A terminal that has been tried counts as the root for the
// rest, which keeps the flows short. Any protected terminal can be the first root,
// since they all reach each other. One is drawn anew each time, for the cuts that
// lie close around the true root are found only from its side.
func (r *relaxation) separate(n need, limit int) {
	const nearlyOne, nestedCuts = 0.95, 20
	copy(r.room, r.use)
	r.crumb = 0.3 * r.random.Float64() // No one size finds all cuts.
	terminals := r.terminals()
	r.random.Shuffle(len(terminals), func(i, j int) { terminals[i], terminals[j] = terminals[j], terminals[i] })
	isDone := make([]bool, r.vertices())
	isDone[terminals[slices.IndexFunc(terminals, func(t int32) bool { return r.needs[t] == twoRoutes })]] = true
	// A hub makes flows long and cuts large, so most often it counts as the root too.
	if r.random.IntN(8) > 0 {
		for v := range isDone {
			isDone[v] = isDone[v] || r.isHub(int32(v))
		}
	}
	for _, t := range terminals {
		if r.needs[t] < n || isDone[t] || r.spent > limit {
			continue
		}
		end := t
		for sent := 0.0; sent < nearlyOne && end != none; {
			for _, v := range r.set {
				r.cameBy[v] = none
			}
			r.set, r.border, r.cameBy[t] = append(r.set[:0], t), r.border[:0], 0
			if end = r.spread(0, n, isDone); end != none {
				sent += r.send(end, t)
			}
		}
		for cuts := 0; cuts < nestedCuts && end == none; cuts++ {
			scanned := len(r.set)
			r.addCut()
			end = r.spread(scanned, n, isDone)
		}
		for _, a := range r.flowing {
			r.flow[a], r.flow[a^1] = 0, 0
		}
		isDone[t], r.flowing = true, r.flowing[:0]
	}
}

// arcAt returns the arc of an edge that enters v, or for two routes the one that leaves it.
func (r *relaxation) arcAt(v, e int32, n need) int32 {
	if (r.edges[e].U == v) == (n == oneRoute) {
		return 2*e + 1
	}
	return 2 * e
}

// paid returns the arc whose use counts for a.
func (r *relaxation) paid(a int32) int32 {
	if r.isShared[a/2] {
		return a &^ 1
	}
	return a
}

func (r *relaxation) left(a int32) float64 { return r.room[r.paid(a)] - r.flow[a] }

// spread grows the set over arcs with room left, up to a vertex that is done, if any.
func (r *relaxation) spread(scanned int, n need, isDone []bool) int32 {
	for ; scanned < len(r.set); scanned++ {
		v := r.set[scanned]
		if isDone[v] {
			return v
		}
		r.spend(2 * len(r.from(v)))
		for _, next := range r.from(v) {
			if r.cameBy[next.to] != none {
				continue
			}
			if a := r.arcAt(v, next.edge, n); r.left(a) > r.crumb {
				r.set, r.cameBy[next.to] = append(r.set, next.to), a
			} else {
				r.border = append(r.border, descent{next.to, a})
			}
		}
	}
	return none
}

func (r *relaxation) send(end, t int32) float64 {
	amount, start := 1.0, len(r.flowing)
	for v := end; v != t; v = r.edges[r.cameBy[v]/2].other(v) {
		amount, r.flowing = min(amount, r.left(r.cameBy[v])), append(r.flowing, r.cameBy[v])
	}
	for _, a := range r.flowing[start:] {
		r.flow[a] += amount
		r.flow[a^1] -= amount
	}
	return amount
}

// addCut adds the cut of the set, and gives room to the arcs that are nearest to
// being paid for, so that the next cut lies beyond them.
func (r *relaxation) addCut() {
	const pace = 0.07 // of a price, as a share of the mean weight in its cut
	r.border = slices.DeleteFunc(r.border, func(b descent) bool { return r.cameBy[b.to] != none })
	c, leastUnpaid, weight, used := cut{arcs: make([]int32, len(r.border))}, unreached, 0.0, 0.0
	unpaid := func(a int32) float64 { return max(r.edges[a/2].Weight-r.earned[a], 0) }
	for i, b := range r.border {
		a := r.paid(b.edge)
		c.arcs[i], c.label = a, c.label^labelOf(a)
		leastUnpaid, weight, used = min(leastUnpaid, unpaid(a)), weight+r.edges[a/2].Weight, used+r.use[a]
	}
	r.spend(4 * len(r.border))
	c.scale = pace * cmp.Or(weight/float64(len(c.arcs)), r.meanWeight)
	if used < 1 && !r.isKnown[c.label] {
		r.cuts, r.isKnown[c.label] = append(r.cuts, c), true
	}
	for i, b := range r.border {
		if unpaid(c.arcs[i]) <= leastUnpaid+2*c.scale && r.cameBy[b.to] == none {
			r.set, r.cameBy[b.to] = append(r.set, b.to), b.edge
			r.room[c.arcs[i]]++
		}
	}
}
