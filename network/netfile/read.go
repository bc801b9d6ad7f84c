package netfile

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// Notes are what reading found that a user may want to be warned of.
// [network.Network.Notes] has those of the build.
type Notes struct {
	// Points and Polygons count the geometries skipped for not being lines.
	Points, Polygons int
	// NoGeometry counts the features whose geometry is null or empty.
	NoGeometry int
	// Windows1252 is the line of the first feature that was not UTF-8 and was
	// read as Windows-1252, or 0.
	Windows1252 int
}

// Read builds the network of the GeoJSON in r, or of a CSV file with a column WKT.
func Read(r io.Reader, opts network.Options) (*network.Network, Notes, error) {
	text, err := textfile.Open(r)
	if err != nil {
		return nil, Notes{}, err
	}
	l := loader{builder: network.NewBuilder(opts)}
	if startsLikeJSON(text) {
		err = eachBatch(jsonseq.NewScanner(text), l.addAll)
	} else {
		err = l.addCSV(text, opts)
	}
	if err != nil {
		return nil, l.notes, err
	}
	if !l.started {
		return nil, l.notes, errors.New("the input is empty")
	}
	n, err := l.builder.Build()
	if fault, ok := errors.AsType[*network.FeatureError](err); ok && fault.Row > 0 {
		err = &Error{l.rowLines[fault.Row-1], err}
	}
	return n, l.notes, err
}

// ReadFile builds the network of a file, as [Read] does. Errors name the file.
func ReadFile(path string, opts network.Options) (*network.Network, Notes, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, Notes{}, err
	}
	defer func() { _ = f.Close() }()
	n, notes, err := Read(f, opts)
	if err != nil {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return n, notes, err
}

var errUntyped = errors.New(`the object has no "type", so it is not GeoJSON`)

// loader feeds records to a builder.
type loader struct {
	builder  *network.Builder
	notes    Notes
	started  bool
	rowLines []int // where each feature starts, to place the builder's errors
	crs      []byte
}

func (l *loader) addAll(records []record) error {
	count := 0
	for i := range records {
		count += len(records[i].object.Lines)
	}
	lines := make([]network.Line, 0, count)
	for i := range records {
		r := &records[i]
		if err := l.check(r); err != nil {
			return err
		}
		l.started = true
		if r.Kind != jsonseq.Shell {
			var f network.Feature
			f, lines = r.feature(lines)
			l.builder.Add(f)
			l.rowLines = append(l.rowLines, r.Line)
			l.notes.count(r)
		}
	}
	return nil
}

func (l *loader) check(r *record) error {
	fault := r.fault
	switch {
	case fault != nil:
	case r.object.Type == geojson.Untyped && r.Kind != jsonseq.Shell:
		fault = &Error{r.Line, errUntyped}
	default:
		fault = l.setCRS(r)
	}
	if fault == nil {
		return nil
	}
	if r.Kind == jsonseq.Element || r.Kind == jsonseq.Whole && l.started {
		fault.Err = &network.FeatureError{Row: len(l.rowLines) + 1, ID: r.id, Err: fault.Err}
	}
	return fault
}

// setCRS takes a crs from any level, since a sequence has no collection to hold one.
func (l *loader) setCRS(r *record) *Error {
	crs := r.object.CRS
	switch {
	case crs == nil:
	case l.crs == nil:
		l.crs = crs
		l.builder.SetCRS(crs)
	case !sameCRS(crs, l.crs):
		return &Error{r.Line, errors.New("the crs differs from an earlier one; reproject the lines to one system")}
	}
	return nil
}

func (n *Notes) count(r *record) {
	n.Points += r.object.Points
	n.Polygons += r.object.Polygons
	if r.object.Points+r.object.Polygons+len(r.object.Lines) == 0 {
		n.NoGeometry++
	}
	n.countEncoding(r)
}

func (n *Notes) countEncoding(r *record) {
	if r.recoded && n.Windows1252 == 0 {
		n.Windows1252 = r.Line
	}
}
