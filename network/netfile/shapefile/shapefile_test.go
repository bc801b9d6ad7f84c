package shapefile

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/netfile/internal/formattest"
)

const feet = `PROJCS["Invented_Feet",GEOGCS["GCS_WGS_1984"],PROJECTION["Transverse_Mercator"],UNIT["Foot_US",0.3048006096012192]]`

var roads = shapes("a", polyLine, line(0, 0, 1, 0), little(nullShape), line(5, 5, 6, 6), shape(polyLine, []int32{0, 2}, []float64{1, 0, 2, 0, 3, 0, 4, 0})).
	with("a.prj", []byte(feet)).
	with("a.dbf", dbf(0, []string{"N:id", "N:cost", "L:paved", "D:built", "C:name"},
		[]string{" ", "9007199254740993", "  1.50", "T", "19990131", ` "High" St`},
		[]string{" ", "2", "", "", "", ""},
		[]string{"*", "3", "", "", "", ""},
		[]string{" ", "4", "*****", "?", "00000000", ""}))

var roadRows = []string{
	`9007199254740993 {"id":9007199254740993,"cost":1.5,"paved":true,"built":"1999-01-31","name":"\"High\" St"} [[0,0],[1,0]]`,
	`4 {"id":4,"cost":null,"paved":null,"built":null,"name":null} [[1,0],[2,0]]`,
	`4 {"id":4,"cost":null,"paved":null,"built":null,"name":null} [[3,0],[4,0]]`,
}

func TestEveryWayToGiveTheFiles(t *testing.T) {
	capitals := files{"A.SHP": roads["a.shp"], "A.DBF": roads["a.dbf"], "A.PRJ": roads["a.prj"]}
	inFolder := files{"__MACOSX/d/._a.shp": {1}, "d/a.shp": roads["a.shp"], "d/A.DBF": roads["a.dbf"], "d/a.prj": roads["a.prj"]}
	for i, got := range []formattest.Result{
		formattest.Read(t, roads.open(t, "a.shp"), network.Options{}),
		formattest.Read(t, roads.open(t, "a.shx"), network.Options{}),
		formattest.Read(t, roads.open(t, "a.dbf"), network.Options{}),
		formattest.Read(t, capitals.open(t, "A.SHP"), network.Options{}),
		formattest.Read(t, inFolder.zipped(t, zip.Deflate), network.Options{}),
		formattest.Read(t, files{"a.zip": roads.zipped(t, zip.Store).Bytes()}.open(t, "a.zip"), network.Options{}),
	} {
		assert.Equal(t, roadRows, got.Rows, i)
		assert.Equal(t, "US ft", got.Summary().LengthUnit)
		assert.Equal(t, []string{"skipped 1 feature with no geometry"}, got.Warnings)
	}
	alone := formattest.Read(t, bytes.NewReader(roads["a.shp"]), network.Options{})
	assert.Len(t, alone.Rows, 4)
	assert.Contains(t, alone.Warnings[1], "no properties and no CRS")
}

func TestManyRecordsKeepTheirRows(t *testing.T) {
	var records [][]byte
	var rows [][]string
	var want []string
	for i := range 5 * maxRunRecords {
		records, rows = append(records, line(float64(i), 1, float64(i), 2)), append(rows, []string{" ", strconv.Itoa(i)})
		want = append(want, fmt.Sprintf(`%d {"id":%[1]d} [[%[1]d,1],[%[1]d,2]]`, i))
	}
	many := shapes("a", polyLine, records...).with("a.dbf", dbf(0, []string{"N:id"}, rows...))
	assert.Equal(t, want, formattest.Read(t, many.open(t, "a.shp"), network.Options{}).Rows)
	assert.Equal(t, want, formattest.Read(t, many.zipped(t, zip.Store), network.Options{}).Rows)
}

func TestZAndM(t *testing.T) {
	xy, z := []float64{0, 0, 1, 1}, []float64{7, 8}
	for want, record := range map[string][]byte{
		"[[0,0,7,5],[1,1,8,6]]": shape(13, []int32{0}, xy, z, []float64{5, 6}),
		"[[0,0,7],[1,1,8]]":     shape(13, []int32{0}, xy, z, []float64{5, -1e39}),
		"[[0,0],[1,1]]":         shape(23, []int32{0}, xy, z),
	} {
		assert.Equal(t, []string{"row-1  " + want}, formattest.Read(t, shapes("a", int(record[0]), record).open(t, "a.shp"), network.Options{}).Rows)
	}
}

