package geodesy

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"
)

func TestAVicinityIsJustUnderTheTrueDistance(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for range 20_000 {
		p := orb.Point{[]float64{7, 179.99, -180}[r.IntN(3)], 179.8*r.Float64() - 89.9}
		near := func() orb.Point {
			size := math.Pow(10, -1-4*r.Float64())
			return LonLat.Unwrap(orb.Point{p[0] + size*(r.Float64()-0.5), p[1] + size*(r.Float64()-0.5)}, orb.Point{})
		}
		a, b, v := near(), near(), LonLat.VicinityOf(p)
		_, _, distance := LonLat.Nearest(p, a, b)
		if distance >= v.Radius {
			continue
		}
		require.LessOrEqual(t, v.ToSegment(a, b), distance+1e-7)
		require.LessOrEqual(t, v.ToBox(LonLat.Bound(a, b)), v.ToSegment(a, b)+1e-7)
		if math.Abs(p[1]) < 80 {
			require.Greater(t, v.ToSegment(a, b), 0.98*distance-1e-7)
		}
	}
}
