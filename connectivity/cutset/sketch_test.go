package cutset

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func chanceOf(level int) float64 { return math.Ldexp(1, -min(max(level, 2), levels-2)) }

func TestLevelsHaveTheirChances(t *testing.T) {
	const edges = 1 << 20
	var counts [levels]float64
	for e := range int32(edges) {
		counts[levelOf(7, e)]++
	}
	for level, count := range counts {
		want := edges * chanceOf(level)
		require.InDelta(t, want, count, 5*math.Sqrt(want)+1, "level %d", level)
	}
}

// The error bound rests on this constant. It is computed exactly for small cuts,
// and for large ones with the levels taken as independent, as they nearly are.
func TestSomeLevelIsolatesAnEdge(t *testing.T) {
	const small = 128
	// The chance of failure for k edges is k! times the coefficient of x^k in the
	// product over the levels of exp(px) - px.
	product := [small + 1]float64{1}
	for level := range levels {
		for k := small; k >= 2; k-- {
			term := chanceOf(level)
			for here := 2; here <= k; here++ {
				term *= chanceOf(level) / float64(here)
				product[k] += term * product[k-here]
			}
		}
	}
	require.InDelta(t, 5.0/24, 2*product[2], 1e-9, "two edges fail if they share a level")
	for k := 1; k <= small; k++ {
		require.Less(t, product[k]*math.Gamma(float64(k+1)), 1-isolation, "%d edges", k)
	}
	for k := float64(small); k <= 1<<28; k *= 1.01 {
		failure := 1.0
		for level := range levels {
			mean := k * chanceOf(level)
			failure *= 1 - mean*math.Exp(-mean)
		}
		require.Less(t, failure, 1-isolation, "%.0f edges", k)
	}
}

// The same with the real hash, on the consecutive numbers that edges get.
func TestSketchesYieldAnEdge(t *testing.T) {
	const tiers = 20_000
	for _, cut := range []int32{1, 2, 3, 4, 10, 300} {
		successes := 0.0
		for tier := range uint64(tiers) {
			var s sketch
			var counts [levels]int
			var last [levels]int32
			for e := range cut {
				level := levelOf(splitMix(1, tier), e)
				s.toggle(level, e)
				counts[level], last[level] = counts[level]+1, e
			}
			for level, count := range counts {
				if count == 1 && s.edgeAt(level) == last[level] {
					successes++
					break
				}
			}
		}
		require.Greater(t, successes/tiers, isolation, "%d edges", cut)
	}
}

func TestTiersAreTheFewestThatMeetTheBound(t *testing.T) {
	for _, n := range []int{1, 2, 1000, maxVertices} {
		for _, bound := range []float64{0.9, defaultErrorBound, 1e-100} {
			risk := float64(n) * math.Pow(0.61, float64(tiersFor(n, bound)-1))
			require.LessOrEqual(t, risk, bound)
			require.Greater(t, risk/0.61, bound)
		}
	}
	require.Equal(t, 48, tiersFor(10_000, defaultErrorBound))
	require.Less(t, tiersFor(maxVertices, math.SmallestNonzeroFloat64), math.MaxInt16)
}
