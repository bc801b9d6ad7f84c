package gpkg

import (
	"bytes"
	"database/sql"
	"fmt"
	"math/rand/v2"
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
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

func row(properties string, points ...orb.Point) netfile.Row {
	return netfile.Row{Properties: []byte(properties), Span: network.Span{Before: points}, Unplaced: points == nil}
}

func layerOf(name string, rows ...netfile.Row) netfile.Layer {
	return netfile.Layer{Name: name, Rows: slices.Values(rows)}
}

func written(t testing.TB, layer netfile.Layer) []byte {
	var file bytes.Buffer
	require.NoError(t, netfile.Write(&file, ".gpkg", layer))
	return file.Bytes()
}

// onDisk returns a file and a connection to it, after some statements.
func onDisk(t testing.TB, content []byte, statements string, args ...any) (path string, db *sql.DB) {
	path = filepath.Join(t.TempDir(), "a #?%.gpkg")
	require.NoError(t, os.WriteFile(path, content, 0o600))
	db, err := connect(path, "_pragma=synchronous(off)")
	require.NoError(t, err)
	t.Cleanup(func() { _ = db.Close() })
	_, err = db.Exec(statements, args...)
	require.NoError(t, err)
	return path, db
}

// changed returns a file after some statements.
func changed(t testing.TB, content []byte, statements string, args ...any) []byte {
	path, db := onDisk(t, content, statements, args...)
	require.NoError(t, db.Close())
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return content
}

func readBytes(t testing.TB, file []byte) formattest.Result {
	return formattest.Read(t, bytes.NewReader(file), network.Options{})
}

func text(t *testing.T, db *sql.DB, query string) (answer string) {
	require.NoError(t, db.QueryRow(query).Scan(&answer))
	return answer
}

var a, b, c = orb.Point{0, 0}, orb.Point{1, 2}, orb.Point{3, 4}

// plain has no index, whose triggers call functions that only a GIS defines.
func plain(t testing.TB) []byte {
	statements := "DROP TABLE rtree_roads_geom;"
	for _, name := range []string{"insert", "update1", "update2", "update3", "update4", "delete"} {
		statements += "DROP TRIGGER rtree_roads_geom_" + name + ";"
	}
	return changed(t, written(t, layerOf("roads", row(`{"n":1}`, a, b))), statements)
}

func TestTypesAndNamesComeBack(t *testing.T) {
	layer := layerOf(`my "roads"; --`,
		row(`{"fixme":"a","FIXME":true,"a\"b":9007199254740993,"fid":1,"geom":[1,{"x":2}],"mixed":1,"msf_weight":3}`, a, b),
		row(`{"FIXME":false,"fid":1.5,"mixed":"007","msf_weight":4}`, b, c))
	file := written(t, layer)
	assert.Equal(t, file, written(t, layer))
	assert.Equal(t, []string{
		`1 {"fid_2":1,"fixme":"a","FIXME_2":true,"a\"b":9007199254740993,"fid":1,"geom":[1,{"x":2}],"mixed":"1","msf_weight":3} [[0,0],[1,2]]`,
		`2 {"fid_2":2,"fixme":null,"FIXME_2":false,"a\"b":null,"fid":1.5,"geom":null,"mixed":"007","msf_weight":4} [[1,2],[3,4]]`,
	}, readBytes(t, file).Rows)

	_, db := onDisk(t, file, "")
	assert.Equal(t, "INTEGER LINESTRING TEXT BOOLEAN INTEGER REAL TEXT TEXT REAL", text(t, db, `SELECT group_concat(type, ' ') FROM pragma_table_info('my "roads"; --')`))
	assert.Equal(t, "2", text(t, db, `SELECT group_concat(id) FROM "rtree_my ""roads""; --_geom_2" WHERE maxx > 2`))
	assert.Equal(t, "ok", text(t, db, "PRAGMA integrity_check"))
}

func TestHeightsAndSystemsComeBack(t *testing.T) {
	const definition = `PROJCS[\"Invented\",GEOGCS[\"G\"],UNIT[\"Foot\",0.3048]]`
	for name, want := range map[string]string{
		"EPSG:27700": "EPSG::27700", "CRS84": "CRS84", definition: definition, "+proj=utm +zone=10 +units=m": "+proj=utm +zone=10 +units=m",
	} {
		n := readBytes(t, fmt.Appendf(nil, `{"type":"LineString","crs":{"type":"name","properties":{"name":"%s"}},"coordinates":[[1,2,3.5],[4,5,6]]}`, name))
		back := readBytes(t, written(t, netfile.Edges(n.Network)))
		assert.Contains(t, string(back.CRSMember()), want)
		assert.Contains(t, back.Rows[0], "[[1,2,3.5],[4,5,6]]")
		assert.Equal(t, n.Summary(), back.Summary())
	}
}

func TestPropertiesBeyondTheLimitOfColumnsAreKept(t *testing.T) {
	properties := []byte{'{'}
	for i := range maxColumns + 2 {
		properties = fmt.Appendf(properties, `"p%d":1,`, i)
	}
	got := readBytes(t, written(t, layerOf("roads", row(string(properties)+`"msf_edge":"e"}`, a, b))))
	assert.Contains(t, got.Rows[0], `"msf_edge":"e","other_properties":{"p1996":1,"p1997":1,"p1998":1}}`)
}

func TestEachUseFindsItsLayer(t *testing.T) {
	all := layerOf("roads", row(`{}`, a, b), row(`{}`, b, c))
	all.Beside = []netfile.Layer{layerOf("sites", row(`{"name":"mill"}`, c)), layerOf("changes", row(`{"op":"delete","id":2}`))}
	file := written(t, all)
	n := readBytes(t, file).Network
	sites, _, err := netfile.ReadSites(bytes.NewReader(file), n)
	require.NoError(t, err)
	assert.Equal(t, []netfile.Site{{ID: "mill", Name: "mill", Point: c, Properties: []byte(`{"name":"mill"}`)}}, sites)
	for edit, err := range netfile.NewEditReader(bytes.NewReader(file)).All() {
		require.NoError(t, err)
		_, err = n.Apply(edit)
		require.NoError(t, err)
	}
	assert.Equal(t, 1, n.Summary().Edges)

	all.Beside = append(all.Beside, layerOf("ROADS", row(`{}`, a, c), row(`{}`, a)))
	file = written(t, all)
	assert.Equal(t, `several layers have lines: "roads" (lines), "ROADS_2" (lines and points); pick one with Source.Layer = "NAME"`, formattest.Refusal(t, bytes.NewReader(file)))
	assert.Len(t, formattest.Read(t, &netfile.Source{Reader: bytes.NewReader(file), Layer: "ROADS_2"}, network.Options{}).Rows, 1)
}

func TestPagesGiveWhatSQLGives(t *testing.T) {
	for seed, pageBytes := range []int{512, 4096, 65536} {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		empty := ""
		for i := range 9 * seed {
			empty += fmt.Sprintf("ALTER TABLE roads ADD e%d;", i)
		}
		path, db := onDisk(t, plain(t), fmt.Sprintf("PRAGMA page_size = %d; VACUUM; ALTER TABLE roads ADD r REAL;%s ALTER TABLE roads ADD any; BEGIN", pageBytes, empty))
		for i := range 1200 {
			value := func() any {
				return []any{nil, random.Int64() >> random.IntN(64) * int64(1-2*random.IntN(2)), random.NormFloat64(), float64(random.IntN(3)),
					strings.Repeat("é", random.IntN(1<<random.IntN(13))), []byte{1, byte(i)}}[random.IntN(6)]
			}
			shape := appendGeometry(nil, format.Row{Coordinates: []float64{float64(i) / 10, 5, float64(i) / 10, 6}, Stride: 2}, 4326)
			_, err := db.Exec("INSERT INTO roads (fid, geom, n, r, any) VALUES (?, ?, ?, ?, ?)", random.Int64()-1<<62, shape, value(), value(), value())
			require.NoError(t, err)
		}
		_, err := db.Exec(`DELETE FROM roads WHERE fid % 7 = 0; ALTER TABLE roads ADD late TEXT; CREATE VIEW seen AS SELECT * FROM roads;
			INSERT INTO gpkg_geometry_columns SELECT 'seen', 'geom', 'LINESTRING', 4326, 0, 0; COMMIT`)
		require.NoError(t, err)
		rows := func(layer string) []string {
			f, err := os.Open(path)
			require.NoError(t, err)
			defer func() { _ = f.Close() }()
			return formattest.Read(t, &netfile.Source{Reader: f, Path: path, Layer: layer}, network.Options{ID: "fid"}).Rows
		}
		byPages := rows("roads")
		require.Greater(t, len(byPages), 900)
		require.Equal(t, rows("seen"), byPages)
	}
}

func TestReadingSeesTheLogAndLeavesNothing(t *testing.T) {
	path, db := onDisk(t, plain(t), "PRAGMA journal_mode = WAL; INSERT INTO roads (geom) SELECT geom FROM roads")
	edges := func(path string) int {
		before, _ := os.ReadDir(filepath.Dir(path))
		n, _, err := netfile.ReadFile(path, network.Options{})
		require.NoError(t, err)
		after, _ := os.ReadDir(filepath.Dir(path))
		require.Len(t, after, len(before))
		return n.Summary().Edges
	}
	copied := filepath.Join(t.TempDir(), "copy.gpkg")
	for _, suffix := range []string{"-wal", ""} {
		content, err := os.ReadFile(path + suffix)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(copied+suffix, content, 0o600))
		if suffix == "" {
			piped := readBytes(t, content)
			assert.Len(t, piped.Rows, 1)
			assert.Contains(t, piped.Warnings[0], "-wal file were not seen")
		}
	}
	assert.Equal(t, 2, edges(path), "while it is open")
	assert.Equal(t, 2, edges(copied), "with a log and no index of it")
	require.NoError(t, db.Close())
	assert.Equal(t, 2, edges(path), "once it is closed")
}

