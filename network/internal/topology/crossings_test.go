package topology

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// joinAll finds the crossings of lines and then snaps them, and returns the splits of both.
func joinAll(lines [][]orb.Point, budget *Budget) (crossings, closures []Split, err error) {
	m := OnTheGround(geodesy.Planar, lines)
	var segments []Segment
	for i := range int32(len(lines)) {
		segments = m.AppendSegments(segments, i)
	}
	if crossings, err = m.Crossings(segments, budget); err != nil {
		return nil, nil, err
	}
	layout := m.Join(lines, true, crossings)
	closures, err = m.Snap(layout, 0.01, budget)
	return crossings, closures, err
}

func draw(count int, line func(i, sin, cos float64) []orb.Point) (lines [][]orb.Point) {
	for i := range count {
		sin, cos := math.Sincos(math.Pi * float64(i) / float64(count))
		lines = append(lines, line(float64(i), 1e4*sin, 1e4*cos))
	}
	return lines
}

func TestWorkOnAwkwardShapesIsNearLinear(t *testing.T) {
	const count = 8000
	long := make([]orb.Point, count)
	for i := range long {
		long[i] = orb.Point{float64(i), math.Sin(float64(i))}
	}
	for name, c := range map[string]struct {
		lines  [][]orb.Point
		splits int
	}{
		"through one point": {draw(count, func(_, y, x float64) []orb.Point {
			return []orb.Point{{1.0/3 + x, 1.0/7 + y}, {1.0/3 - x, 1.0/7 - y}}
		}), count},
		"from one point": {draw(count, func(_, y, x float64) []orb.Point { return []orb.Point{{0, 0}, {x, y}} }), 0},
		"copies":         {draw(count, func(_, _, _ float64) []orb.Point { return []orb.Point{{0, 0}, {2, 2}, {2, 0}, {0, 2}} }), 2 * count},
		"one long line":  {[][]orb.Point{long}, 0},
	} {
		budget := NewBudget(0)
		crossings, closures, err := joinAll(c.lines, budget)
		require.NoError(t, err, name)
		assert.Equal(t, c.splits, len(crossings), name)
		assert.Empty(t, closures, name)
		assert.Less(t, budget.work, 400*count, name)
	}
}

func TestWorkOnLongDiagonalsIsNearLinear(t *testing.T) {
	for name, line := range map[string]func(i, sin, cos float64) []orb.Point{
		"parallel":       func(i, _, _ float64) []orb.Point { return []orb.Point{{i, 0}, {i + 9e5, 9e5}} },
		"spreading":      func(i, _, _ float64) []orb.Point { return []orb.Point{{i, 0}, {3*i + 9e5, 9e5}} },
		"nested corners": func(i, _, _ float64) []orb.Point { return []orb.Point{{0, i}, {9e5, 9e5 + i}, {18e5, i}} },
	} {
		work := func(count int) int {
			budget := NewBudget(0)
			crossings, _, err := joinAll(draw(count, line), budget)
			require.NoError(t, err, name)
			assert.Empty(t, crossings, name)
			return budget.work
		}
		assert.Less(t, work(16_000), 5*work(4000), name)
	}
}

func TestABudgetStopsTheSearch(t *testing.T) {
	tangle := draw(2000, func(i, _, _ float64) []orb.Point { return []orb.Point{{i, 0}, {-i * i, 1}} })
	budget := &Budget{maxSplits: 10_000, maxWork: math.MaxInt}
	_, _, err := joinAll(tangle, budget)
	assert.ErrorContains(t, err, "more than 10000 places")
	assert.Less(t, budget.work, 200_000)

	hatching := draw(2000, func(i, _, _ float64) []orb.Point { return []orb.Point{{i, 0}, {i + 9000, 9000}} })
	budget = &Budget{maxSplits: 1, maxWork: 100_000}
	_, _, err = joinAll(hatching, budget)
	assert.ErrorContains(t, err, "more than 100000 comparisons")
	assert.Less(t, budget.work, 110_000)
}
