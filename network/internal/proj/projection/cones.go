package projection

import "math"

// cone unrolls one on which longitudes shrink by n, given the radius of each parallel and its inverse. A radius has the sign of n.
func cone(n, origin float64, radius, latitude func(float64) float64) Projection {
	apex, sign := radius(origin), math.Copysign(1, n)
	return Projection{
		func(lon, lat float64) (x, y float64) {
			sin, cos := math.Sincos(n * lon)
			r := radius(lat)
			return r * sin, apex - r*cos
		},
		func(x, y float64) (lon, lat float64) {
			return math.Atan2(sign*x, sign*(apex-y)) / n, latitude(sign * math.Hypot(x, apex-y))
		},
	}
}

func touches(p Parameters) bool { return math.Abs(p.Parallels[0]-p.Parallels[1]) < 1e-8 }

func lambertConic(p Parameters, e eccentricity) Projection {
	first, second := p.Parallels[0], p.Parallels[1]
	n, psi := math.Sin(first), e.isometric(first)
	if !touches(p) {
		n = math.Log(e.parallel(first)/e.parallel(second)) / (e.isometric(second) - psi)
	}
	atFirst := p.Scale * e.parallel(first) / n
	radius := func(lat float64) float64 {
		if math.Abs(lat) >= math.Pi/2-1e-12 { // The tangent of a rounded right angle is too small.
			return atFirst * math.Exp(math.Copysign(math.Inf(1), -n*lat))
		}
		return atFirst * math.Exp(n*(psi-e.isometric(lat)))
	}
	return cone(n, p.Origin, radius, func(r float64) float64 { return e.fromIsometric(psi - math.Log(r/atFirst)/n) })
}

func albers(p Parameters, e eccentricity) Projection {
	first, second := p.Parallels[0], p.Parallels[1]
	n := math.Sin(first)
	if !touches(p) {
		n = (square(e.parallel(first)) - square(e.parallel(second))) / (e.zone(math.Sin(second)) - e.zone(math.Sin(first)))
	}
	c := square(e.parallel(first)) + n*e.zone(math.Sin(first))
	return cone(n, p.Origin,
		func(lat float64) float64 { return math.Sqrt(c-n*e.zone(math.Sin(lat))) / n },
		func(r float64) float64 { return e.fromZone((c - square(r*n)) / n) })
}
