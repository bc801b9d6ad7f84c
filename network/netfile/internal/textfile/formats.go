package textfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strings"

	"github.com/planemsf/planemsf/internal/wording"
)

// UnsupportedError is the error for a format that another program must convert. The
// result of the conversion can stand for the file in any argument of any command.
type UnsupportedError struct {
	Format string
	File   string // its name, once known
	Member string // its path within File, if that is a zip archive
	// Packing is gzip or bzip2, if File has one around it.
	Packing string
	// ForLines and ForPoints name the layer to convert, if the format has fixed ones.
	ForLines, ForPoints string
	WantPoints          bool
	remark              string
}

func (u *UnsupportedError) Error() string {
	file, layer, first := cmp.Or(u.File, "FILE"), u.ForLines, ""
	if u.Packing != "" { // GDAL tells some formats by their extensions alone.
		plain := "unpacked" + extensions[u.Format]
		if u.Member != "" {
			plain = "unpacked.zip"
		}
		file, first = plain, fmt.Sprintf("%s -dc < %s > %s && ", u.Packing, wording.ForShell(file), plain)
	} else if strings.HasPrefix(file, "-") {
		file = "./" + file
	}
	if u.Member != "" {
		if !strings.EqualFold(path.Ext(file), ".zip") {
			file = "{" + file + "}"
		}
		file = "/vsizip/" + file + "/" + u.Member
	}
	if u.WantPoints {
		layer = u.ForPoints
	}
	return fmt.Sprintf("this is %s, which is not read%s; give converted.gpkg in its place, after: %s",
		u.Format, u.remark, strings.TrimSpace(first+"ogr2ogr -f GPKG converted.gpkg "+wording.ForShell(file)+" "+layer))
}

const (
	geodatabase = "a File Geodatabase"
	zipMagic    = "PK\x03\x04"
)

// extensions has the formats that GDAL converts and that a file's name gives away.
var extensions = map[string]string{
	geodatabase: ".gdb", "MapInfo TAB": ".tab", "MapInfo MIF": ".mif", "FlatGeobuf": ".fgb", "Parquet": ".parquet",
	"GPX": ".gpx", "KML": ".kml", "KMZ": ".kmz", "GML": ".gml", "DXF": ".dxf", "SpatiaLite": ".sqlite", "TopoJSON": ".topojson",
}

