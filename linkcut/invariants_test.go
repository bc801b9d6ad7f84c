package linkcut

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(f *Forest){
		"its own ancestor":            func(f *Forest) { f.nodes[inside(1)].hangFrom(inside(0)) },
		"2 links, but 3 counted":      func(f *Forest) { f.links++ },
		"no child of its parent":      func(f *Forest) { f.nodes[inside(3)].parent = inside(1) },
		"not the parent of its child": func(f *Forest) { f.nodes[inside(0)].hangFrom(inside(1)) },
		"a child that may hold one":   func(f *Forest) { f.nodes[inside(2)].state &^= knownBit },
		"node 0 has a wrong key":      func(f *Forest) { f.weights[inside(0)] = sortable(9) },
		"node 1 has a wrong key":      func(f *Forest) { f.nodes[inside(1)].state &^= keyBits },
		"node 1 has a wrong extreme":  func(f *Forest) { f.heaviest[inside(1)] = inside(0) },
		"node 2 has a wrong extreme":  func(f *Forest) { f.lightest[inside(2)] = inside(1) },
	} {
		// The path 0, 1, 2 as a splay tree with 1 on top and known extremes, and a lone node.
		f := New(4)
		for v := range 3 {
			require.NoError(t, f.SetWeight(v, float64(v)))
		}
		require.NoError(t, f.Link(1, 0))
		require.NoError(t, f.Link(2, 1))
		f.PathMin(3, 3)
		f.expose(inside(2))
		f.splay(inside(1))
		f.findExtremes(inside(1))
		require.NoError(t, f.Check())
		damage(f)
		require.ErrorContains(t, f.Check(), want)
	}
}

func TestBreakTiesReordersPathsAlreadyAsked(t *testing.T) {
	const n = 8
	f := chain(t, n)
	for v := range n {
		require.NoError(t, f.SetWeight(v, 1))
	}
	heaviest, _ := f.PathMax(0, n-1)
	require.Equal(t, n-1, heaviest)
	f.BreakTies(func(u, v int) bool { return u^3 < v^3 })
	heaviest, _ = f.PathMax(0, n-1)
	require.Equal(t, 3, heaviest)
}

// chain returns the path 0, 1, ..., n-1 in one splay tree of height n, with n-1 on top.
func chain(t *testing.T, n int) *Forest {
	f := New(n)
	for v := 1; v < n; v++ {
		require.NoError(t, f.Link(v, v-1))
		f.expose(inside(v))
	}
	return f
}

// stepsAbove is the length of a climb from v.
func stepsAbove(f *Forest, v int) (steps int) {
	for x := f.nodes[inside(v)].above(); x != none; x = f.nodes[x].above() {
		steps++
	}
	return steps
}

// Each operation returns the length of the walk that it has to make.
func TestLongWalksAreAmortized(t *testing.T) {
	const n = 1000
	for name, operation := range map[string]func(f *Forest, i int) int{
		"Evert in order": func(f *Forest, i int) int {
			steps := stepsAbove(f, i)
			require.NoError(t, f.Evert(i))
			return steps
		},
		"Root": func(f *Forest, _ int) int {
			steps := stepsAbove(f, 0)
			require.Zero(t, f.Root(n-1))
			return steps
		},
		"PathMax": func(f *Forest, i int) int {
			steps := stepsAbove(f, i/2)
			f.PathMax(i/2, n-1)
			return steps
		},
		"refused Swap": func(f *Forest, _ int) int {
			steps := stepsAbove(f, 0)
			require.ErrorIs(t, f.Swap(n-1, n-2, 0, 1), ErrNotOnPath)
			return steps
		},
	} {
		f, steps := chain(t, n), 0
		require.Equal(t, n-1, stepsAbove(f, 0))
		for i := range n {
			steps += operation(f, i)
		}
		require.Less(t, steps, 3*n*bits.Len(n), name)
	}
}

func TestExtremesAreKeptOnlyForManyTies(t *testing.T) {
	const n = 500
	f := chain(t, n)
	for v := range n {
		require.NoError(t, f.SetWeight(v, float64(v/4)))
	}
	for v := range n {
		heaviest, _ := f.PathMax(0, v)
		require.Equal(t, v, heaviest)
	}
	require.Nil(t, f.heaviest)
	for v := range n {
		require.NoError(t, f.SetWeight(v, 1))
	}
	heaviest, _ := f.PathMax(0, n-1)
	require.Equal(t, n-1, heaviest)
	require.NotNil(t, f.heaviest)
	require.NoError(t, f.Check())
}

func TestFastPathsSplayNothing(t *testing.T) {
	const n = 1000
	for name, operation := range map[string]func(f *Forest){
		"PathMax": func(f *Forest) {
			heaviest, _ := f.PathMax(990, 998)
			require.Equal(t, 995, heaviest)
		},
		"Connected": func(f *Forest) { require.True(t, f.Connected(990, 998)) },
		"SetWeight": func(f *Forest) { require.NoError(t, f.SetWeight(994, 0)) },
		"bringNear": func(f *Forest) { require.NotEqual(t, int32(none), f.bringNear(inside(990), inside(998))) },
	} {
		for _, plain := range []bool{false, true} {
			f := chain(t, n)
			require.NoError(t, f.SetWeight(995, 1))
			f.plain = plain
			before := slices.Clone(f.nodes)
			operation(f)
			sameShape := slices.EqualFunc(before, f.nodes, func(a, b node) bool { return a.child == b.child })
			require.Equal(t, plain, !sameShape, name)
		}
	}
}

// The indexes of these nodes have one last byte, so a climb's table holds only its latest.
func TestASurveyFindsAJointThatItOverlookedAtFirst(t *testing.T) {
	const apart = len(climb{}.places)
	f := New(9 * apart)
	for i := 1; i < 9; i++ {
		f.nodes[inside(i*apart)].hangFrom(inside((i - 1) * apart))
	}
	f.nodes[inside(1)].hangFrom(inside(2))
	f.nodes[inside(2)].hangFrom(inside(8 * apart))
	f.nodes[inside(0)].hangFrom(inside(3))
	require.Equal(t, inside(8*apart), f.survey(inside(8*apart), inside(1)))
	require.Equal(t, [2]int{0, 2}, [2]int{f.climbs[0].length, f.climbs[1].length})
}

// One end of the new link is far above the other in one splay tree, and the old link is in another tree.
func TestSwapRefusesALinkOfAnotherTree(t *testing.T) {
	const n = 1000
	for _, ends := range [][2]int{{n - 1, 0}, {0, n - 1}} {
		f := chain(t, n)
		other := f.AddNodes(2)
		require.NoError(t, f.Link(other, other+1))
		require.ErrorIs(t, f.Swap(ends[0], ends[1], other, other+1), ErrNotOnPath)
		require.NoError(t, f.Check())
	}
}
