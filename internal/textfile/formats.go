package textfile

import (
	"bytes"
	"errors"
	"fmt"
)

const (
	viaGDAL   = "ogr2ogr -f GeoJSON /vsistdout/ FILE"
	viaOsmium = "osmium tags-filter FILE w/highway -o roads.pbf && osmium export roads.pbf -a id --geometry-types linestring -f geojsonseq"
)

// signatures are the first bytes of formats that users mistake for input.
var signatures = []struct {
	offset            int
	magic, name, pipe string
}{
	{0, "\x00\x00\x27\x0a", "a Shapefile", viaGDAL},
	{0, "SQLite format 3\x00", "a GeoPackage or SQLite database", viaGDAL + " LAYER"},
	{0, "fgb\x03", "FlatGeobuf", viaGDAL},
	{0, "PK\x03\x04", "a zip archive", "ogr2ogr -f GeoJSON /vsistdout/ /vsizip/FILE"},
	{6, "OSMHeader", "an OpenStreetMap PBF file", viaOsmium},
	{0, "<", "XML", viaGDAL + " LAYER"},
}

func recognize(start []byte) error {
	for _, s := range signatures {
		if len(start) > s.offset && bytes.HasPrefix(start[s.offset:], []byte(s.magic)) {
			return conversionError(s.name, s.pipe)
		}
	}
	if bytes.HasPrefix(start, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(start, []byte("\x00\x00\xfe\xff")) {
		return errors.New("the text is UTF-32; save it as UTF-8")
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
