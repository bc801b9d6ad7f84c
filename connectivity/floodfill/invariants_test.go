package floodfill

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCheckFindsDamage(t *testing.T) {
	g, err := Build(3, [][2]int{{0, 1}, {1, 2}})
	require.NoError(t, err)
	require.NoError(t, g.Check())
	g.graph.Remove(0, 1)
	require.ErrorContains(t, g.Check(), "floodfill: 2 components have 1 labels")
}
