package topology

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

func TestIndexMatchesAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, side := range []int{2, 5, 40} {
		index, want := NewIndex(geodesy.Planar, 0), map[orb.Point]Place{}
		for i := range 20_000 {
			p := orb.Point{float64(random.IntN(side)), float64(random.IntN(side))}
			require.Equal(t, want[p], index.Get(p))
			if random.IntN(2) == 0 {
				want[p] = OnLine(int32(i), i)
				index.Set(p, want[p])
			} else {
				delete(want, p)
				index.Remove(p)
			}
			require.Equal(t, len(want), index.Len())
		}
	}
}

func TestOnePositionInTwoSpellings(t *testing.T) {
	index := NewIndex(geodesy.LonLat, 1000)
	index.Set(orb.Point{180, math.Copysign(0, -1)}, AtJunction(0))
	assert.Equal(t, AtJunction(0), index.Get(orb.Point{-180, 0}))
}

func TestJoin(t *testing.T) {
	lines := [][]orb.Point{
		{{0, 0}, {1, 0}, {2, 0}, {3, 0}},
		{{3, 0}, {2, 0}, {1, 0}, {0, 0}},
		{{2, 1}, {2, 0}, {2, -1}},
	}
	shared := Join(geodesy.Planar, lines, true, nil)
	assert.Equal(t, []orb.Point{{0, 0}, {3, 0}, {2, 1}, {2, -1}, {2, 0}}, shared.Junctions)
	assert.Equal(t, []int32{-1, 0, -1}, shared.Twins)
	assert.Equal(t, []Piece{
		{0, [2]Spot{0, 4}, [2]int32{0, 4}}, {0, [2]Spot{4, 6}, [2]int32{4, 1}},
		{1, [2]Spot{0, 2}, [2]int32{1, 4}}, {1, [2]Spot{2, 6}, [2]int32{4, 0}},
		{2, [2]Spot{0, 2}, [2]int32{2, 4}}, {2, [2]Spot{2, 4}, [2]int32{4, 3}},
	}, shared.Pieces)
	assert.Len(t, Join(geodesy.Planar, lines, false, nil).Pieces, 3)
}
