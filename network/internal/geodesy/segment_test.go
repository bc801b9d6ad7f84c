package geodesy

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// patches are small areas where a shortcut would go wrong.
var patches = []struct {
	metric Metric
	centre orb.Point
	size   float64
}{
	{Planar, orb.Point{5e5, 4e6}, 100}, {WebMercator, orb.Point{1e6, 1.5e7}, 500}, {LonLat, orb.Point{7, 43}, 0.01}, {Grads, orb.Point{2, 54}, 0.01},
	{LonLat, orb.Point{180, -75}, 0.01}, {LonLat, orb.Point{180, 60}, 5}, {LonLat, orb.Point{20, 89}, 0.9},
}

// eachTriple calls check with many sets of three points in each patch.
func eachTriple(check func(m Metric, p, a, b orb.Point)) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, patch := range patches {
		point := func() orb.Point {
			p := orb.Point{patch.centre[0] + patch.size*(2*random.Float64()-1), patch.centre[1] + patch.size*(2*random.Float64()-1)}
			return patch.metric.Unwrap(p, orb.Point{})
		}
		for range 200 {
			check(patch.metric, point(), point(), point())
		}
	}
}

func TestNearestBeatsEverySample(t *testing.T) {
	eachTriple(func(m Metric, p, a, b orb.Point) {
		at, fraction, distance := m.Nearest(p, a, b)
		require.True(t, m.Valid(at) && m.Touches(at, a, b) && m.Touches(m.Round(at, a, b), a, b))
		require.InDelta(t, fraction, m.Fraction(a, b, at), 1e-6)
		least := math.Inf(1)
		for i := range 101 {
			least = min(least, m.Distance(p, m.Interpolate(a, b, float64(i)/100)))
		}
		require.LessOrEqual(t, distance, least*(1+1e-6))
		require.LessOrEqual(t, m.LowerBound(p, m.Bound(a, b)), distance*(1+1e-9))
	})
}

func TestGrowHoldsAllWithinTheDistance(t *testing.T) {
	eachTriple(func(m Metric, p, a, _ orb.Point) {
		require.True(t, m.Grow(m.Bound(a), m.Distance(p, a)).Contains(m.Unwrap(p, a)), "%v from %v", p, a)
	})
}

func TestIntersectIgnoresOrder(t *testing.T) {
	var d orb.Point
	crossed := 0
	eachTriple(func(m Metric, a, b, c orb.Point) {
		at, count := m.Intersect(a, b, c, d)
		for _, order := range [][4]orb.Point{{b, a, c, d}, {d, c, a, b}} {
			again, _ := m.Intersect(order[0], order[1], order[2], order[3])
			require.Equal(t, at, again)
		}
		if count > 0 && m.Valid(d) {
			crossed++
			require.True(t, m.Touches(at[0], a, b) && m.Touches(at[0], c, d))
		}
		d = a
	})
	assert.Greater(t, crossed, 200)
}

func TestIntersect(t *testing.T) {
	for name, c := range map[string]struct {
		c, d orb.Point
		want []orb.Point
	}{
		"crosses":  {orb.Point{-179.9, -1}, orb.Point{-179.9, 2}, []orb.Point{{-179.9, 0}}},
		"touches":  {orb.Point{180, 0}, orb.Point{170, 5}, []orb.Point{{180, 0}}},
		"goes on":  {orb.Point{-179, 0}, orb.Point{-170, 0}, []orb.Point{{-179, 0}}},
		"overlaps": {orb.Point{170, 0}, orb.Point{179.5, 0}, []orb.Point{{179, 0}, {179.5, 0}}},
		"in line":  {orb.Point{170, 0}, orb.Point{178, 0}, nil},
		"far side": {orb.Point{0, -1}, orb.Point{0, 1}, nil},
	} {
		at, count := LonLat.Intersect(orb.Point{179, 0}, orb.Point{-179, 0}, c.c, c.d)
		assert.ElementsMatch(t, c.want, at[:count], name)
	}
}
