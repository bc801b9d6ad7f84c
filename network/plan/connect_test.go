package plan_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

func road(id string, cost float64, points ...orb.Point) network.Feature {
	properties := fmt.Appendf(nil, `{"cost":%v,"built":%v}`, cost, cost == 0)
	return network.Feature{ID: id, Lines: []network.Line{{Points: points}}, Properties: properties}
}

var byCost = network.Options{CRS: network.Planar, Weight: "cost"}

func sitesAt(points ...orb.Point) (sites []netfile.Site) {
	for i, p := range points {
		sites = append(sites, netfile.Site{ID: string(rune('a' + i)), Point: p})
	}
	return sites
}

func connect(t *testing.T, n *network.Network, sites []netfile.Site) *plan.Layout {
	layout, err := plan.Connect(n, sites, plan.ConnectOptions{})
	require.NoError(t, err)
	return layout
}

func linesOf(l *plan.Layout) (lines []orb.LineString) {
	for _, p := range l.Pieces {
		lines = append(lines, p.Span.LineString())
	}
	return lines
}

func TestSitesOnOneEdgeUseOnlyTheStretchBetweenThem(t *testing.T) {
	n := nettest.Build(t, byCost, road("r", 40, orb.Point{0, 0}, orb.Point{10, 0}, orb.Point{10, 10}))
	layout := connect(t, n, sitesAt(orb.Point{13, 5}, orb.Point{2, -1}, orb.Point{6, 1}, orb.Point{6, -2}))
	assert.Equal(t, []orb.LineString{{{2, 0}, {10, 0}, {10, 5}}}, linesOf(layout))
	assert.Equal(t, plan.Summary{Sites: 4, Components: 1, Edges: 1, Weight: 26, Unit: "cost", Length: 13}, layout.Summary)
	assert.True(t, layout.Pieces[0].Partial)
	assert.Equal(t, 3.0, layout.Sites[0].Distance)
}

func TestALoopIsLeftOpenAtItsWidestGap(t *testing.T) {
	n := nettest.Build(t, byCost, road("ring", 32, orb.Point{0, 0}, orb.Point{8, 0}, orb.Point{8, 8}, orb.Point{0, 8}, orb.Point{0, 0}))
	layout := connect(t, n, sitesAt(orb.Point{9, -1}, orb.Point{-1, 4}))
	assert.Equal(t, []orb.LineString{{{0, 0}, {8, 0}}, {{0, 4}, {0, 0}}}, linesOf(layout))
	assert.Equal(t, 12.0, layout.Summary.Weight)
}

func TestSitesShareOneCopyOfATwoWayStreet(t *testing.T) {
	a, b := orb.Point{7.4201, 43.7303}, orb.Point{7.4317, 43.7391}
	n := nettest.Build(t, network.Options{}, road("there", 1, a, b), road("back", 1, b, a))
	layout := connect(t, n, sitesOn(slices.Collect(n.Edges()), 50, rand.New(rand.NewPCG(1, 1))))
	require.Len(t, layout.Pieces, 1)
	assert.Equal(t, "there", layout.Pieces[0].ID.Feature)

	n = nettest.Build(t, byCost, road("dear", 9, a, b), road("cheap", 1, b, a))
	assert.Equal(t, "cheap", connect(t, n, sitesAt(orb.Point{7.425, 43.735})).Sites[0].Edge.Feature)
}

func TestARouteOverExistingRoadsDoesNotWander(t *testing.T) {
	opts := byCost
	opts.Existing = "built"
	n := nettest.Build(t, opts,
		road("scenic", 0, orb.Point{0, 0}, orb.Point{5, 50}, orb.Point{10, 0}),
		road("dear", 1, orb.Point{0, 0}, orb.Point{10, 0}),
		road("direct", 0, orb.Point{0, 0}, orb.Point{0, -1}, orb.Point{10, -1}, orb.Point{10, 0}),
		road("spur", 7, orb.Point{10, 0}, orb.Point{20, 0}))
	got := connect(t, n, sitesAt(orb.Point{0, 0}, orb.Point{20, 0})).Summary
	assert.Equal(t, 7.0, got.Weight)
	assert.Equal(t, &network.Tally{Edges: 1, Length: 12}, got.Existing)
	assert.Equal(t, &network.Tally{Edges: 1, Length: 10}, got.New)
}

