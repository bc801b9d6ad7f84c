// Package geodesy measures lines: on the WGS84 ellipsoid for lon/lat and
// Mercator coordinates, and in the plane for any other projection.
package geodesy

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A Metric is a way to read coordinates.
type Metric uint8

// The metrics. Planar measures in coordinate units, the others in metres.
const (
	Planar Metric = iota
	LonLat
	WebMercator
	WorldMercator
	Grads // of longitude and latitude
)

// byCRS is indexed by network.CRS, which cannot be imported here. Its 0 is Auto.
var byCRS = []Metric{1: LonLat, 2: Planar, 3: WebMercator, 4: WorldMercator, 5: Grads}

// Of returns the metric of a network.CRS other than Auto.
func Of[CRS ~int](crs CRS) Metric { return byCRS[crs] }

// CRS is the inverse of [Of].
func (m Metric) CRS() int { return 1 + slices.Index(byCRS[1:], m) }

// IsMercator reports whether m is either of the two.
func (m Metric) IsMercator() bool { return m == WebMercator || m == WorldMercator }

// Member returns the crs member of m, or nil if it needs none or has no one system.
func (m Metric) Member() []byte {
	switch m {
	case WebMercator:
		return Member("urn:ogc:def:crs:EPSG::3857")
	case WorldMercator:
		return Member("urn:ogc:def:crs:EPSG::3395")
	case Grads:
		return Member("urn:ogc:def:crs:EPSG::4807")
	}
	return nil
}

// MaxCoordinate bounds projected coordinates, so that no product or sum of lengths overflows.
const MaxCoordinate = 1e100

const degree, grad = math.Pi / 180, math.Pi / 200

// Valid reports whether p is finite and in range.
func (m Metric) Valid(p orb.Point) bool {
	switch m {
	case LonLat:
		return math.Abs(p[0]) <= 180 && math.Abs(p[1]) <= 90
	case Grads:
		return math.Abs(p[0]) <= 200 && math.Abs(p[1]) <= 100
	}
	return math.Abs(p[0]) <= MaxCoordinate && math.Abs(p[1]) <= MaxCoordinate
}

// Canonical returns the one spelling of p's position: longitude 180 becomes −180, and −0 becomes 0.
func (m Metric) Canonical(p orb.Point) orb.Point {
	if m == LonLat && p[0] == 180 {
		p[0] = -180
	}
	return orb.Point{p[0] + 0, p[1] + 0}
}

// Same reports whether a and b are one position.
func (m Metric) Same(a, b orb.Point) bool { return m.Canonical(a) == m.Canonical(b) }

// Step returns b − a, taking the short way round in longitude.
func (m Metric) Step(a, b orb.Point) (dx, dy float64) {
	dx, dy = b[0]-a[0], b[1]-a[1]
	if m == LonLat {
		dx = wrap(dx)
	}
	return dx, dy
}

// Distance returns the length of the shortest path from a to b. It is exactly symmetric.
func (m Metric) Distance(a, b orb.Point) float64 {
	if m == Planar {
		return math.Hypot(b[0]-a[0], b[1]-a[1])
	}
	return geodesic(m.Degrees(a), m.Degrees(b))
}

// Length returns the sum of the distances along line. It adds from both ends
// towards the middle, so a line and its reverse have exactly the same length
// and tie in a spanning forest.
func (m Metric) Length(line []orb.Point) float64 {
	total := 0.0
	i, j := 0, len(line)-1
	for ; j-i >= 2; i, j = i+1, j-1 {
		total += m.Distance(line[i], line[i+1]) + m.Distance(line[j-1], line[j])
	}
	if j > i {
		total += m.Distance(line[i], line[j])
	}
	return total
}

// LowerBound returns at most the distance from p to any point of box.
func (m Metric) LowerBound(p orb.Point, box orb.Bound) float64 {
	if m == Planar {
		return math.Hypot(gap(p[0], box.Min[0], box.Max[0]), gap(p[1], box.Min[1], box.Max[1]))
	}
	bound := sphereBound(m.Degrees(p), m.Degrees(box.Min), m.Degrees(box.Max))
	if bound < farAway {
		return bound
	}
	// The sphere falls short by up to a percent, which from a continent away is a
	// whole city. For a box that looks so small, a true distance is worth its cost.
	if reach := m.reach(box); reach < bound/50 {
		return max(bound, m.Distance(p, box.Center())*(1-1e-8)-reach) // the factor covers the geodesic's error
	}
	return bound
}

// farAway, in metres, is where the slack of sphereBound grows to the length of a street.
const farAway = 20_000

// reach returns at least the distance from the centre of box to any point of it.
func (m Metric) reach(box orb.Bound) float64 {
	metresPerUnit := 112_000.0 // no step of 1 in x or in y is longer
	if m.IsMercator() {
		metresPerUnit = 1.01
	}
	return (box.Max[0] - box.Min[0] + box.Max[1] - box.Min[1]) / 2 * metresPerUnit
}

// sphereBound is LowerBound for degrees, on a sphere on which no way is longer than on the ellipsoid.
func sphereBound(p, lo, hi orb.Point) float64 {
	dLat := gap(p[1], lo[1], hi[1])
	dLon := max(0, math.Abs(wrap(p[0]-(lo[0]+hi[0])/2))-(hi[0]-lo[0])/2)
	narrowest := math.Cos(p[1]*degree) * math.Cos(max(-lo[1], hi[1])*degree)
	h := square(math.Sin(dLat*degree/2)) + narrowest*square(math.Sin(dLon*degree/2))
	return max(0, 2*leastRadius*math.Asin(math.Sqrt(min(h, 1)))-1e-6) // the micrometre covers rounding
}

// Degrees returns the longitude and latitude of p, or p itself if m is Planar.
func (m Metric) Degrees(p orb.Point) orb.Point {
	if m == Grads {
		return orb.Point{p[0] * 0.9, p[1] * 0.9}
	}
	if !m.IsMercator() {
		return p
	}
	stretched := p[1] / equatorRadius
	if m == WorldMercator {
		// Each round gains over two digits of the same latitude's stretch on a sphere.
		e, onEllipsoid := math.Sqrt(eccentricity2), stretched
		for range 7 {
			stretched = onEllipsoid + e*math.Atanh(e*math.Tanh(stretched))
		}
	}
	return orb.Point{p[0] / equatorRadius / degree, math.Atan(math.Sinh(stretched)) / degree}
}

// wrap brings a difference of longitudes into −180..180.
func wrap(degrees float64) float64 {
	if math.Abs(degrees) <= 180 {
		return degrees
	}
	return math.Remainder(degrees, 360)
}

func gap(x, lo, hi float64) float64 { return max(lo-x, x-hi, 0) }

func square(x float64) float64 { return x * x }
