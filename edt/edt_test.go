package edt

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/naive"
)

type model struct {
	next    []int
	weights []float64
	linked  []bool
}

// vertex names a slot's ring by its lowest slot.
func (m *model) vertex(slot int) int {
	lowest := slot
	for s := m.next[slot]; s != slot; s = m.next[s] {
		lowest = min(lowest, s)
	}
	return lowest
}

// path returns the edges between two slots, lightest first.
func (m *model) path(a, b int) (edges []int, connected bool) {
	g := make(naive.Graph, len(m.next)+len(m.linked))
	for e, linked := range m.linked {
		if linked {
			g.Add(len(m.next)+e, m.vertex(2*e))
			g.Add(len(m.next)+e, m.vertex(2*e+1))
		}
	}
	nodes := g.Path(m.vertex(a), m.vertex(b))
	for i := 1; i < len(nodes); i += 2 {
		edges = append(edges, nodes[i]-len(m.next))
	}
	slices.SortFunc(edges, func(e, f int) int { return cmp.Or(cmp.Compare(m.weights[e], m.weights[f]), f-e) })
	return edges, nodes != nil
}

// expect checks that an update succeeded exactly if it was possible.
func expect(t *testing.T, possible bool, err, refusal error) bool {
	if possible {
		refusal = nil
	}
	require.Equal(t, refusal, err)
	return possible
}

func (m *model) edit(t *testing.T, r *rand.Rand, f *Forest) {
	a, b := r.IntN(len(m.next)), r.IntN(len(m.next))
	e := a / 2
	switch r.IntN(14) {
	case 0, 1:
		_, connected := m.path(2*e, 2*e+1)
		m.linked[e] = expect(t, !connected, f.Link(e), ErrCycle) || m.linked[e]
	case 2:
		expect(t, m.linked[e], f.Cut(e), ErrNotLinked)
		m.linked[e] = false
	case 3, 4:
		if _, connected := m.path(a, b); expect(t, !connected, f.Merge(a, b), ErrCycle) {
			m.next[a], m.next[b] = m.next[b], m.next[a]
		}
	case 5, 6:
		if expect(t, a != b && m.vertex(a) == m.vertex(b), f.Split(a, b), ErrNotSplittable) {
			m.next[a], m.next[b] = m.next[b], m.next[a]
		}
	case 9, 10, 11:
		path, _ := m.path(2*e, 2*e+1)
		if expect(t, !m.linked[e] && slices.Contains(path, b/2), f.Swap(e, b/2), ErrNotOnPath) {
			m.linked[e], m.linked[b/2] = true, false
		}
	case 12, 13:
		path, _ := m.path(a, b)
		if e = r.IntN(len(m.linked)); len(path) > 0 && r.IntN(2) == 0 {
			e = path[r.IntN(len(path))]
		}
		if expect(t, slices.Contains(path, e), f.Contract(e, a, b), ErrNotOnPath) {
			m.linked[e], m.next[a], m.next[b] = false, m.next[b], m.next[a]
		}
	case 7:
		require.NoError(t, f.Cycle(a))
		first, last := f.Ends(a)
		require.Equal(t, [2]int{m.next[a], a}, [2]int{first, last})
	default:
		m.weights[e] = float64(r.IntN(5))
		require.NoError(t, f.SetWeight(e, m.weights[e]))
	}
}

func (m *model) verify(t *testing.T, r *rand.Rand, f *Forest) {
	require.NoError(t, f.Check())
	for slot, next := range m.next {
		require.True(t, f.Next(slot) == next && f.Prev(next) == slot)
		require.True(t, f.Linked(slot/2) == m.linked[slot/2] && f.Weight(slot/2) == m.weights[slot/2])
	}
	a, b := r.IntN(len(m.next)), r.IntN(len(m.next))
	edges, connected := m.path(a, b)
	require.Equal(t, connected, f.Connected(a, b))
	require.Equal(t, m.vertex(a) == m.vertex(b), f.SameVertex(a, b))
	heaviest, ok := f.PathMax(a, b)
	require.Equal(t, len(edges) > 0, ok)
	if lightest, _ := f.PathMin(a, b); ok {
		require.Equal(t, [2]int{edges[0], edges[len(edges)-1]}, [2]int{lightest, heaviest})
	}
}

func TestAgreesWithModel(t *testing.T) {
	lowerIsHeavier := func(e, f int) bool { return e < f }
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 0))
		f, m := New(lowerIsHeavier), new(model)
		for step := range 600 {
			if step%40 == 0 {
				e := f.AddEdge()
				m.next, m.weights, m.linked = append(m.next, 2*e, 2*e+1), append(m.weights, 0), append(m.linked, false)
			}
			if step == 400 {
				var err error
				f, err = Build(m.next, func(e int) (float64, bool) { return m.weights[e], m.linked[e] }, lowerIsHeavier)
				require.NoError(t, err)
			}
			m.edit(t, r, f)
			m.verify(t, r, f)
		}
	}
}

func TestRefusals(t *testing.T) {
	f := New(nil)
	f.AddEdge()
	for _, err := range []error{f.Link(1), f.Cut(-1), f.Swap(0, 1), f.SetWeight(1, 0), f.Cycle(2), f.Split(0, 2), f.Merge(-1, 0), f.Contract(1, 0, 1)} {
		require.ErrorIs(t, err, ErrEdge)
	}
	require.ErrorIs(t, f.SetWeight(0, math.NaN()), ErrWeight)

	linked := func(int) (float64, bool) { return 0, true }
	for _, next := range [][]int{{0}, {0, 0}, {0, 2}} {
		_, err := Build(next, linked, nil)
		require.ErrorIs(t, err, ErrRings)
	}
	_, err := Build([]int{1, 0}, linked, nil)
	require.ErrorIs(t, err, ErrCycle)
}

// A build of this size uses all cores.
func TestBuildOfManyEdges(t *testing.T) {
	const edges = 3000
	next := make([]int, 2*edges)
	for slot := range next { // a path, whose inner vertices have two slots each
		next[slot] = min(max(slot-1+2*(slot%2), 0), len(next)-1)
	}
	f, err := Build(next, func(e int) (float64, bool) { return float64(e % 1000), true }, nil)
	require.NoError(t, err)
	require.NoError(t, f.Check())
	heaviest, _ := f.PathMax(0, 2*1500)
	require.Equal(t, 999, heaviest)
}

func TestBuildAsksForEdgesOnTheCallersGoroutine(t *testing.T) {
	next := make([]int, 6000)
	for slot := range next {
		next[slot] = slot
	}
	for range 50 { // elsewhere the panic would end the program
		require.Panics(t, func() { _, _ = Build(next, func(int) (float64, bool) { panic("in the caller's code") }, nil) })
	}
}
