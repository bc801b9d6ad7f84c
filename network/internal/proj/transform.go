package proj

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/proj/projection"
)

// A Transform takes positions from one system to another. It never changes.
type Transform struct {
	from, to end
	// Datums says how the datums are bridged and how well, as the end of a sentence. It is "" if they are one.
	Datums string
	// Moves is false if the systems differ only in datums that have to be taken as one.
	Moves bool
}

// An end is a system that is ready for use.
type end struct {
	*System
	projection.Projection
	shift *shift // or nil
}

func newEnd(s *System) end {
	e := end{System: s}
	if !s.Geographic {
		e.Projection = projection.New(s.grid.method, s.grid.Parameters, s.datum.flattening)
	}
	return e
}

// NewTransform returns the way between two systems that have no [System.Fault]. near is a position in the first,
// and picks the shifts of their datums. It fails if a projected system is involved and a shift is not known. It takes O(1).
func NewTransform(from, to *System, near orb.Point) (*Transform, error) {
	t := &Transform{from: newEnd(from), to: newEnd(to)}
	lon, lat, _ := t.from.unproject(near)
	err := t.bridge(orb.Point{lon / degree, lat / degree})
	t.Moves = t.from.shift != nil || t.to.shift != nil || !sameButForDatum(from, to)
	return t, err
}

func (t *Transform) bridge(place orb.Point) error {
	a, b := t.from.datum.resolve(), t.to.datum.resolve()
	if sameDatum(a, b) {
		if a.family == wgs84Datum && a.code != b.code {
			t.Datums = "their datums count as one, which holds to about 2 m"
		}
		return nil
	}
	var notes []string
	for i, e := range []*end{&t.from, &t.to} {
		d, other := [2]datum{a, b}[i], [2]datum{b, a}[i]
		if d.family == wgs84Datum {
			continue
		}
		switch e.shift = d.shiftAt(place, e.Code != 0); {
		case e.shift != nil:
			notes = append(notes, e.shift.note(d))
		case d.family == 0 && d.equals(other.ellipsoid), t.from.Geographic && t.to.Geographic:
			t.from.shift, t.Datums = nil, fmt.Sprintf("no shift is known between the datums %s and %s, so none is made", a.label(), b.label())
			return nil
		case d.equals(WGS84.datum.ellipsoid):
			notes = append(notes, fmt.Sprintf("no shift is known for the datum %s, so it is taken to be WGS 84", d.label()))
		default:
			return fmt.Errorf("no Helmert shift is known for the datum %s", d.label())
		}
	}
	t.Datums = strings.Join(notes, ", and ")
	return nil
}

func (s *shift) note(d datum) string {
	switch {
	case s.name == "":
		return fmt.Sprintf("the datum %s is shifted as its definition says, which gives no accuracy", d.label())
	case s.accuracy == 0:
		return fmt.Sprintf("the datum shift %q has no known accuracy here", s.name)
	}
	return fmt.Sprintf("the datum shift %q is good to about %s m", s.name, strconv.FormatFloat(s.accuracy, 'f', -1, 64))
}

// Reverse returns the way back.
func (t *Transform) Reverse() *Transform {
	return &Transform{from: t.to, to: t.from, Datums: t.Datums, Moves: t.Moves}
}

// Point returns p in the second system, in O(1). It rounds to about a micrometre, which takes
// a position that came from there back to its very digits. It reports false if either system has no such position.
func (t *Transform) Point(p orb.Point) (orb.Point, bool) {
	if !t.Moves {
		return p, true
	}
	lon, lat, ok := t.from.unproject(p)
	if t.from.shift != nil || t.to.shift != nil {
		lon, lat = t.to.datum.geographic(t.to.shift.move(t.from.shift.move(t.from.datum.geocentric(lon, lat), true), false))
	}
	p, steps := t.to.project(lon, lat), 1e6
	if t.to.Geographic {
		steps = 1e11
	}
	return orb.Point{math.Round(p[0]*steps)/steps + 0, math.Round(p[1]*steps)/steps + 0}, ok && math.Abs(p[0])+math.Abs(p[1]) < 1e12
}

// unproject returns the longitude east of Greenwich and the latitude.
func (e *end) unproject(p orb.Point) (lon, lat float64, ok bool) {
	p = orb.Point{p[0] * e.Unit, p[1] * e.Unit}
	if e.Geographic { // Rasters may count longitudes up to 360.
		return p[0] + e.meridian, p[1], math.Abs(p[0]) <= 2*math.Pi+sameAngle && math.Abs(p[1]) <= math.Pi/2+sameAngle
	}
	g, radius := &e.grid, e.datum.radius
	x, y := (p[0]*g.axes[0][0]+p[1]*g.axes[1][0]-g.east)/radius, (p[0]*g.axes[0][1]+p[1]*g.axes[1][1]-g.north)/radius
	lon, lat = e.Inverse(x, y)
	// Beyond the edge of a map, the formulas give some other place.
	backX, backY := e.Forward(lon, lat)
	return lon + g.centre + e.meridian, lat, math.Hypot(backX-x, backY-y)*radius < 1 && math.Abs(lon) < 2*math.Pi
}

func (e *end) project(lon, lat float64) orb.Point {
	g := &e.grid
	if lon -= e.meridian + g.centre; math.Abs(lon) > math.Pi+sameAngle {
		lon = math.Remainder(lon, 2*math.Pi)
	}
	if e.Geographic {
		return orb.Point{max(-math.Pi, min(lon, math.Pi)) / e.Unit, lat / e.Unit}
	}
	x, y := e.Forward(lon, lat)
	x, y = (x*e.datum.radius+g.east)/e.Unit, (y*e.datum.radius+g.north)/e.Unit
	return orb.Point{x*g.axes[0][0] + y*g.axes[0][1], x*g.axes[1][0] + y*g.axes[1][1]}
}
