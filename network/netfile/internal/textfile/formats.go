package textfile

import (
	"bytes"
	"errors"
	"fmt"
)

const (
	viaGDAL   = "ogr2ogr -f GeoJSON /vsistdout/ FILE"
	viaOsmium = "osmium tags-filter FILE w/highway -o highways.pbf && " +
		"osmium export highways.pbf -a id --geometry-types linestring -f geojsonseq"
	layersHint = " (ogrinfo FILE lists its layers)"
	zipMagic   = "PK\x03\x04"
)

var errSpreadsheet = errors.New("this is a spreadsheet's own format; save the sheet as CSV")

// signatures are the first bytes of formats that users mistake for input. Where
// formats start alike, a word that comes soon after tells them apart.
var signatures = []struct {
	offset      int
	magic, word string
	err         error
}{
	{0, "\x00\x00\x27\x0a", "", conversionError("a Shapefile", viaGDAL)},
	{0, "SQLite format 3\x00", "", conversionError("a GeoPackage or SQLite database"+layersHint, viaGDAL+" LAYER")},
	{0, "fgb\x03", "", conversionError("FlatGeobuf", viaGDAL)},
	{6, "OSMHeader", "", conversionError("an OpenStreetMap PBF file", viaOsmium)},
	{0, "<", "<osm ", conversionError("OpenStreetMap XML", viaOsmium)},
	{0, "<", "<rtept ", conversionError("GPX", viaGDAL+" routes")},
	{0, "<", "<gpx ", conversionError("GPX", viaGDAL+" tracks")},
	{0, "<", "", conversionError("XML"+layersHint, viaGDAL+" LAYER")},
	{0, zipMagic, "[Content_Types].xml", errSpreadsheet},
	{0, zipMagic, "xl/worksheets/", errSpreadsheet},
	{0, zipMagic, "opendocument.spreadsheet", errSpreadsheet},
	{0, "\xd0\xcf\x11\xe0", "", errSpreadsheet},
	{0, zipMagic, "", conversionError("a zip archive", "ogr2ogr -f GeoJSON /vsistdout/ /vsizip/FILE")},
	{4, "1AY&SY", "BZh", packedError("bzip2")},
	{0, "\xfd7zXZ", "", packedError("xz")},
	{0, "\x28\xb5\x2f\xfd", "", packedError("zstd")},
	{0, "\xff\xfe\x00\x00", "", errUTF32},
	{0, "\x00\x00\xfe\xff", "", errUTF32},
}

var errUTF32 = errors.New("the text is UTF-32; save it as UTF-8")

func recognize(start []byte) error {
	start = bytes.TrimPrefix(start, []byte("\ufeff"))
	for _, s := range signatures {
		if len(start) > s.offset && bytes.HasPrefix(start[s.offset:], []byte(s.magic)) && bytes.Contains(start, []byte(s.word)) {
			return s.err
		}
	}
	return nil
}

// NeedsGDAL returns the error for a format that ogr2ogr can convert.
func NeedsGDAL(format string) error {
	return conversionError(format, viaGDAL)
}

func conversionError(format, pipe string) error {
	return fmt.Errorf("this is %s, not GeoJSON; convert it on the way in: %s | planemsf build -", format, pipe)
}

func packedError(tool string) error {
	return fmt.Errorf("this is compressed with %[1]s, and only gzip is read; unpack it with %[1]s -d", tool)
}
