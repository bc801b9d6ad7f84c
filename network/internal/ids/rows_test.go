package ids

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTheFirstFreeRowMatchesAScan(t *testing.T) {
	const rows = 3 * 64 * 64 // three levels of bits
	random, ids, inUse := rand.New(rand.NewPCG(1, 1)), rowIDs{}, make([]bool, rows+1)
	for row := 1; row < rows; row++ {
		ids.set(Row(row), true)
		inUse[row] = true
	}
	ids.set("row-07", false)
	for range 2000 {
		row, from := 1+random.IntN(rows-1), 1+random.IntN(rows)
		ids.set(Row(row), false)
		inUse[row] = false
		want := from
		for inUse[want] {
			want++
		}
		require.Equal(t, want, ids.firstFree(0, from))
		inUse[row] = random.IntN(200) > 0
		ids.set(Row(row), inUse[row])
	}
}
