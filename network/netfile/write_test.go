package netfile_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func layerOf(rows ...netfile.Row) netfile.Layer { return netfile.Layer{Rows: slices.Values(rows)} }

func sampleLayer() netfile.Layer {
	line := &network.Line{
		Points: orb.LineString{{0, 0}, {1.5, 2}, {300, 4}},
		Text:   []byte("[ [0,0,1], [ 1.50, 2.0, 9 ],\n[3e2,4,8,7] ]"),
	}
	layer := layerOf(
		netfile.Row{
			Span:       network.Span{Line: line, First: 1, Last: 2},
			Properties: []byte("{\"b\": 1.0,\n  \"a\": \"=1+\\u0031\", \"list\": [1, 2] }"),
			Fields:     []netfile.Field{{Name: "msf_n", Value: -1}},
		},
		netfile.Row{
			Span:       network.Span{Before: []orb.Point{{0.25, 1e21}}, Line: &network.Line{Points: line.Points}},
			Properties: []byte(`{"msf_n":"stale","wkt":null}`),
			Fields:     []netfile.Field{{Name: "msf_n", Value: 2.5}},
		},
		netfile.Row{
			Span:   network.Span{After: []orb.Point{{5, 6}}},
			Fields: []netfile.Field{{Name: "msf_ids", Value: []string{"a"}}},
		},
	)
	layer.CRS = []byte(`"c"`)
	return layer
}

func TestFormats(t *testing.T) {
	assert.Equal(t, `{"type":"FeatureCollection","crs":"c","features":[
{"type":"Feature","properties":{"b": 1.0,
  "a": "=1+\u0031", "list": [1, 2],"msf_n":-1},"geometry":{"type":"LineString","coordinates":[[1.50,2.0,9],[3e2,4,8,7]]}},
{"type":"Feature","properties":{"wkt":null,"msf_n":2.5},"geometry":{"type":"LineString","coordinates":[[0.25,1e+21],[0,0]]}},
{"type":"Feature","properties":{"msf_ids":["a"]},"geometry":{"type":"Point","coordinates":[5,6]}}
]}
`, written(t, netfile.GeoJSON, sampleLayer()))

	lines := strings.Split(written(t, netfile.GeoJSONLines, sampleLayer()), "\n")
	require.Len(t, lines, 4)
	assert.Equal(t, `{"type":"Feature","crs":"c","properties":{"b": 1.0,"a": "=1+\u0031", "list": [1, 2],"msf_n":-1},`+
		`"geometry":{"type":"LineString","coordinates":[[1.50,2.0,9],[3e2,4,8,7]]}}`, lines[0])

	assert.Equal(t, `WKT,b,a,list,source_wkt,msf_n,msf_ids
"LINESTRING Z (1.50 2.0 9,3e2 4 8)",1.0,'=1+1,"[1, 2]",,-1,
"LINESTRING (0.25 1e+21,0 0)",,,,,2.5,
POINT (5 6),,,,,,"[""a""]"
`, written(t, netfile.CSV, sampleLayer()))

	assert.JSONEq(t, `{"type":"FeatureCollection","features":[]}`, written(t, netfile.GeoJSON, layerOf()))
}

func TestPiecesOfALongLineKeepTheirDigits(t *testing.T) {
	var positions, spurs []string
	for i := range 600 {
		positions = append(positions, fmt.Sprintf("[%d.00,0,%d]", i, i))
		spurs = append(spurs, withCoordinates(fmt.Sprintf("[[%d,0],[%d,1]]", i, i)))
	}
	n := read(t, collection(append(spurs, withCoordinates("["+strings.Join(positions, ", ")+"]"))...))
	out := written(t, netfile.GeoJSON, netfile.Edges(n))
	for i := range 599 {
		require.Contains(t, out, "["+positions[i]+","+positions[i+1]+"]")
	}
}

