// Package projection has the formulas of map projections, after IOGP's Geomatics
// Guidance Note 7, part 2. Angles are in radians, and longitudes count from the
// central meridian. Lengths are in semi-major axes, from the origin.
package projection

import "math"

// A Method is a way to project. Its variants differ only in their [Parameters].
type Method uint8

// The methods. The origin of Hotine is where its line meets the equator of the aposphere, and that of HotineCentred its centre.
const (
	TransverseMercator Method = iota + 1
	LambertConic
	Mercator
	PseudoMercator
	Albers
	LambertAzimuthal
	SphericalAzimuthal
	ObliqueStereographic
	Hotine
	HotineCentred
)

// Parameters are those of all methods. Each method reads some.
type Parameters struct {
	Origin        float64    // its latitude
	Parallels     [2]float64 // the standard ones; a cone that only touches has one twice
	Scale         float64
	Azimuth, Skew float64 // of Hotine's line, on the ground and on the grid
}

// A Projection is a pair of functions. Where one is not defined, a result is not finite.
type Projection struct {
	Forward func(lon, lat float64) (x, y float64)
	Inverse func(x, y float64) (lon, lat float64)
}

// New returns a projection of the ellipsoid with that flattening.
func New(method Method, p Parameters, flattening float64) Projection {
	e := eccentricity(math.Sqrt(flattening * (2 - flattening)))
	switch method {
	case TransverseMercator:
		return transverseMercator(p, e, flattening/(2-flattening))
	case LambertConic:
		return lambertConic(p, e)
	case Mercator:
		return mercator(p, e)
	case PseudoMercator:
		return mercator(p, 0)
	case Albers:
		return albers(p, e)
	case LambertAzimuthal:
		return lambertAzimuthal(p, e, 1)
	case SphericalAzimuthal:
		return lambertAzimuthal(p, 0, math.Sqrt(e.zone(1)/2)) // on the sphere with the ellipsoid's area
	case ObliqueStereographic:
		return obliqueStereographic(p, e)
	}
	return hotine(p, e, method == HotineCentred)
}

// An eccentricity stands for the shape of an ellipsoid.
type eccentricity float64

func (e eccentricity) squared() float64 { return float64(e * e) }

// atanh returns atanh(e·x).
func (e eccentricity) atanh(x float64) float64 { return math.Atanh(float64(e) * x) }

// parallel returns the radius of the circle at a latitude.
func (e eccentricity) parallel(lat float64) float64 {
	sin, cos := math.Sincos(lat)
	return cos / math.Sqrt(1-e.squared()*sin*sin)
}

// isometric returns the latitude as Mercator's map stretches it. Every conformal projection starts from that.
func (e eccentricity) isometric(lat float64) float64 {
	return math.Asinh(math.Tan(lat)) - float64(e)*e.atanh(math.Sin(lat))
}

// fromIsometric gains over two digits a round.
func (e eccentricity) fromIsometric(psi float64) float64 {
	onSphere := psi
	for range 7 {
		onSphere = psi + float64(e)*e.atanh(math.Tanh(onSphere))
	}
	return math.Atan(math.Sinh(onSphere))
}

// zone returns the area between the equator and the latitude with that sine, over π. Every equal-area projection starts from that.
func (e eccentricity) zone(sin float64) float64 {
	if e == 0 {
		return 2 * sin
	}
	return (1 - e.squared()) * (sin/(1-e.squared()*sin*sin) + e.atanh(sin)/float64(e))
}

// fromZone finds the sine by Newton's method, which unlike the angle it can do at a pole too.
func (e eccentricity) fromZone(area float64) float64 {
	sin := area / 2
	for range 4 {
		sin -= (e.zone(sin) - area) * square(1-e.squared()*sin*sin) / (2 * (1 - e.squared()))
	}
	return math.Asin(max(-1, min(sin, 1)))
}

// gaussSphere returns the sphere that fits best around a latitude: its radius, and by what it multiplies longitudes.
func (e eccentricity) gaussSphere(lat float64) (radius, stretch float64) {
	sin, cos := math.Sincos(lat)
	return math.Sqrt(1-e.squared()) / (1 - e.squared()*sin*sin), math.Sqrt(1 + e.squared()*square(cos*cos)/(1-e.squared()))
}

func square(x float64) float64 { return x * x }
