package format

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network"
)

// LineOf returns the line with stride numbers for each position, of which the
// first dimensions count: 2, 3 with Z, or 4 with Z and M. Since GeoJSON would take
// an M without a Z for a Z, give 2 for those. A Z or M that is not finite is left
// out for the whole line, and such an x or y is an error. Those two are
// changed in place, as by [PointOf].
func LineOf(coordinates []float64, stride, dimensions int) (network.Line, error) {
	line := network.Line{Points: make(orb.LineString, 0, len(coordinates)/stride)}
	for p := range slices.Chunk(coordinates, stride) {
		if bad := slices.IndexFunc(p[:dimensions], func(x float64) bool { return !float.Finite(x) }); bad >= 2 {
			dimensions = bad
		} else if bad >= 0 {
			return line, fmt.Errorf("position %d of the line is %v, not a pair of finite numbers", len(line.Points)+1, p[:2])
		}
		p[0], p[1] = denoise(p[0]), denoise(p[1])
		line.Points = append(line.Points, orb.Point(p))
	}
	if dimensions == 2 || len(coordinates) == 0 {
		return line, nil
	}
	text := []byte{'['}
	for p := range slices.Chunk(coordinates, stride) {
		opener := byte('[')
		for _, x := range p[:dimensions] {
			text, opener = jsontext.AppendFloat(append(text, opener), x, 64), ','
		}
		text = append(text, "],"...)
	}
	text[len(text)-1], line.Text = ']', text
	return line, nil
}

// FlatLine is a quicker [LineOf] for the usual case: pairs of x and y in little-endian
// bytes. It reports false if there are none or one is not finite, and LineOf then has the answer.
func FlatLine(xy []byte) (network.Line, bool) {
	points := make(orb.LineString, len(xy)/16)
	for i := range points {
		x := math.Float64frombits(binary.LittleEndian.Uint64(xy[16*i:]))
		y := math.Float64frombits(binary.LittleEndian.Uint64(xy[16*i+8:]))
		if !float.Finite(x) || !float.Finite(y) {
			return network.Line{}, false
		}
		points[i] = PointOf(x, y)
	}
	return network.Line{Points: points}, len(points) > 0
}

// PointOf returns a position that a file stores in binary, without its noise.
func PointOf(x, y float64) orb.Point { return orb.Point{denoise(x), denoise(y)} }

// denoise returns the short decimal that lies within a few units in the last place
// of x, if there is one, and else x. Text hides such noise, but a binary file keeps
// it: TIGER/Line has one junction at 37.7 in one road and at 37.699999999999996 in the next.
func denoise(x float64) float64 {
	size, steps := math.Abs(x), 1e8 // in a degree
	if size > 360 {
		steps = 1e4 // in a metre or a foot
	}
	// Degrees near 0 have often been shifted by 180, and have the noise of that size.
	if short := math.RoundToEven(x*steps) / steps; math.Abs(short-x) <= 3e-16*max(size, 180) && short != 0 && size < 1e9 {
		return short
	}
	return x
}

// AppendName starts a member of the JSON object that dst ends within.
func AppendName[T string | []byte](dst []byte, name T) []byte {
	if dst[len(dst)-1] != '{' {
		dst = append(dst, ',')
	}
	dst, _ = jsontext.AppendQuote(dst, name) // invalid UTF-8 becomes U+FFFD
	return append(dst, ':')
}
