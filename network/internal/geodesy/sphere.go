package geodesy

import (
	"math"

	"github.com/paulmach/orb"
)

// OnSphere returns p as a point of the unit sphere, by the map of the ellipsoid
// that keeps angles. The metric must not be Planar.
func (m Metric) OnSphere(p orb.Point) (x, y, z float64) {
	p = m.Degrees(p)
	if math.Abs(p[1]) == 90 {
		return 0, 0, p[1] / 90
	}
	eccentricity := math.Sqrt(eccentricity2)
	sin, cos := math.Sincos(p[1] * degree)
	isometric := math.Asinh(sin/cos) - eccentricity*math.Atanh(eccentricity*sin)
	y, x = math.Sincos(wrap(p[0]) * degree)
	return x / math.Cosh(isometric), y / math.Cosh(isometric), math.Tanh(isometric)
}

// AtMostApart returns at least the distance between two results of [Metric.OnSphere].
// No step on the sphere stands for a longer one than at the equator.
func AtMostApart(a, b [3]float64) float64 {
	chord := math.Sqrt(square(a[0]-b[0]) + square(a[1]-b[1]) + square(a[2]-b[2]))
	return 2*equatorRadius*math.Asin(min(chord/2, 1))*(1+1e-7) + 1e-6 // the last two cover rounding
}
