package projection

import "math"

// A horizon is the plane that touches a sphere at the latitude with this sine and cosine.
type horizon struct{ sin, cos float64 }

// see returns a point of the unit sphere in the directions of the horizon.
func (h horizon) see(lon, sinLat, cosLat float64) (east, north, up float64) {
	sin, cos := math.Sincos(lon)
	return cosLat * sin, h.cos*sinLat - h.sin*cosLat*cos, h.sin*sinLat + h.cos*cosLat*cos
}

// find is the inverse of see.
func (h horizon) find(east, north, up float64) (lon, sinLat float64) {
	return math.Atan2(east, h.cos*up-h.sin*north), h.sin*up + h.cos*north
}

func cosine(sin float64) float64 { return math.Sqrt(max(0, 1-sin*sin)) }

func lambertAzimuthal(p Parameters, e eccentricity, scale float64) Projection {
	hemisphere := e.zone(1)
	radius, sin := math.Sqrt(hemisphere/2), e.zone(math.Sin(p.Origin))/hemisphere
	h, widen := horizon{sin, cosine(sin)}, 1.0
	if h.cos > 1e-7 {
		widen = e.parallel(p.Origin) / (radius * h.cos)
	}
	return Projection{
		func(lon, lat float64) (x, y float64) {
			sin := e.zone(math.Sin(lat)) / hemisphere
			east, north, up := h.see(lon, sin, cosine(sin))
			k := scale * radius * math.Sqrt(2/(1+up))
			return k * east * widen, k * north / widen
		},
		func(x, y float64) (lon, lat float64) {
			x, y = x/widen/(scale*radius), y*widen/(scale*radius)
			chord2 := x*x + y*y
			k := math.Sqrt(1 - chord2/4)
			lon, sin := h.find(k*x, k*y, 1-chord2/2)
			return lon, e.fromZone(sin * hemisphere)
		},
	}
}

func obliqueStereographic(p Parameters, e eccentricity) Projection {
	radius, stretch := e.gaussSphere(p.Origin)
	diameter, sin := 2*radius*p.Scale, math.Sin(p.Origin)/stretch
	h, offset := horizon{sin, cosine(sin)}, math.Atanh(sin)-stretch*e.isometric(p.Origin)
	return Projection{
		func(lon, lat float64) (x, y float64) {
			psi := offset + stretch*e.isometric(lat)
			east, north, up := h.see(stretch*lon, math.Tanh(psi), 1/math.Cosh(psi))
			return diameter * east / (1 + up), diameter * north / (1 + up)
		},
		func(x, y float64) (lon, lat float64) {
			x, y = x/diameter, y/diameter
			k := 2 / (1 + x*x + y*y)
			lon, sin := h.find(k*x, k*y, k-1)
			return lon / stretch, e.fromIsometric((math.Atanh(sin) - offset) / stretch)
		},
	}
}
