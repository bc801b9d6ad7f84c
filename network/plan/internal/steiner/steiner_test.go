package steiner

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// These have loops, parallel edges, repeated terminals and several components.
func TestSmallMultigraphsAgainstEverySubset(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, w := range weighings {
		for range 150 {
			p := pose(graphgen.Random(1+r.IntN(9), r.IntN(11), r), r.IntN(7), w.draw, r)
			best, s := p.lightestOfEverySubset(), p.Solve()
			require.InDelta(t, best, p.weighValid(t, s.Edges), best*1e-9+1e-302, w.name)
			require.LessOrEqual(t, s.LowerBound, best, w.name)
		}
	}
}

func TestTheBoundAndTheTreeEncloseTheExactOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	cases, optimal, proven := 0, 0, 0
	for _, w := range weighings[:len(weighings)-1] {
		for range 12 {
			for _, g := range []*graphgen.Graph{graphgen.Overpasses(9, 0.1, r), graphgen.Complete(14), graphgen.Bipartite(10), hypercube(5)} {
				p := pose(g, 3+r.IntN(6), w.draw, r)
				best, s := p.optimum(), p.Solve()
				weight := p.weighValid(t, s.Edges)
				// The model's own sums are rounded.
				require.LessOrEqual(t, s.LowerBound, best*(1+1e-14), w.name)
				require.LessOrEqual(t, s.LowerBound, weight, w.name)
				require.LessOrEqual(t, weight, 1.1*best, w.name)
				if cases++; weight <= best*(1+1e-9) {
					optimal++
				}
				if weight <= s.LowerBound*(1+1e-9) {
					proven++
				}
			}
		}
	}
	assert.GreaterOrEqual(t, optimal, cases*99/100)
	assert.GreaterOrEqual(t, proven, cases*3/4)
}

// hypercube returns a graph on which the bound is known to be weak.
func hypercube(dimensions int) *graphgen.Graph {
	g := graphgen.Isolated(1 << dimensions)
	for v := range 1 << dimensions {
		for d := range dimensions {
			if v>>d&1 == 0 {
				g.AddOffPlane(v, v|1<<d)
			}
		}
	}
	return g
}

func TestFindsTheHubThatMehlhornMisses(t *testing.T) {
	p := Problem{Vertices: 4, Edges: []Edge{{0, 1, 19}, {1, 2, 19}, {2, 0, 19}, {0, 3, 10}, {1, 3, 10}, {2, 3, 10}}, Terminals: []int32{0, 1, 2}}
	assert.Equal(t, 38.0, p.solver().mehlhorn().weight)
	assert.Equal(t, Solution{Edges: []int32{3, 4, 5}, LowerBound: 30}, p.Solve())
}

func TestSumsBeyondTheLargestFloat(t *testing.T) {
	p := pose(graphgen.Grid(6), 12, func(*rand.Rand) float64 { return math.MaxFloat64 }, rand.New(rand.NewPCG(6, 6)))
	s := p.Solve()
	p.weighValid(t, s.Edges)
	assert.Equal(t, math.MaxFloat64, s.LowerBound)
}

// These are large enough to be searched in windows.
func TestMoreEffortIsNeverWorse(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for _, w := range weighings {
		p := pose(graphgen.Overpasses(30, 0.05, r), 150, w.draw, r)
		weight, bound := math.Inf(1), 0.0
		for _, p.Effort = range []float64{1e-9, 0.03, 0.1} {
			s := p.Solve()
			next := p.weighValid(t, s.Edges)
			require.LessOrEqual(t, next, weight*(1+1e-9), w.name)
			require.LessOrEqual(t, bound, s.LowerBound, w.name)
			require.LessOrEqual(t, s.LowerBound, next, w.name)
			weight, bound = next, s.LowerBound
		}
	}
}

func TestTheAnswerDependsOnNeitherCoresNorTheOrderOfTerminals(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	p := pose(graphgen.Grid(40), 300, upTo(9), r)
	p.Effort = 0.2
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	first := p.Solve()
	runtime.GOMAXPROCS(5)
	slices.Reverse(p.Terminals)
	assert.Equal(t, first, p.Solve())
}

func TestWorkIsBoundedOnAnyShape(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for _, g := range []*graphgen.Graph{
		graphgen.Grid(50), graphgen.Wheel(2500), graphgen.Cycle(5000), graphgen.Complete(100), graphgen.Bipartite(70), hypercube(10),
	} {
		for _, terminals := range []int{10, 600} {
			p := pose(g, terminals, weighings[2].draw, r)
			s := p.solver()
			found, _ := s.search(stepsPerEdge*len(p.Edges), 1)
			assert.Less(t, s.spent, 10*stepsPerEdge*len(p.Edges)+3*baseSteps)
			assert.LessOrEqual(t, p.weighValid(t, found.edges), s.mehlhorn().weight)
		}
	}
}

// The terminals are the corners of even parity, and their optimum is published.
func TestAnnealingCoversAHypercube(t *testing.T) {
	p := pose(hypercube(7), 0, func(*rand.Rand) float64 { return 1 }, nil)
	for v := range int32(p.Vertices) {
		if bits.OnesCount32(uint32(v))%2 == 0 {
			p.Terminals = append(p.Terminals, v)
		}
	}
	s := p.solver()
	require.Greater(t, s.improve(s.mehlhorn(), math.MaxInt).weight, 77.0)
	assert.Equal(t, 77.0, p.weighValid(t, s.anneal(s.mehlhorn(), 5_000_000).edges))
}

func TestAHubDoesNotStallTheBound(t *testing.T) {
	p := pose(graphgen.Wheel(20000), 4000, func(*rand.Rand) float64 { return 1 }, rand.New(rand.NewPCG(13, 13)))
	s := p.Solve()
	assert.GreaterOrEqual(t, s.LowerBound, 0.99*p.weighValid(t, s.Edges))
}
