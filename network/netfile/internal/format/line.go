package format

import (
	"fmt"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network"
)

// LineOf returns the line with stride numbers for each position, of which the
// first dimensions count: 2, 3 with Z, or 4 with Z and M. Since GeoJSON would take
// an M without a Z for a Z, give 2 for those. A Z or M that is not finite is left
// out for the whole line, and such an x or y is an error.
func LineOf(coordinates []float64, stride, dimensions int) (network.Line, error) {
	line := network.Line{Points: make(orb.LineString, 0, len(coordinates)/stride)}
	for p := range slices.Chunk(coordinates, stride) {
		if bad := slices.IndexFunc(p[:dimensions], func(x float64) bool { return !float.Finite(x) }); bad >= 2 {
			dimensions = bad
		} else if bad >= 0 {
			return line, fmt.Errorf("position %d of the line is %v, not a pair of finite numbers", len(line.Points)+1, p[:2])
		}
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
	line.Text = append(text[:len(text)-1], ']')
	return line, nil
}

// AppendName starts a member of the JSON object that dst ends within.
func AppendName[T string | []byte](dst []byte, name T) []byte {
	if dst[len(dst)-1] != '{' {
		dst = append(dst, ',')
	}
	dst, _ = jsontext.AppendQuote(dst, name) // invalid UTF-8 becomes U+FFFD
	return append(dst, ':')
}
