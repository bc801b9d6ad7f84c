package steiner

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// mostWithin tries every set of sites.
func (p Problem) mostWithin(budgets ...float64) []float64 {
	sites, most := p.sites(), make([]float64, len(budgets))
	root := slices.Index(sites, p.Terminals[0])
	for set, weight := range p.lightestTrees(sites) {
		demand := 0.0
		for i, v := range sites {
			demand += float64(set>>i&1) * p.Prizes[v]
		}
		for i, budget := range budgets {
			if set>>root&1 == 1 && weight <= budget {
				most[i] = max(most[i], demand)
			}
		}
	}
	return most
}

// servedBy requires each phase to leave one tree at the root within its budget, and returns their demands.
func (p Problem) servedBy(t *testing.T, phases []Phase, budgets []float64) (served []float64) {
	t.Helper()
	var edges []int32
	for i, phase := range phases {
		edges = append(edges, phase.Edges...)
		require.LessOrEqual(t, p.weighValid(t, edges), budgets[i]*(1+Rounding))
		held := newGraph(p.Vertices, p.Edges).appendEnds(p.Terminals[:1:1], edges)
		require.Equal(t, 1, p.groups(edges, held))
		served = append(served, 0)
		for _, v := range members(marks(p.Vertices, held)) {
			served[i] += p.Prizes[v]
		}
	}
	return served
}

func (p Problem) afford(budgets ...float64) []Phase {
	return p.Afford(budgets, slices.Repeat([]float64{1}, len(p.Edges)))
}

func smallMarket(r *rand.Rand, w, demands weighing) (p Problem, budgets []float64) {
	p = pose(graphgen.Grid(3+r.IntN(4)), 1, w.draw, r)
	for i := range r.IntN(8) { // which leaves loops, twins and other components
		p.Edges[r.IntN(len(p.Edges))].V = int32(r.IntN(p.Vertices) * (i % 2))
	}
	p = p.withPrizes(1+r.IntN(8), demands, r)
	for total := 0.0; len(budgets) < 3; budgets = append(budgets, total) {
		for range 1 + r.IntN(5) { // sums of weights are often met exactly
			total = math.Nextafter(total, unreached) + p.Edges[r.IntN(len(p.Edges))].Weight
		}
	}
	return p, budgets
}

func TestABudgetAgainstEverySetOfSites(t *testing.T) {
	r := rand.New(rand.NewPCG(20, 20))
	cases, optimal, proven := 0, 0, 0
	for _, w := range weighings {
		for range 60 {
			p, budgets := smallMarket(r, w, weighings[r.IntN(len(weighings))])
			budget := budgets[r.IntN(3)]
			p.Effort = 0.05
			phases, most := p.afford(budget), p.mostWithin(budget)[0]
			served := p.servedBy(t, phases, []float64{budget})[0]
			require.GreaterOrEqual(t, phases[0].Bound, most*(1-tolerance), w.name)
			if cases++; served >= most*(1-1e-8) {
				optimal++
			}
			if phases[0].Bound <= served*(1+1e-3) {
				proven++
			}
		}
	}
	assert.GreaterOrEqual(t, optimal, cases-2)
	assert.GreaterOrEqual(t, proven, cases*98/100)
}

// The search nearly always has the optimum before it branches, which would hide a branch that loses it.
func TestBranchesKeepEveryTreeAboveTheGoal(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 21))
	for range 300 {
		p := pose(graphgen.Grid(5), 1, weighings[2+2*r.IntN(2)].draw, r).withPrizes(9, weighings[4], r)
		p.Prizes[p.Terminals[0]] = 0
		root, budget := p.Terminals[0], p.optimumOf(p.sites())*r.Float64()
		sites := append([]int32{root}, without(p.sites(), marks(p.Vertices, p.Terminals))...)
		m := &market{newSolver(newGraph(p.Vertices, p.Edges), sites, newWork(1)), p.Prizes, budget}
		lightest, most := p.lightestTrees(sites), p.mostWithin(budget)[0]
		goal := most * (0.7 + 0.29*r.Float64())
		parts := m.appraise(branch{edges: ascending(len(p.Edges)), ceiling: unreached, rate: 1}, 0, goal, r.IntN(2) == 0, m.work).parts
		for range 3 {
			if len(parts) > 0 && parts[0].edges != nil {
				parts = append(parts[1:], m.appraise(parts[0], 0, goal, false, m.work).parts...)
			}
		}
		holds := func(b branch) bool {
			if b.ceiling < most || b.edges == nil {
				return b.ceiling >= most
			}
			own := Problem{Vertices: p.Vertices, Edges: gatherEdges(p.Edges, b.edges)}
			for set, weight := range own.lightestTrees(sites) {
				demand, lacks := 0.0, set&1 == 0 || lightest[set] > budget || weight > budget
				for i, v := range sites {
					demand, lacks = demand+float64(set>>i&1)*p.Prizes[v], lacks || set>>i&1 == 0 && slices.Contains(b.sites, v)
				}
				if !lacks && demand >= most*(1-tolerance) {
					return true
				}
			}
			return false
		}
		require.True(t, most == 0 || slices.ContainsFunc(parts, holds))
	}
}

