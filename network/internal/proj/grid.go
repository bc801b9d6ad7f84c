package proj

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"strings"

	"github.com/planemsf/planemsf/network/internal/proj/projection"
)

// A grid is what a projected system adds to a geographic one, in radians and metres.
type grid struct {
	method projection.Method // or 0
	// other stands for a method that has no formulas here.
	other string
	projection.Parameters
	centre, east, north float64
	// axes has the directions of x and y, each as parts of east and north.
	axes [2][2]float64
	// rest holds the parameters that no method here reads, by their plain names.
	rest map[string]float64
}

var (
	eastAndNorth = [2][2]float64{{1, 0}, {0, 1}}
	westAndSouth = [2][2]float64{{-1, 0}, {0, -1}}
)

// methodNamed knows the plain names that EPSG, OGC, Esri and GeoTools use.
func methodNamed(name string) projection.Method {
	switch name {
	case "transversemercator", "transversemercator3d", "transversemercatorsouthorientated", "transversemercatorcomplex", "gausskruger":
		return projection.TransverseMercator
	case "lambertconformalconic", "lambertconformalconic1sp", "lambertconformalconic2sp",
		"lambertconicconformal1sp", "lambertconicconformal1spvariantb", "lambertconicconformal2sp", "lambertconicconformal2spmichigan":
		return projection.LambertConic
	case "mercator", "mercator1sp", "mercator2sp", "mercatorvarianta", "mercatorvariantb", "mercator1spspherical":
		return projection.Mercator
	case "popularvisualisationpseudomercator", "mercatorauxiliarysphere":
		return projection.PseudoMercator
	case "albers", "albersequalarea", "albersconicequalarea":
		return projection.Albers
	case "lambertazimuthalequalarea":
		return projection.LambertAzimuthal
	case "lambertazimuthalequalareaspherical":
		return projection.SphericalAzimuthal
	case "obliquestereographic", "doublestereographic":
		return projection.ObliqueStereographic
	case "hotineobliquemercator", "hotineobliquemercatorvarianta", "hotineobliquemercatorazimuthnaturalorigin", "rectifiedskeworthomorphicnaturalorigin":
		return projection.Hotine
	case "obliquemercator", "hotineobliquemercatorvariantb", "hotineobliquemercatorazimuthcenter", "rectifiedskeworthomorphiccenter":
		return projection.HotineCentred
	}
	return 0
}

// parameters are those of a text by their plain names, each with the unit that it states, or else 0.
type parameters map[string][2]float64

// take removes the first of the names that is there and returns its value, or else the other number.
func (p parameters) take(unit, otherwise float64, names ...string) float64 {
	for _, name := range names {
		if given, ok := p[name]; ok {
			delete(p, name)
			return given[0] * cmp.Or(given[1], unit)
		}
	}
	return otherwise
}

// readGrid brings the variants and spellings of a method to one form. angles is the unit of the geographic system.
func (s *System) readGrid(n *node, angles float64) error {
	conversion, p, g := cmp.Or(n.child("CONVERSION"), n), parameters{}, &s.grid
	for _, parameter := range conversion.all("PARAMETER") {
		if math.IsNaN(parameter.number(1) * parameter.unit(1)) {
			return fmt.Errorf("its parameter %.40q is no number", parameter.text(0))
		}
		p[plain(parameter.text(0))] = [2]float64{parameter.number(1), parameter.unit(0)}
	}
	method := conversion.child("PROJECTION", "METHOD").text(0)
	g.method, g.axes = methodNamed(plain(method)), readAxes(n)
	g.takeFrom(p, angles, s.Unit)
	if strings.HasSuffix(plain(method), "southorientated") {
		g.axes, g.east, g.north = westAndSouth, -g.east, -g.north
	} else if g.Scale < 0 && g.axes == eastAndNorth { // as Esri says the same
		g.axes, g.east, g.north, g.Scale = westAndSouth, -g.east, -g.north, -g.Scale
	}
	extension := n.child("EXTENSION").text(1)
	s.settleSphere(p, extension)
	if g.method == projection.Mercator { // A standard parallel is another way to give the scale.
		g.Parameters = projection.Parameters{Scale: g.Scale * s.datum.geocentric(0, g.Parallels[0])[0] / s.datum.radius}
	}
	g.rest = map[string]float64{}
	for name, given := range p {
		if given[0] != 0 || g.method == 0 {
			g.rest[name] = given[0]
		}
	}
	switch {
	case method == "":
		return errors.New("it names no method")
	case g.method == 0:
		g.other = plain(method) + extension
		return fmt.Errorf("its method %.60q is not supported", method)
	case len(g.rest) > 0:
		return fmt.Errorf("its method %.60q has parameters that are not supported", method)
	case g.Scale == 0 || math.Abs(g.Origin) > 90*degree+sameAngle:
		return errors.New("its scale or its origin is out of range")
	}
	return nil
}