// ByName returns the error for a file or folder whose path shows a format that GDAL must
// convert, or else nil. Its File is the path of that dataset, which may be a folder above the file.
func ByName(name string) *UnsupportedError {
	name = strings.TrimRight(name, `/\`)
	if folder := geodatabaseFolder.FindStringSubmatch(name); folder != nil {
		name = folder[1]
	}
	for format, extension := range extensions {
		if strings.EqualFold(path.Ext(name), extension) {
			return &UnsupportedError{Format: format, File: name}
		}
	}
	return nil
}

var geodatabaseFolder = regexp.MustCompile(`(?i)^(.*\.gdb)[/\\](gdb|timestamps|a[[:xdigit:]]{8}\.[^/\\]+)$`)

// InGeodatabase returns the error for such a folder or one of its files, or else nil.
func InGeodatabase(name string) error {
	if u := ByName(name); u != nil && u.Format == geodatabase {
		return u
	}
	return nil
}

var (
	errSpreadsheet = errors.New("this is a spreadsheet's own format; save the sheet as CSV")
	// ErrZip is the error for a zip archive that is no format of its own.
	ErrZip     = notLinked("a zip archive", "shapefile")
	errTIFF    = notLinked("a GeoTIFF", "geotiff")
	errWebPage = errors.New("this is a web page or a server's report of an error, and no map; download the data again")
	errUTF32   = errors.New("the text is UTF-32; save it as UTF-8")
)

// signatures are the first bytes of formats that are not text to be read here. Where
// formats start alike, a word that comes soon after tells them apart.
var signatures = []struct {
	offset      int
	magic, word string
	err         error
}{
	{0, "\x00\x00\x27\x0a", "", notLinked("a Shapefile", "shapefile")},
	{0, "SQLite format 3\x00", "", notLinked("a GeoPackage or SQLite database", "gpkg")},
	{0, "II*\x00", "", errTIFF},
	{0, "II+\x00", "", errTIFF},
	{0, "MM\x00*", "", errTIFF},
	{0, "MM\x00+", "", errTIFF},
	{6, "OSMHeader", "", notLinked("an OpenStreetMap PBF file", "osm")},
	{0, "<", "<osmError", errWebPage},
	{0, "<", "<osm", notLinked("OpenStreetMap XML", "osm")},
	{0, "{", `"osm3s"`, notLinked("Overpass JSON", "osm")},
	{0, "<", "<graphml", notLinked("GraphML", "graphml")},
	{0, "fgb\x03", "", &UnsupportedError{Format: "FlatGeobuf"}},
	{0, "PAR1", "", &UnsupportedError{Format: "Parquet", remark: " (GDAL needs its Parquet driver, as in conda's libgdal-arrow-parquet)"}},
	{0, "<", "<rtept ", &UnsupportedError{Format: "GPX", ForLines: "routes", ForPoints: "waypoints"}},
	{0, "<", "<gpx", &UnsupportedError{Format: "GPX", ForLines: "tracks", ForPoints: "waypoints"}},
	{0, "<", "<kml", &UnsupportedError{Format: "KML"}},
	{0, "<", "<html", errWebPage},
	{0, "<", "<HTML", errWebPage},
	{0, "<", "ExceptionReport", errWebPage},
	{0, "<", "opengis.net/gml", &UnsupportedError{Format: "GML"}},
	{0, "<", "", &UnsupportedError{Format: "XML"}},
	{0, "!table", "!version", &UnsupportedError{Format: "MapInfo TAB"}},
	{0, "Version ", "\nColumns ", &UnsupportedError{Format: "MapInfo MIF"}},
	{0, "  0\r\nSECTION", "", &UnsupportedError{Format: "DXF"}},
	{0, "  0\nSECTION", "", &UnsupportedError{Format: "DXF"}},
	{0, "0\nSECTION", "", &UnsupportedError{Format: "DXF"}},
	{0, "0\r\nSECTION", "", &UnsupportedError{Format: "DXF"}},
	{0, zipMagic, "[Content_Types].xml", errSpreadsheet},
	{0, zipMagic, "xl/worksheets/", errSpreadsheet},
	{0, zipMagic, "opendocument.spreadsheet", errSpreadsheet},
	{0, "\xd0\xcf\x11\xe0", "", errSpreadsheet},
	{0, zipMagic, "doc.kml", &UnsupportedError{Format: "KMZ"}},
	{0, zipMagic, "", ErrZip},
	{0, "\xfd7zXZ", "", packedError("xz")},
	{0, "\x28\xb5\x2f\xfd", "", packedError("zstd")},
	{0, "\xff\xfe\x00\x00", "", errUTF32},
	{0, "\x00\x00\xfe\xff", "", errUTF32},
}

// Recognize returns the error for a file with these first bytes, or nil if it may be GeoJSON or CSV.
func Recognize(start []byte) error {
	start = bytes.TrimPrefix(start, []byte("\ufeff"))
	for _, s := range signatures {
		if len(start) > s.offset && bytes.HasPrefix(start[s.offset:], []byte(s.magic)) && bytes.Contains(start[:min(len(start), 4096)], []byte(s.word)) {
			return s.err
		}
	}
	return nil
}

// NeedsGDAL returns the error for a format that ogr2ogr can convert.
func NeedsGDAL(format string) error { return &UnsupportedError{Format: format} }

func notLinked(format, folder string) error {
	return fmt.Errorf("this is %s, which a program reads only if it imports package network/netfile/%s", format, folder)
}

func packedError(tool string) error {
	return fmt.Errorf("this is compressed with %[1]s, and only gzip and bzip2 are read; unpack it with %[1]s -d FILE", tool)
}
