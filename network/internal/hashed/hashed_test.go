package hashed_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/hashed"
)

func TestTableMatchesASet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, hashes := range []uint64{1, 7, 1000} { // few make equal tags, and probes that wrap around
		table, want := hashed.New[uint64](0), map[uint64]bool{}
		for range 10_000 {
			key := 1 + random.Uint64N(200)
			place, found := table.Find(^(key % hashes * 0x9e3779b97f4a7c15), func(v uint64) bool { return v == key })
			require.Equal(t, want[key], found == key)
			if want[key] = true; random.IntN(2) == 0 {
				table.Put(place, key)
			} else {
				table.Remove(place)
				delete(want, key)
			}
			require.Equal(t, len(want), table.Len())
		}
		require.Equal(t, slices.Sorted(maps.Keys(want)), slices.Sorted(table.All()))
	}
}
