package history

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestDequeMatchesASlice(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var d Deque[int]
	var want []int
	for range 600 {
		operation := random.IntN(4)
		for range []int{1, blockSize, random.IntN(2 * blockSize)}[random.IntN(3)] {
			switch last := len(want) - 1; {
			case operation < 2:
				want = append(want, random.Int())
				d.Push(want[last+1])
			case last < 0:
			case operation == 2:
				require.Equal(t, want[last], d.Pop())
				want = want[:last]
			default:
				require.Equal(t, want[0], d.Shift())
				want = want[1:]
			}
		}
		got := slices.Collect(d.Backward())
		slices.Reverse(got)
		require.True(t, slices.Equal(want, got))
	}
}
