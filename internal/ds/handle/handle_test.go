package handle

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestReusedIndexRefusesOldID(t *testing.T) {
	table := NewTable(2)
	old := table.At(0)
	table.Release(0)
	require.False(t, table.Live(old))
	fresh := table.Take()
	require.Equal(t, old.Index, fresh.Index)
	require.False(t, table.Live(old))
	require.False(t, table.Live(ID{}))
	require.Equal(t, []ID{fresh, table.At(1)}, slices.Collect(table.All()))
}

func TestWornOutIndexIsRetired(t *testing.T) {
	table := NewTable(1)
	first := table.At(0)
	table.generations[0] = math.MaxUint32
	table.Release(0)
	require.EqualValues(t, 1, table.Take().Index)
	require.False(t, table.Live(first))
	require.False(t, table.Live(ID{}))
}
