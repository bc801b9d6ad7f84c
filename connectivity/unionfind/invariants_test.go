package unionfind

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFindHalvesItsPath(t *testing.T) {
	const height = 8
	g := New(1 << height)
	for size := 1; size < g.Vertices(); size *= 2 {
		for v := 0; v < g.Vertices(); v += 2 * size {
			g.Union(v, v+size)
		}
	}
	deepest := g.Vertices() - 1
	depth := func() (steps int) {
		for v := deepest; g.parent[v] >= 0; v = int(g.parent[v]) {
			steps++
		}
		return steps
	}
	require.Equal(t, height, depth())
	g.Find(deepest)
	require.Equal(t, height/2, depth())
}
