package sorted

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestListMatchesASlice(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, start := range []int{0, 3 * chunkSize} {
		var want []int
		for i := range start {
			want = append(want, 2*i)
		}
		list := Of(slices.Clone(want))
		for step := range 12_000 {
			x := random.IntN(6 * chunkSize)
			i, _ := slices.BinarySearch(want, x)
			c := list.Search(func(item int) bool { return item >= x })
			before, hasBefore := list.Before(c)
			at, hasAt := list.At(c)
			require.True(t, hasBefore == (i > 0) && (i == 0 || before == want[i-1]) && hasAt == (i < len(want)) && (!hasAt || at == want[i]))
			if grows := step/4000 != 1; grows && random.IntN(3) > 0 {
				want = slices.Insert(want, i, x)
				list.Insert(c, x)
			} else if hasAt {
				want = slices.Delete(want, i, i+1)
				list.Delete(c)
			}
			if step%100 == 0 {
				requireSame(t, &list, want)
			}
		}
	}
}

func requireSame(t *testing.T, list *List[int], want []int) {
	var got []int
	for _, item := range list.All() {
		got = append(got, item)
	}
	require.True(t, slices.Equal(want, got))
	require.Equal(t, len(want) == 0, list.Empty())
	for i := range list.lastChunk() + 1 {
		require.LessOrEqual(t, len(list.chunk(i)), chunkSize, "a change moves a whole chunk")
	}
}
