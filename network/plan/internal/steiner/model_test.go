package steiner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// A weighing draws the weights of one kind of problem.
type weighing struct {
	name string
	draw func(r *rand.Rand) float64
}

var weighings = []weighing{
	{"ties and zeros", func(r *rand.Rand) float64 { return float64(r.IntN(4)) }},
	{"all equal", func(*rand.Rand) float64 { return 0.1 }},
	{"whole", func(r *rand.Rand) float64 { return float64(100 + r.IntN(30)) }},
	{"tenths", func(r *rand.Rand) float64 { return float64(r.IntN(30)) / 10 }},
	{"real", (*rand.Rand).Float64},
	{"forty orders", func(r *rand.Rand) float64 { return math.Pow(10, 40*r.Float64()-20) }},
	{"traces", func(r *rand.Rand) float64 { return r.Float64() * []float64{1e-14, 1, 1e3}[r.IntN(3)] }},
	{"extremes", func(r *rand.Rand) float64 { return r.Float64() * []float64{1e-320, 1e-300, 1e-300, 1e305}[r.IntN(4)] }},
}

func pose(g *graphgen.Graph, terminals int, weight func(*rand.Rand) float64, r *rand.Rand) Problem {
	p := Problem{Vertices: g.Vertices()}
	for _, e := range g.Edges {
		p.Edges = append(p.Edges, Edge{int32(e.U), int32(e.V), weight(r)})
	}
	for range terminals {
		p.Terminals = append(p.Terminals, int32(r.IntN(p.Vertices)))
	}
	return p
}

func upTo(most int) func(*rand.Rand) float64 {
	return func(r *rand.Rand) float64 { return float64(r.IntN(most + 1)) }
}

func (p Problem) distinctTerminals() []int32 { return members(marks(p.Vertices, p.Terminals)) }

func (p Problem) solver() *solver {
	return newSolver(newGraph(p.Vertices, p.Edges), p.distinctTerminals(), newWork(1))
}

// groups counts the components of some edges that hold one of some vertices.
func (p Problem) groups(edges, vertices []int32) int {
	joined, roots := unionfind.New(p.Vertices), map[int]bool{}
	for _, i := range edges {
		joined.Union(int(p.Edges[i].U), int(p.Edges[i].V))
	}
	for _, v := range vertices {
		roots[joined.Find(int(v))] = true
	}
	return len(roots)
}

// weighValid requires a forest that joins all terminals that can be joined, with
// terminals or prizes for leaves.
func (p Problem) weighValid(t *testing.T, chosen []int32) float64 {
	t.Helper()
	joined, degree, isTerminal := unionfind.New(p.Vertices), make([]int, p.Vertices), marks(p.Vertices, p.Terminals)
	var weight exactsum.Sum
	for _, i := range chosen {
		e := p.Edges[i]
		if !joined.Union(int(e.U), int(e.V)) {
			require.Fail(t, "a cycle")
		}
		degree[e.U]++
		degree[e.V]++
		weight.Add(e.Weight)
	}
	for v, d := range degree {
		if d == 1 && !isTerminal[v] && (p.Prizes == nil || p.Prizes[v] == 0) {
			require.Fail(t, "a dead end")
		}
	}
	require.Equal(t, p.groups(ascending(len(p.Edges)), p.Terminals), p.groups(chosen, p.Terminals))
	return weight.Value()
}

// lightestOfEverySubset tries every set of edges, and sums exactly.
func (p Problem) lightestOfEverySubset() float64 {
	best, groups := math.Inf(1), p.groups(ascending(len(p.Edges)), p.Terminals)
	for set := range 1 << len(p.Edges) {
		var weight exactsum.Sum
		var edges []int32
		for i, e := range p.Edges {
			if set>>i&1 == 1 {
				edges = append(edges, int32(i))
				weight.Add(e.Weight)
			}
		}
		if weight.Value() < best && p.groups(edges, p.Terminals) == groups {
			best = weight.Value()
		}
	}
	return best
}

// lightestTrees is the algorithm of Dreyfus and Wagner. It returns the weight of
// the lightest tree for each subset of some vertices.
func (p Problem) lightestTrees(sites []int32) []float64 {
	// cost[set][v] is the weight of the lightest tree that holds the set and v.
	cost, lightest := make([][]float64, 1<<len(sites)), make([]float64, 1<<len(sites))
	for set := 1; set < len(cost); set++ {
		best := slices.Repeat([]float64{math.Inf(1)}, p.Vertices)
		for i, v := range sites {
			if set == 1<<i {
				best[v] = 0
			}
		}
		for part := (set - 1) & set; part > set^part; part = (part - 1) & set {
			for v, first := range cost[part] {
				best[v] = min(best[v], first+cost[set^part][v])
			}
		}
		p.relax(best)
		cost[set], lightest[set] = best, slices.Min(best)
	}
	return lightest
}

// optimum needs a connected graph and few terminals.
func (p Problem) optimum() float64 {
	lightest := p.lightestTrees(p.distinctTerminals())
	return lightest[len(lightest)-1]
}

// relax is Bellman and Ford's algorithm.
func (p Problem) relax(distance []float64) {
	for changed := true; changed; {
		changed = false
		for _, e := range p.Edges {
			for _, v := range [2]int32{e.U, e.V} {
				if d := distance[e.other(v)] + e.Weight; d < distance[v] {
					distance[v], changed = d, true
				}
			}
		}
	}
}
