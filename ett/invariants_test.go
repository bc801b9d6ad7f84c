package ett

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/require"
)

// line returns the path 0, 1, ..., n-1, with no stale totals.
func line(t *testing.T, n int, combine func(a, b int) int) *Forest[int] {
	f := New(n, combine)
	var links [][2]int
	for v := 1; v < n; v++ {
		links = append(links, [2]int{v - 1, v})
	}
	_, err := f.Load(links)
	require.NoError(t, err)
	return f
}

func TestCheckFindsDamage(t *testing.T) {
	root := func(f *Forest[int]) *block[int] { return &f.tours.bodies[f.tours.root(f.leaf(0))] }
	exchange := func(f *Forest[int], x, y int32) {
		tours := &f.tours
		a, b := tours.leafOf[x], tours.leafOf[y]
		i, j := tours.indexIn(a, x), tours.indexIn(b, y)
		tours.bodies[a].items[i], tours.bodies[b].items[j] = y, x
		tours.leafOf[x], tours.leafOf[y] = b, a
	}
	for _, c := range []struct {
		want   string
		damage func(f *Forest[int])
	}{
		{"has 5 entries", func(f *Forest[int]) { f.tours.headers[f.leaf(0)].count = minFill - 1 }},
		{"is not the parent of item 0", func(f *Forest[int]) { f.tours.leafOf[0]++ }},
		{"wrong summary", func(f *Forest[int]) { f.marks[7] = 1 }},
		{"wrong summary", func(f *Forest[int]) { root(f).sizes[0]++ }},
		{"wrong summary", func(f *Forest[int]) { root(f).totals[0]++ }},
		{"fresh above the stale item", func(f *Forest[int]) { f.tours.headers[root(f).items[0]].stale = true }},
		{"still has the removed edge 4", func(f *Forest[int]) { f.edges.Release(4) }},
		{"ends inside", func(f *Forest[int]) { exchange(f, 1, 4) }},
		{"elements", func(f *Forest[int]) { f.edges.Take() }},
	} {
		f := line(t, 200, add)
		require.NoError(t, f.Check())
		c.damage(f)
		require.ErrorContains(t, f.Check(), c.want)
	}
}

func TestMarkedSkipsThePartsThatAreNotWanted(t *testing.T) {
	const n = 5000
	f := line(t, n, func(a, b int) int { return max(a, b) })
	for v := range n {
		require.NoError(t, f.SetMark(v, 1))
	}
	require.NoError(t, f.SetMark(n/2, 2))
	asked := 0
	found := maps.Collect(f.Marked(0, func(total int) bool { asked++; return total == 2 }))
	require.Equal(t, map[int]int{n / 2: 2}, found)
	require.LessOrEqual(t, asked, 5*fanout)
}

func TestALoopOverATreeMayStopEarly(t *testing.T) {
	yielded := 0
	line(t, 200, add).Tree(0)(func(int) bool { yielded++; return yielded < 30 })
	require.Equal(t, 30, yielded)
}

func TestCombineNeverSeesTheZeroMark(t *testing.T) {
	f := line(t, 200, func(a, b int) int { return min(a, b) })
	require.NoError(t, f.SetMark(50, 7))
	require.NoError(t, f.SetMark(150, 9))
	require.Equal(t, 7, f.Total(0))
}

func TestChurnReusesBlocks(t *testing.T) {
	f := New(2, add)
	for range 100 {
		e, err := f.Link(0, 1)
		require.NoError(t, err)
		require.NoError(t, f.Cut(e))
	}
	require.Less(t, len(f.tours.headers), 10)
}
