package pool

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFreedPlacesAreReusedOnce(t *testing.T) {
	var p Pool[string]
	a, b := p.Add("a"), p.Add("b")
	p.Free(a)
	p.Reserve(100)
	require.Equal(t, 1, p.Len())
	require.Equal(t, []string{"a", "b"}, p.Items)

	require.Equal(t, a, p.Add("c"))
	require.Equal(t, b+1, p.Add("d"))
	require.Equal(t, 3, p.Len())
	require.Equal(t, []string{"c", "b", "d"}, p.Items)
}
