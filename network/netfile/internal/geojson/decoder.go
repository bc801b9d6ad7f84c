// Package geojson decodes the lines of one GeoJSON object, and keeps its
// properties and digits as they were written.
package geojson

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// maxCollectionDepth is how deep GeometryCollections may nest.
const maxCollectionDepth = 32

// Object is what matters to a network in a GeoJSON object. Its byte slices are
// raw JSON within the decoded text, and nil for a member that is absent or null.
type Object struct {
	Type       Type
	ID         []byte
	Properties []byte
	CRS        []byte // of the object, or else of its geometry
	format.Geometry
}

// Line is a LineString, one part of a MultiLineString, or a ring of a polygon.
type Line = network.Line

// Error is a fault at a known place in the text.
type Error struct {
	Offset int
	Err    error
}

func (e *Error) Error() string { return e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// Decoder decodes one object after another. Its zero value is ready to use,
// but not by two goroutines at once.
type Decoder struct {
	// KeepPoints and KeepPolygons have those decoded and checked, not only counted.
	KeepPoints, KeepPolygons bool
	// DropPlainText lets a line go without its Text, if writing its points gives the same digits.
	DropPlainText bool

	text   []byte
	source bytes.Buffer
	json   jsontext.Decoder
	object Object

	// Results are cut from blocks, so that a feature costs no allocation.
	lines  []Line
	points []orb.Point
}

// A member of GeoJSON that appears twice is refused later, and of two such properties
// the last counts. The caller settles the encoding.
var lenient = []jsontext.Options{jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)}

// Decode reads the one object in text, whose members may come in any order.
// With an error, always an *Error, it returns what it had read by then.
func (d *Decoder) Decode(text []byte) (object Object, err error) {
	if d.decodeUsual(text, &object) {
		return object, nil
	}
	return d.decodeAny(text)
}

func (d *Decoder) decodeAny(text []byte) (Object, error) {
	d.text, d.source, d.object = text, *bytes.NewBuffer(text), Object{}
	d.json.Reset(&d.source, lenient...)
	d.lines = d.lines[len(d.lines):]

	m, err := d.readObject(0)
	object := d.object
	object.Type, object.ID, object.Properties = m.kind, m.values[memberID], m.values[memberProperties]
	object.Lines = d.lines[:len(d.lines):len(d.lines)]
	if err == nil {
		err = d.checkFeature(&m)
	}
	if err != nil {
		return object, d.explain(err)
	}
	return object, nil
}

// members are those of one object, gathered before its type is known.
type members struct {
	kind    Type
	start   int
	seen    [memberCount]bool
	values  [memberCount][]byte
	offsets [memberCount]int
}

// readObject reads a feature or geometry, adding its lines to d.lines.
func (d *Decoder) readObject(depth int) (m members, err error) {
	if err := d.enter('{', "an object"); err != nil {
		return m, err
	}
	m.start = d.offset() - 1
	for d.json.PeekKind() != '}' {
		name, err := d.json.ReadValue()
		if err != nil {
			return m, err
		}
		if err := d.readMember(&m, memberNamed(name), depth); err != nil {
			return m, err
		}
	}
	if _, err := d.json.ReadToken(); err != nil {
		return m, err
	}
	if crs := m.values[memberCRS]; crs != nil {
		d.object.CRS = crs
	}
	if m.kind, err = m.classify(depth); err != nil {
		return m, &Error{m.start, err}
	}
	return m, d.addGeometry(&m)
}

func (d *Decoder) readMember(m *members, name member, depth int) error {
	if name == memberForeign {
		_, err := d.json.ReadValue()
		return err
	}
	if m.seen[name] {
		return errorAt(d.offset(), "the member %q appears twice", memberNames[name])
	}
	m.seen[name] = true
	switch {
	case d.json.PeekKind() == 'n':
		return d.json.SkipValue()
	case name == memberGeometry && depth == 0:
		_, err := d.readObject(1)
		return err
	case name == memberGeometries:
		return d.readGeometries(depth + 1)
	}
	value, err := d.json.ReadValue()
	if err == nil {
		end := d.offset()
		m.offsets[name] = end - len(value)
		m.values[name] = d.text[m.offsets[name]:end:end]
	}
	return err
}

