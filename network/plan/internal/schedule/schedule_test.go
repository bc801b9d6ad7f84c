package schedule

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// waitOf adds up each demand times what is spent until it is served. It is infinite for an order that is not allowed.
func waitOf(jobs []Job, order []int) (wait float64) {
	spent, phase := 0.0, 0
	for at, i := range order {
		if jobs[i].Phase < phase || jobs[i].Parent >= 0 && !slices.Contains(order[:at], jobs[i].Parent) {
			return math.Inf(1)
		}
		spent, phase = spent+jobs[i].Weight, jobs[i].Phase
		wait += spent * jobs[i].Demand
	}
	return wait
}

func leastWait(jobs []Job, order []int) float64 {
	least := waitOf(jobs, order)
	if len(order) == len(jobs) || math.IsInf(least, 1) {
		return least
	}
	least = math.Inf(1)
	for i := range jobs {
		if !slices.Contains(order, i) {
			least = min(least, leastWait(jobs, append(order, i)))
		}
	}
	return least
}

func TestNoOrderServesSooner(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		jobs := make([]Job, r.IntN(8))
		for i := range jobs {
			jobs[i] = Job{Parent: r.IntN(i+1) - 1, Phase: 1 + r.IntN(4)/3, Weight: float64(r.IntN(6)), Demand: float64(r.IntN(6))}
			if parent := jobs[i].Parent; parent >= 0 {
				jobs[i].Phase = max(jobs[i].Phase, jobs[parent].Phase)
			}
		}
		order := Order(jobs)
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(order))), len(jobs))
		require.Equal(t, leastWait(jobs, nil), waitOf(jobs, order), jobs)
	}
}
