package network_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
)

func box(left, bottom, right, top float64) orb.Ring {
	return orb.Ring{{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}}
}

// closedBy returns the edges that an area closes, and opens them again.
func closedBy(t *testing.T, n *network.Network, area orb.MultiPolygon, conditions ...string) (ids []string) {
	t.Helper()
	where, err := network.ParseFilter(conditions...)
	require.NoError(t, err)
	before := slices.Collect(n.Edges())
	r, err := n.CloseArea(area, where)
	require.NoError(t, err)
	for _, e := range n.LastRemoved() {
		ids = append(ids, e.ID.String())
	}
	require.Len(t, ids, r.Closed)
	require.NoError(t, n.Check())
	_, err = n.Undo()
	require.NoError(t, err)
	require.Equal(t, before, slices.Collect(n.Edges()))
	return ids
}

func TestWhatAnAreaTouches(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar},
		nettest.Road("inside", "", 1, 1, 2, 1), nettest.Road("across", `{"bridge":"yes"}`, -5, 2, 15, 2),
		nettest.Road("corner", "", 9, 11, 11, 9), nettest.Road("ends-on-it", "", -3, 5, 0, 5),
		nettest.Road("in-the-hole", "", 4.5, 5, 5.5, 5), nettest.Road("to-the-shore", "", 5, 5.5, 5, 6),
		nettest.Road("around", "", -1, -1, 12, -1, 12, 12), nettest.Road("elsewhere", "", 50, 50, 51, 51))
	flood := orb.MultiPolygon{{box(0, 0, 10, 10), box(4, 4, 6, 6)}}
	assert.Equal(t, []string{"inside#1", "across#1", "corner#1", "ends-on-it#1", "to-the-shore#1"}, closedBy(t, n, flood))
	assert.Equal(t, []string{"inside#1", "corner#1", "ends-on-it#1", "to-the-shore#1"}, closedBy(t, n, flood, "bridge!=yes"))
	assert.Equal(t, []string{"elsewhere#1"}, closedBy(t, n, orb.MultiPolygon{{box(40, 40, 60, 60)}, {box(45, 45, 55, 55)}}))
	assert.Empty(t, closedBy(t, n, orb.MultiPolygon{{box(20, 20, 30, 30)}}))
}

func TestAreasAtTheAntimeridian(t *testing.T) {
	n := nettest.Build(t, network.Options{},
		nettest.Road("over", "", 179.9, -17, -179.9, -17), nettest.Road("east", "", -179.8, -17, -179.7, -17), nettest.Road("far", "", 0, -17, 1, -17))
	assert.Equal(t, []string{"over#1", "east#1"}, closedBy(t, n, orb.MultiPolygon{{box(179, -18, -179, -16)}}))
	assert.Equal(t, []string{"over#1"}, closedBy(t, n, orb.MultiPolygon{{box(-180, -18, -179.95, -16)}}))
	assert.Len(t, closedBy(t, n, orb.MultiPolygon{{box(-180, -90, 180, 90)}}), 3)
}

func TestAnAreaOverAClosedGap(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar, Snap: 3}, nettest.Road("main", "", 0, 0, 20, 0))
	gap := orb.MultiPolygon{{box(9, 1, 11, 1.5)}}
	assert.Empty(t, closedBy(t, n, gap))
	insert(t, n, nettest.Road("side", "", 10, 20, 10, 2.5))
	assert.Equal(t, []string{"side#1"}, closedBy(t, n, gap))
}

func TestBadAreasAreRefused(t *testing.T) {
	n := nettest.Build(t, network.Options{}, nettest.Road("a", "", 0, 0, 1, 1))
	for _, area := range []orb.MultiPolygon{nil, {{}}, {{{}}}, {{{{0, 0}, {1, 1}, {0, 0}}}}} {
		_, err := n.CloseArea(area, network.Filter{})
		require.ErrorIs(t, err, network.ErrBadEdit)
	}
	for _, top := range []float64{5e6, math.NaN()} {
		_, err := n.CloseArea(orb.MultiPolygon{{box(0, 0, 1, top)}}, network.Filter{})
		require.ErrorIs(t, err, network.ErrBadPosition)
	}
	_, err := n.Undo()
	assert.ErrorIs(t, err, network.ErrNothingToUndo)
}

// touchesPlainly tests every segment against every side.
func touchesPlainly(line orb.LineString, polygon orb.Polygon) bool {
	left := func(a, b, c orb.Point) bool { return (b[0]-a[0])*(c[1]-a[1]) > (b[1]-a[1])*(c[0]-a[0]) }
	for _, ring := range polygon {
		for i := range len(ring) - 1 {
			for j := range len(line) - 1 {
				a, b, c, d := ring[i], ring[i+1], line[j], line[j+1]
				if left(a, b, c) != left(a, b, d) && left(c, d, a) != left(c, d, b) {
					return true
				}
			}
		}
	}
	return planar.PolygonContains(polygon, line[0])
}

func TestClosingMatchesAPlainSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	star := func(x, y, radius float64) (ring orb.Ring) {
		for i := range 12 {
			sin, cos := math.Sincos(float64(i) * math.Pi / 6)
			reach := radius * (0.5 + random.Float64()/2)
			ring = append(ring, orb.Point{x + reach*cos, y + reach*sin})
		}
		return append(ring, ring[0])
	}
	for _, opts := range []network.Options{{}, {Junctions: network.Crossings, Snap: 4}, {MergeTwins: true, Tolerance: 2}} {
		var roads []network.Feature
		for i := range 80 {
			x, y := 100*random.Float64(), 100*random.Float64()
			road := nettest.Road(strconv.Itoa(i), "", x, y, x+20*random.Float64(), y-9, x+9, y+20*random.Float64())
			roads = append(roads, road, network.Feature{ID: road.ID + "-twin", Lines: road.Lines})
		}
		n := nettest.Build(t, inPlane(opts), roads...)
		for range 25 {
			x, y, radius := 100*random.Float64(), 100*random.Float64(), 40*random.Float64()
			polygon := orb.Polygon{star(x, y, radius), star(x, y, radius/3)}
			var want []string
			for e := range n.Edges() {
				if touchesPlainly(e.Span.LineString(), polygon) {
					want = append(want, e.ID.String())
				}
			}
			require.Equal(t, want, closedBy(t, n, orb.MultiPolygon{polygon}))
			if want != nil {
				edit(t, n, network.OpDelete, want[0])
			}
		}
	}
}

func TestClosingTheMiddleOfMonaco(t *testing.T) {
	n := nettest.Real(t, "monaco", network.Options{})
	r, err := n.CloseArea(orb.MultiPolygon{{box(7.418, 43.732, 7.426, 43.738)}}, network.Filter{})
	require.NoError(t, err)
	assert.Equal(t, [2]int{485, 18}, [2]int{r.Closed, r.Components})
	assert.InDelta(t, 295778.732, r.Weight, 0.001)
}