func (d *Decoder) readGeometries(depth int) error {
	if depth > maxCollectionDepth+1 {
		return errorAt(d.offset(), "GeometryCollections nest deeper than the limit of %d", maxCollectionDepth)
	}
	if err := d.enter('[', "an array of geometries"); err != nil {
		return err
	}
	for d.json.PeekKind() != ']' {
		if _, err := d.readObject(depth); err != nil {
			return err
		}
	}
	_, err := d.json.ReadToken()
	return err
}

// enter reads the opening bracket of an object or array.
func (d *Decoder) enter(bracket jsontext.Kind, wanted string) error {
	if d.json.PeekKind() == bracket {
		_, err := d.json.ReadToken()
		return err
	}
	value, err := d.json.ReadValue()
	if err != nil {
		return err
	}
	return errorAt(d.offset()-len(value), "expected %s, found %s", wanted, Excerpt(value))
}

func (d *Decoder) addGeometry(m *members) error {
	switch m.kind {
	case Point, MultiPoint:
		// Among areas, an empty one is what clipping leaves, and no point.
		if !d.KeepPolygons || d.KeepPoints || len(bytes.Trim(m.values[memberCoordinates], "[] \t\r\n")) > 0 {
			d.object.PointCount++
		}
		if d.KeepPoints && m.values[memberCoordinates] != nil {
			return d.addPoints(&cursor{text: d.text, at: m.offsets[memberCoordinates]}, m.kind)
		}
	case Polygon, MultiPolygon:
		d.object.PolygonCount++
		if d.KeepPolygons && m.values[memberCoordinates] != nil {
			return d.addPolygons(&cursor{text: d.text, at: m.offsets[memberCoordinates]}, m.kind)
		}
	case LineString, MultiLineString:
		if m.values[memberCoordinates] == nil {
			return errorAt(m.start, "the %s has no coordinates", m.kind)
		}
		c := cursor{text: d.text, at: m.offsets[memberCoordinates]}
		if m.kind == LineString {
			return d.addLine(&c)
		}
		return d.addLines(&c)
	}
	return nil
}

func (d *Decoder) checkFeature(m *members) error {
	if id := m.values[memberID]; id != nil && bytes.IndexByte([]byte("{[tf"), id[0]) >= 0 {
		return errorAt(m.offsets[memberID], "an id must be a string or a number, not %s", Excerpt(id))
	}
	if properties := m.values[memberProperties]; properties != nil && properties[0] != '{' {
		return errorAt(m.offsets[memberProperties], "properties must be an object, not %s", Excerpt(properties))
	}
	return nil
}

func (d *Decoder) offset() int { return int(d.json.InputOffset()) }

// explain rewords the JSON library's errors for someone who has only the file.
func (d *Decoder) explain(err error) *Error {
	if placed, ok := errors.AsType[*Error](err); ok {
		if errors.Is(err, errUntypedGeometry) && props.Find(d.text, "attributes") != nil {
			placed.Err = textfile.NeedsGDAL("Esri JSON")
		}
		return placed
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		end := len(bytes.TrimRight(d.text, " \t\r\n"))
		return &Error{end, errors.New("invalid JSON: the text ends before its object does")}
	}
	offset := d.offset()
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		offset, err = int(syntax.ByteOffset), syntax.Err
	}
	return &Error{offset, fmt.Errorf("invalid JSON: %w", err)}
}

func errorAt(offset int, format string, args ...any) error {
	return &Error{offset, fmt.Errorf(format, args...)}
}

// Excerpt returns the start of a JSON value on one line, for a message.
func Excerpt(value []byte) string {
	const most = 40
	text := bytes.Join(bytes.Fields(value[:min(len(value), 10*most)]), []byte(" "))
	if runes := bytes.Runes(text); len(runes) > most || len(value) > 10*most {
		return string(runes[:min(len(runes), most)]) + "..."
	}
	return string(text)
}
