package network_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	orbplanar "github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/network"
)

var snapping = network.Options{Snap: 1, CRS: network.Planar}

func TestSnap(t *testing.T) {
	type xy = []float64
	for name, c := range map[string]struct {
		features []network.Feature
		want     [3]int
		weight   float64
	}{
		"two ends":               {lines(xy{0, 0, 5, 0}, xy{5.5, 0, 9, 0}), [3]int{3, 2, 1}, 9},
		"just the distance":      {lines(xy{-2, 0, 1.2, 0}, xy{2.2, 0, 9, 0}), [3]int{3, 2, 1}, 11},
		"too far":                {lines(xy{0, 0, 5, 0}, xy{5.8, 0.8, 9, 0.8}), [3]int{4, 2, 2}, 8.2},
		"end near a segment":     {lines(xy{0, 0, 9, 0}, xy{4, 5, 4, 0.5}), [3]int{4, 3, 1}, 14},
		"segment near an end":    {lines(xy{4, 5, 4, 0.5}, xy{0, 0, 9, 0}), [3]int{4, 3, 1}, 14},
		"end on a segment":       {lines(xy{0, 0, 9, 0}, xy{4, 5, 4, 0}), [3]int{4, 3, 1}, 14},
		"end near a corner":      {lines(xy{-3, -4, 0, 0, 3, -4}, xy{0, 5, 0, 0.5}), [3]int{4, 3, 1}, 15},
		"only the nearest line":  {lines(xy{0, 0, 9, 0}, xy{0, -0.1, 0, -9, 9, -9}, xy{4, -5, 4, -0.5}), [3]int{5, 4, 1}, 32},
		"overlap":                {lines(xy{0, 0, 6, 0}, xy{3, 0, 9, 0}), [3]int{4, 4, 1}, 9},
		"a ring with a gap":      {lines(xy{0, 0, 5, 0, 5, 5, 0, 0.5}), [3]int{1, 1, 1}, 0},
		"not to its own line":    {lines(xy{0, 0, 9, 0, 9, 4, 5, 4, 5, 0.5}), [3]int{2, 1, 1}, 20.5},
		"twin dead ends":         {lines(xy{4, 5, 4, 0.5}, xy{4, 0.5, 4, 5}, xy{0, 0, 9, 0}), [3]int{4, 4, 1}, 14},
		"to twins":               {lines(xy{0, 0, 9, 0}, xy{9, 0, 0, 0}, xy{4, 5, 4, 0.5}), [3]int{4, 5, 1}, 14},
		"short line alone":       {lines(xy{0, 0, 0.5, 0}), [3]int{2, 1, 1}, 0.5},
		"short stub":             {lines(xy{0, 0, 4, 0, 9, 0}, xy{4, 0, 4, 0.5}), [3]int{4, 3, 1}, 9.5},
		"short line near a road": {lines(xy{0, 0, 9, 0}, xy{4, 0.25, 4, 0.75}), [3]int{4, 3, 1}, 9.75},
		"short link":             {lines(xy{0, 0, 5, 0}, xy{5.1, 0, 5.6, 0}, xy{5.7, 0, 9, 0}), [3]int{4, 3, 1}, 9},
		"short rung":             {lines(xy{0, 0, 9, 0}, xy{0, 2, 9, 2}, xy{4, 0.6, 4, 1.4}), [3]int{6, 5, 1}, 20},
		"under a bridge":         {append(lines(xy{4, 5, 4, 0.5}), road("", `{"bridge":1}`, 0, 0, 9, 0)), [3]int{4, 2, 2}, 13.5},
		"onto a bridge's end":    {append(lines(xy{-5, 0, -0.5, 0}), road("", `{"bridge":1}`, 0, 0, 9, 0)), [3]int{3, 2, 1}, 14},
	} {
		t.Run(name, func(t *testing.T) {
			for way, n := range bothWays(t, snapping, c.features...) {
				assert.Equal(t, c.want, counts(n), way)
				assert.InDelta(t, c.weight, n.Weight(), 1e-9, way)
			}
		})
	}
}

func TestSnapIsInMetresOnTheGlobe(t *testing.T) {
	// At 80° north a ten-thousandth of a degree is 1.9 m eastwards and 11 m northwards.
	features := lines(
		[]float64{179.99, 80, 179.9999, 80}, []float64{-179.9999, 80, -179.99, 80},
		[]float64{179.995, 80.0001, 179.995, 80.1},
		[]float64{180, 70, 180, 79}, []float64{-179.9999, 78, -179, 78})
	for way, n := range bothWays(t, network.Options{Snap: 5}, features...) {
		assert.Equal(t, [3]int{9, 6, 3}, counts(n), way)
	}
}

