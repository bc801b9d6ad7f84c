package netfile

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/internal/atomicfile"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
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

// WriteFile writes a layer in the format of [FormatOf], gzipped if path ends in
// .gz. The file is written beside path and renamed into place, so an error or a
// crash leaves an older file whole. A GeoPackage that a program is changing, or that
// holds several layers from elsewhere, is not replaced.
//
// A plain CSV file gets a .prj file with the code or the definition of its CRS, if that is known,
// unless another program's has that name.
func WriteFile(path string, layer Layer) error {
	format, _ := FormatOf(path)
	plain := !strings.EqualFold(filepath.Ext(path), ".gz")
	if other, _ := imported(format); other.CheckReplace != nil && plain {
		if err := other.CheckReplace(path, layer.tables()); err != nil {
			return fmt.Errorf("cannot write %s: %w", path, err)
		}
	}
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
		system := layer.system()
		return prjfile.Set(path, geodesy.Code(system), geodesy.WKT(system))
	}
	return err
}
