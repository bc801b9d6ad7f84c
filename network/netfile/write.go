package netfile

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// A Format is a kind of output, named by its file extension.
type Format string

// The formats that [Write] knows.
const (
	// GeoJSON is a FeatureCollection.
	GeoJSON Format = ".geojson"
	// GeoJSONLines is one feature a line, each with the layer's crs if it has one.
	// GDAL ignores that, and takes any such file for longitude and latitude.
	GeoJSONLines Format = ".geojsonl"
	// CSV has the geometry in a first column, WKT. Text that a spreadsheet
	// would run as a formula gets an apostrophe in front.
	CSV Format = ".csv"
)

var writers = map[Format]func(*bufio.Writer, Layer) error{
	GeoJSON:      writeCollection,
	GeoJSONLines: writeLines,
	CSV:          writeCSV,
}

// imported returns the format of an imported package below this one that writes f.
func imported(f Format) (format.Format, bool) {
	for _, other := range format.Registered() {
		if other.Write != nil && Format(other.Extension) == f {
			return other, true
		}
	}
	return format.Format{}, false
}

// writerOf returns nil for a format that neither this package nor an imported one below it writes.
func writerOf(f Format) func(*bufio.Writer, Layer) error {
	if other, ok := imported(f); ok {
		return func(w *bufio.Writer, layer Layer) error { return other.Write(w, layer.tables()) }
	}
	return writers[f]
}

// Formats returns those that [Write] knows, which include those of the imported packages below this one.
func Formats() []Format {
	formats := []Format{GeoJSON, GeoJSONLines, CSV}
	for _, other := range format.Registered() {
		if other.Write != nil {
			formats = append(formats, Format(other.Extension))
		}
	}
	return formats
}

// FormatOf returns the format that a file's extension names, in any letter case
// and before any .gz. The extension .json is GeoJSON too.
func FormatOf(path string) (Format, bool) {
	format := Format(filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")))
	if format == ".json" {
		format = GeoJSON
	}
	return format, writerOf(format) != nil
}

// Write writes a layer to w. The same layer gives the same bytes.
func Write(w io.Writer, format Format, layer Layer) error {
	write := writerOf(format)
	if write == nil {
		return fmt.Errorf("unknown format %q; use one of %s", format, Formats())
	}
	buffered := bufio.NewWriterSize(w, 64<<10)
	if err := write(buffered, layer); err != nil {
		return err
	}
	return buffered.Flush()
}
