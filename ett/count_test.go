package ett

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSizeAddsUpCounts(t *testing.T) {
	const n = 60
	r := rand.New(rand.NewPCG(1, 1))
	f := New(n, func(a, b int) int { return a + b })
	require.ErrorIs(t, f.SetCount(n, 2), ErrVertex)
	counts, edges := map[int]int{}, make([]Edge, n)
	for range 2000 {
		v, e := r.IntN(n), &edges[r.IntN(n)]
		counts[v] = r.IntN(100)
		require.NoError(t, f.SetCount(v, counts[v]))
		if f.Cut(*e) != nil {
			*e, _ = f.Link(r.IntN(n), r.IntN(n))
		}
		v, want := r.IntN(n), 0
		for u := range f.Tree(v) {
			count, set := counts[u]
			if !set {
				count = 1
			}
			want += count
		}
		require.Equal(t, want, f.Size(v))
		require.NoError(t, f.Check())
	}
}
