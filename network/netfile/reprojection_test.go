package netfile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// By PROJ, the ends of utmRoad are at west and east in degrees, and its western end near ed50West in EPSG:23032.
const (
	utmRoad    = `[[500000,5500000],[501000,5500000]]`
	west, east = `[9,49.6525429225]`, `[9.0138538211,49.6525420937]`
	ed50West   = `[500082.6,5500201.4]`
)

func geometry(kind, crs, coordinates string) string {
	if crs != "" {
		crs = fmt.Sprintf(`"crs":%q,`, crs)
	}
	return fmt.Sprintf(`{"type":%q,%s"coordinates":%s}`, kind, crs, coordinates)
}

func load(opts network.Options, files ...string) (*network.Network, string, error) {
	l := netfile.NewLoader(opts)
	for _, text := range files {
		if _, err := l.Read(strings.NewReader(text)); err != nil {
			return nil, "", err
		}
	}
	n, err := l.Build()
	return n, strings.Join(l.Warnings(), "\n"), err
}

func TestWhichSystemSitesAreTakenToBeIn(t *testing.T) {
	utm, start := geometry("LineString", "EPSG:25832", utmRoad), orb.Point{500000, 5500000}
	const nad27Road = `[[-100,40],[-100.01,40]]`
	madrid := geometry("LineString", "EPSG:32630", `[[440000,4472000],[441000,4472000]]`)
	// This grid has its origin in the middle of its zone.
	japan := geometry("LineString", "EPSG:6677", `[[-9000,-9000],[9000,9000]]`)
	for name, c := range map[string]struct {
		roads, system, sites, setting string
		want                          orb.Point
		within                        float64
		says                          string
	}{
		"another datum":      {roads: utm, sites: geometry("Point", "EPSG:23032", ed50West), want: start, within: 5, says: `"ED50 to `},
		"a late crs":         {roads: utm, sites: `{"features":[` + geometry("Point", "", ed50West) + `],"crs":"EPSG:23032"}`, want: start, within: 5, says: "EPSG:23032"},
		"a setting":          {roads: utm, sites: geometry("Point", "EPSG:25832", ed50West), setting: "EPSG:23032", want: start, within: 5, says: "EPSG:23032"},
		"an equal datum":     {roads: utm, sites: geometry("Point", "EPSG:32632", `[1,2000000]`), want: orb.Point{1, 2000000}},
		"plain GeoJSON":      {roads: utm, sites: geometry("Point", "", west), want: start, within: 0.01, says: "about 2 m"},
		"x and y nearby":     {roads: utm, sites: "x,y\n9,49.6525429225\n", want: start, within: 0.01, says: "from WGS 84"},
		"metres as lon":      {roads: utm, sites: "lon,lat\n500000,5500000\n", want: start},
		"lon beside NAD27":   {roads: geometry("LineString", "EPSG:4267", nad27Road), sites: "lon,lat\n-100,40\n", want: orb.Point{-99.99959, 39.99999}, within: 2e-5, says: "good to about 7 m"},
		"x beside NAD27":     {roads: geometry("LineString", "EPSG:4267", nad27Road), sites: "x,y\n-100,40\n", want: orb.Point{-100, 40}},
		"lon beside NAD83":   {roads: geometry("LineString", "EPSG:4269", nad27Road), sites: "lon,lat\n-100,40\n", want: orb.Point{-100, 40}},
		"no shift known":     {roads: geometry("LineString", "EPSG:4610", `[[110,30],[110,31]]`), sites: "lon,lat\n110,30\n", want: orb.Point{110, 30}, says: "no shift is known"},
		"degrees at origin":  {roads: japan, sites: geometry("Point", "", `[139.8333333333,36]`), within: 0.01, says: "to EPSG:6677"},
		"metres at origin":   {roads: japan, sites: geometry("Point", "", `[100,36]`), want: orb.Point{100, 36}},
		"said to be planar":  {roads: japan, sites: "lon,lat\n139.8,36\n", setting: "planar", want: orb.Point{139.8, 36}},
		"the roads' shift":   {roads: madrid, sites: geometry("MultiPoint", "EPSG:4230", `[[-3.7,40.4],[25,60]]`), want: orb.Point{440486.284, 4472259.809}, within: 0.01, says: "1.5 m"},
		"the same mistake":   {roads: geometry("LineString", "EPSG:3857", utmRoad), system: "EPSG:25832", sites: geometry("Point", "EPSG:3857", `[500000,5500000]`), want: start},
		"not the same":       {roads: geometry("LineString", "EPSG:4326", utmRoad), system: "EPSG:25832", sites: geometry("Point", "EPSG:4326", west), want: start, within: 0.01, says: "to EPSG:25832"},
		"an unknown network": {roads: geometry("LineString", "", utmRoad), sites: geometry("Point", "EPSG:23032", `[500000,5500000]`), want: start},
	} {
		n, _, err := load(network.Options{System: c.system}, c.roads)
		require.NoError(t, err, name)
		sites, notes, err := netfile.ReadSites(&netfile.Source{Reader: strings.NewReader(c.sites), CRS: c.setting}, n)
		require.NoError(t, err, name)
		assert.LessOrEqual(t, planar.Distance(c.want, sites[0].Point), c.within, "%s: %v", name, sites[0].Point)
		if c.says == "" {
			assert.Empty(t, notes.Warnings(), name)
		} else if assert.Len(t, notes.Warnings(), 1, name) {
			assert.Contains(t, notes.Warnings()[0], c.says, name)
		}
	}
}

