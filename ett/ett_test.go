package ett

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/naive"
)

func add(a, b int) int { return a + b }

type model struct {
	graph naive.Graph
	marks []int
	links [][2]int
	edges []Edge
}

func (m *model) edit(t *testing.T, r *rand.Rand, f *Forest[int]) {
	u, v := r.IntN(len(m.graph)), r.IntN(len(m.graph))
	switch choice := r.IntN(6); {
	case choice == 0:
		m.marks[u] = r.IntN(5)
		require.NoError(t, f.SetMark(u, m.marks[u]))
	case choice <= 2 && len(m.edges) > 0:
		i := r.IntN(len(m.edges))
		require.NoError(t, f.Cut(m.edges[i]))
		require.ErrorIs(t, f.Cut(m.edges[i]), ErrEdge)
		m.graph.Remove(m.links[i][0], m.links[i][1])
		m.edges, m.links = slices.Delete(m.edges, i, i+1), slices.Delete(m.links, i, i+1)
	case m.graph.Connected(u, v):
		_, err := f.Link(u, v)
		require.ErrorIs(t, err, ErrCycle)
	default:
		e, err := f.Link(u, v)
		require.NoError(t, err)
		m.graph.Add(u, v)
		m.edges, m.links = append(m.edges, e), append(m.links, [2]int{u, v})
	}
}

func TestAgreesWithModel(t *testing.T) {
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 1 + r.IntN([]int{10, 60, 700}[seed%3])
		m := &model{graph: make(naive.Graph, n), marks: make([]int, n)}
		f := New(n, add)
		for v := 1; v < n && seed%5 != 0; v += 1 + r.IntN(50)/49 {
			u := v - 1 - r.IntN(min(v, 1+int(seed)))
			m.links = append(m.links, [2]int{u, v})
			m.graph.Add(u, v)
			require.Equal(t, 1, f.Size(v))
		}
		var err error
		m.edges, err = f.Load(m.links)
		require.NoError(t, err)
		for step := range 400 {
			if step%100 == 99 {
				require.Equal(t, len(m.graph), f.AddVertex())
				m.graph, m.marks = append(m.graph, nil), append(m.marks, 0)
			}
			m.edit(t, r, f)
			require.NoError(t, f.Check())
			u, v := r.IntN(len(m.graph)), r.IntN(len(m.graph))
			tree := m.graph.Component(u)
			require.Equal(t, slices.Contains(tree, v), f.Connected(u, v))
			slices.Sort(tree)
			require.True(t, slices.Equal(tree, slices.Sorted(f.Tree(u))))
			require.Equal(t, m.marks[u], f.Mark(u))
			if r.IntN(3) == 0 {
				total := 0
				for _, x := range tree {
					total += m.marks[x]
				}
				require.Equal(t, total, f.Total(u))
				require.Equal(t, len(tree), f.Size(u))
				heavy := slices.DeleteFunc(tree, func(x int) bool { return m.marks[x] < 3 })
				var found []int
				for x, mark := range f.Marked(u, func(total int) bool { return total >= 3 }) {
					require.Equal(t, m.marks[x], mark)
					found = append(found, x)
				}
				slices.Sort(found)
				require.True(t, slices.Equal(heavy, found))
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	f := New(3, add)
	_, err := f.Link(0, 3)
	require.ErrorIs(t, err, ErrVertex)
	require.ErrorIs(t, f.SetMark(-1, 1), ErrVertex)
	require.ErrorIs(t, f.Cut(Edge{}), ErrEdge)
	_, err = f.Load([][2]int{{0, 1}, {1, 3}})
	require.ErrorIs(t, err, ErrVertex)
	_, err = f.Load([][2]int{{0, 1}, {1, 0}})
	require.ErrorIs(t, err, ErrCycle)
	require.Zero(t, f.Edges())

	old, err := f.Link(0, 1)
	require.NoError(t, err)
	require.NoError(t, f.Cut(old))
	_, err = f.Link(1, 2)
	require.NoError(t, err)
	require.ErrorIs(t, f.Cut(old), ErrEdge)
	_, err = f.Load(nil)
	require.ErrorIs(t, err, ErrNotEmpty)
	require.Panics(t, func() { f.Connected(0, 3) })
}
