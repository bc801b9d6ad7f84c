package netfile_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

const (
	lineA    = `{"type":"LineString","coordinates":[[7,43],[7.0010,43.0,12.5]]}`
	lineB    = `{"type":"LineString","coordinates":[[7.001,43],[7.001,43.001]]}`
	featureA = `{"type":"Feature","id":9007199254740993,"properties":{"name":"Café €"},"geometry":` + lineA + `}`
	featureB = `{"type":"Feature","id":"b","properties":{"v":null},"geometry":` + lineB + `}`
	mercator = `{"type":"name","properties":{"name":"EPSG:3857"}}`
)

func collection(features ...string) string {
	return "{\"type\":\"FeatureCollection\",\"features\":[\n" + strings.Join(features, ",\n") + "\n]}\n"
}

func withCoordinates(coordinates string) string {
	return `{"type":"Feature","id":"x","geometry":{"type":"LineString","coordinates":` + coordinates + `}}`
}

func read(t testing.TB, text string) *network.Network {
	t.Helper()
	n, _, err := netfile.Read(strings.NewReader(text), network.Options{})
	require.NoError(t, err)
	return n
}

func written(t testing.TB, format netfile.Format, layer netfile.Layer) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, netfile.Write(&out, format, layer))
	return out.String()
}

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	out, err := e.NewEncoder().String(text)
	require.NoError(t, err)
	return out
}

func gzipped(t *testing.T, text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write([]byte(text))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.String()
}

func TestEveryFormOfAFileReadsAlike(t *testing.T) {
	clean := collection(featureA, featureB)
	want := written(t, netfile.GeoJSON, netfile.Edges(read(t, clean)))
	require.Contains(t, want, `"name":"Café €","msf_edge":"9007199254740993#1"`)

	for name, text := range map[string]string{
		"lines":           featureA + "\r\n\r\n" + featureB,
		"sequence":        "\x1e" + featureA + "\n\x1e" + featureB + "\n",
		"array":           "[" + featureA + "," + featureB + "]",
		"two collections": collection(featureA) + collection(featureB),
		"type last":       `{"bbox":[0,0,1,1],"x":{"features":[1]},"features":[` + featureA + "," + featureB + `],"type":"FeatureCollection"}`,
		"members reversed": collection(featureA,
			`{"geometry":{"coordinates":[ [ 7.001 , 43 ] ,`+"\n"+`[7.001,43.001] ],"type":"LineString"},"properties":{"v":null},"id":"b","type":"Feature"}`),
		"multi":        strings.Replace(clean, lineB, `{"type":"MultiLineString","coordinates":[[[7.001,43],[7.001,43.001]]]}`, 1),
		"nested":       strings.Replace(clean, lineB, `{"geometries":[{"type":"GeometryCollection","geometries":[`+lineB+`]}],"type":"GeometryCollection"}`, 1),
		"strings":      strings.Replace(clean, "[7,43],[7.0010,43.0,12.5]", `["+7"," 43"],["7.0010",43.0,"12\u002e5"]`, 1),
		"lower case":   strings.ReplaceAll(clean, "LineString", "linestring"),
		"NaN":          strings.Replace(clean, "null", "NaN", 1),
		"mark":         "\ufeff" + clean,
		"gzip":         gzipped(t, "\ufeff"+clean),
		"UTF-16":       encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"UTF-16 bare":  encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"Windows-1252": encoded(t, charmap.Windows1252, clean),
	} {
		n, notes, err := netfile.Read(iotest.OneByteReader(strings.NewReader(text)), network.Options{})
		require.NoError(t, err, name)
		assert.Equal(t, want, written(t, netfile.GeoJSON, netfile.Edges(n)), name)
		assert.Equal(t, name == "Windows-1252", notes.Windows1252 == 2, name)
	}
}

func TestNetworkFromCSV(t *testing.T) {
	n, notes, err := netfile.Read(strings.NewReader(`Pipes
id;Geom;cost
'=a;"SRID=3857;LineString Z(0 0 1.50, +3 .5 2)";1,5
b;MULTILINESTRING M ((3 0.5 7,9 9 8));2
c;POINT (1 2);0
d;LINESTRING EMPTY;0
`), network.Options{Weight: "cost"})
	require.NoError(t, err)
	assert.Equal(t, netfile.Notes{Points: 1, NoGeometry: 1}, notes)
	assert.Equal(t, network.WebMercator, n.CRS())
	assert.Equal(t, `WKT,id,cost,msf_edge,msf_source,msf_weight,msf_in_forest,msf_component
"LINESTRING Z (0 0 1.50,3 0.5 2)",'=a,1.5,'=a#1,'=a,1.5,true,1
"LINESTRING (3 0.5,9 9)",b,2,b#1,b,2,true,1
`, written(t, netfile.CSV, netfile.Edges(n)))
}

