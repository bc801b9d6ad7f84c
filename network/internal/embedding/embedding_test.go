package embedding

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/topology"
	"github.com/planemsf/planemsf/planar"
)

// In general position the proposal must be plane as it stands.
func TestProposalIsPlane(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		point := func() orb.Point { return orb.Point{random.Float64(), random.Float64()} }
		var junctions []orb.Point
		for range 10 {
			junctions = append(junctions, point())
		}
		var lines [][]orb.Point
		for range 25 {
			order := random.Perm(len(junctions))
			line := []orb.Point{junctions[order[0]], point(), junctions[order[1]]}
			lines = append(lines, line)
			if random.IntN(4) == 0 {
				lines = append(lines, []orb.Point{line[2], line[1], line[0]})
			}
		}
		layout := topology.OnTheGround(geodesy.Planar, lines).Join(lines, true, nil)
		var edges []planar.EdgeSpec
		for _, p := range layout.Pieces {
			edges = append(edges, planar.EdgeSpec{U: int(p.Ends[0]), V: int(p.Ends[1])})
		}
		g, _, err := planar.Build(edges, propose(geodesy.Planar, lines, layout).Rotations())
		require.NoError(t, err, "seed %d", seed)
		require.Greater(t, g.Edges(), 3)
	}
}

func crossingsOf(metric geodesy.Metric, lines [][]orb.Point) []rotation.Pair {
	d := draw(metric, lines, topology.OnTheGround(metric, lines).Join(lines, false, nil))
	return d.oddCrossings()
}

func TestCrossingsAtTheAntimeridian(t *testing.T) {
	lines := [][]orb.Point{
		{{179, 0}, {-179, 0}},
		{{179.5, -1}, {179.5, 1}},
		{{-179.5, -1}, {-179.5, 1}},
		{{-179.9, -1}, {179.9, 1}},
		{{0, -1}, {0, 1}},
	}
	assert.Equal(t, []rotation.Pair{rotation.PairOf(0, 1), rotation.PairOf(0, 2), rotation.PairOf(0, 3)}, crossingsOf(geodesy.LonLat, lines))
	assert.Contains(t, crossingsOf(geodesy.Planar, lines), rotation.PairOf(0, 4))
}

func TestOddCrossings(t *testing.T) {
	road := []orb.Point{{0, 0}, {2, 0}, {4, 0}}
	for name, c := range map[string]struct {
		other []orb.Point
		want  int
	}{
		"crosses":               {[]orb.Point{{1, -1}, {1, 1}}, 1},
		"crosses twice":         {[]orb.Point{{1, -1}, {1, 1}, {3, 1}, {3, -1}}, 0},
		"crosses at a position": {[]orb.Point{{2, -1}, {2, 0}, {2, 1}}, 1},
		"touches at a position": {[]orb.Point{{1, 1}, {2, 0}, {3, 1}}, 0},
		"ends on it":            {[]orb.Point{{1, 1}, {1, 0}}, 0},
		"twin":                  {road, 0},
	} {
		lines := [][]orb.Point{road, c.other}
		assert.Len(t, crossingsOf(geodesy.Planar, lines), c.want, name)
	}
}

func TestCrossingsAreBounded(t *testing.T) {
	var lines [][]orb.Point
	for i := range 2000 {
		lines = append(lines, []orb.Point{{float64(i), 0}, {-float64(i), 1}})
	}
	found := crossingsOf(geodesy.Planar, lines)
	assert.NotEmpty(t, found)
	assert.LessOrEqual(t, len(found), 32*len(lines))
}

func TestMostCrossedGoesFirst(t *testing.T) {
	pairs := []rotation.Pair{rotation.PairOf(0, 3), rotation.PairOf(1, 3), rotation.PairOf(2, 3), rotation.PairOf(2, 4), rotation.PairOf(4, 5)}
	assert.Equal(t, []bool{false, false, false, true, true, false, false}, rotation.DropMostCrossed(7, pairs))
}

func TestHeadingGrowsWithTheAngle(t *testing.T) {
	var headings []Heading
	for angle := 0.0; angle < 2*math.Pi; angle += 0.01 {
		headings = append(headings, heading(math.Cos(angle), math.Sin(angle)))
	}
	assert.True(t, slices.IsSorted(headings))
}
