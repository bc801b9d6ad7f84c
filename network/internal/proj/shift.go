package proj

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A helmert moves geocentric positions. As in TOWGS84 it has a translation in metres, a rotation of the
// position vector in seconds of arc, and a change of scale in parts per million.
type helmert [7]float64

func (h *helmert) equals(other *helmert) bool {
	return slices.EqualFunc(h[:], other[:], func(a, b float64) bool { return within(a, b, 1e-3) })
}

type vector [3]float64

// step returns how far h moves p.
func (h *helmert) step(p vector) (step vector) {
	const second = degree / 3600
	scale := h[6] / 1e6
	for i := range step {
		j, k := (i+1)%3, (i+2)%3
		step[i] = h[i] + scale*p[i] + (1+scale)*second*(h[3+j]*p[k]-h[3+k]*p[j])
	}
	return step
}

func (e ellipsoid) geocentric(lon, lat float64) vector {
	sinLon, cosLon := math.Sincos(lon)
	sin, cos := math.Sincos(lat)
	e2 := e.flattening * (2 - e.flattening)
	normal := e.radius / math.Sqrt(1-e2*sin*sin)
	return vector{normal * cos * cosLon, normal * cos * sinLon, normal * (1 - e2) * sin}
}

// geographic is Bowring's formula, which is exact to a micrometre near the surface.
func (e ellipsoid) geographic(p vector) (lon, lat float64) {
	e2, fromAxis := e.flattening*(2-e.flattening), math.Hypot(p[0], p[1])
	sin, cos := math.Sincos(math.Atan2(p[2]*e.radius, fromAxis*e.minor()))
	return math.Atan2(p[1], p[0]), math.Atan2(p[2]+e2/(1-e2)*e.minor()*sin*sin*sin, fromAxis-e2*e.radius*cos*cos*cos)
}

// A shift takes a datum to WGS 84.
type shift struct {
	helmert
	code     int    // EPSG's, or 0
	name     string // or "" for that of a text
	accuracy float64
	backward bool      // its numbers are for the way from WGS 84
	area     orb.Bound // in degrees; across the antimeridian its west is the greater number
}

// move takes p to WGS 84, or from there. A nil shift leaves it.
func (s *shift) move(p vector, toWGS84 bool) vector {
	if s == nil {
		return p
	}
	if toWGS84 != s.backward {
		step := s.step(p)
		return vector{p[0] + step[0], p[1] + step[1], p[2] + step[2]}
	}
	from := p
	for range 3 { // Each round gains three digits, since the step hardly depends on the position.
		step := s.step(from)
		from = vector{p[0] - step[0], p[1] - step[1], p[2] - step[2]}
	}
	return from
}

func listedShifts(family int) (shifts []shift) {
	for _, fields := range rows("shifts", family) {
		s := shift{code: int(number(fields[0])), name: fields[1], accuracy: number(fields[2]), backward: fields[3] == "-1"}
		s.area = orb.Bound{Min: orb.Point{number(fields[4]), number(fields[5])}, Max: orb.Point{number(fields[6]), number(fields[7])}}
		for i, field := range fields[8:] {
			s.helmert[i] = number(field)
		}
		shifts = append(shifts, s)
	}
	return shifts
}

// gap returns the degrees from a place to the area of s.
func (s shift) gap(place orb.Point) float64 {
	eastOfWest := func(lon float64) float64 { return math.Mod(lon-s.area.Min[0]+720, 360) }
	width, lon := eastOfWest(s.area.Max[0]-1e-9), eastOfWest(place[0])
	return math.Hypot(max(0, min(lon-width, 360-lon)), max(0, s.area.Min[1]-place[1], place[1]-s.area.Max[1]))
}

// shiftAt returns the shift of a resolved datum for a place in degrees, or nil. The text's own comes first,
// unless the system has a code: then it is only what an older program knew of that code.
func (d datum) shiftAt(place orb.Point, hasCode bool) *shift {
	listed := listedShifts(d.family)
	if d.stated != nil && (!hasCode || listed == nil) {
		listed = slices.DeleteFunc(listed, func(s shift) bool { return !s.equals(d.stated) })
		if len(listed) == 0 {
			return &shift{helmert: *d.stated}
		}
	}
	if len(listed) == 0 {
		return nil
	}
	best := slices.MinFunc(listed, func(a, b shift) int { return cmp.Compare(a.gap(place), b.gap(place)) })
	if best.gap(place) > 0 {
		best.accuracy = 0
	}
	return &best
}
