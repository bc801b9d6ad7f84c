package netfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/planemsf/planemsf/internal/editlog"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
)

// An EditReader reads edits: GeoJSON features with a property "op", flat objects
// such as {"op":"delete","id":7}, or the rows of a CSV file with a column "id".
// It hands over each edit without waiting for the next, so it suits a live pipe.
//
// A log of the editor says which network it was made on. If that differs from the one of [EditReader.For] in a
// way that bears on the edits, the notes say how. They also tell of an end that a crash has cut short, which is left out.
type EditReader struct {
	input   io.Reader
	in      *input                  // nil until the first read
	next    func(*editRecord) error // fills in a record, which is too large to hand up through each layer
	network *network.Network        // or nil
	rules   *rules.Rules
	numbers []string // the properties that are read as numbers
	line    int
	err     error

	checked map[string]bool // see checkEdgesUnambiguous
	// These tell what became of the positions of this collection's edits that named no crs.
	kept, takenForDegrees bool
	// See rename.
	names       map[string]string
	unnamedKeys map[string]bool

	implications
	heldReading
}

// An editRecord is an edit as it was read, or why it could not be.
type editRecord struct {
	format.Record
	fault *Error
	// price is set for a reweight with only an id and this weight. A file may have one for
	// every road, so its reader spares it the search through its properties.
	price *float64
	mark  *editlog.Mark // or nil
	torn  bool          // the input ends in the middle of it
}

// NewEditReader returns a reader of the edits in r.
func NewEditReader(r io.Reader) *EditReader {
	return &EditReader{rules: new(rules.Rules), input: r, checked: map[string]bool{}, heldReading: editlog.Hold(new(editlog.Reading))}
}

// For says which network the edits are for, and returns r. Then positions are
// reprojected to the system of n, and one that cannot be ends the reading with an error. A CSV file may
// have its ids in the column that [network.Options.ID] names, and an insert is
// weighed by a property "weight" as the features of n are. Reading becomes a query of n.
func (r *EditReader) For(n *network.Network) *EditReader {
	r.network, r.rules = n, rules.Of(n)
	return r
}

// All yields each edit that is left. For a malformed one it yields an [*Error],
// and can go on to the next. Call [EditReader.Err] afterwards.
func (r *EditReader) All() iter.Seq2[network.Edit, error] {
	return func(yield func(network.Edit, error) bool) {
		var rec editRecord
		for r.err == nil {
			if r.err = r.read(&rec); r.err != nil {
				return
			}
			if !rec.EndsLayer {
				r.rows++
			}
			if rec.EndsLayer || rec.LeftOut {
				continue
			}
			r.line = rec.Line
			if rec.price != nil && !r.enabled && len(r.rules.Origin.Rows) == 0 {
				if !yield(network.Edit{Op: network.OpReweight, Feature: featureOf(&rec.Record, nil), Weight: rec.price}, nil) {
					return
				}
				continue
			}
			e, err := r.edit(&rec)
			if errors.Is(err, network.ErrOtherCRS) {
				r.in.NotForOGR = r.in.format.Read == nil // which would drop what is no feature
				r.err = r.in.fitReprojection(err)
			} else if !yield(e, err) {
				return
			}
		}
	}
}

