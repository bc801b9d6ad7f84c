package netfile

import (
	"bufio"
	"bytes"
	"errors"

	orbjson "github.com/paulmach/orb/geojson"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

func writeCollection(w *bufio.Writer, layer Layer) error {
	text := appendCRS([]byte(`{"type":"FeatureCollection",`), layer.CRS)
	text = append(text, `"features":[`...)
	var copier geojson.Copier
	separator := "\n"
	for row := range layer.Rows {
		var err error
		if text, err = appendFeature(append(text, separator...), &copier, row, nil); err != nil {
			return err
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		text, separator = text[:0], ",\n"
	}
	_, err := w.Write(append(text, "\n]}\n"...))
	return err
}

func writeLines(w *bufio.Writer, layer Layer) error {
	var text []byte
	var copier geojson.Copier
	for row := range layer.Rows {
		var err error
		row.Properties = oneLine(row.Properties)
		if text, err = appendFeature(text[:0], &copier, row, layer.CRS); err != nil {
			return err
		}
		text = append(text, '\n')
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	return nil
}

func appendFeature(dst []byte, copier *geojson.Copier, row Row, crs []byte) ([]byte, error) {
	dst = appendCRS(append(dst, `{"type":"Feature",`...), crs)
	dst, err := appendObject(append(dst, `"properties":`...), row.Properties, row.Fields)
	if err != nil {
		return dst, err
	}
	if shape := withoutEmptyParts(row.Geometry); shape != nil {
		text, err := orbjson.NewGeometry(shape).MarshalJSON()
		return append(append(append(dst, `,"geometry":`...), text...), '}'), err
	}
	switch countPositions(row.Span) {
	case 0:
		return append(dst, `,"geometry":null}`...), row.checkPlaced()
	case 1:
		dst = append(dst, `,"geometry":{"type":"Point","coordinates":`...)
		return append(appendPositions(dst, copier, row.Span), "}}"...), nil
	}
	dst = append(dst, `,"geometry":{"type":"LineString","coordinates":[`...)
	return append(appendPositions(dst, copier, row.Span), "]}}"...), nil
}

func (r *Row) checkPlaced() error {
	if countPositions(r.Span) == 0 && !r.Unplaced && withoutEmptyParts(r.Geometry) == nil {
		return errors.New("a row has no position")
	}
	return nil
}

func appendCRS(dst, crs []byte) []byte {
	if crs == nil {
		return dst
	}
	return append(append(append(dst, `"crs":`...), oneLine(crs)...), ',')
}

func countPositions(s network.Span) int {
	count := len(s.Before) + len(s.After)
	if s.Line != nil {
		count += max(s.Last-s.First+1, 0)
	}
	return count
}

// appendPositions appends a span's positions, of which there must be one, as
// compact JSON arrays with commas between.
func appendPositions(dst []byte, copier *geojson.Copier, s network.Span) []byte {
	var line geojson.Line
	if s.Line != nil {
		line = *s.Line
	}
	dst = copier.AppendComputed(dst, s.Before, line, s.First)
	if s.Line != nil && s.First <= s.Last {
		dst = copier.Append(dst, line, s.First, s.Last)
	}
	dst = copier.AppendComputed(dst, s.After, line, s.Last+1)
	return dst[:len(dst)-1]
}

// oneLine drops the line breaks of JSON, which lie only between tokens, and the
// indentation around them.
func oneLine(text []byte) []byte {
	if !bytes.ContainsAny(text, "\r\n") {
		return text
	}
	var joined []byte
	for line := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r == '\r' || r == '\n' }) {
		joined = append(joined, bytes.Trim(line, " \t")...)
	}
	return joined
}
