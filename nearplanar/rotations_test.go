package nearplanar_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/planar"
)

func gridPoints(side int) (points [][2]float64) {
	for v := range side * side {
		points = append(points, [2]float64{float64(v % side), float64(v / side)})
	}
	return points
}

func TestRotationsLeaveOutTheOverpassesAndNoStreet(t *testing.T) {
	const side = 60
	grid := graphgen.Overpasses(side, 0.003, rand.New(rand.NewPCG(1, 1)))
	streets := len(graphgen.Grid(side).Edges)
	grid.Rotations = nearplanar.Rotations(gridPoints(side), grid.Edges)
	g, edges := build(t, grid)
	for i, e := range edges {
		require.Equal(t, i >= streets, g.OffPlane(e), "edge %d", i)
	}
}

func TestWhatRotationsKeepIsPlane(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		side := 1 + r.IntN(6)
		edges := graphgen.Random(side*side, r.IntN(200), r).Edges
		_, _, err := planar.Build(edges, nearplanar.Rotations(gridPoints(side), edges))
		require.NoError(t, err)
	}
}

func TestRotationsOfABadDrawingStillBuild(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	points := [][2]float64{{0, 0}, {0, 0}, {math.NaN(), 1}, {math.Inf(1), 0}, {1e308, -1e308}, {-1e308, 1e308}, {1, 1}}
	g := graphgen.Random(len(points), 80, r).Weigh(r.Float64)
	g.Rotations = nearplanar.Rotations(points, g.Edges)
	build(t, g)

	edges := []nearplanar.EdgeSpec{{U: 0, V: len(points)}}
	_, _, err := nearplanar.Build(edges, nearplanar.Rotations(points, edges))
	require.ErrorIs(t, err, nearplanar.ErrVertex)
}
