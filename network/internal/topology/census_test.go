package topology

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

func TestACensusMissesNoPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		metric geodesy.Metric
		centre orb.Point
		spread float64
	}{
		{geodesy.Planar, orb.Point{}, 150}, {geodesy.LonLat, orb.Point{10, 80}, 0.003}, {geodesy.WebMercator, orb.Point{0, 8e6}, 300},
	} {
		census, points, spared, near := NewCensus(c.metric, 1, 0), []orb.Point{}, 0, 0
		for range 4000 {
			p := orb.Point{c.centre[0] + c.spread*(random.Float64()-0.5), c.centre[1] + c.spread*(random.Float64()-0.5)}
			if slices.ContainsFunc(points, func(q orb.Point) bool { return c.metric.Distance(p, q) <= 1 }) {
				require.True(t, census.MayBeNear(p))
				near++
			} else if !census.MayBeNear(p) {
				spared++
			}
			census.Count(p, +1)
			if points = append(points, p); len(points) > 100 {
				census.Count(points[0], -1)
				points = points[1:]
			}
		}
		require.Greater(t, near, 20)
		require.Greater(t, spared, 2000)
	}
}
