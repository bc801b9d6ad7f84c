package reach

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 2012)) }

// A model is a plain list of arcs.
type model struct {
	digraphgen.Graph
	closed [][2]int
}

func modelOf(g digraphgen.Graph) *model {
	return &model{Graph: digraphgen.Graph{Vertices: g.Vertices, Arcs: slices.Clone(g.Arcs)}}
}

// close removes up to count random arcs and returns them.
func (m *model) close(count int, r *rand.Rand) (arcs [][2]int) {
	for range min(count, len(m.Arcs)) {
		i := r.IntN(len(m.Arcs))
		arcs = append(arcs, m.Arcs[i])
		m.Arcs = slices.Delete(m.Arcs, i, i+1)
	}
	m.closed = append(m.closed, arcs...)
	return arcs
}

// A view answers from the arcs that a model had, with -1 for no path.
type view struct {
	next [][]int
}

func (m *model) view(d Direction) view {
	next := make([][]int, m.Vertices)
	for _, a := range m.Arcs {
		next[a[d]] = append(next[a[d]], a[1-d])
	}
	return view{next}
}

func (w view) from(root int) []int {
	hops := slices.Repeat([]int{-1}, len(w.next))
	hops[root] = 0
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		for _, v := range w.next[queue[0]] {
			if hops[v] < 0 {
				hops[v] = hops[queue[0]] + 1
				queue = append(queue, v)
			}
		}
	}
	return hops
}

func (w view) requirePath(t *testing.T, path []int, u, v, hops int) {
	t.Helper()
	if hops < 0 {
		require.Nil(t, path)
		return
	}
	require.Len(t, path, hops+1)
	require.Equal(t, [2]int{u, v}, [2]int{path[0], path[hops]})
	for i := range hops {
		if !slices.Contains(w.next[path[i]], path[i+1]) {
			t.Fatalf("the path %v has no arc after %d", path, path[i])
		}
	}
}

func orMinusOne(hops int, ok bool) int {
	if !ok {
		return hops - 1
	}
	return hops
}

type allPairs interface {
	Distance(u, v int) (int, bool)
	Reachable(u, v int) bool
	Path(u, v int) []int
}

// wrongAnswers asks for the distances from the roots to all vertices. It fails
// for what no sample can excuse, and counts the rest.
func (m *model) wrongAnswers(t *testing.T, g allPairs, exactUpTo int, roots ...int) (wrong int) {
	t.Helper()
	w := m.view(Out)
	for _, u := range roots {
		for v, want := range w.from(u) {
			got := orMinusOne(g.Distance(u, v))
			if got != want && (want <= exactUpTo || got >= 0 && got < want) || g.Reachable(u, v) != (got >= 0) {
				t.Fatalf("%d→%d is %d, but Distance says %d and Reachable %t", u, v, want, got, g.Reachable(u, v))
			}
			if got != want {
				wrong++
			}
			if (u+v)%17 == 0 {
				w.requirePath(t, g.Path(u, v), u, v, got)
			}
		}
	}
	return wrong
}

func (m *model) everyVertex() []int { return seeded(0).Perm(m.Vertices) }

// families returns graphs of about n vertices.
func families(n int) map[string]digraphgen.Graph {
	return map[string]digraphgen.Graph{
		"path":     digraphgen.Path(n),
		"ring":     digraphgen.Ring(n),
		"streets":  digraphgen.Streets(10, n/10),
		"corridor": digraphgen.Streets(4, n/4),
		"sparse":   digraphgen.Random(n, 2*n, seeded(1)),
		"crowded":  digraphgen.Random(n/4, 4*n, seeded(2)),
	}
}

// edit makes one random update of any kind, in the model and the graph. Most
// insertions reopen an arc or are short, so that distances stay long.
func (m *model) edit(t *testing.T, g *Graph, r *rand.Rand) {
	t.Helper()
	u := r.IntN(m.Vertices)
	near := func() int { return (u + r.IntN(7) + 3*m.Vertices - 3) % m.Vertices }
	var added [][2]int
	switch kind := r.IntN(20); {
	case len(m.closed) > 0 && r.IntN(6) < len(m.closed):
		added, m.closed = m.closed[:1], m.closed[1:]
	case kind < 10 && len(m.Arcs) > 0:
		a := m.close(1, r)[0]
		require.NoError(t, g.Delete(a[0], a[1]))
	case kind < 13:
		require.NoError(t, g.DeleteAll(m.close(4, r)))
	case kind < 16:
		arcs := [][2]int{{u, near()}, {near(), u}, {u, near()}}
		require.NoError(t, g.InsertAround(u, arcs))
		m.Arcs = append(m.Arcs, arcs...)
	case kind < 19:
		added = [][2]int{{u, near()}}
	default:
		added = [][2]int{{u, r.IntN(m.Vertices)}}
	}
	for _, a := range added {
		require.NoError(t, g.Insert(a[0], a[1]))
	}
	m.Arcs = append(m.Arcs, added...)
	require.Equal(t, len(m.Arcs), g.Arcs())
}
