package unionfind

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestZeroValueGrows(t *testing.T) {
	var g Graph
	for v := range 3 {
		require.Equal(t, v, g.AddVertex())
	}
	require.True(t, g.Union(0, 2))
	require.False(t, g.Union(2, 0))
	require.Equal(t, g.Find(0), g.Find(2))
	require.Equal(t, 1, g.Find(1))
	require.Equal(t, 2, g.Components())
	require.NoError(t, g.Check())
}

// Either order of the ends would make a chain if sizes were ignored.
func TestTreesStayShallow(t *testing.T) {
	g, h := New(100), New(100)
	for v := 1; v < 100; v++ {
		g.Union(v, v-1)
		h.Union(v-1, v)
	}
	require.NoError(t, g.Check())
	require.NoError(t, h.Check())
}

func TestCheckFindsDamage(t *testing.T) {
	require.ErrorContains(t, (&Graph{parent: []int32{1, 0}}).Check(), "too deep")
	require.ErrorContains(t, (&Graph{parent: []int32{1, -1}, components: 1}).Check(), "has 2 vertices")
	require.ErrorContains(t, (&Graph{parent: []int32{1, -2}, components: 2}).Check(), "1 components")
}
