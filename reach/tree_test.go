package reach

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
)

func TestTreeAgreesWithSearchUntilNoArcIsLeft(t *testing.T) {
	for name, start := range families(120) {
		for _, depth := range []int{0, 1, 6, 1000} {
			for _, d := range []Direction{Out, In} {
				t.Run(fmt.Sprint(name, depth, d), func(t *testing.T) { emptyTree(t, modelOf(start), depth, d) })
			}
		}
	}
}

func emptyTree(t *testing.T, m *model, depth int, d Direction) {
	r, root := seeded(uint64(depth)), m.Vertices/2
	tree, err := NewTree(m.Vertices, m.Arcs, root, depth, d)
	require.NoError(t, err)
	for len(m.Arcs) > 0 {
		require.NoError(t, tree.DeleteAll(m.close(1+r.IntN(3)*r.IntN(4), r)))
		require.NoError(t, tree.Check())
		want, got := m.view(d).from(root), make([]int, m.Vertices)
		for v := range want {
			if got[v] = orMinusOne(tree.Distance(v)); want[v] > depth {
				want[v] = -1
			}
		}
		require.Equal(t, want, got)
		path := [2]int{root, r.IntN(m.Vertices)}
		m.view(Out).requirePath(t, tree.Path(path[1]), path[d], path[1-d], want[path[1]])
	}
}

func TestTreeCountsBeyondSixteenBits(t *testing.T) {
	const n = 70_000
	tree, err := NewTree(n, append(digraphgen.Path(n).Arcs, [2]int{0, 2}), 0, n, Out)
	require.NoError(t, err)
	assert.Equal(t, n-2, orMinusOne(tree.Distance(n-1)))
	require.NoError(t, tree.Delete(0, 2))
	assert.Len(t, tree.Path(n-1), n)
	require.NoError(t, tree.Delete(0, 1))
	assert.Equal(t, -1, orMinusOne(tree.Distance(n-1)))
}

// The O(km) bound needs a vertex of high degree not to search its arcs each
// time that it loses one.
func TestCrowdedVertexKeepsATally(t *testing.T) {
	const fan, sink = 100, 101
	var arcs [][2]int
	for v := 1; v <= fan; v++ {
		arcs = append(arcs, [2]int{0, v}, [2]int{v, sink})
	}
	tree, err := NewTree(sink+1, arcs, 0, 2, Out)
	require.NoError(t, err)
	column := tree.forest.column(0)
	for v := 1; v <= fan; v++ {
		assert.Equal(t, 2, orMinusOne(tree.Distance(sink)))
		require.NoError(t, tree.Delete(arcs[2*v-1-v%2][0], arcs[2*v-1-v%2][1]))
		assert.EqualValues(t, fan-v, *column.tally(sink))
	}
	assert.Equal(t, -1, orMinusOne(tree.Distance(sink)))
}

func TestTreeDeletionsAllocateNothing(t *testing.T) {
	m, r := modelOf(digraphgen.Streets(40, 40)), seeded(3)
	tree, err := NewTree(m.Vertices, m.Arcs, 0, m.Vertices, Out)
	require.NoError(t, err)
	arcs := m.close(501, r)
	assert.Zero(t, testing.AllocsPerRun(500, func() {
		err, arcs = tree.Delete(arcs[0][0], arcs[0][1]), arcs[1:]
	}))
	require.NoError(t, err)
}

func TestDecrementalAgreesWithSearch(t *testing.T) {
	for name, start := range families(400) {
		for _, opts := range []DecrementalOptions{{}, {R: 1}, {R: 8, Seed: 1}, {R: 1000}} {
			t.Run(fmt.Sprint(name, opts), func(t *testing.T) {
				m, r := modelOf(start), seeded(4)
				d, err := NewDecremental(m.Vertices, m.Arcs, opts)
				require.NoError(t, err)
				if opts.R == 8 {
					require.Less(t, d.sample.len(), m.Vertices*3/4)
				}
				for step := range 24 {
					require.Zero(t, m.wrongAnswers(t, d, d.reach, r.Perm(m.Vertices)[:3]...))
					require.NoError(t, d.DeleteAll(m.close(1+step/2, r)))
				}
				require.NoError(t, d.Check())
			})
		}
	}
}

// A sample that is far too small must miss paths, but no more often than stated.
func TestDecrementalErrsWithinItsBound(t *testing.T) {
	const n, seeds = 256, 40
	m, wrong := modelOf(digraphgen.Path(n)), 0
	for seed := range uint64(seeds) {
		d, err := NewDecremental(n, m.Arcs, DecrementalOptions{R: 16, C: 0.5, Seed: seed})
		require.NoError(t, err)
		wrong += m.wrongAnswers(t, d, n/16, 0)
	}
	assert.Positive(t, wrong)
	assert.Less(t, float64(wrong)/(seeds*n), 1.0/16)
}
