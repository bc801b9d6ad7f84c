package geodesy

import (
	"math"

	"github.com/paulmach/orb"
)

// farFromOrigin is beyond any degrees, and within the false easting of most projections.
const farFromOrigin = 10_000

// An Extent sums up where some positions lie. A file in degrees seldom says so,
// and only its numbers can show that it does not belong with a projected one.
type Extent struct {
	Box             orb.Bound
	Any, NearOrigin bool
}

// Add takes in more positions.
func (e *Extent) Add(points ...orb.Point) {
	if !e.Any && len(points) > 0 {
		e.Box, e.Any = points[0].Bound(), true
	}
	for _, p := range points {
		if !(p[0] >= e.Box.Min[0] && p[0] <= e.Box.Max[0] && p[1] >= e.Box.Min[1] && p[1] <= e.Box.Max[1]) {
			e.Box = e.Box.Extend(p)
		}
		e.NearOrigin = e.NearOrigin || math.Abs(p[0]) < farFromOrigin && math.Abs(p[1]) < farFromOrigin
	}
}

// BeyondDegrees reports whether some position cannot be a longitude and a latitude.
func (e Extent) BeyondDegrees() bool { return !LonLat.Valid(e.Box.Min) || !LonLat.Valid(e.Box.Max) }

// InDegrees reports whether there are positions, and all could be degrees.
func (e Extent) InDegrees() bool { return e.Any && !e.BeyondDegrees() }

// InDegreesBeside reports whether e could all be degrees while other lies far from there.
func (e Extent) InDegreesBeside(other Extent) bool {
	return e.InDegrees() && other.Any && !other.NearOrigin
}
