package netfile

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// A Source is a reader with what else is known of its file. Give a *Source to any
// function of this package in place of the reader. All but Reader are optional. [Open] makes one.
//
// A property that Where, ID or NameProperty names, and no feature has, is a [network.ErrUnknownProperty].
type Source struct {
	io.Reader
	// Name stands for the file in messages.
	Name string
	// Path is where the file lies, so that those beside it can be found, as a
	// Shapefile's must. An *os.File needs no Source for that.
	Path string
	// Layer picks one of several in a GeoPackage or a zip archive.
	Layer string
	// Ways lists the tags of which one makes an OpenStreetMap way a line. The default is highway.
	// Each is a key or a condition, as in "highway,route=ferry". After a condition, a bare word is
	// one more of its values, unless it starts a new line or is highway. After a condition on highway,
	// railway, waterway, aerialway or power, all of those are keys.
	Ways string
	// Encoding is that of text which is not UTF-8, such as "shift_jis".
	Encoding string
	// XY, in the form "X,Y", names the columns of a CSV file that place a point.
	XY string
	// Numbers are further columns of a CSV file to read as numbers, which may have a decimal comma.
	Numbers []string
	// Where leaves out the features, or the edits, that it does not match. Features still count for row-N.
	// In it, id is a feature's own id unless there is such a property.
	Where network.Filter
	// Keep has the ids of sites that [ReadSites] takes although Where does not match them, such as a source.
	Keep []string
	// ID is the property that holds the ids of this file's features. It comes before [network.Options.ID].
	ID string
	// NameProperty holds what people call the features. The default is the property that plainly is a name.
	NameProperty string
	// CRS overrides what the file says of its coordinates. It is a code such as
	// "EPSG:27700", WKT, or a text form of [network.CRS].
	CRS string

	// These come only from what QGIS writes after a path.
	content       format.Content // the kind of geometry to keep, or 0
	layerByNumber bool
}

// CheckEncoding returns an error if name is not one that [Source.Encoding] accepts.
func CheckEncoding(name string) error {
	_, err := textfile.Encoding(name)
	return err
}

// An input is a file whose format is known, and that is about to be read.
type input struct {
	format.Input
	source Source
	notes  Notes
	settings
	reprojector

	format   format.Format // the zero value for text
	isJSON   bool
	unpacker *textfile.Unpacker // nil for a file that is not packed
	table    tableHints
	crs      []byte // the last that a record named
	csv      *table // nil for any other format
	// keeps reports whether the caller will hold on to a record. It is nil if it will to all.
	keeps         func(*format.Record) bool
	dropPlainText bool // see Loader
}

func sourceOf(r io.Reader) Source {
	switch r := r.(type) {
	case *Source:
		return *r
	case *os.File:
		return Source{Reader: r, Path: r.Name()}
	}
	return Source{Reader: r}
}

// open finds the format of r by its first bytes.
func open(r io.Reader, want format.Want) (in *input, err error) {
	in = &input{source: sourceOf(r)}
	in.Input = format.Input{
		Name: cmp.Or(in.source.Path, in.source.Name), Want: want, Layer: in.source.Layer, Ways: in.source.Ways,
		LayerHint: remedy.Setting{Option: remedy.OtherLayer},
		Points:    want == format.Sites || want == format.Nodes, Polygons: want != format.Lines && want != format.Nodes,
		Rules: new(rules.Rules), Warn: in.notes.remark, JoinByNodes: func(_, _ string) {},
	}
	if err := in.parseSettings(); err != nil {
		return in, err
	}
	if in.source.Encoding != "" {
		if in.Encoding, err = textfile.Encoding(in.source.Encoding); err != nil {
			return in, err
		}
	}
	info, statErr := os.Stat(in.source.Path)
	isFolder := statErr == nil && info.IsDir()
	// A file of its own may have that extension, as one of Garmin's does.
	if err := textfile.InGeodatabase(in.source.Path); err != nil && (isFolder || !strings.EqualFold(filepath.Ext(in.source.Path), ".gdb")) {
		return in, err
	}
	stored := &format.Counter{Reader: in.source.Reader}
	if in.Reader, in.unpacker, err = textfile.Unpack(stored); err != nil {
		return in, err
	}
	in.Stored = stored.Count
	if statErr == nil && info.Mode().IsRegular() && in.unpacker == nil {
		in.Path = in.source.Path
	}
	return in, in.explain(in.findFormat())
}

func (in *input) findFormat() error {
	start, err := textfile.Head(in.Reader)
	if err != nil {
		return err
	}
	if in.Want != format.Edits { // which may come one at a time, as they are typed
		start, _ = in.Peek(in.Size()) // the next read finds a fault again
	}
	for _, f := range format.Registered() {
		if f.Matches != nil && f.Matches(start) {
			in.format = f
			return nil
		}
	}
	if err := textfile.Recognize(start); err != nil {
		return err
	}
	if in.Layer != "" {
		return errors.New("a layer is named, but this format has none")
	}
	in.NotForOGR = bytes.Contains(start, []byte{0}) // as UTF-16 does
	if in.unpacker != nil {
		in.unpacker.Relax() // text is read a record at a time
	}
	if in.Reader, err = textfile.Decode(in.Reader, in.Encoding); err == nil {
		in.isJSON = textfile.StartsLikeJSON(in.Reader)
	}
	return err
}

// each hands every record to use, in the system of the target if there is one, until that fails.
func (in *input) each(use func(*format.Record) error) error {
	var allowance format.Allowance
	numbers, rows := in.numberNames(), 0
	in.Emit = func(r *format.Record) error {
		if !r.EndsLayer {
			rows++
		}
		if in.settle(r); r.CRS != nil {
			in.crs = r.CRS
		}
		if err := checkUnambiguous(r.Properties, numbers); err != nil {
			return at(r.Line, &network.FeatureError{Row: rows, ID: r.ID, Err: err})
		}
		isHeld := in.target != nil && (len(in.held) > 0 || !in.target.owns(r))
		isKept := (isHeld || in.unpacker != nil) && (in.keeps == nil || in.keeps(r))
		if in.unpacker != nil && (isHeld || isKept) {
			if err := allowance.Keep(r.Size(), in.Stored()); err != nil {
				return at(r.Line, err)
			}
		}
		in.notes.countEncoding(r)
		if !isHeld {
			return in.pass(r, use)
		}
		if in.hold(r, isKept); r.EndsLayer {
			return in.flush(use)
		}
		return nil
	}
	if err := in.emitAll(); err != nil {
		return in.explain(err)
	}
	if err := in.flush(use); err != nil {
		return err
	}
	return in.checkSettings()
}

func (in *input) emitAll() error {
	switch {
	case in.format.Read != nil:
		err := in.format.Read(&in.Input)
		if err == nil && in.unpacker != nil {
			_, err = io.Copy(io.Discard, in.Reader) // The checksum may lie beyond the end of the content.
		}
		return err
	case in.isJSON:
		return in.readJSON()
	}
	return in.readCSV()
}

// explain fits the advice for a format that is not read to this file and its use.
func (in *input) explain(err error) error {
	if general, ok := errors.AsType[*textfile.UnsupportedError](err); ok {
		fitted := *general
		fitted.File, fitted.WantPoints = in.source.Path, in.Points
		if in.unpacker != nil {
			fitted.Packing = in.unpacker.Packing()
		}
		return &fitted
	}
	return scanError(err)
}