func TestEachGeometryOfABareCollectionIsARow(t *testing.T) {
	text := `{"type":"GeometryCollection","geometries":[{"type":"Point","coordinates":[1,2]},` + lineA + `]}`
	_, ok := read(t, text).Edge(network.EdgeID{Feature: "row-2", Number: 1})
	assert.True(t, ok)
}

func TestNotesCountWhatIsSkipped(t *testing.T) {
	_, notes, err := netfile.Read(strings.NewReader(collection(featureA, `{"type":"Feature","geometry":null}`,
		`{"type":"MultiPoint","coordinates":[]}`, `{"type":"Polygon","coordinates":[]}`, `{"type":"MultiPolygon","coordinates":[]}`,
	)), network.Options{})
	require.NoError(t, err)
	assert.Equal(t, netfile.Notes{Points: 1, Polygons: 2, NoGeometry: 1}, notes)
}

func TestCRSAtAnyLevel(t *testing.T) {
	for _, text := range []string{
		`{"features":[` + featureA + `],"type":"FeatureCollection","crs":` + mercator + `}`,
		`{"crs":` + mercator + "," + featureA[1:],
		`{"type":"Feature","geometry":{"crs":` + mercator + "," + lineA[1:] + "}",
	} {
		assert.Equal(t, network.WebMercator, read(t, text).CRS(), text)
	}
}

func TestFaultsNamePlaceAndCause(t *testing.T) {
	second := func(feature string) string { return collection(featureA, feature, featureB) }
	nested := strings.Repeat(`{"type":"GeometryCollection","geometries":[`, 40) + strings.Repeat("]}", 40)
	for text, want := range map[string]string{
		second(withCoordinates("[[1,2],\n[7]]")):          `line 4: feature 2 (id "x"): position 2 of the line is [7], not an array`,
		second(withCoordinates(`[[1,2],[3,NaN]]`)):        `line 3: feature 2 (id "x"): position 2 of the line is [3,null]`,
		second(withCoordinates(`[["1",""],[3,4]]`)):       `position 1 of the line is ["1",""]`,
		second(withCoordinates(`[["1,5","2"],[3,4]]`)):    `position 1 of the line is ["1,5","2"]`,
		second(withCoordinates(`[["NaN","2"],[3,4]]`)):    `position 1 of the line is ["NaN","2"]`,
		second(withCoordinates(`[[1e999,2],[3,4]]`)):      `position 1 of the line is [1e999,2]`,
		second(withCoordinates(`[1,2]`)):                  `position 1 of the line is 1,`,
		second(withCoordinates(`[[[1,2],[3,4]]]`)):        `position 1 of the line is [[1,2],[3,4]]`,
		second(withCoordinates(`7`)):                      `expected an array of positions, found 7`,
		second(withCoordinates(`null`)):                   `the LineString has no coordinates`,
		second(withCoordinates(`[[1,2] [3,4]]`)):          `line 3: feature 2 (id "x"): invalid JSON: invalid character '['`,
		second(`{"type":"Feature","geometry":"x"}`):       `line 3: feature 2: expected an object, found "x"`,
		second(`{"type":"Feature","properties":[]}`):      `properties must be an object`,
		second(`{"type":"Feature","id":{}}`):              `an id must be a string or a number`,
		second(`{"type":"Road"}`):                         `"Road" is not a GeoJSON type`,
		second(`{"op":"delete"}`):                         `has no "type"`,
		second(`{"geometry":null,"geometry":null}`):       `"geometry" appears twice`,
		second(`{"type":"Feature","coordinates":[]}`):     `a Feature cannot have a member "coordinates"`,
		second(collection(featureA)):                      `a collection stands where none can be`,
		second(featureB[:len(featureB)-1]):                `line 4: feature 2 (id "b"): invalid JSON`,
		second(nested):                                    `nest deeper than the limit of 32`,
		collection(featureA, featureB)[:250]:              `line 3: feature 2 (id "b"): invalid JSON: the text ends before`,
		`{"type":"FeatureCollection"}`:                    `needs an array named "features"`,
		`{"crs":1,` + lineA[1:] + `{"crs":2,` + lineA[1:]: `cannot reproject from "2": it is not a system`,
		" \n":                                 `the input is empty`,
		"id,way\n":                            `line 1: this is not GeoJSON, nor CSV with a column "WKT", the columns x1, y1, x2 and y2, or the two that Options.Nodes = "FROM,TO" names (a table of points needs Options.FromPoints): it starts with "id,way"`,
		"id,wkt\na,\"LINESTRING (1 2,3)\"":    `line 2: feature 1: position 2 of the line is [3]`,
		"id,wkt\na,\"LINESTRING (1 2,3 4\"":   `line 2: "LINESTRING (1 2,3 4" is not the WKT of`,
		"wkt\n\"LINESTRING (1 2,3 4),(5 6)\"": `is not the WKT of`,
		"\ufeff<?xml?><osm version":           `OpenStreetMap XML, which a program reads only if it imports package network/netfile/osm`,
		"PK\x03\x04....[Content_Types].xml":   `save the sheet as CSV`,
		"BZh91AY&SY":                          `the bzip2 data is damaged or cut short`,
		`{"features":[{"attributes":{},"geometry":{"x":1,"y":2}}]}`: `Esri JSON`,
		gzipped(t, second(featureA))[:60]:                           `the gzip data is damaged or cut short`,
		"\x00\x00\x27\x0a\x00":                                      `imports package network/netfile/shapefile`,
		"SQLite format 3\x00":                                       `GeoPackage`,
		"\x00\x00\x00\x0d\x0a\x09OSMHeader":                         `imports package network/netfile/osm`,
		`{"type":"Topology","objects":{}}`:                          `TopoJSON`,
		`{"features":[{"geometry":{"paths":[]}}]}`:                  `Esri JSON`,
	} {
		_, _, err := netfile.Read(strings.NewReader(text), network.Options{})
		assert.ErrorContains(t, err, want)
	}
}