func TestAnAddedLayerKeepsItsHeightsAndLeavesTheNetworkAsItIs(t *testing.T) {
	n, warnings, err := load(network.Options{}, geometry("LineString", "EPSG:3857", `[[0.0,0.00],[1000000,0]]`),
		`{"features":[`+geometry("LineString", "", `[[0, 0, 7.50, 1], [0, 1, 8, 2]]`)+`],"crs":"EPSG:4326"}`)
	require.NoError(t, err)
	assert.Equal(t, "reprojected from WGS 84 longitude and latitude to EPSG:3857", warnings)
	var out strings.Builder
	require.NoError(t, netfile.Write(&out, netfile.GeoJSON, netfile.Edges(n)))
	assert.Contains(t, out.String(), `"crs":"EPSG:3857"`)
	assert.Contains(t, out.String(), `[[0.0,0.00],[1000000,0]]`)
	assert.Contains(t, out.String(), `[[0,0,7.50,1],[0,111325.142866,8,2]]`)
}

func TestWhichSystemLayersComeTo(t *testing.T) {
	utm, bare, degrees := geometry("LineString", "EPSG:25832", utmRoad), geometry("LineString", "", utmRoad), geometry("LineString", "", "["+west+","+east+"]")
	for name, c := range map[string]struct {
		files []string
		crs   string
		says  string
	}{
		"degrees take metres":     {[]string{degrees, utm}, "", "from EPSG:25832 to WGS 84"},
		"two in one file":         {[]string{utm + geometry("LineString", "EPSG:4258", "["+west+","+east+"]")}, "EPSG:25832", "from EPSG:4258"},
		"metres take a name":      {[]string{bare, utm, degrees}, "EPSG:25832", "to EPSG:25832"},
		"a layer that is apart":   {[]string{utm, geometry("LineString", "", `[[500000,5500001],[500000,5500100]]`)}, "EPSG:25832", "none of its lines joins"},
		"degrees have no target":  {[]string{bare, degrees}, "", "name that with Options.System"},
		"metres have no source":   {[]string{degrees, bare}, "", `Source.CRS = "EPSG:CODE" names its system`},
		"a datum with only grids": {[]string{utm, geometry("LineString", "EPSG:2333", utmRoad)}, "", `no Helmert shift is known for the datum "Xian 1980"`},
		"off the map":             {[]string{utm, geometry("LineString", "EPSG:4326", `[[9,49],[99,0]]`)}, "", "feature 1: [99 0] is not a position in"},
	} {
		n, said, err := load(network.Options{}, c.files...)
		if err != nil {
			said = err.Error()
		} else {
			assert.Equal(t, c.crs, strings.Trim(string(n.CRSMember()), `"`), name)
			assert.InDelta(t, 1000, n.Summary().Weight/float64(n.Summary().ForestEdges), 500, name)
		}
		assert.Contains(t, said, c.says, name)
	}
}

