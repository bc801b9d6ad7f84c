package geojson

import (
	"bytes"
	"math"
	"slices"
	"strconv"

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
	if x, length := shortDecimal(c.text[c.at:]); length > 0 {
		c.at += length
		return x, true
	}
	start := c.at
	for b := c.text[c.at]; b > ' ' && b != ',' && b != ']'; b = c.text[c.at] {
		c.at++
	}
	x, err := strconv.ParseFloat(string(c.text[start:c.at]), 64)
	return x, err == nil
}

// exactDigits is how many decimal digits a float64 always holds exactly.
const exactDigits = 15

// shortDecimal reads the number that starts text and returns its length, or 0
// if it has an exponent or many digits. Otherwise its digits and its power of
// ten are both exact, so that one division rounds it correctly.
func shortDecimal(text []byte) (x float64, length int) {
	whole, sign, digits, point := int64(0), 1.0, 0, 0
	for i, b := range text {
		switch {
		case b-'0' <= 9:
			whole, digits = whole*10+int64(b-'0'), digits+1
		case b == '-':
			sign = -1
		case b == '.':
			point = i + 1
		case b == 'e' || b == 'E' || digits > exactDigits:
			return 0, 0
		case point == 0:
			return sign * float64(whole), i
		default:
			return sign * float64(whole) / math.Pow10(i-point), i
		}
	}
	return 0, 0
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
