package gpkg

import (
	"bytes"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

var (
	ring   = orb.Ring{{5, 10}, {8, 10}, {8, 14}, {5, 10}}
	shapes = []struct {
		geometry orb.Geometry
		wkt      string
		box      [4]float64
	}{
		{orb.Point{2, 3}, "POINT (2 3)", [4]float64{2, 2, 3, 3}},
		{orb.LineString{b, c}, "LINESTRING (1 2,3 4)", [4]float64{1, 3, 2, 4}},
		{orb.MultiLineString{{b, c}}, "MULTILINESTRING ((1 2,3 4))", [4]float64{1, 3, 2, 4}},
		{orb.Polygon{ring}, "POLYGON ((5 10,8 10,8 14,5 10))", [4]float64{5, 8, 10, 14}},
		{orb.MultiPolygon{{ring}}, "MULTIPOLYGON (((5 10,8 10,8 14,5 10)))", [4]float64{5, 8, 10, 14}},
		{orb.Collection{orb.Polygon{ring}, c}, "GEOMETRYCOLLECTION (POLYGON ((5 10,8 10,8 14,5 10)),POINT (3 4))", [4]float64{3, 8, 4, 14}},
	}
)

// layerOfShapes has a row for each shape and one for none, and beside it a layer for each shape, named by its type.
func layerOfShapes() netfile.Layer {
	var rows []netfile.Row
	var beside []netfile.Layer
	for _, s := range shapes {
		shaped := netfile.Row{Geometry: s.geometry, Span: network.Span{Before: []orb.Point{a}}, Properties: []byte(`{"n":1}`)}
		rows, beside = append(rows, shaped), append(beside, layerOf(s.geometry.GeoJSONType(), row(`{}`), shaped))
	}
	layer := layerOf("mixed", append(rows, row(`{"n":2}`))...)
	layer.Beside = beside
	return layer
}

func TestAGeometryGivesItsTableATypeAndBoxes(t *testing.T) {
	_, db := onDisk(t, written(t, layerOfShapes()), "")
	const typeOf = "SELECT geometry_type_name FROM gpkg_geometry_columns WHERE table_name = "
	assert.Equal(t, "GEOMETRY", text(t, db, typeOf+"'mixed'"))
	for _, s := range shapes {
		name := s.geometry.GeoJSONType()
		assert.Equal(t, strings.Fields(s.wkt)[0], text(t, db, typeOf+"'"+name+"'"))
		for _, query := range []string{
			"SELECT minx, maxx, miny, maxy FROM rtree_" + name + "_geom WHERE id = 2",
			"SELECT min_x, max_x, min_y, max_y FROM gpkg_contents WHERE table_name = '" + name + "'",
		} {
			var box [4]float64
			require.NoError(t, db.QueryRow(query).Scan(&box[0], &box[1], &box[2], &box[3]))
			assert.Equal(t, s.box, box, query)
		}
		var envelope [4]float64
		stored := []byte(text(t, db, "SELECT geom FROM "+name+" WHERE fid = 2"))[8:]
		size, err := binary.Decode(stored, binary.LittleEndian, &envelope)
		require.NoError(t, err)
		assert.Equal(t, s.box, envelope, name)
		back, err := wkb.Unmarshal(stored[size:])
		require.NoError(t, err)
		assert.Equal(t, s.geometry, back)
	}
}

func TestRoadsOfSeveralPartsComeBackFromEveryFormat(t *testing.T) {
	for _, format := range netfile.Formats() {
		var file bytes.Buffer
		require.NoError(t, netfile.Write(&file, format, layerOf("roads",
			netfile.Row{Geometry: orb.MultiLineString{{a, b}, {}, {c, {5, 5}}}}, netfile.Row{Geometry: orb.MultiLineString{{b, c}}})))
		var lines []orb.LineString
		n := readBytes(t, file.Bytes())
		for e := range n.Edges() {
			lines = append(lines, e.Span.LineString())
		}
		assert.Equal(t, []orb.LineString{{a, b}, {c, {5, 5}}, {b, c}}, lines, format)
		assert.Equal(t, 1, n.Summary().Components, format)
	}
}

func TestGDALReadsEachGeometryFromEveryFormat(t *testing.T) {
	python := os.Getenv("PLANEMSF_GDAL_PYTHON")
	if python == "" {
		t.Skip("install gdal-bin and python3-gdal, and set PLANEMSF_GDAL_PYTHON to /usr/bin/python3")
	}
	run := func(name string, args ...string) string {
		out, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
		require.NoError(t, err, "%s", out)
		return string(out)
	}
	path := filepath.Join(t.TempDir(), "shapes")
	for _, format := range netfile.Formats() {
		require.NoError(t, netfile.WriteFile(path+string(format), layerOfShapes()))
		listing := run("ogrinfo", "-al", path+string(format))
		for _, s := range shapes {
			assert.Contains(t, listing, "\n  "+s.wkt+"\n", format)
		}
		assert.NotRegexp(t, "Warning|ERROR", listing)
	}
	run(python, "-m", "osgeo_utils.samples.validate_gpkg", path+".gpkg", "--extra", "--warning-as-error")
}
