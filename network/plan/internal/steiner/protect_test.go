package steiner

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// A guarded problem is the model of Protect.
type guarded struct {
	Problem
	protected, shared []int32
	// capacity is 2 for the edges that both routes may use: those that are shared, and bridges.
	capacity []int
}

// guard protects a share of the terminals, and lets routes share a few edges.
func guard(p Problem, share float64, r *rand.Rand) guarded {
	g := guarded{Problem: p, capacity: slices.Repeat([]int{1}, len(p.Edges))}
	for _, v := range p.Terminals {
		if r.Float64() < share {
			g.protected = append(g.protected, v)
		}
	}
	for range r.IntN(3) * min(len(p.Edges), 1) {
		g.shared = append(g.shared, int32(r.IntN(len(p.Edges))))
	}
	all := ascending(len(p.Edges))
	for i, e := range p.Edges {
		if slices.Contains(g.shared, int32(i)) || p.groups(slices.Concat(all[:i], all[i+1:]), []int32{e.U, e.V}) == 2 {
			g.capacity[i] = 2
		}
	}
	return g
}

// routes returns the greatest flow from v to the root over some edges, up to 2.
func (g guarded) routes(edges []int32, capacity []int, v int32) (routes int) {
	flow, around := make([]int, len(g.Edges)), make([][]int32, g.Vertices)
	for _, e := range edges {
		around[g.Edges[e].U], around[g.Edges[e].V] = append(around[g.Edges[e].U], e), append(around[g.Edges[e].V], e)
	}
	var augment func(v int32, seen []bool) bool
	augment = func(v int32, seen []bool) bool {
		seen[v] = true
		return v == g.Terminals[0] || slices.ContainsFunc(around[v], func(e int32) bool {
			to, way := g.Edges[e].other(v), 1
			if v == g.Edges[e].V {
				way = -1
			}
			if seen[to] || way*flow[e] == capacity[e] || !augment(to, seen) {
				return false
			}
			flow[e] += way
			return true
		})
	}
	for routes < 2 && augment(v, make([]bool, g.Vertices)) {
		routes++
	}
	return routes
}

func (g guarded) isSolvedBy(edges []int32) bool {
	return g.groups(edges, g.Terminals) == g.groups(ascending(len(g.Edges)), g.Terminals) &&
		!slices.ContainsFunc(g.protected, func(v int32) bool { return g.routes(edges, g.capacity, v) == 1 })
}

func (g guarded) sum(edges []int32) float64 {
	var weight exactsum.Sum
	for _, e := range edges {
		weight.Add(g.Edges[e].Weight)
	}
	return weight.Value()
}

// lightest tries every way to leave out edges, from some index on.
func (g guarded) lightest(edges []int32, from int) float64 {
	best := g.sum(edges)
	for i := from; i < len(edges); i++ {
		if fewer := slices.Concat(edges[:i], edges[i+1:]); g.isSolvedBy(fewer) {
			best = min(best, g.lightest(fewer, i))
		}
	}
	return best
}

// check requires all that Protect promises but a low weight, which it returns with the bound.
func (g guarded) check(t *testing.T) (weight, bound float64) {
	t.Helper()
	s := g.Protect(g.protected, g.shared)
	g.weighValid(t, s.Tree)
	edges := slices.Concat(s.Tree, s.Backup)
	require.True(t, slices.IsSorted(s.Tree) && slices.IsSorted(s.Backup))
	require.Len(t, members(marks(len(g.Edges), edges)), len(edges))
	require.True(t, g.isSolvedBy(edges))
	for i := range edges {
		require.False(t, g.isSolvedBy(slices.Concat(edges[:i], edges[i+1:])), "a spare edge")
	}
	capacity, isUnprotected := slices.Repeat([]int{1}, len(g.Edges)), make([]bool, g.Vertices)
	for _, e := range g.shared {
		capacity[e] = 2
	}
	for _, v := range g.protected {
		isUnprotected[v] = g.routes(ascending(len(g.Edges)), capacity, v) < 2
	}
	require.Equal(t, members(isUnprotected), s.Unprotected)
	require.LessOrEqual(t, s.LowerBound, g.sum(edges))
	return g.sum(edges), s.LowerBound
}

