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
	return s.emitRecords(in, t, t.count, nil, func(int, *format.Record) error { return nil })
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

// emit reads the shapes and the table side by side.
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
	var decoder shapeDecoder
	return s.emitRecords(in, t, len(offsets), crs, func(i int, r *format.Record) (err error) {
		if r.Geometry, err = decoder.decode(shp, offsets[i]); err != nil {
			err = fmt.Errorf("record %d, at byte %d: %w", i+1, offsets[i], err)
		}
		return s.fault(".shp", err)
	})
}

// emitRecords takes the properties from t, unless that is nil, and lets addShape give the geometry.
func (s *fileSet) emitRecords(in *format.Input, t *table, count int, crs []byte, addShape func(i int, r *format.Record) error) (err error) {
	var properties []byte
	for i := range count {
		r := format.Record{CRS: crs}
		if t != nil {
			var deleted bool
			if properties, deleted, err = t.next(properties[:0]); err != nil {
				return s.fault(".dbf", fmt.Errorf("record %d of %d: %w", i+1, count, err))
			} else if deleted {
				continue
			}
			r.Properties = bytes.Clone(properties)
		}
		if err := addShape(i, &r); err != nil {
			return err
		}
		if err := s.allowance.Keep(r.Size(), s.size+in.Stored()); err != nil {
			return fmt.Errorf("record %d: %w", i+1, err)
		}
		if err := in.Emit(&r); err != nil {
			return err
		}
	}
	if err := s.finishTable(t, in); err != nil {
		return err
	}
	return in.Emit(&format.Record{EndsLayer: true, CRS: crs})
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
		in.Warn("the .prj file is not well-known text, and was passed over; --crs says what the coordinates are")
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
		return nil, s.fault(".cpg", fmt.Errorf("%w; %s", err, textfile.EncodingAdvice))
	}
	t, err := openTable(dbf, stated, in.Encoding)
	return t, s.fault(".dbf", err)
}

func (s *fileSet) finishTable(t *table, in *format.Input) error {
	if t == nil {
		return nil
	}
	if t.charset.guessed {
		in.Warn("the text of the .dbf file is not UTF-8, and was read as Windows-1252; " + textfile.EncodingAdvice)
	}
	// A zip archive compares its checksum only at a file's end.
	_, err := io.Copy(io.Discard, io.LimitReader(t.r, 1<<20))
	return s.fault(".dbf", err)
}