func (g *grid) takeFrom(p parameters, angles, lengths float64) {
	g.Origin = p.take(angles, 0, "latitudeoffalseorigin", "latitudeofnaturalorigin", "latitudeoforigin", "latitudeofcenter", "latitudeofprojectioncentre")
	g.centre = p.take(angles, 0, "longitudeoffalseorigin", "longitudeofnaturalorigin", "longitudeoforigin", "longitudeofcenter",
		"longitudeofprojectioncentre", "centralmeridian")
	g.east = p.take(lengths, 0, "falseeasting", "eastingatfalseorigin", "eastingatprojectioncentre")
	g.north = p.take(lengths, 0, "falsenorthing", "northingatfalseorigin", "northingatprojectioncentre")
	g.Scale = p.take(1, 1, "scalefactor", "scalefactoratnaturalorigin", "scalefactoratprojectioncentre", "scalefactoroninitialline", "ellipsoidscalingfactor")
	g.Azimuth = p.take(angles, 0, "azimuth", "azimuthatprojectioncentre", "azimuthofinitialline")
	g.Skew = p.take(angles, g.Azimuth, "rectifiedgridangle", "anglefromrectifiedtoskewgrid", "xyplanerotation")
	// A natural origin that is still there stands beside a false one, and is where the cone touches.
	first := p.take(angles, g.Origin, "standardparallel1", "latitudeof1ststandardparallel", "latitudeofnaturalorigin")
	second := p.take(angles, first, "standardparallel2", "latitudeof2ndstandardparallel")
	g.Parallels = [2]float64{min(first, second), max(first, second)}
}

// settleSphere knows the ways in which texts say that a method takes the earth for a sphere, as Web Mercator does.
func (s *System) settleSphere(p parameters, extension string) {
	shape, name := &s.datum.ellipsoid, plain(s.Name)
	major, minor := p.take(1, shape.radius, "semimajor"), p.take(1, shape.minor(), "semiminor")
	switch {
	case s.grid.method == projection.SphericalAzimuthal && shape.flattening == 0:
		s.grid.method = projection.LambertAzimuthal
	case s.grid.method == projection.LambertAzimuthal && strings.Contains(extension, "+R_A") && shape.flattening != 0:
		s.grid.method = projection.SphericalAzimuthal
	case s.grid.method == projection.Mercator && major == wgs84Radius && (minor == major || strings.Contains(extension, "+b=6378137") ||
		strings.Contains(name, "pseudomercator") || strings.Contains(name, "webmercator")),
		s.grid.method == projection.PseudoMercator && major == wgs84Radius && minor == major:
		s.grid.method, s.datum = projection.PseudoMercator, WGS84.datum
	case !within(major, shape.radius, sameLength) || !within(minor, shape.minor(), sameLength):
		p["semimajor"], p["semiminor"] = [2]float64{major}, [2]float64{minor}
	}
}

// readAxes takes a pair that runs one way, as at a pole, for east and north. So it does north and east, which a GIS swaps.
func readAxes(n *node) (axes [2][2]float64) {
	for i, axis := range n.all("AXIS") {
		if i < len(axes) {
			axes[i] = map[string][2]float64{"east": {1, 0}, "north": {0, 1}, "west": {-1, 0}, "south": {0, -1}}[plain(axis.text(1))]
		}
	}
	if axes[0][0]*axes[1][1] == axes[0][1]*axes[1][0] || axes == [2][2]float64{{0, 1}, {1, 0}} {
		return eastAndNorth
	}
	return axes
}

func (g *grid) equals(h *grid) bool {
	for _, difference := range []float64{g.Origin - h.Origin, g.centre - h.centre, g.Parallels[0] - h.Parallels[0], g.Parallels[1] - h.Parallels[1],
		g.Azimuth - h.Azimuth, g.Skew - h.Skew} {
		if !within(math.Remainder(difference, 2*math.Pi), 0, sameAngle) {
			return false
		}
	}
	return g.method == h.method && g.other == h.other && g.axes == h.axes && within(g.Scale, h.Scale, sameAngle) &&
		within(g.east, h.east, sameLength) && within(g.north, h.north, sameLength) &&
		maps.EqualFunc(g.rest, h.rest, func(a, b float64) bool { return within(a, b, 1e-8) })
}

// MayBeSame reports whether two projected systems, of which one has a fault, agree as far as they can be read.
// Programs name and describe the rarer methods in ways of their own.
func MayBeSame(a, b *System) bool {
	if a.grid.other == "" && a.grid.method == 0 || b.grid.other == "" && b.grid.method == 0 {
		return true
	}
	return within(a.grid.east, b.grid.east, 1) && within(a.grid.north, b.grid.north, 1) && a.datum.equals(b.datum.ellipsoid)
}

// Mercator reports whether s is the map of the world that EPSG:3857 is, or else the one that EPSG:3395 is.
func (s *System) Mercator() (web, world bool) {
	plainest := grid{method: s.grid.method, Parameters: projection.Parameters{Scale: 1}, axes: eastAndNorth}
	ok := s.Unit == 1 && s.meridian == 0 && s.grid.equals(&plainest) && s.datum.equals(WGS84.datum.ellipsoid)
	return ok && s.grid.method == projection.PseudoMercator, ok && s.grid.method == projection.Mercator
}