func TestEditsComeIntoTheSystem(t *testing.T) {
	n, _, err := load(network.Options{}, geometry("LineString", "EPSG:25832", utmRoad))
	require.NoError(t, err)
	const route = `{"op":"route","from":` + ed50West + `,"to":` + ed50West + `}`
	for text, fault := range map[string]string{
		`{"op":"route","from":` + west + `,"to":` + west + `}`:                                               "",
		`{"crs":"EPSG:23032","features":[` + route + `]}`:                                                    "",
		`{"op":"insert","geometry":` + geometry("LineString", "EPSG:23032", "["+ed50West+",[0,5e6]]") + `}`:  "",
		`{"op":"close","geometry":` + geometry("Polygon", "", "[["+west+","+east+",[9,50],"+west+"]]") + `}`: "",
		"op,WKT\ninsert,\"LINESTRING(9 49.6525429225,9 50)\"":                                                "",
		`{"features":[{"op":"connected","from":` + west + `,"to":` + west + `}],"crs":"EPSG:4326"}`:          "",
		`{"features":[` + route + `],"crs":"EPSG:23032"}`:                                                    `too late to reproject them; give it with Source.CRS = "EPSG:23032"`,
		`{"crs":"EPSG:5514","features":[` + route + `]}`:                                                     "is not supported; give this file in EPSG:25832",
	} {
		r, edits := netfile.NewEditReader(strings.NewReader(text)).For(n), 0
		for e, err := range r.All() {
			require.NoError(t, err, text)
			places := []orb.Point{e.From, e.To}
			if e.Area != nil {
				places = e.Area[0][0][:1]
			} else if e.Op == network.OpInsert {
				places = e.Feature.Lines[0].Points[:1]
			}
			for _, p := range places {
				assert.True(t, fault != "" || planar.Distance(p, orb.Point{500000, 5500000}) < 5, "%s: %v", text, p)
			}
			edits++
		}
		if fault == "" {
			assert.NoError(t, r.Err(), text)
			assert.Equal(t, 1, edits, text)
		} else {
			assert.ErrorIs(t, r.Err(), network.ErrOtherCRS, text)
			assert.ErrorContains(t, r.Err(), fault, text)
		}
	}
}

func TestAFileOfEditsMayNameItsSystemLast(t *testing.T) {
	n, _, err := load(network.Options{}, geometry("LineString", "EPSG:25832", utmRoad))
	require.NoError(t, err)
	const shifted, own = `{"op":"route","from":` + ed50West + `,"to":[0,5e6]}`, `{"op":"route","from":[500000,5500000],"to":[0,5e6]}`
	path := filepath.Join(t.TempDir(), "edits.geojson")
	require.NoError(t, os.WriteFile(path, []byte(`{"features":[`+strings.Repeat(shifted+",\n", 9999)+shifted+`],"crs":"EPSG:23032"}`+
		`{"features":[`+own+`]}{"features":[`+own+","+own+",\n7"), 0o600))
	file, err := os.Open(path)
	require.NoError(t, err)
	defer func() { assert.NoError(t, file.Close()) }()
	r, edits := netfile.NewEditReader(file).For(n), 0
	for e, err := range r.All() {
		require.NoError(t, err)
		require.Less(t, planar.Distance(e.From, orb.Point{500000, 5500000}), 5.0, edits)
		edits++
	}
	assert.Equal(t, 10_003, edits)
	assert.ErrorContains(t, r.Err(), "line 10001: expected an object")
}

func box(west, south, east, north float64) string {
	return fmt.Sprintf("[[%v,%v],[%[3]v,%[2]v],[%[3]v,%[4]v],[%[1]v,%[4]v]]", west, south, east, north)
}

// Each road is a few centimetres long, and lies in the network's system where a site at that place does.
func TestAnAreaCoversTheSameGroundInEachSystem(t *testing.T) {
	const hair = 1e-6 // about 10 cm
	for name, c := range map[string]struct {
		system, polygons string
		wet, dry         []orb.Point
	}{
		"long sides":       {"EPSG:32632", box(8.6, 50, 9.4, 50.5), []orb.Point{{9, 50 + hair}, {9.1, 50.5 - hair}}, []orb.Point{{9, 50 - hair}, {9.1, 50.5 + hair}}},
		"a side like an S": {"EPSG:32632", "[[8,-1],[10,1],[10,-1]]", []orb.Point{{8.5 + hair, -0.5}, {9.5 + hair, 0.5}}, []orb.Point{{8.5 - hair, -0.5}, {9.5 - hair, 0.5}}},
		"the whole world":  {"EPSG:32632", box(-180, -90, 180, 90) + "," + box(9, 50, 10, 51), []orb.Point{{8.9, 50.5}}, []orb.Point{{9.1, 50.5}}},
		"a part far away":  {"EPSG:32632", box(98, -1, 100, 1) + "],[" + box(9, 50, 10, 51), []orb.Point{{9.1, 50.5}}, []orb.Point{{8.9, 50.5}}},
		"the antipode":     {"EPSG:28992", box(-179, -60, -170, -45) + "],[" + box(5, 52, 6, 53), []orb.Point{{5.1, 52.5}}, []orb.Point{{4.9, 52.5}}},
		"the antimeridian": {"EPSG:32760", box(179, -17, -179, -16), []orb.Point{{179.5, -16.5}, {-179.5, -16.5}}, []orb.Point{{178.9, -16.5}, {-178.9, -16.5}}},
		"up to 360":        {"EPSG:32618", box(285, 40, 286, 41), []orb.Point{{-74.5, 40.5}}, []orb.Point{{-75.1, 40.5}}},
		"a continent":      {"EPSG:5070", box(-130, 48, -60, 60), []orb.Point{{-96, 48.01}, {-96, 59}}, []orb.Point{{-96, 47.99}, {-122, 37}, {-68, 44}}},
	} {
		places, roads := slices.Concat(c.wet, c.dry), ""
		n, _, err := load(network.Options{}, geometry("LineString", c.system, utmRoad))
		require.NoError(t, err)
		for _, p := range places {
			sites, _, err := netfile.ReadSites(strings.NewReader(geometry("Point", "EPSG:4326", fmt.Sprintf("[%v,%v]", p[0], p[1]))), n)
			require.NoError(t, err, name)
			roads += geometry("LineString", c.system, fmt.Sprintf("[[%f,%f],[%f,%[2]f]]", sites[0].Point[0], sites[0].Point[1], sites[0].Point[0]+0.02))
		}
		n, _, err = load(network.Options{}, roads)
		require.NoError(t, err, name)
		closures, _, err := netfile.ReadClosures(strings.NewReader(geometry("MultiPolygon", "EPSG:4326", "[["+c.polygons+"]]")), n, network.Filter{})
		require.NoError(t, err, name)
		_, err = n.Apply(closures[0].Edit)
		require.NoError(t, err, name)
		var open, dry []string
		for e := range n.Edges() {
			open = append(open, e.ID.String())
		}
		for i := range c.dry {
			dry = append(dry, fmt.Sprint("row-", len(c.wet)+i+1, "#1"))
		}
		assert.Equal(t, dry, open, name)
	}
}