func (p Problem) optimumOf(terminals []int32) float64 {
	p.Terminals = terminals
	return p.optimum()
}

func gatherEdges(edges []Edge, some []int32) (gathered []Edge) {
	for _, e := range some {
		gathered = append(gathered, edges[e])
	}
	return gathered
}

func TestPursesBoundTheProfit(t *testing.T) {
	r := rand.New(rand.NewPCG(22, 22))
	var bounds, optima float64
	for range 300 {
		p := pose(graphgen.Grid(6), 2, upTo(9), r).withPrizes(7, weighing{draw: upTo(6)}, r)
		prizes := slices.Clone(p.Prizes)
		prizes[p.Terminals[1]] = unreached
		d := newSolver(newGraph(p.Vertices, p.Edges), p.sites(), newWork(1)).ascendWith(p.Terminals[0], newPurses(prizes))
		paid := d.owed
		for v, left := range d.left {
			if left < unreached {
				paid += prizes[v] - left
			}
		}
		require.Equal(t, d.bound, paid)
		require.LessOrEqual(t, d.bound, p.leastCost())
		bounds, optima = bounds+d.bound, optima+p.leastCost()
	}
	assert.Greater(t, bounds, 0.99*optima)
}

func TestTheKnapsackIsExactOnASmallTree(t *testing.T) {
	r := rand.New(rand.NewPCG(23, 23))
	for range 200 {
		p := Problem{Vertices: 10, Terminals: []int32{0}, Prizes: make([]float64, 10)}
		for v := 1; v < p.Vertices; v++ {
			p.Edges, p.Prizes[v] = append(p.Edges, Edge{int32(r.IntN(v)), int32(v), float64(1 + r.IntN(20))}), float64(r.IntN(9))
		}
		m := &market{newSolver(newGraph(p.Vertices, p.Edges), p.sites(), newWork(1)), p.Prizes, float64(r.IntN(90))}
		found := m.fit(ascending(len(p.Edges)), 0)
		require.LessOrEqual(t, found.weight, m.budget)
		require.Equal(t, p.mostWithin(m.budget)[0], found.demand)
		require.True(t, found.weight == 0 || p.mostWithin(found.weight - 1)[0] < found.demand, "a lighter one serves as much")
	}
}

func TestPhasesKeepWhatCameBefore(t *testing.T) {
	r := rand.New(rand.NewPCG(24, 24))
	var served, possible float64
	for range 120 {
		p, budgets := smallMarket(r, weighings[r.IntN(5)], weighings[2])
		p.Effort = 0.05
		phases, most := p.afford(budgets...), p.mostWithin(budgets...)
		for i, demand := range p.servedBy(t, phases, budgets) {
			require.GreaterOrEqual(t, phases[i].Bound, most[i])
			served, possible = served+demand, possible+most[i]
		}
	}
	assert.Greater(t, served, 0.97*possible)
}

func TestAnEarlyPhaseGivesWayToALaterOne(t *testing.T) {
	// The best first phase goes left. The second would then miss the town on the right.
	p := Problem{Vertices: 4, Edges: []Edge{{0, 1, 10}, {0, 2, 10}, {2, 3, 10}}, Terminals: []int32{0}, Prizes: []float64{0, 100, 99, 500}}
	assert.Equal(t, []float64{99, 599}, p.servedBy(t, p.afford(10, 20), []float64{10, 20}))
	// Here going right would cost the first phase more than the second gains.
	p.Prizes = []float64{0, 100, 50, 110}
	assert.Equal(t, []float64{100, 150}, p.servedBy(t, p.afford(10, 20), []float64{10, 20}))
}

func TestABudgetIsNoWorseThanPrizesThatSpendIt(t *testing.T) {
	r := rand.New(rand.NewPCG(25, 25))
	p := pose(graphgen.Grid(22), 1, (*rand.Rand).Float64, r).withPrizes(120, weighings[4], r)
	p.Effort = 0.2
	for _, price := range []float64{0.4, 0.7, 1.5, 1000} {
		priced := p
		priced.Prizes = slices.Clone(p.Prizes)
		for v := range priced.Prizes {
			priced.Prizes[v] *= price
		}
		rival := []Phase{{Edges: priced.Solve().Edges}}
		budget := []float64{p.weighValid(t, rival[0].Edges)}
		phases := p.afford(budget...)
		served := p.servedBy(t, phases, budget)[0]
		assert.GreaterOrEqual(t, served, p.servedBy(t, rival, budget)[0]*(1-tolerance))
		assert.Less(t, phases[0].Bound, 1.01*served)
	}
}

func TestTheCoresDoNotChangeWhatABudgetBuys(t *testing.T) {
	r := rand.New(rand.NewPCG(26, 26))
	p := pose(graphgen.Grid(20), 1, upTo(9), r).withPrizes(100, weighings[2], r)
	p.Effort = 0.1
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := p.afford(40, 90, 200)
	runtime.GOMAXPROCS(4)
	assert.Equal(t, alone, p.afford(40, 90, 200))
}
