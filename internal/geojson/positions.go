package geojson

import (
	"bytes"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"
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
		return AppendPoints(dst, line.Points[first:last+1])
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

// AppendPoints appends each point as a JSON array with a comma after it.
func AppendPoints(dst []byte, points []orb.Point) []byte {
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
