package steiner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

type problem struct {
	vertices  int
	edges     []Edge
	terminals []int32
}

func pose(g *graphgen.Graph, terminals int, weight func() float64, r *rand.Rand) problem {
	p := problem{vertices: g.Vertices()}
	for _, e := range g.Edges {
		p.edges = append(p.edges, Edge{int32(e.U), int32(e.V), weight()})
	}
	for range terminals {
		p.terminals = append(p.terminals, int32(r.IntN(p.vertices)))
	}
	return p
}

func (p problem) solver(steps int) *solver {
	return newSolver(newGraph(p.vertices, p.edges), slices.Compact(slices.Sorted(slices.Values(p.terminals))), steps)
}

// groups counts the components that hold a terminal.
func (p problem) groups(used func(edge int) bool) int {
	joined, roots := unionfind.New(p.vertices), map[int]bool{}
	for i, e := range p.edges {
		if used(i) {
			joined.Union(int(e.U), int(e.V))
		}
	}
	for _, t := range p.terminals {
		roots[joined.Find(int(t))] = true
	}
	return len(roots)
}

// weighValid requires a forest that joins all that can be joined, with terminals for leaves.
func (p problem) weighValid(t *testing.T, chosen []int32) (weight float64) {
	t.Helper()
	joined, degree := unionfind.New(p.vertices), map[int32]int{}
	for _, i := range chosen {
		e := p.edges[i]
		require.True(t, joined.Union(int(e.U), int(e.V)), "a cycle")
		degree[e.U]++
		degree[e.V]++
		weight += e.Weight
	}
	for v, d := range degree {
		require.True(t, d > 1 || slices.Contains(p.terminals, v), "a dead end")
	}
	used := marks(len(p.edges), chosen)
	require.Equal(t, p.groups(func(int) bool { return true }), p.groups(func(i int) bool { return used[i] }))
	return weight
}

// optimum tries every set of edges.
func (p problem) optimum() float64 {
	best, groups := math.Inf(1), p.groups(func(int) bool { return true })
	for set := range 1 << len(p.edges) {
		weight := 0.0
		for i, e := range p.edges {
			weight += e.Weight * float64(set>>i&1)
		}
		if weight < best && p.groups(func(i int) bool { return set>>i&1 == 1 }) == groups {
			best = weight
		}
	}
	return best
}

func TestSmallMultigraphsAgainstEverySubset(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	const rounds = 1500
	optimal := 0
	for range rounds {
		p := pose(graphgen.Random(1+r.IntN(9), r.IntN(13), r), r.IntN(7), func() float64 { return float64(r.IntN(6)) }, r)
		best := p.optimum()
		got := p.weighValid(t, Solve(p.vertices, p.edges, p.terminals))
		require.LessOrEqual(t, got, 2*best)
		require.LessOrEqual(t, p.weighValid(t, p.solver(0).search().edges), 2*best, "Mehlhorn's tree alone")
		if got == best {
			optimal++
		}
	}
	assert.GreaterOrEqual(t, optimal, rounds*99/100)
}

// The moves of one pass are priced apart, and must add up when made together.
func TestAPassGainsWhatItsBestMovePromises(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	passes := 0
	for range 300 {
		p := pose(graphgen.Overpasses(8+r.IntN(12), 0.05, r), 2+r.IntN(40), func() float64 { return float64(r.IntN(20)) }, r)
		s := p.solver(math.MaxInt)
		for now := s.mehlhorn(s.shaken(r)); ; passes++ {
			round := pass{solver: s, rooted: s.root(now)}
			moves := round.findMoves()
			if len(moves) == 0 {
				break
			}
			next := s.span(round.apply(moves))
			require.LessOrEqual(t, p.weighValid(t, next.edges), now.weight-moves[0].gain)
			now = next
		}
	}
	assert.Greater(t, passes, 300)
}

func TestNoKeyPathHasAShorterStandIn(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 60 {
		p := pose(graphgen.Grid(9), 2+r.IntN(12), func() float64 { return float64(1 + r.IntN(30)) }, r)
		s := p.solver(math.MaxInt)
		found := s.improve(s.mehlhorn(s.shaken(r)))
		hung := s.root(found)
		for i, n := range hung.nodes {
			if n.key != int32(i) || n.parent == none {
				continue
			}
			distance := slices.Repeat([]float64{math.Inf(1)}, p.vertices)
			for _, v := range hung.vertexOf[i:n.end] {
				distance[v] = 0
			}
			for range p.vertices {
				for _, e := range p.edges {
					distance[e.U], distance[e.V] = min(distance[e.U], distance[e.V]+e.Weight), min(distance[e.V], distance[e.U]+e.Weight)
				}
			}
			for _, v := range slices.Concat(hung.vertexOf[:n.top], hung.vertexOf[n.end:]) {
				require.GreaterOrEqual(t, distance[v], n.weight)
			}
		}
	}
}

func TestFindsTheHubThatMehlhornMisses(t *testing.T) {
	p := problem{4, []Edge{{0, 1, 19}, {1, 2, 19}, {2, 0, 19}, {0, 3, 10}, {1, 3, 10}, {2, 3, 10}}, []int32{0, 1, 2}}
	assert.Equal(t, 38.0, p.solver(0).search().weight)
	assert.Equal(t, []int32{3, 4, 5}, Solve(p.vertices, p.edges, p.terminals))
}

func TestWorkIsBoundedOnAnyShape(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for name, g := range map[string]*graphgen.Graph{
		"grid": graphgen.Grid(120), "wheel": graphgen.Wheel(15000), "cycle": graphgen.Cycle(15000), "random": graphgen.Random(10000, 30000, r),
	} {
		p := pose(g, 1000, r.Float64, r)
		s := p.solver(stepsPerEdge * len(p.edges))
		weight := p.weighValid(t, s.search().edges)
		assert.Greater(t, s.steps, -4*len(p.edges), name)
		assert.LessOrEqual(t, weight, p.solver(0).search().weight*(1+tolerance), name)
	}
}