// These have loops, parallel edges, repeated terminals and several components.
func TestProtectionAgainstEverySubset(t *testing.T) {
	r := rand.New(rand.NewPCG(21, 21))
	var cases, tight int
	for _, w := range weighings {
		for range 120 {
			g := guard(pose(graphgen.Random(1+r.IntN(8), r.IntN(13), r), 1+r.IntN(6), w.draw, r), 0.6, r)
			g.Effort = 0.2
			best := g.lightest(ascending(len(g.Edges)), 0)
			weight, bound := g.check(t)
			require.InDelta(t, best, weight, best*0.002+1e-302, w.name)
			require.LessOrEqual(t, bound, best, w.name)
			if cases++; bound >= 0.98*best {
				tight++
			}
		}
	}
	assert.Greater(t, tight, cases*9/10)
}

// These are large enough to be searched in windows.
func TestProtectionIsValidAndMinimalOnStreets(t *testing.T) {
	r := rand.New(rand.NewPCG(22, 22))
	for _, w := range weighings {
		for _, share := range []float64{0.05, 1} {
			g := guard(pose(graphgen.Overpasses(14, 0.05, r), 120, w.draw, r), share, r)
			g.Effort = 0.02
			g.check(t)
		}
	}
}

func TestProtectionBeyondTheLargestFloat(t *testing.T) {
	r := rand.New(rand.NewPCG(23, 23))
	g := guard(pose(graphgen.Grid(5), 8, func(*rand.Rand) float64 { return math.MaxFloat64 }, r), 1, r)
	_, bound := g.check(t)
	assert.Equal(t, math.MaxFloat64, bound)
}

func TestProtectionDoesNotDependOnCores(t *testing.T) {
	r := rand.New(rand.NewPCG(24, 24))
	g := guard(pose(graphgen.Grid(20), 150, upTo(9), r), 0.3, r)
	g.Effort = 0.1
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	first := g.Protect(g.protected, g.shared)
	runtime.GOMAXPROCS(5)
	assert.Equal(t, first, g.Protect(g.protected, g.shared))
}

// Every edge of a grid is on a cycle, so the reductions leave more to the search and the bound.
func TestProtectionBoundOnSmallGrids(t *testing.T) {
	r := rand.New(rand.NewPCG(25, 25))
	for _, w := range weighings {
		for range 12 {
			g := guard(pose(graphgen.Grid(3), 2+r.IntN(6), w.draw, r), 0.6, r)
			best := g.lightest(ascending(len(g.Edges)), 0)
			weight, bound := g.check(t)
			require.InDelta(t, best, weight, best*0.002+1e-302, w.name)
			require.LessOrEqual(t, bound, best, w.name)
		}
	}
}

func TestProtectionOfStreetsIsProvenNearTheOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(26, 26))
	for i, share := range []float64{0.2, 1, 0.2, 1} {
		p := pose(graphgen.Grid(12), 50, upTo(99), r)
		for range i / 2 * 40 { // a hub
			p.Edges = append(p.Edges, Edge{0, r.Int32N(int32(p.Vertices)), upTo(99)(r)})
		}
		g := guard(p, share, r)
		g.Effort = 0.3
		weight, bound := g.check(t)
		assert.Less(t, weight, 1.02*bound)
	}
}

// Free roads merge into one vertex, and a cell that grew through it would be the whole graph.
func TestCellsStaySmallAroundAHub(t *testing.T) {
	const spokes = 400
	edges := []Edge{{0, 1, 1}}
	for v := int32(2); v < 2+spokes; v++ {
		edges = append(edges, Edge{1, v, 1})
	}
	m := &mesh{newGraph(2+spokes, edges), newWork(1), 0, slices.Repeat([]need{oneRoute}, 2+spokes), make([]bool, len(edges))}
	sizes := map[int32]int{}
	for _, cell := range m.cells(m.all(), 10) {
		sizes[cell]++
		require.LessOrEqual(t, sizes[cell], 20)
	}
}
