package locate

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

func onTheGround(int32, orb.Point) float64 { return 0 }

func polar(centre orb.Point, radius, turns float64) orb.Point {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return geodesy.LonLat.Unwrap(orb.Point{centre[0] + radius*cos, centre[1] + radius*sin}, orb.Point{})
}

// star returns n roads at junction 0, of which every other one runs towards it.
func star(centre orb.Point, n int, tip func(i int) orb.Point) (roads []Road) {
	for i := range n {
		r := Road{Points: []orb.Point{centre, tip(i)}, Ends: [2]int64{0, int64(i + 1)}}
		if i%2 == 1 {
			r = Road{Points: []orb.Point{r.Points[1], centre}, Ends: [2]int64{int64(i + 1), 0}}
		}
		roads = append(roads, r)
	}
	return roads
}

func TestNearestAgreesWithTryingEverySegment(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for metric, centre := range map[geodesy.Metric]orb.Point{geodesy.Planar: {3, 4}, geodesy.LonLat: {179.999, 65}} {
		for range 60 {
			arc := r.Float64()
			anywhere := func(int) orb.Point { return polar(centre, 0.01*r.Float64(), r.Float64()) }
			roads := star(centre, 1+r.IntN(60), func(int) orb.Point { return polar(centre, 0.01*r.Float64(), arc*r.Float64()) })
			roads = append(roads, roads[0], Road{}, Road{Points: []orb.Point{anywhere(0), anywhere(0), anywhere(0)}, Ends: [2]int64{98, 99}})
			level := func(road int32, _ orb.Point) float64 { return float64((road+1)%5 - 1) }
			x := New(metric, roads, level)
			slowly := func(p orb.Point) float64 {
				least := math.Inf(1)
				for i, road := range roads {
					for j := 1; j < len(road.Points) && level(int32(i), p) >= 0; j++ {
						_, _, distance := metric.Nearest(p, road.Points[j-1], road.Points[j])
						least = min(least, distance)
					}
				}
				return least
			}
			for range 30 {
				site := anywhere(0)
				hit, found := x.Nearest(site, nil, math.Inf(1))
				require.True(t, found)
				require.InEpsilon(t, slowly(site), hit.Distance, 1e-6)
			}

			// No point along an outline is nearer than the one that was found, which is as near as it says.
			ring := orb.LineString{anywhere(0), anywhere(0), anywhere(0)}
			hit, _ := x.Nearest(ring[0], []orb.LineString{ring}, math.Inf(1))
			require.InDelta(t, slowly(hit.From), hit.Distance, 1e-5)
			for along := 0.0; along <= 2; along += 0.125 {
				side := min(int(along), 1)
				require.LessOrEqual(t, hit.Distance, slowly(metric.Interpolate(ring[side], ring[side+1], along-float64(side)))*(1+1e-6))
			}
		}
	}
}

func TestASiteTakesFewStepsAtAHubOrOnCopies(t *testing.T) {
	const n = 5000
	r, hub := rand.New(rand.NewPCG(2, 2)), orb.Point{}
	wheel := star(hub, n, func(i int) orb.Point { return polar(hub, 100, float64(i)/n) })
	wedge := star(hub, n, func(i int) orb.Point { return polar(hub, 100, float64(i)/n/8) })
	copies := make([]Road, n)
	for i := range copies {
		copies[i] = Road{Points: []orb.Point{{0, 0}, {30, 40}, {60, 0}, {90, 40}}, Ends: [2]int64{int64(2 * i), int64(2*i + 1)}}
	}
	for name, roads := range map[string][]Road{"wheel": wheel, "wedge": wedge, "copies": copies} {
		for _, radius := range []float64{0, 0.001, 1, 90, 200} {
			levelsRead := 0
			x := New(geodesy.Planar, roads, func(int32, orb.Point) float64 { levelsRead++; return 0 })
			for range n {
				x.Nearest(polar(hub, radius, r.Float64()), nil, math.Inf(1))
			}
			assert.Less(t, int(x.Steps.Load())+levelsRead, 30*n, "%s, sites %v from the hub", name, radius)
		}
	}

	x := New(geodesy.Planar, wheel, onTheGround)
	for range n {
		centre := polar(hub, 5*r.Float64(), r.Float64())
		x.Nearest(centre, []orb.LineString{{polar(centre, 3, 0), polar(centre, 3, 0.3), polar(centre, 3, 0.6), polar(centre, 3, 0)}}, math.Inf(1))
	}
	assert.Less(t, int(x.Steps.Load()), 300*n, "buildings at the hub")
}

func TestAWallAlongAStreetIsServedAtItsMiddle(t *testing.T) {
	x := New(geodesy.Planar, []Road{{Points: []orb.Point{{0, 0}, {17, 0}, {200, 0}}, Ends: [2]int64{0, 1}}}, onTheGround)
	house := []orb.LineString{{{15, 10}, {25, 10}, {25, 20}, {15, 20}, {15, 10}}}
	hit, _ := x.Nearest(orb.Point{20, 15}, house, 10)
	assert.Equal(t, []orb.Point{{20, 10}, {20, 0}}, []orb.Point{hit.From, hit.At})
	_, found := x.Nearest(orb.Point{20, 15}, house, 9.9)
	assert.False(t, found)
}
