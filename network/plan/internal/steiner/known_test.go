package steiner

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/steinlib"
)

// The most that a family's trees may lie above their optima, in percent.
var allowedExcess = map[string]struct{ mean, worst float64 }{
	"streets": {0.12, 0.3}, "grid": {2, 6}, "dense": {2, 6}, steinlib.Prizes: {1, 3},
}

const allowedMeanGapOnStreets = 1.5

func TestProblemsWithKnownOptima(t *testing.T) {
	folder := os.Getenv(steinlib.Variable)
	if folder == "" {
		t.Skipf("set %s to a folder of Steiner problems", steinlib.Variable)
	}
	entries, err := steinlib.List(folder)
	require.NoError(t, err)
	excesses, gaps := map[string][]float64{}, map[string][]float64{}
	for _, e := range entries {
		p := read(t, e)
		s := p.Solve()
		cost := p.cost(t, s)
		require.LessOrEqual(t, s.LowerBound, e.Optimum, e.Name)
		require.GreaterOrEqual(t, cost, e.Optimum, e.Name)
		excess := 100 * (cost/e.Optimum - 1)
		assert.LessOrEqual(t, excess, allowedExcess[e.Family].worst, e.Name)
		excesses[e.Family], gaps[e.Family] = append(excesses[e.Family], excess), append(gaps[e.Family], 100*(cost/s.LowerBound-1))
	}
	for family, allowed := range allowedExcess {
		assert.LessOrEqual(t, mean(excesses[family]), allowed.mean, family)
	}
	assert.LessOrEqual(t, mean(gaps["streets"]), allowedMeanGapOnStreets)
}

func read(t *testing.T, e steinlib.Entry) Problem {
	file, err := e.Read()
	require.NoError(t, err)
	p := Problem{Vertices: file.Vertices, Terminals: file.Terminals, Prizes: file.Prizes}
	for _, edge := range file.Edges {
		p.Edges = append(p.Edges, Edge(edge))
	}
	return p
}

func mean(values []float64) (mean float64) {
	for _, v := range values {
		mean += v
	}
	return mean / float64(len(values))
}