func manyFeatures(count int) []string {
	features := make([]string, count)
	for i := range features {
		features[i] = fmt.Sprintf(`{"type":"Feature","properties":{"cost":1},"geometry":{"type":"LineString","coordinates":[[%d,0],[%d,0]]}}`, i, i+1)
	}
	return features
}

func TestOrderHoldsAcrossBatches(t *testing.T) {
	features := manyFeatures(9000)
	row := 0
	for e := range read(t, collection(features...)).Edges() {
		require.Equal(t, float64(row), e.Span.LineString()[0][0])
		row++
		require.Equal(t, fmt.Sprint("row-", row), e.ID.Feature)
	}
	require.Len(t, features, row)

	features[700] = strings.Replace(features[700], `"cost":1`, `"cost":-1`, 1)
	_, _, err := netfile.Read(strings.NewReader(collection(features...)), network.Options{Weight: "cost"})
	require.ErrorIs(t, err, network.ErrNegativeWeight)
	require.ErrorContains(t, err, "line 702: feature 701")

	features[1000], features[1600] = `{"type":"First"}`, `{"type":"Second"}`
	_, _, err = netfile.Read(strings.NewReader(collection(features...)), network.Options{})
	require.ErrorContains(t, err, `line 1002: feature 1001: "First"`)
}

func TestValidatorSamples(t *testing.T) {
	root := os.Getenv("PLANEMSF_GEOJSON_SAMPLES")
	if root == "" {
		t.Skip("set PLANEMSF_GEOJSON_SAMPLES to a folder of GeoJSON validators' test files")
	}
	valid, refused := 0, 0
	require.NoError(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) != ".geojson" {
			return err
		}
		_, _, err = netfile.ReadFile(path, network.Options{})
		if folder := filepath.Base(filepath.Dir(path)); folder == "good" || folder == "valid" || strings.HasPrefix(folder, "problematic") {
			valid++
			assert.NoError(t, err)
		} else if err != nil {
			refused++
			assert.ErrorContains(t, err, path+": line ")
		}
		return nil
	}))
	assert.Positive(t, valid)
	assert.Positive(t, refused)
}

func TestANamedEncodingIsRead(t *testing.T) {
	const shiftJIS = "\x95\x5c" // 表, whose second byte is a backslash
	feature := `{"properties":{"name":"` + shiftJIS + `"},"geometry":` + lineA + "}"
	_, _, err := netfile.Read(strings.NewReader(feature), network.Options{})
	require.ErrorContains(t, err, `Source.Encoding = "NAME"`)
	for _, text := range []string{feature, "WKT,name\n\"LINESTRING (1 1,1 2)\"," + shiftJIS} {
		n, _, err := netfile.Read(&netfile.Source{Reader: strings.NewReader(text), Encoding: "shift_jis"}, network.Options{})
		require.NoError(t, err)
		assert.Equal(t, "表", slices.Collect(n.Edges())[0].Name())
	}
}
