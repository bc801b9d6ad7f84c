// Package shapefile lets package netfile read Esri Shapefiles, plain or zipped.
// Import it for that effect:
//
//	import _ "github.com/planemsf/planemsf/network/netfile/shapefile"
//
// A Shapefile is several files of one name. The .shp has the shapes, and only it
// must be there. The .dbf has the properties, the .shx says where each shape is,
// the .prj gives the CRS, and the .cpg the encoding of the text. The files beside a
// .shp are found by its path, so on a pipe only a zip archive brings them all.
package shapefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

func init() {
	format.Register(format.Format{Matches: startsWith(magic), Read: readPlain})
	format.Register(format.Format{Matches: startsWith(zipMagic), Read: readZip})
	format.Register(format.Format{Matches: isTable, Read: readTable})
}

func startsWith(prefix string) func([]byte) bool {
	return func(start []byte) bool { return bytes.HasPrefix(start, []byte(prefix)) }
}

// readTable reads a .dbf file. It stands for its Shapefile if it has one, and
// is otherwise a table with no geometry, as of edits or of links between nodes.
func readTable(in *format.Input) error {
	s := besideFile(in, ".dbf")
	if shp, _, err := s.open(".shp"); err == nil {
		_ = shp.Close()
		return s.emit(in)
	}
	t, err := s.table(in.Reader, in)
	if err != nil {
		return err
	}
	return (&records{fileSet: s, in: in, count: t.count, table: t}).emit()
}

func readPlain(in *format.Input) error {
	s := besideFile(in, ".shp")
	if strings.EqualFold(path.Ext(in.Path), ".shx") { // It starts as a .shp file does.
		s = besideFile(in, ".shx")
	}
	if in.Layer != "" && !strings.EqualFold(in.Layer, s.base) {
		return errors.New("a layer is named, but a Shapefile has only one")
	}
	return s.emit(in)
}

func (s *fileSet) emit(in *format.Input) error {
	shp, offsets, err := s.shapes()
	if err != nil {
		return err
	}
	crs, err := s.crs(in)
	if err != nil {
		return err
	}
	dbf, _, err := s.open(".dbf")
	var t *table
	switch {
	case err == nil:
		defer func() { _ = dbf.Close() }()
		if t, err = s.table(dbf, in); err != nil {
			return err
		}
		if t.count != len(offsets) {
			return s.fault(".dbf", fmt.Errorf("it has %s for %s, so the files are damaged or do not belong together",
				wording.Counted(t.count, "record"), wording.Counted(len(offsets), "shape")))
		}
	case !errors.Is(err, fs.ErrNotExist):
		return s.fault(".dbf", err)
	case s.base == "":
		in.Warn("a .shp file alone has no properties and no CRS; give it by its name and unpacked, or in a zip archive with the files beside it")
	default:
		in.Warn(fmt.Sprintf("there is no %q, so the features have no properties", path.Base(s.base)+".dbf"))
	}
	return (&records{s, in, len(offsets), crs, t, shp, offsets}).emit()
}

func (s *fileSet) shapes() (shp []byte, offsets []int64, err error) {
	if shp, err = s.read(".shp"); err != nil {
		return nil, nil, err
	}
	if shp == nil {
		return nil, nil, s.fault(".shp", fs.ErrNotExist)
	}
	if shp, err = checkHeader(shp); err != nil {
		return nil, nil, s.fault(".shp", err)
	}
	shx, err := s.read(".shx")
	if err == nil && shx != nil {
		if shx, err = checkHeader(shx); err != nil {
			err = s.fault(".shx", fmt.Errorf("%w; remove this file, since the shapes can be read without it", err))
		}
	}
	if err != nil {
		return nil, nil, err
	}
	return shp, recordOffsets(shp, shx), nil
}

func (s *fileSet) crs(in *format.Input) ([]byte, error) {
	prj, err := s.read(".prj")
	text, _ := textfile.UTF8(bytes.Trim(prj, "\ufeff \t\r\n\x00"))
	crs := format.CRSNamed(string(text))
	if crs != nil && geodesy.WKT(crs) == "" && !geodesy.Known(crs) && geodesy.Code(crs) == "" {
		in.Warn(fmt.Sprintf("the .prj file is not well-known text, and was passed over; %v says what the coordinates are", remedy.FileCRS.To("EPSG:CODE")))
		return nil, err
	}
	return crs, err
}

func (s *fileSet) table(dbf io.Reader, in *format.Input) (*table, error) {
	cpg, err := s.read(".cpg")
	if err != nil {
		return nil, err
	}
	stated, err := encodingNamed(string(cpg[:min(len(cpg), 40)]))
	if err != nil && in.Encoding == nil {
		stated, s.unknownEncoding = unknown, s.fault(".cpg", fmt.Errorf("%w; %w", err, textfile.ErrEncoding))
	}
	t, err := openTable(dbf, stated, in.Encoding)
	return t, s.fault(".dbf", err)
}
