package plan_test

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

var flat = network.Options{CRS: network.Planar}

func design(t *testing.T, n *network.Network, sites []netfile.Site, opts plan.ConnectOptions) *plan.Layout {
	layout, err := plan.Connect(n, sites, opts)
	require.NoError(t, err)
	return layout
}

func TestOfEqualGroupsThatOfTheEarliestSiteIsJoined(t *testing.T) {
	n := nettest.Build(t, flat, nettest.Road("south", "", 0, 0, 9, 0), nettest.Road("north", "", 0, 9, 9, 9))
	south, north := []orb.Point{{1, 0}, {2, 0}}, []orb.Point{{1, 9}, {2, 9}}
	// The earliest site is on each road in turn, and the latest both on the same road and on the other.
	for _, order := range [][2][]orb.Point{{south, north}, {north, south}} {
		first, second := order[0], order[1]
		assert.Equal(t, []string{"a", "c"}, connect(t, n, sitesAt(first[0], second[0], first[1], second[1])).SiteIDs(plan.Joined))
		assert.Equal(t, []string{"a", "d"}, connect(t, n, sitesAt(first[0], second[0], second[1], first[1])).SiteIDs(plan.Joined))
		assert.Equal(t, []string{"b", "c"}, connect(t, n, sitesAt(first[0], second[0], second[1])).SiteIDs(plan.Joined))
		assert.Equal(t, []string{"a"}, design(t, n, sitesAt(first[0], second[0], second[1]), plan.ConnectOptions{Source: "a"}).SiteIDs(plan.Joined))
	}
}

func TestWhichRoadTakesASite(t *testing.T) {
	street := nettest.Road("street", `{"highway":"residential","tunnel":"no"}`, -9, 5, 9, 5)
	for _, c := range []struct {
		nearer, where, levels, want string
		y                           float64 // of the nearer road; the site is at 0
	}{
		{nearer: `{"tunnel":"yes"}`, want: "street"},
		{nearer: `{"layer":-1}`, want: "street"},
		{nearer: `{"road_flags":[{"values":["is_tunnel"]}]}`, want: "street"},
		{nearer: `{"road_flags":[{"values":["is_tunnel"],"between":[0,0.1]}]}`, want: "nearer"},
		{nearer: `{"tunnel":"building_passage"}`, want: "nearer"},
		{nearer: `{"tunnel":"yes"}`, where: "tunnel=yes,no", want: "nearer"},
		{nearer: `{"tunnel":"yes"}`, levels: "none", want: "nearer"},
		{nearer: `{"tunnel":"yes","highway":"subway"}`, where: "highway=subway", want: "nearer"},
		{nearer: `{"tunnel":"yes","highway":"primary"}`, where: "highway!=motorway", want: "street"},
		{nearer: `{"highway":"motorway"}`, where: "highway!=motorway", want: "street"},
		{nearer: `{"bridge":"yes"}`, want: "nearer"},
		{nearer: `{"bridge":"yes"}`, y: -5, want: "street"},
	} {
		var opts plan.ConnectOptions
		if c.where != "" {
			var err error
			opts.AttachWhere, err = network.ParseFilter(c.where)
			require.NoError(t, err)
		}
		nearer := nettest.Road("nearer", c.nearer, -9, c.y, 9, c.y)
		for _, roads := range [][]network.Feature{{street, nearer}, {nearer, street}} {
			n := nettest.Build(t, network.Options{CRS: network.Planar, Levels: c.levels}, roads...)
			assert.Equal(t, c.want, design(t, n, sitesAt(orb.Point{}), opts).Sites[0].Edge.Feature, "%+v", c)
		}
	}
}

func TestABuildingAttachesFromItsOutline(t *testing.T) {
	// The centroid is nearer to the back lane, and the tip of the wing to the street.
	n := nettest.Build(t, flat, nettest.Road("street", "", 0, 0, 50, 0), nettest.Road("lane", "", 0, 33, 50, 33))
	outline := orb.MultiPolygon{{{{10, 30}, {10, 20}, {12, 2}, {14, 20}, {40, 20}, {40, 30}, {10, 30}}}}
	a := connect(t, n, []netfile.Site{{Outline: outline}}).Sites[0]
	assert.Equal(t, []any{"street", orb.Point{12, 2}, orb.Point{12, 0}, 2.0}, []any{a.Edge.Feature, a.From, a.At, a.Distance})

	n = nettest.Build(t, network.Options{}, nettest.Road("coast", "", 179.99, 0, -179.99, 0))
	outline = orb.MultiPolygon{{{{179.999, 0.001}, {-179.997, 0.001}, {-179.997, 0.003}, {179.999, 0.003}, {179.999, 0.001}}}}
	a = connect(t, n, []netfile.Site{{Outline: outline}}).Sites[0]
	assert.InDeltaSlice(t, []float64{-179.999, 0.002}, a.Site.Point[:], 1e-9)
	assert.InDelta(t, 110.574, a.Distance, 1e-3)
}

func TestSitesInDegreesAreRefusedBesideAProjectedNetwork(t *testing.T) {
	n := nettest.Build(t, flat, nettest.Road("r", "", 500000, 4000000, 500100, 4000000))
	_, err := plan.Connect(n, sitesAt(orb.Point{15, 36}), plan.ConnectOptions{})
	assert.ErrorIs(t, err, network.ErrOtherCRS)
}
