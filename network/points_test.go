package network_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

func pointFeature(id string, p orb.Point) network.Feature {
	return network.Feature{ID: id, Lines: []network.Line{{Points: orb.LineString{p}}}}
}

func treeOfAllPairs(metric geodesy.Metric, points []orb.Point) (weight float64) {
	type pair struct {
		u, v   int
		length float64
	}
	var pairs []pair
	for u := range points {
		for v := range u {
			pairs = append(pairs, pair{u, v, metric.Distance(points[u], points[v])})
		}
	}
	slices.SortFunc(pairs, func(a, b pair) int { return cmp.Compare(a.length, b.length) })
	joined := unionfind.New(len(points))
	for _, p := range pairs {
		if joined.Union(p.u, p.v) {
			weight += p.length
		}
	}
	return weight
}

func TestTheTreeOfPointsIsThatOfAllPairs(t *testing.T) {
	r := rand.New(rand.NewPCG(17, 17))
	upTo := func(n int) float64 { return float64(r.IntN(n)) }
	for name, next := range map[string]func() orb.Point{
		"scattered": func() orb.Point { return orb.Point{r.Float64(), 60 + r.Float64()} },
		"grid":      func() orb.Point { return orb.Point{upTo(5), upTo(5)} },
		"row":       func() orb.Point { x := upTo(30); return orb.Point{x, 2 * x} },
		"circle":    func() orb.Point { x, y := math.Sincos(upTo(24) * math.Pi / 12); return orb.Point{x, y} },
		"seam":      func() orb.Point { return orb.Point{(2*upTo(2) - 1) * (180 - upTo(3)), upTo(4)} },
		"pole":      func() orb.Point { return orb.Point{upTo(13)*30 - 180, 90 - upTo(3)} },
		"world":     func() orb.Point { return orb.Point{360*r.Float64() - 180, 180*r.Float64() - 90} },
	} {
		for _, crs := range []network.CRS{network.Planar, network.LonLat, network.WebMercator} {
			for range 15 {
				var points []orb.Point
				var geometries []orb.Geometry
				for range 1 + r.IntN(40) {
					points = append(points, next())
					geometries = append(geometries, points[len(points)-1])
				}
				n, err := network.FromGeometries(geometries, network.Options{FromPoints: true, CRS: crs})
				require.NoError(t, err)
				require.NoError(t, n.Check())
				want := treeOfAllPairs(geodesy.Of(crs), points)
				require.InDelta(t, want, n.Weight(), 1e-9*want+1e-6, "%s, %v: %v", name, crs, points)
				require.LessOrEqual(t, n.Summary().Components, 1)
			}
		}
	}
}

func linkIDs(n *network.Network) (ids []string) {
	for e := range n.Edges() {
		ids = append(ids, e.ID.Feature)
	}
	slices.Sort(ids)
	return ids
}

var planarPoints = network.Options{FromPoints: true, CRS: network.Planar}

func TestLinksKeepTheirIDsWhenThePointsAreShuffled(t *testing.T) {
	r := rand.New(rand.NewPCG(18, 18))
	var points []network.Feature
	for i := range 60 {
		points = append(points, pointFeature(strconv.Itoa(i), orb.Point{float64(i % 8), float64(i / 8)}))
	}
	want := linkIDs(nettest.Build(t, planarPoints, points...))
	assert.Contains(t, want, "9~10")
	r.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	assert.Equal(t, want, linkIDs(nettest.Build(t, planarPoints, points...)))
}

func TestEachLinkHasAnIDOfItsOwn(t *testing.T) {
	var points []network.Feature
	for i, name := range []string{"a", "a", "a.2", "a", "b~c", "b_c", ""} {
		points = append(points, pointFeature(name, orb.Point{float64(i), 0}))
	}
	assert.Equal(t, []string{"a.2~a.3", "a.2~a.4", "a.4~b_c", "a~a.3", "b_c.2~row-7", "b_c~b_c.2"}, linkIDs(nettest.Build(t, planarPoints, points...)))
}

func TestAnEditNamesALinkInEitherOrder(t *testing.T) {
	for _, id := range []string{"a~b", "b~a", "a~b#1", "b~a#1"} {
		n := nettest.Build(t, planarPoints, pointFeature("a", orb.Point{0, 0}), pointFeature("b", orb.Point{3, 0}), pointFeature("c", orb.Point{3, 4}))
		_, err := n.Delete(id)
		require.NoError(t, err, id)
		assert.Equal(t, 9.0, n.Weight())
		_, err = n.Delete(id)
		assert.ErrorIs(t, err, network.ErrUnknownID)
	}
}