func closedBy(t *testing.T, n *network.Network, layer string) int {
	closures, _, err := netfile.ReadClosures(strings.NewReader(layer), n, network.Filter{})
	require.NoError(t, err)
	require.Len(t, closures, 1)
	result, err := n.Apply(closures[0].Edit)
	require.NoError(t, err)
	return result.Closed
}

func TestABandRoundTheEarthStaysABand(t *testing.T) {
	n, _, err := load(network.Options{}, geometry("LineString", "EPSG:4326", "[[9,50],[9.1,50]]")+geometry("LineString", "EPSG:4326", "[[9,40],[9.1,40]]"))
	require.NoError(t, err)
	assert.Equal(t, 1, closedBy(t, n, geometry("Polygon", "EPSG:3857", "["+box(-20037508.34, 6e6, 20037508.34, 7e6)+"]")))
}

func TestAnAreaReachesARoadInsertedFarAway(t *testing.T) {
	n, _, err := load(network.Options{}, geometry("LineString", "EPSG:32632", utmRoad))
	require.NoError(t, err)
	_, err = n.Insert(nettest.Road("south", `{}`, 500000, 3320000, 501000, 3320000))
	require.NoError(t, err)
	flood := geometry("Polygon", "EPSG:4326", "["+box(8, 29, 10, 31)+"]")
	assert.Equal(t, 1, closedBy(t, n, flood))
	assert.Equal(t, 0, closedBy(t, n, flood), "it is still read, since it blocks what is left of the road")
}

func TestAreasFarFromTheNetworkAreLeftOut(t *testing.T) {
	n, _, err := load(network.Options{}, geometry("LineString", "EPSG:32632", utmRoad))
	require.NoError(t, err)
	read := func(rings ...string) ([]netfile.Area, string, error) {
		for i, ring := range rings {
			rings[i] = geometry("Polygon", "EPSG:4326", "["+ring+"]")
		}
		areas, notes, err := netfile.ReadAreas(strings.NewReader(strings.Join(rings, "\n")), n)
		return areas, strings.Join(notes.Warnings()[min(1, len(notes.Warnings())):], "\n"), err
	}
	areas, warnings, err := read(box(98, -1, 100, 1), box(9, 49, 10, 50))
	require.NoError(t, err)
	require.Len(t, areas, 1)
	assert.Equal(t, "row-2", areas[0].ID)
	assert.Empty(t, warnings)

	_, warnings, err = read(box(98, -1, 100, 1))
	require.NoError(t, err)
	assert.Equal(t, "every area lies far from the network", warnings)

	_, _, err = read(box(500000, 5500000, 501000, 5501000))
	assert.ErrorContains(t, err, "is not a position in WGS 84")
}

func TestAdviceRepeatsASystemThatOnlyGDALReads(t *testing.T) {
	n, _, err := load(network.Options{}, geometry("LineString", "EPSG:25832", utmRoad))
	require.NoError(t, err)
	_, _, err = netfile.ReadSites(&netfile.Source{Reader: strings.NewReader("x,y\n1,2\n"), CRS: "+proj=cass +lon_0=9"}, n)
	assert.Regexp(t, `-s_srs .\+proj=cass \+lon_0=9. `, err)
}
