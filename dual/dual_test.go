package dual

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/naive"
)

// model is a rotation system, as each dart's successor, and a spanning forest.
type model struct {
	next    []int
	weights []float64
	inTree  []bool
}

func (m *model) splice(a, b int) {
	if a != None {
		m.next[a], m.next[b] = m.next[b], m.next[a]
	}
}

func (m *model) sameFace(a, b int) bool {
	for d := m.next[a] ^ 1; d != b; d = m.next[d] ^ 1 {
		if d == a {
			return false
		}
	}
	return true
}

// connected reports whether the forest joins two darts without the edge except.
func (m *model) connected(a, b, except int) bool {
	g := make(naive.Graph, len(m.next))
	for d, next := range m.next {
		g.Add(d, next)
		if m.inTree[d/2] && d/2 != except {
			g.Add(d, d^1)
		}
	}
	return g.Connected(a, b)
}

func (m *model) exchangeable(enter, leave int) bool {
	return !m.inTree[enter] && !m.connected(2*enter, 2*enter+1, leave)
}

func (m *model) attach(t *testing.T, g *Graph, e, afterTail, afterHead int) {
	tail, head := 2*e, 2*e+1
	err := g.Attach(e, afterTail, afterHead)
	closesCycle := afterTail != None && afterHead != None && m.connected(afterTail, afterHead, None)
	switch {
	case m.next[tail] != tail || m.next[head] != head || afterTail>>1 == e || afterHead == head:
		require.ErrorIs(t, err, ErrNotLoose)
	case closesCycle && !m.sameFace(afterTail, afterHead):
		require.ErrorIs(t, err, ErrNotPlanar)
	default:
		require.NoError(t, err)
		m.inTree[e] = !closesCycle && afterHead != tail
		m.splice(afterTail, tail)
		m.splice(afterHead, head)
	}
}

func (m *model) edit(t *testing.T, r *rand.Rand, g *Graph) {
	e, other := r.IntN(len(m.inTree)), r.IntN(len(m.inTree))
	switch choice := r.IntN(12); {
	case choice < 6:
		m.attach(t, g, e, r.IntN(len(m.next)+1)-1, r.IntN(len(m.next)+1)-1)
	case choice == 6 && m.inTree[e] && !m.sameFace(2*e, 2*e+1):
		require.ErrorIs(t, g.Detach(e), ErrInTree)
	case choice == 6:
		require.NoError(t, g.Detach(e))
		m.inTree[e] = true
		m.splice(slices.Index(m.next, 2*e), 2*e)
		m.splice(slices.Index(m.next, 2*e+1), 2*e+1)
	case choice == 7:
		m.weights[e] = float64(r.IntN(4))
		require.NoError(t, g.SetWeight(e, m.weights[e], int64(e)))
	case m.exchangeable(e, other):
		require.NoError(t, g.Swap(e, other))
		m.inTree[e], m.inTree[other] = true, false
	default:
		require.ErrorIs(t, g.Swap(e, other), ErrNotExchangeable)
	}
}

func (m *model) verify(t *testing.T, r *rand.Rand, g *Graph) {
	require.NoError(t, g.Check())
	for d, next := range m.next {
		require.True(t, g.Next(d) == next && g.Prev(next) == d && g.NextInFace(next^1) == d)
		require.Equal(t, m.inTree[d/2], g.InTree(d/2))
	}
	e := r.IntN(len(m.inTree))
	var partners []int
	for other := range m.inTree {
		if m.exchangeable(e, other) || m.exchangeable(other, e) {
			partners = append(partners, other)
		}
	}
	slices.SortStableFunc(partners, func(a, b int) int { return cmp.Compare(m.weights[a], m.weights[b]) })
	got, ok := g.Replacement(e)
	if !m.inTree[e] {
		require.False(t, ok)
		slices.Reverse(partners)
		got, ok = g.Heaviest(2*e, 2*e+1)
	}
	require.Equal(t, len(partners) > 0, ok)
	require.True(t, !ok || got == partners[0])
}

func TestAgreesWithModel(t *testing.T) {
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 0))
		g, m := New(), new(model)
		for step := range 600 {
			if step%40 == 0 {
				e := g.AddEdge()
				require.NoError(t, g.SetWeight(e, 0, int64(e)))
				m.next, m.weights, m.inTree = append(m.next, 2*e, 2*e+1), append(m.weights, 0), append(m.inTree, true)
			}
			if step == 400 {
				var err error
				g, err = Build(m.next, func(e int) (float64, bool) { return m.weights[e], m.inTree[e] })
				require.NoError(t, err)
			}
			m.edit(t, r, g)
			m.verify(t, r, g)
		}
	}
}

func TestRefusals(t *testing.T) {
	g := New()
	g.AddEdge()
	for _, err := range []error{g.Attach(1, None, None), g.Attach(0, 2, None), g.Detach(-1), g.Swap(0, 1), g.SetWeight(1, 0, 0)} {
		require.ErrorIs(t, err, ErrEdge)
	}
	require.ErrorIs(t, g.SetWeight(0, math.Inf(1), 0), ErrWeight)

	outside := func(int) (float64, bool) { return 0, false }
	for name, next := range map[string][]int{"no rings": {0, 0}, "not spanning": {0, 1}, "torus": {2, 3, 1, 0}} {
		_, err := Build(next, outside)
		require.ErrorIs(t, err, ErrNotPlanar, name)
	}
	_, err := Build([]int{1, 0}, func(int) (float64, bool) { return math.NaN(), false })
	require.ErrorIs(t, err, ErrWeight)
}
