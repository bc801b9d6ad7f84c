package geojson

import (
	"bytes"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A line longer than this keeps its index, so that writing it in many pieces
// stays linear in whatever order the pieces come.
const longLineBytes = 4096

// Copier writes parts of lines with the digits that they were read with.
// Its zero value is ready to use.
type Copier struct {
	long    map[*byte][]int32
	scratch []int32
}

// Append appends positions first to last of line, inclusive, as compact JSON
// with a comma after each. A line whose text is absent or does not match its
// points is written from the points.
func (c *Copier) Append(dst []byte, line Line, first, last int) []byte {
	starts := c.positionStarts(line.Text)
	if len(starts) != len(line.Points) {
		return appendPoints(dst, line.Points[first:last+1])
	}
	end := int(starts[last])
	end += bytes.IndexByte(line.Text[end:], ']')
	for _, b := range line.Text[starts[first] : end+1] {
		if b > ' ' {
			dst = append(dst, b)
		}
	}
	return append(dst, ',')
}

// AppendComputed is appendPoints for points that lie on a line, or lead to it,
// just before its position next. They get the Z and M that the line has there.
func (c *Copier) AppendComputed(dst []byte, points []orb.Point, line Line, next int) []byte {
	if len(points) == 0 {
		return dst
	}
	starts := c.positionStarts(line.Text)
	if len(starts) != len(line.Points) || len(starts) == 0 {
		return appendPoints(dst, points)
	}
	from := max(next-1, 0)
	for next < len(starts)-1 && next > 0 && line.Points[next] == line.Points[from] {
		from, next = next, next+1
	}
	next = min(next, len(starts)-1)
	low, high := beyondXY(line.Text[starts[from]:]), beyondXY(line.Text[starts[next]:])
	for _, p := range points {
		dst = appendPoints(dst, []orb.Point{p})
		dst = dst[:len(dst)-len("],")]
		t := fraction(line.Points[from], line.Points[next], p)
		for i := range min(len(low), len(high)) {
			// Halves, so that the difference cannot overflow.
			dst = jsontext.AppendFloat(append(dst, ','), 2*(low[i]/2+float64(t*(high[i]/2-low[i]/2))), 64)
		}
		dst = append(dst, "],"...)
	}
	return dst
}

// beyondXY returns the Z and M of the position that starts text.
func beyondXY(text []byte) (values []float64) {
	for c := (cursor{text: text, at: 1}); ; {
		x, ok := c.number()
		if !ok {
			return values[min(2, len(values)):]
		}
		values = append(values, x)
	}
}

// fraction returns how far along the segment ab a point of it lies.
func fraction(a, b, p orb.Point) float64 {
	metric := geodesy.Planar
	if (p[0] < a[0]) == (p[0] < b[0]) && geodesy.LonLat.Valid(a) && geodesy.LonLat.Valid(b) && p != a && p != b {
		metric = geodesy.LonLat // not between them, so across the antimeridian if anywhere
	}
	return max(0, min(metric.Fraction(a, b, p), 1))
}

// appendPoints appends each point as a JSON array with a comma after it.
func appendPoints(dst []byte, points []orb.Point) []byte {
	for _, p := range points {
		dst = jsontext.AppendFloat(append(dst, '['), p[0], 64)
		dst = jsontext.AppendFloat(append(dst, ','), p[1], 64)
		dst = append(dst, "],"...)
	}
	return dst
}

func (c *Copier) positionStarts(text []byte) []int32 {
	if len(text) <= longLineBytes {
		c.scratch = appendStarts(c.scratch[:0], text)
		return c.scratch
	}
	if c.long == nil {
		c.long = map[*byte][]int32{}
	}
	starts, ok := c.long[&text[0]]
	if !ok {
		starts = appendStarts(nil, text)
		c.long[&text[0]] = starts
	}
	return starts
}

// appendStarts finds each opening bracket but the outermost.
func appendStarts(starts []int32, text []byte) []int32 {
	for i := bytes.IndexByte(text, '[') + 1; i < len(text); i++ {
		if text[i] == '[' {
			starts = append(starts, int32(i))
		}
	}
	return starts
}