func (r *EditReader) edit(rec *editRecord) (e network.Edit, err error) {
	r.implied, r.ownID = r.isImplied(&rec.Record), ""
	if rec.fault != nil {
		return network.Edit{Feature: network.Feature{ID: rec.ID, Properties: rec.Properties}}, rec.fault // which tell its scenario
	}
	if r.implied {
		e, err = r.impliedEdit(&rec.Record)
	} else if e, err = editOf(&rec.Record, r.rules); r.enabled && errors.Is(err, errNoOp) {
		err = fmt.Errorf("%w, and is neither a line nor a polygon", err)
	}
	if r.enabled && e.Op == network.OpInsert {
		r.doubtCost(rec.Properties)
	}
	if err == nil && e.Op != network.OpDelete && e.Op != network.OpReopen {
		err = checkUnambiguous(rec.Properties, r.numbers)
	}
	if err == nil && e.Op == network.OpClose && r.network != nil {
		err = checkEdgesUnambiguous(r.network, e.Where, r.checked)
	}
	if err == nil && r.network != nil {
		var kept, moved bool
		if kept, moved, err = r.in.reprojectEdit(&rec.Record, &e, r.implied); rec.CRS == nil {
			r.kept, r.takenForDegrees = r.kept || kept, r.takenForDegrees || moved
		}
	}
	if err != nil {
		return e, &Error{rec.Line, err}
	}
	r.checkOrigin(&e)
	if e.Area != nil && len(rec.Lines)+rec.PointCount > 0 {
		r.in.Warn(at(rec.Line, errors.New("passed over the lines and points beside the polygons of a close")).Error())
	}
	if len(r.rules.Origin.Rows) > 0 {
		r.rename(&e, rec.Line)
	}
	return e, nil
}

// rename serves a log that calls the features of a view row-N. Such a log may also
// insert a feature under what is the key of another, which it then never names by that.
func (r *EditReader) rename(e *network.Edit, line int) {
	if r.names == nil {
		r.names, r.unnamedKeys = maps.Clone(r.rules.Origin.Rows), map[string]bool{}
		for _, key := range r.names {
			r.unnamedKeys[key] = true
		}
	}
	name := r.rules.Name(e.Feature.ID, e.Feature.Properties)
	feature, _, _ := strings.Cut(name, "#")
	if e.Op == network.OpInsert && r.unnamedKeys[name] {
		r.names[name], r.unnamedKeys[name+".1"] = name+".1", true
		r.in.Warn(at(line, fmt.Errorf("%q is taken, since a view goes by its keys, so the inserted feature is %q", name, r.names[name])).Error())
	}
	if delete(r.unnamedKeys, feature); r.names[feature] != "" {
		e.Feature.ID = r.names[feature] + name[len(feature):]
	}
}

// Line returns the line on which the last edit yielded starts.
func (r *EditReader) Line() int { return r.line }

// Notes returns what reading has noticed so far.
func (r *EditReader) Notes() Notes {
	if r.in == nil {
		return Notes{}
	}
	return r.in.notes
}

// Err returns the fault that kept All from reaching the end of the input, if any.
func (r *EditReader) Err() error {
	if errors.Is(r.err, io.EOF) {
		return nil
	}
	return scanError(r.err)
}

func (r *EditReader) read(rec *editRecord) (err error) {
	if r.in == nil {
		if r.in, err = open(r.input, format.Edits); err != nil {
			return err
		}
		r.in.OrShapes, editlog.Of(r).Warn = r.enabled, r.in.Warn
		hints := hintsFor(r.rules)
		r.numbers = slices.Concat(hints.costs, hints.numbers, []string{"weight"})
		switch {
		case r.in.format.Read != nil:
			r.next = r.storedRecords()
		case r.in.isJSON:
			steps := stepReader{Reading: editlog.Of(r), read: r.jsonRecords()}
			steps.waits = steps.WholeSteps || r.in.Path != "" || r.in.unpacker != nil
			r.next = r.settled(steps.next)
		default:
			table := r.newEditTable()
			r.next = r.settled(func(rec *editRecord) (err error) {
				*rec, err = table.next()
				return err
			})
		}
		r.in.target = built{r.network} // only now, so that stored records wait for their edits
	}
	if err = r.next(rec); err != nil {
		return err
	}
	r.in.notes.countEncoding(&rec.Record)
	if rec.EndsLayer && rec.fault != nil {
		return rec.fault
	}
	if rec.EndsLayer && r.comesTooLate(rec.CRS) {
		return at(rec.Line, remedy.Errorf("%.0wthe crs %s comes after the edits, too late to reproject them; give it with %v",
			network.ErrOtherCRS, geodesy.Label(rec.CRS), remedy.FileCRS.To(cmp.Or(geodesy.Code(rec.CRS), "CRS"))))
	}
	if rec.EndsLayer {
		r.kept, r.takenForDegrees = false, false
	}
	return nil
}