func TestEditedFileWithNoIndex(t *testing.T) {
	record := func(number int, content []byte) []byte { return append(big(number, len(content)/2), content...) }
	shp := withHeader(polyLine, slices.Concat(record(1, line(0, 0, 1, 1)), record(2, little(nullShape)), little(1.5, 2.5, 3.5),
		record(3, line(2, 2, 3, 3)), record(1, line(0, 0, 4, 0))))
	assert.Equal(t, []string{"row-1  [[0,0],[4,0]]", "row-3  [[2,2],[3,3]]"}, formattest.Read(t, bytes.NewReader(shp), network.Options{}).Rows)
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		cpg, flag    string
		driver       byte
		stored, want string
		warns        bool
	}{
		{stored: "Allée", want: "Allée"},
		{stored: "All\xe9e", want: "Allée", warns: true},
		{stored: "All\xe9e", want: "Allée", driver: ansiDriver},
		{stored: "All\x82e", want: "Allée", driver: 0x02},
		{stored: "\xcc\xe8\xf0", want: "Мир", driver: 0x02, cpg: "ANSI 1251\r\n"},
		{stored: "\xcc\xe8\xf0", want: "Мир", driver: ansiDriver, flag: "cp1251"},
		{stored: "\xa3\xf3d\xbc", want: "Łódź", cpg: "88592"},
		{stored: "\x93\x8c", want: "東", cpg: "932"},
		{stored: "\x9e", want: "Ş", cpg: "857"},
		{stored: "\x9e", want: "Ş", flag: "cp857"},
		{stored: "\x9e", want: "Ş", cpg: "OEM", driver: 0x6b},
		{stored: "\x9e", want: "Ş", cpg: "LDID/107"},
		{stored: "\x80", want: "Α", cpg: "OEM 737"},
		{stored: "\x80", want: "Ć", cpg: "CP775"},
		{stored: "\x8b", want: "Ð", cpg: "861"},
		{stored: "\xb1", want: "\u0661", cpg: "864"},
		{stored: "\x86", want: "Ά", cpg: "IBM869"},
		{stored: "\xd5", want: "€", cpg: "858"},
		{stored: "\xc5\xec", want: "東", cpg: "EUC"},
		{stored: "All\xe9e", want: "Allée", cpg: "ANSI", warns: true},
		{stored: "All\xe9e", want: "Allée", cpg: "LDID/87", driver: ansiDriver},
		{stored: "Lane", want: "Lane", cpg: "20127"},
		{stored: "Lane", want: "Lane", cpg: "Klingon"},
		{stored: "Мир\xd0", want: "Мир", cpg: "UTF-8"},
	} {
		f := shapes("a", polyLine, line(0, 0, 1, 1)).with("a.dbf", dbf(c.driver, []string{"C:n"}, []string{" ", c.stored})).with("a.cpg", []byte(c.cpg))
		got := formattest.Read(t, &netfile.Source{Reader: f.zipped(t, zip.Store), Encoding: c.flag}, network.Options{})
		assert.Contains(t, got.Rows[0], `"`+c.want+`"`)
		assert.Equal(t, c.warns, len(got.Warnings) > 0, c)
	}
	for _, page := range codePages {
		_, err := encodingNamed(strconv.Itoa(page))
		assert.NoError(t, err)
	}
}

// places has a layer of each kind. The hole of its zone comes before the outline.
func places() files {
	all := roads.with("a.prj", nil)
	maps.Copy(all, shapes("stops", 11, little(11, 1.0, 2.0, 3.0), little(11, 4.0, 5.0, 6.0)))
	maps.Copy(all, shapes("building", polygon, shape(polygon, []int32{0, 4}, []float64{1, 1, 2, 1, 1, 2, 1, 1, 0, 0, 0, 9, 9, 0, 0, 0})))
	maps.Copy(all, shapes("changes", nullShape, little(nullShape)))
	return all.with("changes.dbf", dbf(0, []string{"C:OP", "N:ID"}, []string{" ", "delete", "4"}))
}

func TestEachUseFindsItsLayer(t *testing.T) {
	n := formattest.Read(t, places().zipped(t, zip.Store), network.Options{}).Network
	sites, _, err := netfile.ReadSites(places().zipped(t, zip.Store), n)
	require.NoError(t, err)
	assert.Equal(t, []netfile.Site{{ID: "row-1", Point: orb.Point{1, 2}}, {ID: "row-2", Point: orb.Point{4, 5}}}, sites)

	areas, _, err := netfile.ReadAreas(places().zipped(t, zip.Store), n)
	require.NoError(t, err)
	assert.Equal(t, orb.MultiPolygon{{{{0, 0}, {0, 9}, {9, 0}, {0, 0}}, {{1, 1}, {2, 1}, {1, 2}, {1, 1}}}}, areas[0].Polygons)

	for _, file := range []*bytes.Buffer{places().zipped(t, zip.Store), bytes.NewBuffer(places()["changes.dbf"])} {
		edits := netfile.NewEditReader(file)
		for edit, err := range edits.All() {
			require.NoError(t, err)
			_, err = n.Apply(edit)
			require.NoError(t, err)
		}
		require.NoError(t, edits.Err())
		assert.Equal(t, 1, n.Summary().Edges)
		_, _ = n.Undo()
	}
}