func TestComputedPointsTakeZAndMFromTheLine(t *testing.T) {
	line := &network.Line{
		Points: orb.LineString{{170, 0}, {178, 0}, {178, 0}, {-178, 0}},
		Text:   []byte("[[170,0,10,0],[178,0,18,80],[178,0,20],[-178,0,60]]"),
	}
	for want, span := range map[string]network.Span{
		"[[172,0,12,20],[178,0,18,80],[-179,0,50]]": {First: 1, Last: 1, Before: []orb.Point{{172, 0}}, After: []orb.Point{{-179, 0}}},
		"[[172,0,12,20],[174,0,14,40]]":             {First: 1, Last: 0, Before: []orb.Point{{172, 0}}, After: []orb.Point{{174, 0}}},
		"[[171,1,10,0],[170,0,10,0]]":               {First: 0, Last: 0, Before: []orb.Point{{171, 1}}},
		"[[-178,0,60],[-177,1,60]]":                 {First: 3, Last: 3, After: []orb.Point{{-177, 1}}},
	} {
		span.Line = line
		assert.Contains(t, written(t, netfile.GeoJSON, layerOf(netfile.Row{Span: span})), `"coordinates":`+want)
	}
}

func TestWriteFileReadsBack(t *testing.T) {
	n := read(t, `{"crs":`+mercator+","+collection(featureA, featureB)[1:])
	for _, name := range []string{"a.geojson", "a.JSON", "a.geojsonl", "a.geojsonl.gz"} {
		path := filepath.Join(t.TempDir(), name)
		require.NoError(t, netfile.WriteFile(path, netfile.Edges(n)))
		back, _, err := netfile.ReadFile(path, network.Options{})
		require.NoError(t, err)
		assert.Equal(t, n.Summary(), back.Summary(), name)
	}
}

func TestFailedWriteLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	bad := netfile.Row{Span: network.Span{After: []orb.Point{{0, 0}}}, Fields: []netfile.Field{{Name: "w", Value: math.NaN()}}}
	assert.ErrorContains(t, netfile.WriteFile(filepath.Join(dir, "a.geojson"), layerOf(bad)), "field w")
	assert.ErrorContains(t, netfile.WriteFile(filepath.Join(dir, "a.csv"), layerOf(netfile.Row{})), "no position")
	assert.ErrorContains(t, netfile.WriteFile(filepath.Join(dir, "a.shp"), layerOf()), `unknown format ".shp"`)
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, entries)
}

type fullDisk struct{}

var errFull = errors.New("no space left")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteReportsAFullDisk(t *testing.T) {
	for _, format := range []netfile.Format{netfile.GeoJSON, netfile.GeoJSONLines, netfile.CSV} {
		assert.ErrorIs(t, netfile.Write(fullDisk{}, format, sampleLayer()), errFull)
	}
}

func TestAGeometryTakesThePlaceOfTheSpanWithoutItsEmptyParts(t *testing.T) {
	layer := layerOf(
		netfile.Row{
			Span:     network.Span{After: []orb.Point{{5, 6}}},
			Geometry: orb.Collection{nil, orb.MultiPolygon{{{}}}, orb.MultiLineString{nil, {{1, 2}, {3, 4.5}}}},
		},
		netfile.Row{Geometry: orb.Collection{orb.MultiPoint{}}, Unplaced: true})
	assert.Equal(t, `{"type":"Feature","properties":{},"geometry":{"type":"GeometryCollection","geometries":[`+
		`{"type":"MultiLineString","coordinates":[[[1,2],[3,4.5]]]}]}}
{"type":"Feature","properties":{},"geometry":null}
`, written(t, netfile.GeoJSONLines, layer))
	assert.Equal(t, "WKT\n\"GEOMETRYCOLLECTION(MULTILINESTRING((1 2,3 4.5)))\"\n\n", written(t, netfile.CSV, layer))
	for _, format := range netfile.Formats() {
		err := netfile.Write(new(strings.Builder), format, layerOf(netfile.Row{Geometry: orb.MultiPolygon{}}))
		assert.EqualError(t, err, "a row has no position", format)
	}
}