// settled does for the records of a text what input.each does for those of any other file.
func (r *EditReader) settled(next func(*editRecord) error) func(*editRecord) error {
	return func(rec *editRecord) error {
		err := next(rec)
		if errors.Is(err, io.EOF) {
			err = cmp.Or(r.in.checkSettings(), err)
		} else if err == nil && rec.fault == nil {
			r.in.settle(&rec.Record)
		}
		return err
	}
}

// comesTooLate reports whether the crs at the end of a collection is not what its edits were taken to be in.
func (r *EditReader) comesTooLate(member []byte) bool {
	_, named := geodesy.Named(member)
	return named && (r.kept && r.network.CheckCRS(member) != nil || r.takenForDegrees && !geodesy.SameCRS(member, nil))
}

func (r *EditReader) jsonRecords() func() (editRecord, error) {
	scanner, decoder, inCollection := jsonseq.NewScanner(r.in.Reader), geojson.Decoder{KeepPolygons: true}, false
	scanner.Live = r.in.Path == ""
	var member []byte // of the collection
	return func() (editRecord, error) {
		raw, err := scanner.Next()
		if err != nil {
			return editRecord{}, err
		}
		if !inCollection {
			member = bytes.Clone(props.Find(scanner.Head(), "crs"))
			if member == nil && !scanner.Live && bytes.HasPrefix(scanner.Head(), []byte("{")) {
				raw.Text = bytes.Clone(raw.Text)
				member = bytes.Clone(props.Find(scanner.ReadAhead(), "crs")) // GeoPandas writes it last.
			}
		}
		inCollection = raw.Kind == jsonseq.Element
		if id, weight, ok := geojson.Price(raw.Text); ok && raw.Kind != jsonseq.Shell && utf8.Valid(id) {
			name, _ := props.ID(id)
			return editRecord{Record: format.Record{Line: raw.Line, ID: name, Properties: bytes.Clone(raw.Text), CRS: member}, price: new(weight)}, nil
		}
		rec := jsonRecord{raw: raw}
		// An edit must not keep the scanner's buffer alive. Its lines are copied later.
		if rec.decode(&decoder); rec.fault == nil && rec.kind == geojson.Untyped && !rec.EndsLayer {
			rec.Properties = appendWithout(nil, rec.raw.Text, func(name []byte) bool { return string(name) == "geometry" })
		} else {
			rec.Properties = bytes.Clone(rec.Properties)
		}
		if rec.CRS == nil {
			rec.CRS = member
		}
		edit := editRecord{Record: rec.Record, fault: rec.fault}
		if rec.fault != nil {
			edit.torn = raw.Kind == jsonseq.Whole && scanner.AtEnd() && editlog.IsTorn(raw.Text)
		} else if rec.kind == geojson.Feature {
			edit.mark = r.markOf(rec.raw.Text, rec.Line)
		}
		return edit, nil
	}
}

// storedRecords reads all of a format that cannot be followed edit by edit. As in
// a CSV file, a table with no column op holds reweights.
func (r *EditReader) storedRecords() func(*editRecord) error {
	var records []editRecord
	err := r.in.each(func(rec *format.Record) (err error) {
		if !rec.EndsLayer && props.Find(rec.Properties, "op") == nil && props.Find(rec.Properties, "weight") != nil && !r.outranksWeight(rec) {
			rec.Properties, err = appendObject(nil, rec.Properties, []Field{{"op", network.OpReweight}})
		}
		records = append(records, editRecord{Record: *rec})
		return err
	})
	return func(rec *editRecord) error {
		if err != nil || len(records) == 0 {
			return cmp.Or(err, io.EOF)
		}
		*rec, records = records[0], records[1:]
		return nil
	}
}
