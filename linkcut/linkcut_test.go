package linkcut

import (
	"cmp"
	"maps"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/naive"
)

// model is a rooted forest as parent pointers.
type model struct {
	graph   naive.Graph
	parent  map[int]int
	weights map[int]float64
	spread  int // of the weights
}

func (m *model) root(v int) int {
	for p, ok := m.parent[v]; ok; p, ok = m.parent[v] {
		v = p
	}
	return v
}

func (m *model) evert(v int) {
	path := m.graph.Path(v, m.root(v))
	delete(m.parent, v)
	for i, x := range path[1:] {
		m.parent[x] = path[i]
	}
}

// byWeight returns the weighted nodes between u and v, lightest first.
func (m *model) byWeight(u, v int) []int {
	nodes := slices.DeleteFunc(m.graph.Path(u, v), func(x int) bool { _, ok := m.weights[x]; return !ok })
	slices.SortFunc(nodes, func(a, b int) int { return cmp.Or(cmp.Compare(m.weights[a], m.weights[b]), a-b) })
	return nodes
}

func (m *model) edit(t *testing.T, r *rand.Rand, f *Forest) {
	u, v := r.IntN(len(m.graph)), r.IntN(len(m.graph))
	switch r.IntN(11) {
	case 0, 1, 2:
		if m.graph.Connected(u, v) {
			require.ErrorIs(t, f.Link(u, v), ErrCycle)
			return
		}
		require.NoError(t, f.Link(u, v))
		m.evert(u)
		m.parent[u] = v
		m.graph.Add(u, v)
	case 3, 4:
		if len(m.graph[u]) > 0 && r.IntN(3) == 0 {
			v = m.graph[u][r.IntN(len(m.graph[u]))]
		}
		if !m.graph.Has(u, v) {
			require.ErrorIs(t, f.Cut(u, v), ErrNotLinked)
			return
		}
		require.NoError(t, f.Cut(u, v))
		m.graph.Remove(u, v)
		maps.DeleteFunc(m.parent, func(c, p int) bool { return c == u && p == v || c == v && p == u })
	case 8, 9, 10:
		m.swap(t, r, f, u, v)
	case 5:
		require.NoError(t, f.Evert(u))
		m.evert(u)
	default:
		if u%(1<<f.strideBits) != 0 {
			require.ErrorIs(t, f.SetWeight(u, 1), ErrNode)
			return
		}
		// Some weights tie, and some differ only beyond their keys.
		m.weights[u] = float64(r.IntN(2*m.spread+1)-m.spread) * (1 + 1e-9*float64(r.IntN(2)))
		require.NoError(t, f.SetWeight(u, m.weights[u]))
	}
}

func (m *model) swap(t *testing.T, r *rand.Rand, f *Forest, u, v int) {
	path := m.graph.Path(u, v)
	a, b := r.IntN(len(m.graph)), r.IntN(len(m.graph))
	if len(path) > 0 && r.IntN(4) > 0 {
		a = path[r.IntN(len(path))]
	}
	if len(m.graph[a]) > 0 && r.IntN(4) > 0 {
		b = m.graph[a][r.IntN(len(m.graph[a]))]
	}
	if !m.graph.Has(a, b) || !slices.Contains(path, a) || !slices.Contains(path, b) {
		require.ErrorIs(t, f.Swap(u, v, a, b), ErrNotOnPath)
		return
	}
	require.NoError(t, f.Swap(u, v, a, b))
	root := m.root(u)
	m.graph.Remove(a, b)
	m.graph.Add(u, v)
	for _, x := range m.graph.Component(root)[1:] {
		m.parent[x] = m.graph.Path(x, root)[1]
	}
}

func (m *model) query(t *testing.T, r *rand.Rand, f *Forest, withMin bool) {
	u, v := r.IntN(len(m.graph)), r.IntN(len(m.graph))
	sorted := m.byWeight(u, v)
	switch choice := r.IntN(7); {
	case choice == 0:
		require.Equal(t, m.root(u), f.Root(u))
	case choice == 1:
		require.Equal(t, m.graph.Connected(u, v), f.Connected(u, v))
	case choice == 3:
		want, hasParent := m.parent[u]
		got, ok := f.Parent(u)
		require.Equal(t, hasParent, ok)
		require.True(t, !ok || got == want)
	case choice == 4:
		got, ok := f.LCA(u, v)
		require.Equal(t, m.graph.Connected(u, v), ok)
		require.True(t, !ok || slices.Contains(m.graph.Path(u, v), got) &&
			slices.Contains(m.graph.Path(u, m.root(u)), got) && slices.Contains(m.graph.Path(v, m.root(v)), got))
	case choice == 2 && withMin:
		got, ok := f.PathMin(u, v)
		require.Equal(t, len(sorted) > 0, ok)
		require.True(t, !ok || got == sorted[0])
	default:
		got, ok := f.PathMax(u, v)
		require.Equal(t, len(sorted) > 0, ok)
		require.True(t, !ok || got == sorted[len(sorted)-1])
	}
}

// bothWays runs a test with the fast paths and without them.
func bothWays(t *testing.T, test func(t *testing.T, plain bool)) {
	t.Run("fast", func(t *testing.T) { test(t, false) })
	t.Run("plain", func(t *testing.T) { test(t, true) })
}

func TestAgreesWithModel(t *testing.T) { bothWays(t, agreesWithModel) }

