package steiner

import (
	"cmp"
	"math"
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// A Phase is what one of some running budgets adds to a tree.
type Phase struct {
	// Edges are indexes into the problem's, ascending.
	Edges []int32
	// Bound is a demand that no tree within this budget is above, whatever the other phases are.
	Bound float64
}

// Rounding is the share by which a tree's weight may come out over a budget that it meets.
const Rounding = 1e-12

// Afford grows a tree from the first terminal, the root, so that it reaches the most demand within
// each of some rising budgets. The problem's prizes are the demands, in any unit. Another
// terminal is joined only if that is free, or for its demand.
//
// Among edges of no weight, the way from the root is the shortest by their lengths.
// The answer does not depend on the number of cores.
func (p Problem) Afford(budgets, lengths []float64) []Phase {
	whole := newShop(p)
	alone, phases := make([]offer, len(budgets)), make([]Phase, len(budgets))
	for i, budget := range budgets {
		alone[i] = whole.buy(order{budget: budget, share: 1 / math.Sqrt(float64(len(budgets)))})
	}
	built := make([]int, len(p.Edges)) // the phase of each edge, from 1
	for i, o := range slices.Backward(whole.nest(budgets, alone)) {
		for _, e := range o.edges {
			built[e] = i + 1
		}
		phases[i].Bound = alone[i].bound
	}
	for e, phase := range whole.withFreeEdges(built, lengths) {
		if phase > 0 {
			phases[phase-1].Edges = append(phases[phase-1].Edges, int32(e))
		}
	}
	return phases
}

// A shop is a problem from which trees are bought for several budgets.
type shop struct {
	Problem
	steps int // for one budget
}

// The work for one budget, as a multiple of that of a plain search.
const budgetEffort = 4

func newShop(p Problem) *shop {
	return &shop{p, int(min(cmp.Or(p.Effort, 1)*budgetEffort*(baseSteps+stepsPerEdge*float64(len(p.Edges))), 1e18))}
}

// An order asks for a tree.
type order struct {
	budget float64
	owned  []int32   // edges that the tree has already, at their weight
	among  []int32   // if not nil, the only edges with a weight that it may have
	hints  [][]int32 // trees that may be of use
	share  float64   // of the work for one budget
}

// An offer is a tree without its edges of no weight.
type offer struct {
	edges         []int32
	demand, bound float64
}

// buy contracts what is free or owned, drops what is out of reach, and searches the rest.
func (s *shop) buy(o order) offer {
	isOwned, isAmong, free := marks(len(s.Edges), o.owned), marks(len(s.Edges), o.among), unionfind.New(s.Vertices)
	budget := o.budget * (1 + Rounding/2)
	for i, e := range s.Edges {
		if isOwned[i] || e.Weight == 0 {
			free.Union(int(e.U), int(e.V))
			budget -= e.Weight
		}
	}
	edges := make([]Edge, len(s.Edges))
	for i, e := range s.Edges {
		if o.among == nil || isAmong[i] {
			edges[i] = Edge{int32(free.Find(int(e.U))), int32(free.Find(int(e.V))), e.Weight}
		}
	}
	root, demand := int32(free.Find(int(s.Terminals[0]))), make([]float64, s.Vertices)
	for v, prize := range s.Prizes {
		demand[free.Find(v)] += prize
	}
	had, sites := demand[root], []int32{root}
	demand[root] = 0
	for v, d := range demand {
		if d > 0 {
			sites = append(sites, int32(v))
		}
	}
	whole := &market{newSolver(newGraph(s.Vertices, edges), sites, newWork(3)), demand, min(max(budget, 0), math.MaxFloat64)}
	m, c := whole.narrowed(whole.inReach(), nil, whole.work)
	bought := offer{slices.Clone(o.owned), had, had}
	if len(m.terminals) > 1 {
		hints := make([][]int32, len(o.hints))
		for i, hint := range o.hints {
			hints[i] = m.span(append(c.verticesOf(tree{edges: slices.DeleteFunc(slices.Clone(hint), func(e int32) bool { return edges[e].U == edges[e].V })}), m.terminals[0])).edges
		}
		unit := m.rescale()
		best, bound := m.search(hints, int(o.share*float64(s.steps)))
		bought = offer{append(bought.edges, c.expand(best.tree).edges...), had + best.demand*unit, had + bound*unit}
	}
	return bought
}

// rescale brings the budget and the greatest demand near 1, by powers of two, so that no rate
// overflows. It returns the new unit of demand.
func (m *market) rescale() (unit float64) {
	_, weightPower := math.Frexp(m.budget)
	_, demandPower := math.Frexp(slices.Max(m.demand))
	m.budget = math.Ldexp(m.budget, -weightPower)
	for i := range m.edges {
		m.edges[i].Weight = math.Ldexp(m.edges[i].Weight, -weightPower)
	}
	for v := range m.demand {
		m.demand[v] = math.Ldexp(m.demand[v], -demandPower)
	}
	m.graph = newGraph(m.vertices(), m.edges)
	return math.Ldexp(1, demandPower)
}

// withFreeEdges takes the phase of each edge that has a weight, or 0, and adds the free edges that lead to those and to sites.
func (s *shop) withFreeEdges(built []int, lengths []float64) []int {
	edges := make([]Edge, len(s.Edges))
	for i, e := range s.Edges {
		if built[i] > 0 || e.Weight == 0 {
			edges[i] = Edge{e.U, e.V, lengths[i]}
		}
	}
	r, isTerminal := newRegions(s.Vertices, newWork(0)), marks(s.Vertices, s.Terminals)
	r.grow(newGraph(s.Vertices, edges), s.Terminals[:1], unreached)
	// By vertex: the phase in which it can be reached, and the first in which it has to be.
	possible, needed := slices.Repeat([]int{1}, s.Vertices), slices.Repeat([]int{math.MaxInt}, s.Vertices)
	for _, v := range r.settled[1:] {
		e := r.labels[v].toward
		if possible[v] = max(possible[edges[e].other(v)], built[e]); isTerminal[v] || s.Prizes[v] > 0 {
			needed[v] = possible[v]
		}
	}
	phases := make([]int, len(edges))
	for _, v := range slices.Backward(r.settled[1:]) {
		if e := r.labels[v].toward; needed[v] < math.MaxInt {
			phases[e], needed[edges[e].other(v)] = needed[v], min(needed[edges[e].other(v)], needed[v])
		}
	}
	return phases
}

