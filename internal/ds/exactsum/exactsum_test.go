package exactsum

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAgreesWithBigFloat(t *testing.T) {
	draws := map[string]func(*rand.Rand) float64{
		"any bits":  func(r *rand.Rand) float64 { return math.Float64frombits(r.Uint64() &^ (1 << 52)) },
		"subnormal": func(r *rand.Rand) float64 { return math.Float64frombits(r.Uint64() &^ (0x7ff << 52)) },
		"lengths":   func(r *rand.Rand) float64 { return r.NormFloat64() * 1000 },
		"ties":      func(r *rand.Rand) float64 { return math.Ldexp(float64(r.IntN(3)-1), 53*r.IntN(4)) },
		"overflow":  func(r *rand.Rand) float64 { return math.MaxFloat64 * (2*r.Float64() - 1) },
	}
	for name, draw := range draws {
		t.Run(name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, 1))
			for range 300 {
				var sum Sum
				exact := new(big.Float).SetPrec(2300)
				for range 12 {
					x := draw(r)
					sum.Add(x)
					want, _ := exact.Add(exact, big.NewFloat(x)).Float64()
					require.Equal(t, want, sum.Value())
				}
			}
		})
	}
}

func TestForgetsAHugeTerm(t *testing.T) {
	var sum Sum
	sum.Add(0.1)
	sum.Add(1e18)
	sum.Sub(1e18)
	require.Equal(t, 0.1, sum.Value())
}