func agreesWithModel(t *testing.T, plain bool) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 1 + r.IntN(40)
		if seed%10 == 0 { // large enough for climbs that are not short
			n = 150
		}
		m := &model{graph: make(naive.Graph, n), weights: map[int]float64{}, spread: []int{0, 4, 1000}[r.IntN(3)]}
		f := NewSparse(n, 1<<(seed%3))
		f.plain = plain
		links := map[int]int{}
		for v := 1; v < n && seed%2 == 0; v++ {
			links[v] = max(0, v-1-r.IntN(4))
			m.graph.Add(v, links[v])
		}
		require.NoError(t, f.Load(maps.All(links)))
		m.parent = maps.Collect(f.All())
		for step := range 500 {
			if step%100 == 99 {
				require.Equal(t, len(m.graph), f.AddNodes(1))
				m.graph = append(m.graph, nil)
			}
			m.edit(t, r, f)
			m.query(t, r, f, step > 200)
			require.NoError(t, f.Check())
			require.Equal(t, m.parent, maps.Collect(f.All()))
		}
	}
}

// In these deep trees few climbs are short.
func TestLongSwapsAgreeWithModel(t *testing.T) { bothWays(t, longSwapsAgreeWithModel) }

func longSwapsAgreeWithModel(t *testing.T, plain bool) {
	const n = 200
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 0))
		f, m := New(n), &model{graph: make(naive.Graph, n), parent: map[int]int{}}
		f.plain = plain
		for v := 1; v < n; v++ {
			m.parent[v] = v - 1
			if v == n/2 && seed%2 == 0 {
				m.parent[v] = r.IntN(v)
			}
			m.graph.Add(v, m.parent[v])
			require.NoError(t, f.Link(v, m.parent[v]))
			if seed%3 == 0 {
				f.expose(inside(v))
			}
		}
		for range 3 {
			m.swap(t, r, f, r.IntN(n), r.IntN(n))
			require.NoError(t, f.Check())
			require.Equal(t, m.parent, maps.Collect(f.All()))
		}
	}
}

func TestRefusals(t *testing.T) {
	f := New(3)
	require.ErrorIs(t, f.Link(0, 3), ErrNode)
	require.ErrorIs(t, f.Cut(-1, 0), ErrNode)
	require.ErrorIs(t, f.Swap(0, 1, 2, 3), ErrNode)
	require.ErrorIs(t, f.Evert(3), ErrNode)
	require.ErrorIs(t, f.SetWeight(3, 0), ErrNode)
	require.ErrorIs(t, f.SetWeight(0, math.NaN()), ErrWeight)
	require.ErrorIs(t, f.SetWeight(0, math.Inf(-1)), ErrWeight)
	require.ErrorIs(t, f.Load(maps.All(map[int]int{0: 5})), ErrNode)
	for _, cycle := range []map[int]int{{0: 0}, {0: 1, 1: 0}, {0: 1, 1: 2, 2: 0}} {
		require.ErrorIs(t, f.Load(maps.All(cycle)), ErrCycle)
	}
	require.Empty(t, maps.Collect(f.All()))
	require.NoError(t, f.Link(0, 1))
	require.ErrorIs(t, f.Load(maps.All(map[int]int{1: 2})), ErrNotEmpty)
	require.Panics(t, func() { f.Root(3) })
	require.Panics(t, func() { f.Root(-1) })
	require.Panics(t, func() { NewSparse(8, 3) })
}

func TestWeightsKeepTheirBitsAndOrder(t *testing.T) {
	// The two zeros tie, so the later one is the heavier.
	weights := []float64{-math.MaxFloat64, -1, -5e-324, 0, math.Copysign(0, -1), 5e-324, 1, math.Nextafter(1, 2), math.MaxFloat64}
	f := chain(t, len(weights))
	for v, w := range weights {
		require.NoError(t, f.SetWeight(v, w))
		got, _ := f.Weight(v)
		require.Equal(t, math.Float64bits(w), math.Float64bits(got))
		heaviest, _ := f.PathMax(0, len(weights)-1)
		require.Equal(t, v, heaviest)
	}
}

func TestBreakTies(t *testing.T) {
	f := New(3)
	for v := range 3 {
		require.NoError(t, f.SetWeight(v, 1))
	}
	require.NoError(t, f.Load(maps.All(map[int]int{0: 1, 1: 2})))
	f.BreakTies(func(u, v int) bool { return u < v })
	heaviest, _ := f.PathMax(0, 2)
	require.Equal(t, 0, heaviest)
}

func TestLoadLeavesEveryNodeNearItsRoot(t *testing.T) {
	const n = 1 << 14
	shapes := map[string]func(v int) int{
		"path":   func(v int) int { return v - 1 },
		"binary": func(v int) int { return (v - 1) / 2 },
		"comb": func(v int) int {
			if v%128 == 0 {
				return v - 128
			}
			return v - 1
		},
	}
	for name, parent := range shapes {
		links := map[int]int{}
		for v := 1; v < n; v++ {
			links[v] = parent(v)
		}
		f := New(n)
		require.NoError(t, f.Load(maps.All(links)))
		deepest := 0
		for v := range n {
			deepest = max(deepest, stepsAbove(f, v))
		}
		require.LessOrEqual(t, deepest, 2*bits.Len(n), name)
	}
}
