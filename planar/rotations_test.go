package planar_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/planar"
)

func TestRotationsOfAPlaneDrawingBuild(t *testing.T) {
	const side = 6
	type position [2]float64
	r := rand.New(rand.NewPCG(1, 1))
	for trial := range 100 {
		points, jitter := make([]position, side*side), 0.2*float64(trial%2)
		for v := range points {
			points[v] = position{float64(v%side) + jitter*r.Float64(), float64(v/side) + jitter*r.Float64()}
		}
		var edges []planar.EdgeSpec
		for _, e := range graphgen.Triangulation(side).Edges {
			for range r.IntN(4) { // missing, or up to three times, in any direction or as a loop
				edges = append(edges, []planar.EdgeSpec{e, {U: e.V, V: e.U}, {U: e.U, V: e.U}}[r.IntN(3)])
			}
		}
		g, _, err := planar.Build(edges, planar.Rotations(points, edges))
		require.NoError(t, err)
		require.Equal(t, len(edges), g.Edges())
		require.NoError(t, g.Check())
	}
}

func TestRotationsAreCounterclockwise(t *testing.T) {
	points := [][2]float64{{0, 0}, {0, 1}, {0, -1}, {1, 0}}
	edges := []planar.EdgeSpec{{U: 0, V: 1}, {U: 2, V: 0}, {U: 0, V: 3}}
	require.Equal(t, [][]int{{3, 4, 0}, {1}, {2}, {5}}, planar.Rotations(points, edges))
}

func TestBuildRefusesAnEdgeWithoutAPoint(t *testing.T) {
	for _, edges := range [][]planar.EdgeSpec{{{U: 0, V: 1}}, {{U: -1, V: 0}}} {
		_, _, err := planar.Build(edges, planar.Rotations([][2]float64{{0, 0}}, edges))
		require.ErrorIs(t, err, planar.ErrVertex)
	}
}
