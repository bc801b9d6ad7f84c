package geojson

import (
	"bytes"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"
)

const (
	pointsPerBlock = 4096
	linesPerBlock  = 256
)

// cursor walks JSON that is known to be valid, which spares it every check of
// grammar and bounds. Coordinates are most of a file, so this is the hot path.
type cursor struct {
	text   []byte
	at     int
	quoted bool // a number was written as a string
}

// peek skips blanks and commas, and returns the first byte of the next token.
func (c *cursor) peek() byte {
	for c.text[c.at] <= ' ' || c.text[c.at] == ',' {
		c.at++
	}
	return c.text[c.at]
}

// accept consumes the next token if it is the given bracket.
func (c *cursor) accept(bracket byte) bool {
	if c.peek() != bracket {
		return false
	}
	c.at++
	return true
}

// number consumes the next token if it is a finite number.
func (c *cursor) number() (float64, bool) {
	if first := c.peek(); first != '-' && (first < '0' || first > '9') {
		return c.quotedNumber()
	}
	r := reader{text: c.text, at: c.at}
	x, ok := r.number()
	c.at = r.at
	return x, ok
}

// position consumes an array of two or more numbers.
func (c *cursor) position() (p orb.Point, ok bool) {
	if !c.accept('[') {
		return p, false
	}
	count := 0
	for ; !c.accept(']'); count++ {
		x, ok := c.number()
		if !ok {
			return p, false
		}
		if count < len(p) {
			p[count] = x
		}
	}
	return p, count >= len(p)
}

// excerpt returns the value that starts at offset, for a message.
func (c *cursor) excerpt(offset int) string {
	value, _ := jsontext.NewDecoder(bytes.NewBuffer(c.text[offset:]), lenient...).ReadValue()
	return Excerpt(value)
}

// Position reads a valid JSON value as a position.
func Position(value []byte) (orb.Point, bool) {
	c := cursor{text: value}
	return c.position()
}

func (d *Decoder) addPoints(c *cursor, kind Type) error {
	if kind == MultiPoint && !c.accept('[') {
		return errorAt(c.at, "expected an array of positions, found %s", c.excerpt(c.at))
	}
	for !c.accept(']') {
		at := c.at
		p, ok := c.position()
		if !ok {
			return errorAt(at, "the position is %s, not an array of two or more finite numbers", c.excerpt(at))
		}
		if d.object.Points = append(d.object.Points, p); kind == Point {
			break
		}
	}
	return nil
}

func (d *Decoder) addPolygons(c *cursor, kind Type) error {
	if kind == MultiPolygon && !c.accept('[') {
		return errorAt(c.at, "expected an array of polygons, found %s", c.excerpt(c.at))
	}
	for kind == Polygon || !c.accept(']') {
		lines := len(d.lines)
		if err := d.addLines(c); err != nil {
			return err
		}
		d.object.Polygons, d.lines = append(d.object.Polygons, slices.Clone(d.lines[lines:])), d.lines[:lines]
		if kind == Polygon {
			break
		}
	}
	return nil
}

func (d *Decoder) addLines(c *cursor) error {
	if !c.accept('[') {
		return errorAt(c.at, "expected an array of lines, found %s", c.excerpt(c.at))
	}
	for !c.accept(']') {
		if err := d.addLine(c); err != nil {
			return err
		}
	}
	return nil
}

func (d *Decoder) addLine(c *cursor) error {
	c.peek()
	start := c.at
	if !c.accept('[') {
		return errorAt(start, "expected an array of positions, found %s", c.excerpt(start))
	}
	d.points = d.points[len(d.points):]
	for !c.accept(']') {
		at := c.at
		p, ok := c.position()
		if !ok {
			return errorAt(at, "position %d of the line is %s, not an array of two or more finite numbers",
				len(d.points)+1, c.excerpt(at))
		}
		d.points = push(d.points, p, pointsPerBlock)
	}
	line := Line{Points: d.points[:len(d.points):len(d.points)], Text: c.text[start:c.at:c.at]}
	if c.quoted {
		line.Text = unquoteNumbers(line.Text)
	}
	d.lines = push(d.lines, line, linesPerBlock)
	return nil
}

// push is append, but grows by at least a block.
func push[T any](run []T, item T, block int) []T {
	if len(run) == cap(run) {
		run = append(make([]T, 0, len(run)+max(block, len(run)/2)), run...)
	}
	return append(run, item)
}
