package netfile

import (
	"compress/gzip"
	"io"
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/internal/atomicfile"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/netfile/internal/prjfile"
)

// WriteFile writes a layer in the format of [FormatOf], gzipped if path ends in
// .gz. The file is written beside path and renamed into place, so an error or a
// crash leaves an older file whole. A GeoPackage is not replaced if a program has it
// open, or if another program has written any of it. The time is linear in the size of both files.
//
// A plain CSV file gets a .prj file with the code or the definition of its CRS, if that is known,
// unless another program's has that name.
func WriteFile(path string, layer Layer) error {
	return WriteFiles(Output{Path: path, Layer: layer})
}

// An Output is one file of a result.
type Output struct {
	Path  string
	Layer Layer
	// Write, if not nil, gives the content in place of Layer, such as a map.
	Write func(io.Writer) error
}

// WriteFiles is [WriteFile] for several files, and replaces none unless all were written.
func WriteFiles(outputs ...Output) error {
	var files []atomicfile.File
	for _, o := range outputs {
		files = append(files, o.file())
		if o.Write == nil && strings.EqualFold(filepath.Ext(o.Path), string(CSV)) {
			system := o.Layer.system()
			files = append(files, prjfile.For(o.Path, geodesy.Code(system), geodesy.WKT(system))...)
		}
	}
	return atomicfile.Write(files...)
}

// CheckFile returns why [WriteFile] would refuse path now, such as a missing folder
// or a GeoPackage that is in use, so that a long job can fail before its work. It
// changes nothing. The time is linear in the size of an older GeoPackage, and otherwise constant.
func CheckFile(path string) error {
	files := []atomicfile.File{Output{Path: path}.file()}
	if strings.EqualFold(filepath.Ext(path), string(CSV)) {
		files = append(files, prjfile.For(path, "", "")...)
	}
	return atomicfile.Probe(files...)
}

func (o Output) file() atomicfile.File {
	format, _ := FormatOf(o.Path)
	gzipped := strings.EqualFold(filepath.Ext(o.Path), ".gz")
	file := atomicfile.File{Path: o.Path, Fill: o.Write}
	if other, _ := imported(format); other.CheckWrite != nil {
		file.Check = func(target string) error { return other.CheckWrite(o.Path, target, gzipped) }
	}
	if o.Write != nil {
		return file
	}
	file.Fill = func(w io.Writer) error {
		if !gzipped {
			return Write(w, format, o.Layer)
		}
		zipped := gzip.NewWriter(w)
		if err := Write(zipped, format, o.Layer); err != nil {
			return err
		}
		return zipped.Close()
	}
	return file
}
