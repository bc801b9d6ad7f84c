package pairtable

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAgreesWithMap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var table Table
	model := map[[2]int]int32{}
	for step := range int32(30_000) {
		n := 2 + int(step)/1000
		u, v := r.IntN(n), r.IntN(n)
		pair := [2]int{min(u, v), max(u, v)}
		want, has := model[pair]
		got, ok := table.Get(v, u)
		require.True(t, got == want && ok == has && table.Len() == len(model), "step %d", step)
		if r.IntN(2) == 0 {
			table.Set(u, v, step)
			model[pair] = step
		} else {
			table.Delete(u, v)
			delete(model, pair)
		}
	}
}
