// Package proj reads coordinate systems, compares them, and takes positions from one to another.
//
// A system comes from well-known text in the form of Esri, of OGC's version 1, or of 2015 and 2019. A code
// stands for the text that an embedded table has for it. Positions are in the order that a GIS
// stores them: east before north, whatever a definition says.
package proj

import (
	"cmp"
	"errors"
	"math"
	"sync"
)

const (
	degree = math.Pi / 180
	grad   = math.Pi / 200
	// Two definitions of one system differ by less than these, which are a millimetre on the ground.
	sameLength = 1e-3
	sameAngle  = sameLength / wgs84Radius
)

// A System is a geographic or a projected one. It never changes.
type System struct {
	Name       string
	Code       int // that which its text ends in, or 0
	Geographic bool
	Unit       float64 // in radians or metres, or 0 if the text has none

	datum    datum
	meridian float64 // the prime one, east of Greenwich
	grid     grid
	fault    error // why it cannot be reprojected
}

// WGS84 is longitude and latitude as GeoJSON has them. It needs no table.
var WGS84 = &System{Name: "WGS 84", Code: 4326, Geographic: true, Unit: degree,
	datum: datum{name: "WGS 84", code: wgs84Datum, ellipsoid: ellipsoid{wgs84Radius, wgs84Flattening}}}

var looked sync.Map // the systems that Lookup has returned

// Lookup returns the system with a code of EPSG or Esri, or nil. It takes O(1).
func Lookup(code int) *System {
	if code == WGS84.Code {
		return WGS84
	}
	if s, ok := looked.Load(code); ok {
		return s.(*System)
	}
	s, _ := parse(Definition(code))
	if s != nil {
		looked.Store(code, s)
	}
	return s
}

// Parse reads well-known text, in linear time. Of a compound system it takes the horizontal part.
// A system that lacks something is no error until it is to be reprojected.
func Parse(wkt string) (*System, error) {
	s, err := parse(wkt)
	if err == nil && s.fault != nil { // Its code may say what the text does not.
		if listed := Lookup(s.Code); listed != nil && listed.Geographic == s.Geographic && (s.Unit == 0 || sameUnit(s, listed)) {
			return listed, nil
		}
	}
	return s, err
}

func parse(wkt string) (*System, error) {
	root, _, err := parseNode(wkt, 0) // Esri puts a vertical system after it.
	if err != nil {
		return nil, err
	}
	n, bound := root, (*node)(nil)
	for n.is("COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS") {
		if n.is("BOUNDCRS") {
			bound = n
		}
		n = n.inner()
	}
	s, base := &System{Name: n.text(0), Code: root.code()}, n
	ownUnit := n.child("AXIS").unit(n.unit(0))
	switch {
	case n.is("PROJCS", "PROJCRS", "PROJECTEDCRS"):
		base, s.Unit = n.child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS"), ownUnit
	case n.is("LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"):
		return &System{Name: s.Name, Unit: ownUnit, fault: errors.New("it is a local system, with no place on the earth")}, nil
	case n.is("GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS") && plain(n.child("CS").text(0)) != "cartesian":
		s.Geographic, s.Unit = true, cmp.Or(ownUnit, degree)
	default:
		return nil, errors.New("it is neither geographic nor projected")
	}
	angles := base.child("AXIS").unit(base.unit(degree))
	s.meridian = readMeridian(base.child("PRIMEM", "PRIMEMERIDIAN"), angles)
	if s.datum, s.fault = readDatum(base, bound); !s.Geographic {
		s.fault = cmp.Or(s.readGrid(n, angles), s.fault)
	}
	switch {
	case n.child("DERIVINGCONVERSION") != nil:
		s.fault = errors.New("it is derived from another system")
	case !(s.Unit > 0) || math.IsNaN(s.meridian):
		s.fault = cmp.Or(s.fault, errors.New("its unit or its prime meridian is missing, or is no number"))
	}
	return s, nil
}

// readMeridian has to guess the unit in WKT 1. The standard asks for that of the system, but GDAL and Esri write degrees.
func readMeridian(n *node, angles float64) float64 {
	const parisInGrads = 2.5969213
	switch {
	case n == nil:
		return 0
	case angles == grad && math.Abs(n.number(1)-parisInGrads) < 1e-6:
		return n.number(1) * n.unit(grad)
	}
	return n.number(1) * n.unit(degree)
}

// Fault returns why s cannot be reprojected, or nil.
func (s *System) Fault() error { return s.fault }

// complete reports whether s has been read well enough to compare it.
func (s *System) complete() bool { return s.fault == nil || s.grid.other != "" }

// Same reports whether a position has the same coordinates in two systems, by their
// parameters. All datums within about 2 m of WGS 84 count as one. It takes O(1).
func Same(a, b *System) bool {
	return a == b || a.complete() && b.complete() && sameButForDatum(a, b) && sameDatum(a.datum.resolve(), b.datum.resolve())
}

// sameButForDatum is [Same] for all but the place of the ellipsoid.
func sameButForDatum(a, b *System) bool {
	return a.Geographic == b.Geographic && sameUnit(a, b) && within(a.meridian, b.meridian, sameAngle) &&
		(a.Geographic || a.grid.equals(&b.grid) && a.datum.equals(b.datum.ellipsoid))
}

func sameUnit(a, b *System) bool { return within(a.Unit, b.Unit, 1e-9*a.Unit) }

func within(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }
