package osm

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/planemsf/planemsf/network/internal/props"
)

func newJSONDecoder(r io.Reader) *jsontext.Decoder {
	text := transform.NewReader(r, unicode.BOMOverride(transform.Nop))
	return jsontext.NewDecoder(text, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
}

// isOverpass looks for an outermost object that has a list of elements before any member of GeoJSON.
func isOverpass(head []byte) bool {
	d := newJSONDecoder(bytes.NewReader(head))
	if token, err := d.ReadToken(); err != nil || token.Kind() != '{' {
		return false
	}
	for {
		name, err := d.ReadToken()
		if err != nil || name.Kind() != '"' {
			return false
		}
		switch name.String() {
		case "elements":
			return d.PeekKind() == '['
		case "type", "features", "geometry", "properties", "op":
			return false
		}
		if d.SkipValue() != nil {
			return false
		}
	}
}

type jsonPosition struct {
	Lon *float64 `json:"lon"`
	Lat *float64 `json:"lat"`
}

type jsonElement struct {
	jsonPosition
	Type     string         `json:"type"`
	ID       int64          `json:"id"`
	Version  jsontext.Value `json:"version"`
	Visible  jsontext.Value `json:"visible"`
	Center   jsonPosition   `json:"center"`
	Nodes    []int64        `json:"nodes"`
	Geometry []jsonPosition `json:"geometry"` // null where the query's box cuts the way
	Tags     jsontext.Value `json:"tags"`
	Members  []struct {
		Type     string         `json:"type"`
		Ref      int64          `json:"ref"`
		Role     string         `json:"role"`
		Geometry []jsonPosition `json:"geometry"`
	} `json:"members"`
}

// elementLimit stops the decoder from gathering a value that has no end.
type elementLimit struct {
	*stream
	started int64 // about where in the file the last element ended
}

func (l *elementLimit) Read(p []byte) (int, error) {
	if l.read-l.started > maxElementBytes {
		return 0, errLongElement
	}
	return l.stream.Read(p)
}

func readOverpass(source *stream) error {
	s := &elementLimit{stream: source}
	d := newJSONDecoder(s)
	for {
		_, err := d.ReadToken()
		if errors.Is(err, io.EOF) {
			return s.flush()
		}
		if err == nil {
			err = readAnswer(d, s)
		}
		if errors.Is(err, io.ErrUnexpectedEOF) {
			err = errCutShort
		}
		if err != nil {
			return fmt.Errorf("after byte %d: %w", d.InputOffset(), err)
		}
	}
}

// readAnswer reads the members of an outermost object, and its end.
func readAnswer(d *jsontext.Decoder, s *elementLimit) error {
	for {
		token, err := d.ReadToken()
		if err != nil || token.Kind() == '}' {
			return err
		}
		switch name := token.String(); {
		case name == "elements" && d.PeekKind() == '[':
			err = readElements(d, s)
		case name == "remark" && d.PeekKind() == '"':
			if token, err = d.ReadToken(); err == nil {
				err = checkRemark(token.String())
			}
		case name == "error":
			var value jsontext.Value
			if value, err = d.ReadValue(); err == nil {
				err = checkError(value)
			}
		default:
			err = d.SkipValue()
		}
		if err != nil {
			return err
		}
	}
}

// checkRemark finds the only sign that Overpass ran out of time or memory. What it sent is well formed.
func checkRemark(remark string) error {
	if !strings.Contains(remark, "error") {
		return nil
	}
	return incomplete(remark)
}

// incomplete is the error for an answer that Overpass or OpenStreetMap's own API broke off with these words.
func incomplete(words string) error {
	return fmt.Errorf("the answer is incomplete, so run the query again; the server says %.200q", strings.TrimSpace(words))
}

// checkError takes the value of a member "error", or nil.
func checkError(value []byte) error {
	if words, failed := props.ID(value); failed {
		return incomplete(words)
	}
	return nil
}

func readElements(d *jsontext.Decoder, s *elementLimit) error {
	_, err := d.ReadToken()
	for err == nil && d.PeekKind() != ']' {
		var text jsontext.Value
		if text, err = d.ReadValue(); err == nil {
			s.started, err = s.read, addJSON(text, s.stream)
		}
	}
	if err == nil {
		_, err = d.ReadToken()
	}
	return err
}

func addJSON(text []byte, s *stream) (err error) {
	kindName, _ := props.ID(props.Find(text, "type"))
	k := slices.Index(kindNames, kindName)
	if k < 0 {
		return checkError(props.Find(text, "error")) // or else it is such as an area or a count
	}
	var given jsonElement
	if err := json.Unmarshal(text, &given, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)); err != nil {
		return fmt.Errorf("a %s is not as Overpass writes it: %w", kindName, err)
	}
	version, _ := props.ID(given.Version)
	e := element{kind: kind(k), id: given.ID, version: versionIn(version), at: nowhere}
	if e.deleted = string(given.Visible) == "false"; e.deleted {
		return s.add(&e, nil)
	}
	e.nodes = given.Nodes
	convert := func(given ...jsonPosition) (positions []position) {
		for _, p := range given {
			at := nowhere
			if p.Lon != nil && p.Lat != nil {
				if at = positionAt(*p.Lon, *p.Lat); at == nowhere {
					err = fmt.Errorf("%s: lon %v and lat %v are not a position in degrees", e.name(), *p.Lon, *p.Lat)
				}
			}
			positions = append(positions, at)
		}
		return positions
	}
	if e.kind != node {
		given.jsonPosition = given.Center
	}
	e.at, e.positions = convert(given.jsonPosition)[0], convert(given.Geometry...)
	for _, m := range given.Members {
		if m.Type == "way" {
			e.members = append(e.members, member{way: m.Ref, inner: m.Role == "inner", path: path{positions: convert(m.Geometry...)}})
		}
	}
	var tags []tag
	for key, value := range props.Members(given.Tags) {
		if value[0] == '"' {
			value, _ = jsontext.AppendUnquote(nil, value) // Invalid UTF-8 becomes U+FFFD.
		}
		tags = append(tags, tag{key, value})
	}
	if err != nil {
		return err
	}
	return s.add(&e, tags)
}