func TestWhatAClosedGapCosts(t *testing.T) {
	for want, opts := range map[float64]network.Options{5: {}, 3: {Weight: "cost"}, 15: {Rate: "cost"}, 0: {Existing: "cost=3"}} {
		opts.Snap, opts.CRS = 1, network.Planar
		for way, n := range bothWays(t, opts, road("a", `{"cost":3}`, 4, 5, 4, 1), road("b", `{"cost":1}`, 0, 0, 9, 0)) {
			e, _ := n.Edge(network.EdgeID{Feature: "a", Number: map[string]int{"built": 1, "inserted": 2}[way]})
			assert.Equal(t, orb.LineString{{4, 5}, {4, 1}, {4, 0}}, e.Span.LineString(), way)
			assert.Equal(t, want, e.Weight, way)
		}
	}
}

func TestAnExtendedLineStillJoinsWhereItEnded(t *testing.T) {
	features := lines([]float64{0, 0, 9, 0}, []float64{4, 5, 4, 1}, []float64{0, 3, 4, 1, 9, 3})
	assert.Equal(t, [3]int{7, 6, 1}, counts(bothWays(t, snapping, features...)["inserted"]))
}

// The model joins every pair of near ends, and then each group to its nearest other line.
func TestSnapMatchesTheRule(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 5))
		var drawn []orb.Geometry
		var ends []orb.Point
		for range 60 {
			a, angle := orb.Point{40 * random.Float64(), 40 * random.Float64()}, 7*random.Float64()
			b := orb.Point{a[0] + 4*math.Cos(angle), a[1] + 4*math.Sin(angle)}
			drawn, ends = append(drawn, orb.LineString{a, b}), append(ends, a, b)
		}
		n, err := network.FromGeometries(drawn, snapping)
		require.NoError(t, err)
		require.NoError(t, n.Check())
		requireRoundTrip(t, n)
		want := snappedNaively(ends)
		require.Equal(t, want.Components(), n.Summary().Components, "seed %d", seed)
		for i := range drawn {
			connected, err := n.Connected(fmt.Sprint("row-", i+1), fmt.Sprint("row-", want.Find(i)+1))
			require.NoError(t, err)
			require.True(t, connected)
		}
	}
}

func snappedNaively(ends []orb.Point) (lines *unionfind.Graph) {
	groups, lines := unionfind.New(len(ends)), unionfind.New(len(ends)/2)
	for i, p := range ends {
		for j, q := range ends {
			if orbplanar.Distance(p, q) <= 1 {
				groups.Union(i, j)
				lines.Union(i/2, j/2)
			}
		}
	}
	for i := range ends {
		nearest, least := i/2, 1.0
		for j, p := range ends {
			for k := 0; k < len(ends) && groups.Connected(i, j); k += 2 {
				own := groups.Connected(i, k) || groups.Connected(i, k+1)
				if d := orbplanar.DistanceFromSegment(ends[k], ends[k+1], p); !own && d <= least {
					nearest, least = k/2, d
				}
			}
		}
		lines.Union(i/2, nearest)
	}
	return lines
}

func TestAGivenCostIsNotScaledWhenAGapCloses(t *testing.T) {
	for want, opts := range map[float64]network.Options{1006: {Rate: "price"}, 1000: {}} {
		opts.Snap = 5
		n := build(t, inPlane(opts), road("a", `{"price":2}`, 0, 0, 10, 0))
		edit(t, n, network.OpReweight, "a", 1000)
		insert(t, n, road("b", `{"price":1}`, 13, -50, 13, 50))
		assert.Equal(t, want+100, n.Weight())
	}
}

func TestAnOldDeadEndDoesNotSnapToAnOldLine(t *testing.T) {
	n := build(t, inPlane(network.Options{Snap: 2}), road("a", ``, 0, 0, 100, 0), road("b", ``, 100, 0, 50, -50), road("c", ``, 101, -50, 101, 50))
	edit(t, n, network.OpDelete, "b")
	assert.Equal(t, 301.5, insert(t, n, road("d", ``, 0, 1.5, 200, 1.5)).Weight)
	assert.Equal(t, [3]int{5, 4, 2}, counts(n))
}
