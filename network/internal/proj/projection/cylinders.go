package projection

import (
	"math"
	"math/cmplx"
)

func mercator(p Parameters, e eccentricity) Projection {
	k := p.Scale
	return Projection{
		func(lon, lat float64) (x, y float64) {
			if math.Abs(lat) >= math.Pi/2 {
				return 0, math.NaN()
			}
			return k * lon, k * e.isometric(lat)
		},
		func(x, y float64) (lon, lat float64) { return x / k, e.fromIsometric(y / k) },
	}
}

// transverseMercator projects a conformal sphere, and corrects that by Krüger's series in the third flattening n.
// A position is the complex number northing + i·easting.
func transverseMercator(p Parameters, e eccentricity, n float64) Projection {
	// Up to this easting, which is over 7,000 km, the terms that are left out come to less than a centimetre.
	const widest = 1.15
	n2, n3, n4 := n*n, n*n*n, n*n*n*n
	toEllipsoid := [4]float64{n/2 - 2*n2/3 + 5*n3/16 + 41*n4/180, 13*n2/48 - 3*n3/5 + 557*n4/1440, 61*n3/240 - 103*n4/140, 49561 * n4 / 161280}
	toSphere := [4]float64{-n/2 + 2*n2/3 - 37*n3/96 + n4/360, -n2/48 - n3/15 + 437*n4/1440, -17*n3/480 + 37*n4/840, -4397 * n4 / 161280}
	correct := func(z complex128, terms *[4]float64) complex128 {
		sum := z
		for i, term := range terms {
			sum += complex(term, 0) * cmplx.Sin(complex(float64(2*i+2), 0)*z)
		}
		return sum
	}
	onSphere := func(lon, lat float64) complex128 {
		sin, cos := math.Sincos(lon)
		tan := math.Sinh(e.isometric(lat))
		return complex(math.Atan2(tan, cos), math.Asinh(sin/math.Hypot(tan, cos)))
	}
	k, origin := p.Scale*(1+n2/4+n4/64)/(1+n), real(correct(onSphere(0, p.Origin), &toEllipsoid))
	return Projection{
		func(lon, lat float64) (x, y float64) {
			z := onSphere(lon, lat)
			if math.Abs(imag(z)) > widest || math.Abs(real(z)) > 3*math.Pi/4 { // The map is torn on the far side.
				return math.NaN(), 0
			}
			z = correct(z, &toEllipsoid)
			return k * imag(z), k * (real(z) - origin)
		},
		func(x, y float64) (lon, lat float64) {
			z := correct(complex(y/k+origin, x/k), &toSphere)
			sin, cos := math.Sincos(real(z))
			across := math.Sinh(imag(z))
			return math.Atan2(across, cos), e.fromIsometric(math.Asinh(sin / math.Hypot(across, cos)))
		},
	}
}

// hotine is Mercator's projection of a sphere, along an oblique line. u runs along that line, and v across it.
func hotine(p Parameters, e eccentricity, centred bool) Projection {
	radius, stretch := e.gaussSphere(p.Origin)
	k, d := p.Scale*radius, max(1, stretch*radius/e.parallel(p.Origin))
	g := math.Copysign(math.Sqrt(d*d-1), p.Origin)
	offset := math.Asinh(g) - stretch*e.isometric(p.Origin)
	sinAzimuth, cosAzimuth := math.Sincos(p.Azimuth)
	sinLine, cosLine := math.Sincos(math.Asin(sinAzimuth / d))
	// The guidance note has an arcsine here, which loses half its digits on a line that runs due east.
	node := math.Atan2(g*sinAzimuth, d*math.Abs(cosAzimuth))
	onLine := func(lon, lat float64) (u, v float64) {
		psi := offset + stretch*e.isometric(lat)
		sin, cos := math.Sincos(stretch*lon + node)
		return math.Atan2(math.Sinh(psi)*cosLine+sin*sinLine, cos), math.Atanh((sin*cosLine - math.Sinh(psi)*sinLine) / math.Cosh(psi))
	}
	start := 0.0
	if centred {
		start, _ = onLine(0, p.Origin)
	}
	sinSkew, cosSkew := math.Sincos(p.Skew)
	return Projection{
		func(lon, lat float64) (x, y float64) {
			u, v := onLine(lon, lat)
			return k * (v*cosSkew + (u-start)*sinSkew), k * ((u-start)*cosSkew - v*sinSkew)
		},
		func(x, y float64) (lon, lat float64) {
			v := (x*cosSkew - y*sinSkew) / k
			sin, cos := math.Sincos((y*cosSkew+x*sinSkew)/k + start)
			psi := math.Atanh((sin*cosLine - math.Sinh(v)*sinLine) / math.Cosh(v))
			return (math.Atan2(math.Sinh(v)*cosLine+sin*sinLine, cos) - node) / stretch, e.fromIsometric((psi - offset) / stretch)
		},
	}
}