func TestSitesCutOffAndTooFar(t *testing.T) {
	n := nettest.Build(t, byCost, road("isle", 4, orb.Point{0, 9}, orb.Point{4, 9}), road("main", 8, orb.Point{0, 0}, orb.Point{8, 0}),
		road("rock", 1, orb.Point{20, 0}, orb.Point{21, 0}))
	sites := sitesAt(orb.Point{20, 0}, orb.Point{1, 9}, orb.Point{2, 9}, orb.Point{0, 0}, orb.Point{4, 2}, orb.Point{8, 0}, orb.Point{4, -3})
	layout, err := plan.Connect(n, sites, plan.ConnectOptions{MaxDistance: 2})
	require.NoError(t, err)
	var got []string
	for _, a := range layout.Sites {
		got = append(got, fmt.Sprint(a.Status, " ", a.Component))
	}
	assert.Equal(t, []string{"cut_off 3", "cut_off 1", "cut_off 1", "joined 2", "joined 2", "joined 2", "too_far 0"}, got)
	assert.Equal(t, plan.Summary{Sites: 6, Components: 3, Edges: 2, Weight: 9, Unit: "cost", Length: 9}, layout.Summary)
	assert.False(t, layout.Pieces[1].Partial, "the two halves are one edge again")
	assert.Len(t, slices.Collect(layout.MapLayer().Rows), 2+7)
	assert.Equal(t, plan.Summary{Unit: "cost"}, connect(t, n, nil).Summary)
}

func TestAcrossTheAntimeridian(t *testing.T) {
	n := nettest.Build(t, network.Options{}, road("r", 1, orb.Point{179.99, 0}, orb.Point{-179.99, 0}))
	layout := connect(t, n, sitesAt(orb.Point{179.995, 0.001}, orb.Point{-179.995, 0.001}))
	assert.Equal(t, []orb.LineString{{{179.995, 0}, {-179.995, 0}}}, linesOf(layout))
	assert.InDelta(t, 1113.195, layout.Summary.Weight, 1e-3)
}

func TestSitesAnywhereOnEarthFindTheNearestRoad(t *testing.T) {
	n, _, err := netfile.ReadFile("../../testdata/town.geojson", network.Options{})
	require.NoError(t, err)
	r := rand.New(rand.NewPCG(4, 4))
	for _, reach := range []float64{0.01, 0.2, 0.5, 3, 10, 35} {
		site := orb.Point{-11.98 + 4*reach*(2*r.Float64()-1), 52 + reach*(2*r.Float64()-1)}
		want := math.Inf(1)
		for e := range n.Edges() {
			for line := e.Span.LineString(); len(line) > 1; line = line[1:] {
				_, _, distance := geodesy.LonLat.Nearest(site, line[0], line[1])
				want = min(want, distance)
			}
		}
		for limit, status := range map[float64]plan.Status{want: plan.Joined, want * 0.999: plan.TooFar} {
			layout, err := plan.Connect(n, sitesAt(site), plan.ConnectOptions{MaxDistance: limit})
			require.NoError(t, err)
			assert.Equal(t, status, layout.Sites[0].Status)
		}
		assert.Equal(t, want, connect(t, n, sitesAt(site)).Sites[0].Distance)
	}
}

func TestAPieceKeepsHeights(t *testing.T) {
	n, _, err := netfile.Read(strings.NewReader(`{"type":"LineString","coordinates":[[0,0,5],[1,0,6.50],[2,0,7],[3,0,8]]}`), network.Options{CRS: network.Planar})
	require.NoError(t, err)
	for want, xs := range map[string][2]float64{
		`[[1,0,6.50],[2,0,7]]`:                   {1, 2},
		`[[0.5,0,5.75],[1,0,6.50],[1.5,0,6.75]]`: {0.5, 1.5},
		`[[2.25,0,7.25],[2.5,0,7.5]]`:            {2.25, 2.5},
	} {
		var out bytes.Buffer
		layout := connect(t, n, sitesAt(orb.Point{xs[0], 1}, orb.Point{xs[1], 1}))
		require.NoError(t, netfile.Write(&out, netfile.GeoJSON, layout.Layer()))
		assert.Contains(t, out.String(), `"coordinates":`+want)
	}
}

