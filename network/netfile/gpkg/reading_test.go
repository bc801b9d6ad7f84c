package gpkg

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

func onPlane(t *testing.T, rows ...netfile.Row) []byte {
	return changed(t, written(t, layerOf("roads", rows...)), "UPDATE gpkg_geometry_columns SET srs_id = -1")
}

func TestAnUndefinedCartesianSystemIsAPlane(t *testing.T) {
	file := onPlane(t, row(`{}`, a, orb.Point{30, 40}))
	drawing := readBytes(t, file)
	assert.Equal(t, 50.0, drawing.Weight())
	assert.Equal(t, "units", drawing.Summary().LengthUnit)
	assert.Contains(t, drawing.Network.Warnings()[0], "could be longitude and latitude")
	for _, format := range []netfile.Format{".gpkg", netfile.GeoJSON, netfile.GeoJSONLines} {
		var saved bytes.Buffer
		require.NoError(t, netfile.Write(&saved, format, netfile.Edges(drawing.Network)))
		assert.Equal(t, 50.0, readBytes(t, saved.Bytes()).Weight(), format)
	}
	assert.Equal(t, network.LonLat, formattest.Read(t, bytes.NewReader(file), network.Options{CRS: network.LonLat}).CRS())

	near, err := network.ParseFilter("near")
	require.NoError(t, err)
	wide := onPlane(t, row(`{"near":true}`, a, orb.Point{30, 40}), row(`{}`, a, orb.Point{300, 400}))
	assert.Equal(t, 50.0, formattest.Read(t, bytes.NewReader(wide), network.Options{Where: near}).Weight())

	_, notes, err := netfile.ReadSites(bytes.NewReader(onPlane(t, row(`{}`, b))), formattest.Street(t))
	require.NoError(t, err)
	assert.Contains(t, notes.Warnings()[0], "its coordinates are Cartesian")
}

func TestAPlaneWithNoNameGivesWayToOneWithAName(t *testing.T) {
	far := written(t, layerOf("roads", row(`{}`, orb.Point{500_000, 0}, orb.Point{500_030, 40})))
	assert.Nil(t, readBytes(t, far).CRSMember())

	l := netfile.NewLoader(network.Options{})
	for _, file := range []string{string(far), `{"type":"LineString","crs":"EPSG:27700","coordinates":[[500000,0],[500000,9]]}`} {
		_, err := l.Read(strings.NewReader(file))
		require.NoError(t, err)
	}
	n, err := l.Build()
	require.NoError(t, err)
	assert.Equal(t, "m", n.Summary().LengthUnit)
	assert.Empty(t, l.Warnings())
}

// viewOf returns a view of three roads.
func viewOf(t *testing.T, query string) *netfile.Source {
	file := written(t, layerOf("roads", row(`{"n":30}`, a, b), row(`{"n":20}`, b, c), row(`{"n":20}`, c, a)))
	file = changed(t, file, "CREATE VIEW seen AS "+query+"; INSERT INTO gpkg_geometry_columns VALUES ('seen', 'geom', 'LINESTRING', 4326, 0, 0)")
	return &netfile.Source{Reader: bytes.NewReader(file), Layer: "seen"}
}

func namesOf(n *network.Network) (names []string) {
	for e := range n.Edges() {
		names = append(names, e.ID.Feature)
	}
	return names
}

func TestTheFeaturesOfAViewGoByItsKey(t *testing.T) {
	for query, want := range map[string]string{
		"SELECT fid, geom FROM roads WHERE fid > 1":          "2 3",
		"SELECT fid * 10 AS k, geom FROM roads":              "10 20 30",
		"SELECT geom, fid FROM roads WHERE fid > 1":          "2 3",
		"SELECT fid, fid + 5 AS OGC_FID, geom FROM roads":    "6 7 8",
		"SELECT fid, geom, 'r' || fid AS id FROM roads":      "r1 r2 r3",
		"SELECT n, geom FROM roads":                          "row-1 row-2 row-3",
		"SELECT nullif(fid, 2) AS k, geom FROM roads":        "row-1 row-2 row-3",
		"SELECT 'r' || fid AS name, geom FROM roads LIMIT 1": "row-1",
	} {
		assert.Equal(t, want, strings.Join(namesOf(formattest.Read(t, viewOf(t, query), network.Options{}).Network), " "), query)
	}
}

func TestEditsMayNameTheFeaturesOfAViewByRow(t *testing.T) {
	for _, log := range []string{`{"op":"delete","id":"row-1"}`, `{"op":"delete","id":"row-1#1"}`, "op,id\ndelete,row-1\n", `{"op":"delete","id":2}`} {
		n := formattest.Read(t, viewOf(t, "SELECT fid, geom FROM roads WHERE fid > 1"), network.Options{}).Network
		for edit, err := range netfile.NewEditReader(strings.NewReader(log)).For(n).All() {
			require.NoError(t, err)
			_, err = n.Apply(edit)
			require.NoError(t, err)
		}
		assert.Equal(t, []string{"3"}, namesOf(n), log)
	}
}

func TestALogMayInsertUnderAKeyOfAViewThatItNeverNames(t *testing.T) {
	const insert = `{"op":"insert","id":"2","geometry":{"type":"LineString","coordinates":[[7,7],[8,8]]}}`
	for log, want := range map[string]string{
		insert:                              "2 3 2.1",
		insert + `{"op":"delete","id":"2"}`: "2 3",
		`{"op":"delete","id":"2"}` + insert: "3 2",
		insert + strings.Replace(insert, `"2"`, `"2.1"`, 1): "2 3 2.1 2.1.1",
	} {
		n := formattest.Read(t, viewOf(t, "SELECT fid, geom FROM roads WHERE fid > 1"), network.Options{}).Network
		for edit, err := range netfile.NewEditReader(strings.NewReader(log)).For(n).All() {
			require.NoError(t, err)
			_, err = n.Apply(edit)
			require.NoError(t, err)
		}
		assert.Equal(t, want, strings.Join(namesOf(n), " "), log)
	}
}

func TestAViewMayCallTheFunctionsOfTheStandard(t *testing.T) {
	// The second geometry is the first without the box in its header.
	for _, shape := range []string{"geom", "unhex('47500001' || hex(substr(geom, 5, 4)) || hex(substr(geom, 41)))"} {
		query := strings.ReplaceAll(`SELECT fid, geom, ST_MinX($) a, ST_MaxX($) b, ST_MinY($) c, ST_MaxY($) d, ST_SRID($) e, ST_GeometryType($) f, ST_MinX(n) g
			FROM roads WHERE fid = 2 AND NOT ST_IsEmpty($)`, "$", shape)
		assert.Equal(t, []string{`2 {"fid":2,"a":1,"b":3,"c":2,"d":4,"e":4326,"f":"LINESTRING","g":null} [[1,2],[3,4]]`},
			formattest.Read(t, viewOf(t, query), network.Options{}).Rows)
	}
	assert.Contains(t, formattest.Refusal(t, viewOf(t, "SELECT fid, geom, ST_Length(geom) FROM roads")), "needs the SQL function ST_Length, which is not known here; save it as a table")
}

func TestTheChecksumOfGzipIsCompared(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(plain(t))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	assert.Len(t, readBytes(t, packed.Bytes()).Rows, 1)
	packed.Bytes()[packed.Len()-8]++
	assert.Contains(t, formattest.Refusal(t, &packed), "invalid checksum")
}
