package steiner

// A budget turns the problem round: the weight is given, and the most demand is sought.
//
// Put a rate on weight, in demand. A tree within the budget serves at most the rate times the budget,
// plus the best profit of any tree at that rate. An ascent in which sites pay from their prizes bounds
// that profit (purses.go), and the rate with the lowest such ceiling is sought (ceiling.go). There a
// tree of the edges that the dual has paid for weighs about the budget.
//
// To meet a budget, a tree is extended to every site, and a knapsack picks its best subtree (knapsack.go). Local
// search saves weight on that, and the knapsack spends it again (market.go). Windows trade sites for weight.
//
// A ceiling is weak where much demand comes in one lump, since it counts a part of the lump for a part of its
// weight. So the trees are parted into branches, those with a site and those without, each with a ceiling of
// its own. Slacks rule out edges as they do for a plain tree. On a small problem that proves the optimum (haggle.go).
//
// Say a hamlet of 30 lies 1 km from the root, a town of 100 lies 2 km the other way, and the budget is 1.5 km. At 50
// a km neither makes a profit, so the ceiling is 75: three quarters of the town. A branch that requires the town
// is over the budget, and one without it has a ceiling of 30, which the hamlet meets.
//
// This is Lagrangian relaxation with branch and bound. A shop holds the whole graph, and a market the part
// that one budget can reach, with what is free contracted. A haggle is the search of one market.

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
	newWork(0).inParallel(len(budgets), func(i int, _ *work) {
		alone[i] = whole.buy(order{budget: budgets[i], share: 1 / float64(len(budgets)), isOnly: len(budgets) == 1})
	})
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
	among  []bool    // if not nil, the only edges with a weight that it may have
	hints  [][]int32 // trees that may be of use
	prizes []float64 // if not nil, what to go by in place of the demand
	share  float64   // of the work for one budget
	isOnly bool      // there are no other phases, so it gets a more thorough search
}

// An offer is a tree without its edges of no weight.
type offer struct {
	edges         []int32
	demand, bound float64
}

// contracted returns the vertex that each becomes if the free edges and some others have no length.
func (s *shop) contracted(others []int32) []int32 {
	isOther, joined, into := marks(len(s.Edges), others), unionfind.New(s.Vertices), make([]int32, s.Vertices)
	for i, e := range s.Edges {
		if isOther[i] || e.Weight == 0 {
			joined.Union(int(e.U), int(e.V))
		}
	}
	for v := range into {
		into[v] = int32(joined.Find(v))
	}
	return into
}

func (s *shop) reachedBy(edges []int32) []bool {
	into, isReached := s.contracted(edges), make([]bool, s.Vertices)
	for v := range into {
		isReached[v] = into[v] == into[s.Terminals[0]]
	}
	return isReached
}

// buy contracts what is free or owned, drops what is out of reach, and searches the rest.
func (s *shop) buy(o order) offer {
	into, edges, demand := s.contracted(o.owned), make([]Edge, len(s.Edges)), make([]float64, s.Vertices)
	for i, e := range s.Edges {
		if o.among == nil || o.among[i] {
			edges[i] = Edge{into[e.U], into[e.V], e.Weight}
		}
	}
	if o.prizes == nil {
		o.prizes = s.Prizes
	}
	for v, prize := range o.prizes {
		demand[into[v]] += prize
	}
	root := into[s.Terminals[0]]
	bought, sites := offer{edges: slices.Clone(o.owned), bound: demand[root]}, []int32{root}
	demand[root] = 0
	for v, d := range demand {
		if d > 0 {
			sites = append(sites, int32(v))
		}
	}
	left := min(o.budget*(1+Rounding/2), math.MaxFloat64)
	for _, e := range o.owned {
		left -= s.Edges[e].Weight
	}
	whole := &market{newSolver(newGraph(s.Vertices, edges), sites, newWork(3)), demand, max(left, 0)}
	if m, c := whole.narrowed(whole.affordable(nil), nil, whole.work); len(m.terminals) > 1 {
		unit, hints := m.rescale(), make([][]int32, len(o.hints))
		for i, hint := range o.hints {
			hints[i] = m.span(append(c.verticesOf(tree{edges: hint}), m.terminals[0])).edges
		}
		best, bound := m.search(hints, int(o.share*float64(s.steps)), o.isOnly)
		bought.edges, bought.bound = append(bought.edges, c.expand(best.tree).edges...), bought.bound+bound*unit
	}
	for v, isReached := range s.reachedBy(bought.edges) {
		if isReached {
			bought.demand += s.Prizes[v]
		}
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
		possible[v] = max(possible[edges[e].other(v)], built[e])
		if isTerminal[v] || s.Prizes[v] > 0 {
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