func TestFaultsNameTheirFileAndPlace(t *testing.T) {
	huge := shapes("a", polyLine, little(polyLine, [4]float64{}, 1, 1<<30, 0))
	for want, f := range map[string]files{
		"a.shp: the file is cut short at byte 150 of ":                  roads.with("a.shp", roads["a.shp"][:150]),
		"a.shx: the header: the file is cut short; remove":              roads.with("a.shx", roads["a.shx"][:50]),
		"a.dbf: record 3 of 4: the file is cut short":                   roads.with("a.dbf", roads["a.dbf"][:len(roads["a.dbf"])-150]),
		"a.dbf: it has 0 records for 4 shapes":                          roads.with("a.dbf", dbf(0, []string{"C:n"})),
		`a.cpg: "klingon" is not an encoding`:                           shapes("a", polyLine, line(0, 0, 1, 1)).with("a.dbf", dbf(1, []string{"C:n"}, []string{" ", "\xe9t\xe9 "})).with("a.cpg", []byte("klingon")),
		"a.shp: record 1, at byte 100: the shape is damaged: its count": huge,
		"a.shp: record 1, at byte 100: a MultiPatch":                    shapes("a", multiPatch, little(multiPatch)),
	} {
		assert.Contains(t, formattest.Refusal(t, f.open(t, "a.shp")), want)
		assert.Contains(t, formattest.Refusal(t, f.zipped(t, zip.Deflate)), want)
	}
	archive := roads.zipped(t, zip.Store).Bytes()
	assert.Contains(t, formattest.Refusal(t, bytes.NewReader(archive[:300])), "cut short")
	assert.Contains(t, formattest.Refusal(t, bytes.NewReader(bytes.Replace(archive, []byte("High"), []byte("Nigh"), 1))), "a.dbf: zip: checksum error")
	assert.Contains(t, formattest.Refusal(t, files{"b.gpkg": {1}}.zipped(t, zip.Store)), `no Shapefile, but ["b.gpkg"]; unpack it`)
	assert.Contains(t, formattest.Refusal(t, files{"[Content_Types].xml": {1}}.zipped(t, zip.Store)), "spreadsheet")
}

func TestFilesThatExpandAreRefused(t *testing.T) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	_, err := w.CreateRaw(&zip.FileHeader{Name: "a.shp", Method: zip.Deflate, UncompressedSize64: 1 << 40})
	require.NoError(t, err)
	require.NoError(t, w.Close())
	formattest.RequireEarlyRefusal(t, &archive, "a.shp: the file expands")
	formattest.RequireEarlyRefusal(t, formattest.Bomb(roads["a.shp"], []byte{0}, 1<<28), "expands")

	// Every entry of the index names one long line.
	repeated := shapes("a", polyLine, line(make([]float64, 20_000)...))
	repeated["a.shx"] = withHeader(polyLine, bytes.Repeat(repeated["a.shx"][headerBytes:], 20_000))
	formattest.RequireEarlyRefusal(t, repeated.open(t, "a.shp"), "expands")
}

func FuzzRead(f *testing.F) {
	formattest.Fuzz(f, roads["a.shp"], roads["a.dbf"], places()["building.shp"], places()["stops.shp"], roads.zipped(f, zip.Store).Bytes(),
		shapes("a", 13, shape(13, []int32{0}, []float64{0, 0, 1, 1}, []float64{1, 2}, []float64{3, 4}))["a.shp"])
}

// FuzzFiles changes the files beside a .shp, which in an archive a checksum would guard.
func FuzzFiles(f *testing.F) {
	f.Add(roads["a.shx"], roads["a.dbf"], []byte("UTF-8"), roads["a.prj"])
	f.Fuzz(func(t *testing.T, shx, table, cpg, prj []byte) {
		set := files{"a.shp": roads["a.shp"], "a.shx": shx, "a.dbf": table, "a.cpg": cpg, "a.prj": prj}
		if _, _, err := netfile.Read(set.zipped(t, zip.Store), network.Options{}); err == nil {
			formattest.Read(t, set.zipped(t, zip.Store), network.Options{})
		}
	})
}
