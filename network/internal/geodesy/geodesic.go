package geodesy

// The distance between two points on an ellipsoid has no closed form. Three
// methods share the work, each good to a relative 1e-9 or better in its range.
//
// Most segments of a road are a few metres long. Over such a step the surface
// is a plane, scaled by the two radii of curvature at the middle latitude.
//
// For the rest, a geodesic maps onto a great circle of an auxiliary sphere, on
// which latitudes are "reduced" and longitudes run slightly ahead. Vincenty
// (1975) gives series for that lead and for the length, and finds the circle by
// fixed-point iteration on the longitude.
//
// That iteration fails near the antipode. There we use an observation of Karney
// (2013): with the start in the south and at least as far from the equator as
// the end, the longitude reached grows with the starting azimuth, so bisection
// on the azimuth cannot fail.

import (
	"math"

	"github.com/paulmach/orb"
)

// WGS84.
const (
	equatorRadius = 6378137.0
	flattening    = 1 / 298.257223563
	polarRadius   = equatorRadius * (1 - flattening)
	eccentricity2 = flattening * (2 - flattening)
)

const (
	shortStep     = 5e-5         // radians, about 300 m; the plane errs by less than its square over 8
	nearAntipodal = 170 * degree // of longitude
)

func geodesic(a, b orb.Point) float64 {
	dLon, dLat := math.Abs(wrap(b[0]-a[0]))*degree, math.Abs(b[1]-a[1])*degree
	if dLon < shortStep && dLat < shortStep {
		return flatDistance((a[1]+b[1])/2*degree, dLon, dLat)
	}
	far, near := a[1], b[1]
	if math.Abs(far) < math.Abs(near) {
		far, near = near, far
	}
	if far > 0 {
		far, near = -far, -near
	}
	start, end := reduce(far), reduce(near)
	if dLon > nearAntipodal {
		return bisectAzimuth(start, end, dLon).length()
	}
	return iterateLongitude(start, end, dLon).length()
}

func flatDistance(lat, dLon, dLat float64) float64 {
	sin, cos := math.Sincos(lat)
	w2 := 1 - eccentricity2*sin*sin
	east, north := cos*dLon, (1-eccentricity2)/w2*dLat
	return equatorRadius * math.Sqrt((east*east+north*north)/w2)
}

// A latitude on the auxiliary sphere.
type latitude struct{ sin, cos float64 }

func reduce(degrees float64) latitude {
	sin, cos := math.Sincos(degrees * degree)
	sin *= 1 - flattening
	norm := math.Hypot(sin, cos)
	return latitude{sin / norm, cos / norm}
}

// An arc of a great circle on the auxiliary sphere.
type arc struct {
	angle      float64
	sinAzimuth float64 // where the circle crosses the equator
	cos2Middle float64 // of twice the angle from that crossing to the arc's middle
}

// lead returns how much more longitude the arc covers than its geodesic.
func (a arc) lead() float64 {
	cos2 := 1 - square(a.sinAzimuth)
	c := flattening / 16 * cos2 * (4 + flattening*(4-3*cos2))
	sin, cos := math.Sincos(a.angle)
	m := a.cos2Middle
	return (1 - c) * flattening * a.sinAzimuth * (a.angle + c*sin*(m+c*cos*(2*m*m-1)))
}

// length returns that of the arc's geodesic.
func (a arc) length() float64 {
	u := (1 - square(a.sinAzimuth)) * eccentricity2 / (1 - eccentricity2)
	scale := 1 + u/16384*(4096+u*(-768+u*(320-175*u)))
	b := u / 1024 * (256 + u*(-128+u*(74-47*u)))
	sin, cos := math.Sincos(a.angle)
	m := a.cos2Middle
	excess := b * sin * (m + b/4*(cos*(2*m*m-1)-b/6*m*(4*sin*sin-3)*(4*m*m-3)))
	return polarRadius * scale * (a.angle - excess)
}

func iterateLongitude(start, end latitude, dLon float64) arc {
	var a arc
	for lon, round := dLon, 0; round < 50; round++ {
		sinLon, cosLon := math.Sincos(lon)
		sin := math.Hypot(end.cos*sinLon, start.cos*end.sin-start.sin*end.cos*cosLon)
		cos := start.sin*end.sin + start.cos*end.cos*cosLon
		if sin == 0 {
			return arc{angle: math.Atan2(0, cos)}
		}
		a = arc{angle: math.Atan2(sin, cos), sinAzimuth: start.cos * end.cos * sinLon / sin}
		if cos2 := 1 - square(a.sinAzimuth); cos2 > 0 {
			a.cos2Middle = cos - 2*start.sin*end.sin/cos2
		}
		previous := lon
		if lon = dLon + a.lead(); math.Abs(lon-previous) <= 1e-13*lon {
			break
		}
	}
	return a
}

func bisectAzimuth(start, end latitude, dLon float64) arc {
	// From the equator itself the longitude reached jumps at due east. A start
	// just south of it makes the jump a slope, which the bisection can resolve
	// because it measures the azimuth from due east, where floats are densest.
	start.sin = min(start.sin, -1e-18)
	var a arc
	lo, hi := -math.Pi/2, math.Pi/2
	for range 200 {
		middle := (lo + hi) / 2
		var reached float64
		a, reached = shoot(start, end, middle)
		switch {
		case reached == dLon || middle == lo || middle == hi:
			return a
		case reached < dLon:
			lo = middle
		default:
			hi = middle
		}
	}
	return a
}

// shoot follows the geodesic that leaves start at an angle south of due east
// until it crosses the latitude end northwards, and returns the longitude covered.
func shoot(start, end latitude, southOfEast float64) (arc, float64) {
	south, east := math.Sincos(southOfEast)
	sinAzimuth := east * start.cos
	northAtStart := -south * start.cos
	widening := (start.sin - end.sin) * (start.sin + end.sin)
	if start.cos < -start.sin { // near a pole the cosines hold more digits
		widening = (end.cos - start.cos) * (end.cos + start.cos)
	}
	northAtEnd := math.Sqrt(max(0, square(northAtStart)+widening))

	from, to := math.Atan2(start.sin, northAtStart), math.Atan2(end.sin, northAtEnd)
	a := arc{angle: to - from, sinAzimuth: sinAzimuth, cos2Middle: math.Cos(from + to)}
	lon := math.Atan2(sinAzimuth*end.sin, northAtEnd) - math.Atan2(sinAzimuth*start.sin, northAtStart)
	return a, lon - a.lead()
}