func TestConnectRefuses(t *testing.T) {
	opts := network.Options{Weight: "cost", AllowNegative: true}
	_, err := plan.Connect(nettest.Build(t, opts, road("closed", -1, orb.Point{0, 0}, orb.Point{1, 0})), nil, plan.ConnectOptions{})
	assert.ErrorIs(t, err, network.ErrNegativeWeight)
	assert.ErrorContains(t, err, `"closed#1"`)
	_, err = plan.Connect(nettest.Build(t, network.Options{}), sitesAt(orb.Point{}), plan.ConnectOptions{})
	assert.ErrorIs(t, err, network.ErrEmpty)

	n := nettest.Build(t, opts, road("r", 1, orb.Point{0, 0}, orb.Point{1, 0}))
	for _, bad := range []float64{math.NaN(), 91} {
		_, err = plan.Connect(n, sitesAt(orb.Point{0, bad}), plan.ConnectOptions{})
		assert.ErrorIs(t, err, network.ErrBadPosition)
		_, err = plan.Connect(n, nil, plan.ConnectOptions{MaxDistance: -bad})
		assert.ErrorIs(t, err, network.ErrBadOption)
	}
}

// requireSound checks that the pieces form a forest, drawn as long as it is said
// to be, that passes through each site that is not alone.
func requireSound(t *testing.T, n *network.Network, layout *plan.Layout) {
	joined, roads := unionfind.New(1000), orb.MultiLineString{}
	drawn := map[int]orb.MultiLineString{}
	for _, p := range layout.Pieces {
		line := p.Span.LineString()
		require.InDelta(t, p.Length, planar.Length(line), 1e-9)
		require.True(t, p.From < 0 || p.To < 0 || p.From == p.To || joined.Union(int(p.From), int(p.To)), "a cycle")
		drawn[p.Component] = append(drawn[p.Component], line)
	}
	for e := range n.Edges() {
		roads = append(roads, e.Span.LineString())
	}
	for _, a := range layout.Sites {
		require.InDelta(t, planar.DistanceFrom(roads, a.Site.Point), a.Distance, 1e-9)
		require.InDelta(t, planar.Distance(a.At, a.Site.Point), a.Distance, 1e-9)
		if lines := drawn[a.Component]; lines != nil {
			require.InDelta(t, 0, planar.DistanceFrom(lines, a.At), 1e-9)
		}
	}
}

func TestConnectOnRandomNetworks(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		n := scribble(t, r)
		var points []orb.Point
		for range 1 + r.IntN(7) {
			points = append(points, orb.Point{float64(r.IntN(15)) / 2, float64(r.IntN(15)) / 2})
		}
		layout, err := plan.Connect(n, sitesAt(points...), plan.ConnectOptions{Reattach: true}) // some edges have been deleted
		require.NoError(t, err)
		requireSound(t, n, layout)

		components, optimum := map[int][]plan.Attachment{}, 0.0
		for _, a := range layout.Sites {
			components[a.Component] = append(components[a.Component], a)
		}
		for _, sites := range components {
			m, terminals := newModel(n, sites)
			optimum += m.optimum(terminals)
		}
		require.Len(t, components, layout.Summary.Components)
		require.GreaterOrEqual(t, layout.Summary.Weight, optimum-1e-9)
		require.LessOrEqual(t, layout.Summary.Weight, 2*optimum+1e-9)
		require.LessOrEqual(t, layout.LowerBound, optimum+1e-9)
		for _, a := range layout.Sites {
			connected, err := n.Connected(a.Edge.String(), layout.Sites[0].Edge.String())
			require.NoError(t, err)
			require.Equal(t, connected, a.Component == layout.Sites[0].Component)
		}
	}
}

func TestAThousandSitesOnPortoGiveOneAnswer(t *testing.T) {
	t.Parallel()
	n := nettest.Real(t, "porto", network.Options{})
	sites := sitesOn(slices.Collect(n.Edges()), 1000, rand.New(rand.NewPCG(3, 3)))
	first, second := connect(t, n, sites), connect(t, n, sites)
	assert.Equal(t, 1000, first.Summary.Sites)
	assert.Equal(t, first.Summary, second.Summary)
	assert.Equal(t, linesOf(first), linesOf(second))
}
