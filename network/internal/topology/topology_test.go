package topology

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
)

func TestIndexMatchesAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, side := range []int{2, 5, 40} {
		lines := make([][]orb.Point, 20_000)
		index, want := NewIndex(OnTheGround(geodesy.Planar, lines), 0, 0), map[Position]Use{}
		index.positionBits = numberBits - 12 // so that most uses spill
		for i := range lines {
			p := Position{orb.Point{float64(random.IntN(side)), float64(random.IntN(side))}, levels.Flat(float64(random.IntN(5) / 4))}
			require.Equal(t, want[p], index.Get(p))
			if random.IntN(2) == 0 {
				lines[i], want[p] = []orb.Point{p.Point}, OnLine(int32(i), 0)
				index.Set(p, want[p])
			} else {
				delete(want, p)
				index.Set(p, Use{})
			}
			require.Equal(t, len(want), index.Len())
			require.LessOrEqual(t, index.spilled.Len(), index.Len())
		}
	}
}

func TestOnePositionInTwoSpellings(t *testing.T) {
	east := orb.Point{180, math.Copysign(0, -1)}
	index := NewIndex(OnTheGround(geodesy.LonLat, [][]orb.Point{{east}}), 1, 1000)
	index.Set(Position{Point: east}, OnLine(0, 0))
	assert.Equal(t, OnLine(0, 0), index.Get(Position{Point: orb.Point{-180, 0}}))
}

func TestJoin(t *testing.T) {
	lines := [][]orb.Point{
		{{0, 0}, {1, 0}, {2, 0}, {3, 0}},
		{{3, 0}, {2, 0}, {1, 0}, {0, 0}},
		{{2, 1}, {2, 0}, {2, -1}},
	}
	shared := OnTheGround(geodesy.Planar, lines).Join(lines, true, nil)
	assert.Equal(t, []orb.Point{{0, 0}, {3, 0}, {2, 1}, {2, -1}, {2, 0}}, shared.Junctions)
	assert.Equal(t, []int32{-1, 0, -1}, shared.Twins)
	assert.Equal(t, []Piece{
		{0, [2]Offset{0, 4}, [2]int32{0, 4}}, {0, [2]Offset{4, 6}, [2]int32{4, 1}},
		{1, [2]Offset{0, 2}, [2]int32{1, 4}}, {1, [2]Offset{2, 6}, [2]int32{4, 0}},
		{2, [2]Offset{0, 2}, [2]int32{2, 4}}, {2, [2]Offset{2, 4}, [2]int32{4, 3}},
	}, shared.Pieces)
	assert.Len(t, OnTheGround(geodesy.Planar, lines).Join(lines, false, nil).Pieces, 3)
}

func TestGatherMatchesAllPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 60 {
		metric, distance := []geodesy.Metric{geodesy.Planar, geodesy.LonLat}[round%2], math.Pow10(round%6-6)
		spread := distance / []float64{1, 111_000}[round%2]
		var all []int32
		var points []Position
		for i := range int32(600) {
			p := orb.Point{random.Float64() * 170, random.Float64() * 80}
			switch {
			case i%50 == 0:
				p = orb.Point{180, 0}
			case i%2 == 1:
				p = points[i-1].Point
			}
			p = metric.Unwrap(orb.Point{p[0] + spread*random.NormFloat64(), p[1] + spread*random.NormFloat64()/2}, orb.Point{})
			all, points = append(all, i), append(points, Position{p, levels.Flat(float64(random.IntN(9) / 8))})
		}
		want := unionfind.New(len(points))
		for i, p := range points {
			for j, q := range points[:i] {
				if p.Level == q.Level && math.Abs(p.Point[1]-q.Point[1]) < 2*spread && metric.Distance(p.Point, q.Point) <= distance {
					want.Union(i, j)
				}
			}
		}
		leaders := Gather(metric, all, func(i int32) Position { return points[i] }, distance, NewBudget(0))
		require.Len(t, leaders, len(points)-want.Components())
		for follower, leader := range leaders {
			require.True(t, want.Connected(int(follower), int(leader)))
			require.NotContains(t, leaders, leader)
		}
	}
}