func TestRefusals(t *testing.T) {
	file := plain(t)
	for statements, want := range map[string]string{
		"UPDATE roads SET geom = substr(geom, 1, 60)": `layer "roads": feature 1: the WKB is cut short`,
		"UPDATE roads SET geom = 'text'":              `layer "roads": feature 1: the geometry is damaged`,
		"UPDATE gpkg_geometry_columns SET srs_id = 5": "does not define its system of coordinates, number 5",
		"DROP TABLE roads":                            "its table is missing",
		"DROP TABLE gpkg_contents":                    "an SQLite database other than a GeoPackage",
		"DELETE FROM gpkg_geometry_columns":           "no layer of features",
		"DROP TABLE roads; CREATE VIEW roads AS WITH RECURSIVE r(geom) AS (SELECT NULL UNION ALL SELECT geom FROM r) SELECT * FROM r": "may be recursive",
	} {
		assert.Contains(t, formattest.Refusal(t, bytes.NewReader(changed(t, file, statements))), want)
	}
	assert.Contains(t, formattest.Refusal(t, bytes.NewReader(file[:5000])), "cut short at byte 5,000 of ")

	_, db := onDisk(t, file, "")
	var start int
	require.NoError(t, db.QueryRow("SELECT (rootpage - 1) * 4096 FROM sqlite_master WHERE name = 'roads'").Scan(&start))
	file[start] = 0
	assert.Contains(t, formattest.Refusal(t, bytes.NewReader(file)), fmt.Sprintf("damaged in page %d, at byte %d", start/4096+1, start))
}

func FuzzRead(f *testing.F) {
	formattest.Fuzz(f, changed(f, plain(f), "PRAGMA page_size = 512; VACUUM"))
}

// FuzzPages is the quicker way to the code that is not SQLite's.
func FuzzPages(f *testing.F) {
	file := changed(f, nil, `PRAGMA page_size = 512; CREATE TABLE t (id INTEGER PRIMARY KEY, geom, x);
		INSERT INTO t VALUES (1, ?1, zeroblob(600)), (2, ?1, 1.5), (3, ?1, printf('%400d', 1)), (400, ?1, -70000)`,
		appendGeometry(nil, format.Row{Coordinates: []float64{1, 2, 3, 4}, Stride: 2}, 0))
	f.Add(file[512:])
	f.Fuzz(func(t *testing.T, pages []byte) {
		data, total := slices.Concat(file[:512], pages), 0
		_ = walkTable(bytes.NewReader(data), int64(len(data)), 2, func(_ int64, record []byte) error {
			total += len(record)
			cells, err := appendCells(nil, record, 3)
			for _, c := range cells {
				_, _ = decodeGeometry(c.bytes)
			}
			return err
		})
		require.LessOrEqual(t, total, len(data))
	})
}
