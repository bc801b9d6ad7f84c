package slab

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func askForAdvice(t *testing.T) {
	AdviseArrays()
	t.Cleanup(func() { advisesArrays.Store(false) })
}

// The array grows far past the size at which its pages are exchanged.
func TestGrowthKeepsEveryElement(t *testing.T) {
	askForAdvice(t)
	var got, want []int64
	for i := range int64(40) {
		got = Extend(got, 50_000, i)
		want = append(want, slices.Repeat([]int64{i}, 50_000)...)
	}
	require.True(t, slices.Equal(want, got))
	require.Len(t, Cover(got, 5, 0), len(want))
	require.Equal(t, int64(7), Cover(got, len(want), 7)[len(want)])
	require.True(t, slices.Equal(make([]int64, len(want)), Make[int64](len(want))))
}
