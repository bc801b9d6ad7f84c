// Package prjfile keeps the .prj file from which GDAL and QGIS take the CRS of
// a CSV file.
//
// Ours hold only a code, such as EPSG:27700, or a definition that ends in a tab. Any other is left alone, because
// a Shapefile of the same name may depend on it.
package prjfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/planemsf/planemsf/internal/atomicfile"
)

var ours = regexp.MustCompile(`^[A-Z]+:\d+\n$|\]\t\n$`)

// Path returns the name of the .prj file that belongs to a CSV file.
func Path(csv string) string { return strings.TrimSuffix(csv, filepath.Ext(csv)) + ".prj" }

// Foreign reports whether a CSV file has a .prj file that is not ours.
func Foreign(csv string) bool {
	text, err := os.ReadFile(Path(csv))
	return !errors.Is(err, fs.ErrNotExist) && !ours.Match(text)
}

// Own returns what the .prj file of a CSV file holds if that is ours, and else "".
func Own(csv string) string {
	if text, err := os.ReadFile(Path(csv)); err == nil && ours.Match(text) {
		return string(text)
	}
	return ""
}

// For returns what to write beside a CSV file: the code of its CRS, or else its
// WKT, or with neither the removal of an older file. A pipe or a device gets nothing.
func For(csv, code, wkt string) []atomicfile.File {
	if info, err := os.Stat(csv); err == nil && !info.Mode().IsRegular() || Foreign(csv) {
		return nil
	}
	if code == "" && wkt != "" {
		code = strings.TrimSpace(wkt) + "\t"
	}
	file := atomicfile.File{Path: Path(csv)}
	if code != "" {
		file.Fill = func(w io.Writer) error {
			_, err := io.WriteString(w, code+"\n")
			return err
		}
	}
	return []atomicfile.File{file}
}
