package geodesy

import (
	"math"

	"github.com/paulmach/orb"
)

// A Vicinity measures from one point on a plane, with no trigonometry. Its scales are the
// least that the earth has within Radius, so no true distance under that is less than the one found.
type Vicinity struct {
	// Radius is 0 where the distances found are only a guide.
	Radius float64

	metric Metric
	at     orb.Point
	kx, ky float64
}

// VicinityOf returns that of p, in O(1).
func (m Metric) VicinityOf(p orb.Point) Vicinity {
	const radius, rounding = 5000, 1 - 1e-5 // Nearest may err by a millionth
	v := Vicinity{metric: m, at: p, kx: rounding, ky: rounding}
	switch m {
	case Planar:
		v.Radius = math.Inf(1)
	case LonLat:
		v.Radius, v.ky = radius, equatorRadius*(1-eccentricity2)*degree*rounding
		v.kx = equatorRadius * degree * math.Cos(min(math.Abs(p[1])+radius/v.ky, 90)*degree) * rounding
	default:
	}
	return v
}

// ToBox returns the distance to the nearest point of a box.
func (v *Vicinity) ToBox(box orb.Bound) float64 {
	x := v.metric.Unwrap(v.at, box.Center())[0]
	return math.Sqrt(square(gap(x, box.Min[0], box.Max[0])*v.kx) + square(gap(v.at[1], box.Min[1], box.Max[1])*v.ky))
}

// ToSegment returns the distance to the nearest point of the segment ab.
func (v *Vicinity) ToSegment(a, b orb.Point) float64 {
	dx, dy := v.metric.Step(a, b)
	from := v.metric.Unwrap(v.at, orb.Point{a[0] + dx/2})
	px, py, dx, dy := (from[0]-a[0])*v.kx, (from[1]-a[1])*v.ky, dx*v.kx, dy*v.ky
	t := max(0, min(project(px, py, dx, dy), 1))
	return math.Sqrt(square(px-t*dx) + square(py-t*dy))
}
