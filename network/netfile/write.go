package netfile

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/internal/atomicfile"
	"github.com/planemsf/planemsf/network/netfile/internal/prjfile"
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

// FormatOf returns the format that a file's extension names, in any letter case
// and before any .gz. The extension .json is GeoJSON too.
func FormatOf(path string) (Format, bool) {
	format := Format(filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")))
	if format == ".json" {
		format = GeoJSON
	}
	return format, writers[format] != nil
}

// Write writes a layer to w. The same layer gives the same bytes.
func Write(w io.Writer, format Format, layer Layer) error {
	write := writers[format]
	if write == nil {
		return fmt.Errorf("unknown format %q; use %s, %s or %s", format, GeoJSON, GeoJSONLines, CSV)
	}
	buffered := bufio.NewWriterSize(w, 64<<10)
	if err := write(buffered, layer); err != nil {
		return err
	}
	return buffered.Flush()
}

// WriteFile writes a layer in the format of [FormatOf], gzipped if path ends in
// .gz. The file is written beside path and renamed into place, so an error or a
// crash leaves an older file whole.
//
// A plain CSV file gets a .prj file with the code of its CRS, if that is known,
// unless another program's has that name.
func WriteFile(path string, layer Layer) error {
	format, _ := FormatOf(path)
	plain := !strings.EqualFold(filepath.Ext(path), ".gz")
	err := atomicfile.Write(path, func(w io.Writer) error {
		if plain {
			return Write(w, format, layer)
		}
		zipped := gzip.NewWriter(w)
		if err := Write(zipped, format, layer); err != nil {
			return err
		}
		return zipped.Close()
	})
	if err == nil && format == CSV && plain {
		return prjfile.Set(path, layer.crsCode())
	}
	return err
}
