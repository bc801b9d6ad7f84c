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

// Foreign reports whether a CSV file has a .prj file that Set did not write.
func Foreign(csv string) bool {
	text, err := os.ReadFile(Path(csv))
	return !errors.Is(err, fs.ErrNotExist) && !ours.Match(text)
}

// Set records the code of a CSV file's CRS, or else its WKT, or with neither that it is unknown.
func Set(csv, code, wkt string) error {
	if code == "" && wkt != "" {
		code = strings.TrimSpace(wkt) + "\t"
	}
	if info, err := os.Stat(csv); err != nil || !info.Mode().IsRegular() || Foreign(csv) {
		return err
	}
	if code == "" {
		if err := os.Remove(Path(csv)); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	}
	return atomicfile.Write(Path(csv), func(w io.Writer) error {
		_, err := io.WriteString(w, code+"\n")
		return err
	})
}
