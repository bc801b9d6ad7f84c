package hashed

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRepeatsFindsEveryRepeatAndFewOthers(t *testing.T) {
	const count = 10_000
	random, repeats := rand.New(rand.NewPCG(1, 1)), NewRepeats(count)
	hashes := make([]uint64, count)
	for i := range hashes {
		hashes[i] = random.Uint64()
		repeats.Add(hashes[i])
	}
	for _, hash := range hashes[:100] {
		repeats.Add(hash)
		require.True(t, repeats.MayRepeat(hash))
	}
	wrong := 0
	for _, hash := range hashes[100:] {
		if repeats.MayRepeat(hash) {
			wrong++
		}
	}
	require.Less(t, wrong, count/25)
}
