package kruskal

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestOrderAgreesWithAStableSort(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	extremes := []float64{0, math.Copysign(0, -1), 5e-324, -5e-324, math.MaxFloat64, -math.MaxFloat64, 1, -1}
	for name, draw := range map[string]func() float64{
		"any size and sign": func() float64 { return r.NormFloat64() * math.Exp(50*r.NormFloat64()) },
		"close together":    func() float64 { return -1 - r.Float64()*1e-5 },
		"extremes":          func() float64 { return extremes[r.IntN(len(extremes))] },
	} {
		for _, count := range []int{0, 1, 2, 5000} {
			weights, want := make([]float64, count), make([]int32, count)
			for i := range weights {
				weights[i], want[i] = draw(), int32(i)
			}
			slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(weights[a], weights[b]) })
			require.Equal(t, want, Order(count, func(i int) float64 { return weights[i] }), name)
		}
	}
}
