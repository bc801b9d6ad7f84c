package spatial

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// Most segments are diagonals on a lattice, so that many only touch or overlap.
func TestNarrowLosesNothingWithinReach(t *testing.T) {
	for name, c := range map[string]struct {
		metric geodesy.Metric
		origin orb.Point
		step   float64
		reach  float64
	}{
		"projected":    {geodesy.Planar, orb.Point{5e5, 4e6}, 0.1, 0.25},
		"tiny":         {geodesy.Planar, orb.Point{}, 1e-7, 2.5e-7},
		"degrees":      {geodesy.LonLat, orb.Point{-8.6, 61.1}, 1e-3, 200},
		"antimeridian": {geodesy.LonLat, orb.Point{179.98, -16.8}, 1e-3, 200},
	} {
		r := rand.New(rand.NewPCG(7, 7))
		at := func(x, y int) orb.Point {
			p := orb.Point{c.origin[0] + c.step*float64(x), c.origin[1] + c.step*float64(y)}
			if c.metric == geodesy.LonLat {
				p[0] = math.Remainder(p[0], 360)
			}
			return p
		}
		segments := make([][2]orb.Point, 400)
		for i := range segments {
			x, y, length := r.IntN(40), r.IntN(40), (1+r.IntN(30))*(1-2*r.IntN(2))
			segments[i] = [2]orb.Point{at(x, y), at(x+length, y+length*(1-r.IntN(21)/10))}
		}
		entry := func(i int) Entry { return Entry{Box: c.metric.Bound(segments[i][:]...), Item: int32(i)} }
		plain, narrow := Build(len(segments), entry), Build(len(segments), entry)
		narrow.Narrow(c.metric, func(i int32) (a, b orb.Point) { return segments[i][0], segments[i][1] })

		skipped := 0
		for i, s := range segments {
			distance := c.reach * float64(i%2)
			corridor, found := NewCorridor(c.metric, s[0], s[1], distance), map[int32]bool{}
			narrow.SearchAlong(&corridor, func(j int32) bool { found[j] = true; return true })
			plain.SearchAlong(&corridor, func(j int32) bool {
				if other := segments[j]; !found[j] {
					skipped++
					_, meetings := c.metric.Intersect(s[0], s[1], other[0], other[1])
					_, _, gap := c.metric.Nearest(other[0], s[0], s[1])
					require.True(t, meetings == 0 && gap > distance, "%s: %v and %v", name, s, other)
				}
				return true
			})
		}
		assert.Greater(t, skipped, len(segments), name)
	}
}
