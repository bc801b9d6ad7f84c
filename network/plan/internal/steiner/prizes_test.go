package steiner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// cost checks a solution, and returns its weight plus the prizes that it leaves out.
func (p Problem) cost(t *testing.T, s Solution) float64 {
	t.Helper()
	cost := p.weighValid(t, s.Edges)
	held := newGraph(p.Vertices, p.Edges).appendEnds(slices.Concat(p.Terminals, s.Reached), s.Edges)
	require.LessOrEqual(t, p.groups(s.Edges, held), max(p.groups(s.Edges, p.Terminals), 1), "a stray tree")
	var reached []int32
	isHeld := marks(p.Vertices, held)
	for v, prize := range p.Prizes {
		if !isHeld[v] {
			cost += prize
		} else if prize > 0 {
			reached = append(reached, int32(v))
		}
	}
	require.True(t, slices.Equal(reached, s.Reached), "reached %v, but says %v", reached, s.Reached)
	return cost
}

// withPrizes gives some random vertices a prize of about a few edges.
func (p Problem) withPrizes(count int, w weighing, r *rand.Rand) Problem {
	p.Prizes = make([]float64, p.Vertices)
	for range count {
		p.Prizes[r.IntN(p.Vertices)] = w.draw(r) * float64(1+r.IntN(4))
	}
	return p
}

func (p Problem) sites() []int32 {
	isSite := marks(p.Vertices, p.Terminals)
	for v, prize := range p.Prizes {
		isSite[v] = isSite[v] || prize > 0
	}
	return members(isSite)
}

// leastCost tries every set of sites that has the terminals, which must be in one component.
func (p Problem) leastCost() float64 {
	least, sites := math.Inf(1), p.sites()
	for set, cost := range p.lightestTrees(sites) {
		for i, v := range sites {
			if set>>i&1 == 1 {
				continue
			}
			if cost += p.Prizes[v]; slices.Contains(p.Terminals, v) {
				cost = math.Inf(1)
			}
		}
		least = min(least, cost)
	}
	return least
}

func TestPrizesAgainstEverySetOfSites(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 10))
	cases, optimal := 0, 0
	for _, w := range weighings[:len(weighings)-1] {
		for range 12 {
			connected := pose(graphgen.Overpasses(6, 0.1, r), r.IntN(3), w.draw, r)
			scattered := pose(graphgen.Random(1+r.IntN(14), r.IntN(16), r), r.IntN(2), w.draw, r)
			for _, p := range []Problem{connected, scattered} {
				p = p.withPrizes(r.IntN(8), w, r)
				cost, least := p.cost(t, p.Solve()), p.leastCost()
				require.GreaterOrEqual(t, cost, least*(1-1e-9), w.name)
				require.LessOrEqual(t, cost, least*1.1, w.name)
				if cases++; cost <= least*(1+1e-9) {
					optimal++
				}
			}
		}
	}
	assert.GreaterOrEqual(t, optimal, cases*99/100)
}

func TestPrizesAreNoWorseThanAllSitesOrNone(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 11))
	for _, w := range weighings {
		for _, required := range []int{0, 1, 20} {
			p := pose(graphgen.Overpasses(20, 0.05, r), required, w.draw, r).withPrizes(80, w, r)
			p.Effort = 0.02
			cost := p.cost(t, p.Solve())
			for _, sites := range [][]int32{p.Terminals, p.sites()} {
				plain := Problem{Vertices: p.Vertices, Edges: p.Edges, Terminals: sites, Effort: p.Effort}
				other := plain.weighValid(t, plain.Solve().Edges)
				for _, v := range without(p.sites(), marks(p.Vertices, sites)) {
					other += p.Prizes[v]
				}
				require.LessOrEqual(t, cost, other*(1+1e-9), w.name)
			}
		}
	}
}

func TestEachComponentWithATerminalCollectsItsOwnPrizes(t *testing.T) {
	p := Problem{
		Vertices: 7, Edges: []Edge{{0, 1, 2}, {2, 3, 2}, {2, 4, 9}, {5, 6, 1}},
		Terminals: []int32{0, 2}, Prizes: []float64{0, 3, 0, 3, 3, 50, 50},
	}
	assert.Equal(t, Solution{Edges: []int32{0, 1}, Reached: []int32{1, 3}}, p.Solve())
	p.Terminals = nil
	assert.Equal(t, Solution{Edges: []int32{3}, Reached: []int32{5, 6}}, p.Solve())
}

// No site pays for the long way there, and neither do all, for one is farther still.
func TestAVillagePaysOnlyTogether(t *testing.T) {
	p := Problem{Vertices: 8, Edges: []Edge{{0, 1, 30}, {0, 7, 100}}, Terminals: []int32{0}, Prizes: []float64{0, 0, 8, 8, 8, 8, 8, 50}}
	for house := range int32(5) {
		p.Edges = append(p.Edges, Edge{1, 2 + house, 1})
	}
	c := collector{p.solver(), p.Terminals, p.Prizes}
	c.solver = newSolver(c.graph, p.sites(), c.work)
	alone := c.prune(p.Terminals, p.Prizes)
	assert.ElementsMatch(t, []int32{0, 2, 3, 4, 5, 6}, c.rival(alone, p.Terminals).sites)
	assert.Equal(t, []int32{2, 3, 4, 5, 6}, p.Solve().Reached)
}
