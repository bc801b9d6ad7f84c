package mapview

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

const (
	degree      = math.Pi / 180
	earthRadius = 6371008.8 // the mean, in metres
	// widestReach is the angle from the centre at which a stereographic map has
	// grown to 1.5 times its scale.
	widestReach = 70 * degree
	// lastLatitude keeps the poles on a Mercator map.
	lastLatitude = 89 * degree
	// nearAntipode keeps a stray site there on the plane.
	nearAntipode = 1e-9
)

// A projection takes the network's coordinates to a plane with y upwards.
//
// Projected coordinates stay as they are. Others are drawn in the stereographic
// projection around their own centre, which keeps shapes and has no seam: the
// antimeridian and the poles are places like any other. A network that spans
// much of the globe gets Mercator's, which keeps shapes too.
//
// page/projection.js does the same, and the browser test compares the two.
type projection struct {
	CRS   network.CRS `json:"crs"`
	Lon   float64     `json:"lon"` // the centre, in radians
	Lat   float64     `json:"lat"`
	World bool        `json:"world"` // Mercator
}

// fitProjection goes by the edges alone if there are any, since a site may lie anywhere by mistake.
func fitProjection(crs network.CRS, shapes []shape) projection {
	p := projection{CRS: crs}
	if crs == network.Planar {
		return p
	}
	var lines []orb.LineString
	hasEdges := slices.ContainsFunc(shapes, func(s shape) bool { return s.Number > 0 })
	for i := range shapes {
		if shapes[i].Number > 0 || !hasEdges {
			lines = append(lines, shapes[i].Points)
		}
	}
	var x, y, z float64
	for _, line := range lines {
		lon, lat := p.angles(line[0])
		x, y, z = x+math.Cos(lat)*math.Cos(lon), y+math.Cos(lat)*math.Sin(lon), z+math.Sin(lat)
	}
	p.Lon, p.Lat = math.Atan2(y, x), math.Atan2(z, math.Hypot(x, y))
	for _, line := range lines {
		for _, point := range line {
			lon, lat := p.angles(point)
			p.World = p.World || p.cosReach(lon, lat) < math.Cos(widestReach)
		}
	}
	return p
}

// angles returns a position's longitude and latitude in radians.
func (p projection) angles(point orb.Point) (lon, lat float64) {
	point = geodesy.Of(p.CRS).Degrees(point)
	return point[0] * degree, point[1] * degree
}

// cosReach is the cosine of the angle between a position and the centre.
func (p projection) cosReach(lon, lat float64) float64 {
	return math.Sin(p.Lat)*math.Sin(lat) + math.Cos(p.Lat)*math.Cos(lat)*math.Cos(lon-p.Lon)
}

// line projects a line. On a world map it runs on past the seam and does not jump across.
func (p projection) line(points orb.LineString) orb.LineString {
	if p.CRS == network.Planar {
		return points
	}
	flat, east := make(orb.LineString, len(points)), 0.0
	for i, point := range points {
		lon, lat := p.angles(point)
		east += math.Remainder(lon-p.Lon-east, 2*math.Pi)
		if p.World {
			flat[i] = orb.Point{earthRadius * east, earthRadius * math.Asinh(math.Tan(max(-lastLatitude, min(lat, lastLatitude))))}
			continue
		}
		k := 2 * earthRadius / max(1+p.cosReach(lon, lat), nearAntipode)
		north := math.Cos(p.Lat)*math.Sin(lat) - math.Sin(p.Lat)*math.Cos(lat)*math.Cos(east)
		flat[i] = orb.Point{k * math.Cos(lat) * math.Sin(east), k * north}
	}
	return flat
}

// stretch returns the units of the plane that one unit of length takes at a point of the plane.
func (p projection) stretch(at orb.Point) float64 {
	switch {
	case p.CRS == network.Planar:
		return 1
	case p.World:
		return math.Cosh(at[1] / earthRadius)
	}
	return 1 + (at[0]*at[0]+at[1]*at[1])/(4*earthRadius*earthRadius)
}
