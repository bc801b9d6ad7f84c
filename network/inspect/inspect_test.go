package inspect_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/inspect"
	"github.com/planemsf/planemsf/network/netfile"
)

var line = nettest.Road

func build(t *testing.T, crs network.CRS, features ...network.Feature) *network.Network {
	t.Helper()
	return nettest.Build(t, network.Options{CRS: crs}, features...)
}

func TestLayerOfEveryKind(t *testing.T) {
	r := inspect.Faults(build(t, network.Planar,
		line("main", "", 0, 0, 100, 0),
		line("back", "", 100, 0, 0, 0),
		line("part", "", 100, 0, 80, 0),
		line("loop", "", 0, 0, 0, 20, 10, 10, -10, 10),
		line("bridge", `{"bridge":"yes"}`, 50, -3, 50, 40),
	), 5)
	assert.Equal(t, 1, r.Overpasses)
	assert.True(t, r.Gaps[0].AcrossLevels)
	var out strings.Builder
	require.NoError(t, netfile.Write(&out, netfile.CSV, r.Layer()))
	assert.Equal(t, `WKT,msf_finding,msf_edge,msf_source,msf_other_edge,msf_other_source,msf_distance,msf_joins,msf_component,msf_edges,msf_length,msf_match
POINT (50 -3),gap,bridge#1,bridge,main#1,main,3,1,2,,,
POINT (50 18.5),island,bridge#1,bridge,,,,,2,1,43,
POINT (0 10),crossing,loop#1,loop,loop#1,loop,,,,,,
POINT (50 0),duplicate,back#1,back,main#1,main,,,,,,reversed
POINT (90 0),duplicate,part#1,part,main#1,main,,,,,,partial
`, out.String())
}

func TestAcrossTheAntimeridian(t *testing.T) {
	r := inspect.Faults(build(t, network.LonLat,
		line("west", "", 179, 0, 179.99999, 0),
		line("east", "", -179.99999, -1, -179.99999, 1),
		line("over", "", 179.5, 0.5, -179.5, 0.5),
	), 5)
	require.Len(t, r.Gaps, 1)
	assert.InDelta(t, 2.226, r.Gaps[0].Distance, 0.001)
	require.Len(t, r.Crossings, 1)
	assert.Equal(t, orb.Point{-179.99999, 0.5}, r.Crossings[0].At)
}

func TestLinksJoinEachPairOnce(t *testing.T) {
	r := inspect.Faults(build(t, network.Planar,
		line("a", "", 0, 0, 10, 0), line("a", "", 10, 0, 20, 0),
		line("b", "", 23, 0, 30, 0), line("b", "", 30, 0, 40, 0),
		line("c", "", 41, 0, 50, 0),
	), 5)
	require.Len(t, r.Gaps, 4)
	links := r.Links()
	require.Len(t, links, 2)
	assert.Equal(t, []float64{3, 1}, []float64{links[0].Distance, links[1].Distance})
}

func TestNothingToFind(t *testing.T) {
	for _, n := range []*network.Network{build(t, network.Planar), build(t, network.Planar, line("ring", "", 0, 0, 1, 0, 1, 1, 0, 0))} {
		r := inspect.Faults(n, 5)
		assert.Empty(t, slices.Collect(r.Layer().Rows))
		assert.Empty(t, r.Links())
	}
}

func TestCrowdedMapsStayBounded(t *testing.T) {
	const count = 3000
	var lattice, copies, star []network.Feature
	for i := range count {
		x := float64(i)
		lattice = append(lattice, line("", "", x, -1, x, count), line("", "", -1, x, count, x))
		copies = append(copies, line("", "", 0, 0, 5, 5, 9, 0))
		star = append(star, line("", "", 0, 0, math.Cos(x), math.Sin(x)))
	}
	r := inspect.Faults(build(t, network.Planar, lattice...), 1)
	assert.True(t, r.Incomplete)
	assert.InDelta(t, 100_000+2*count, len(r.Crossings), 1)
	assert.Len(t, r.Gaps, 4*count)

	r = inspect.Faults(build(t, network.Planar, copies...), 1)
	assert.False(t, r.Incomplete)
	assert.Len(t, r.Duplicates, count-1)

	r = inspect.Faults(build(t, network.Planar, star...), 1)
	assert.True(t, r.Incomplete)
	assert.Empty(t, r.Crossings)
}
