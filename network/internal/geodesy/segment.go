package geodesy

// A segment is straight in its coordinates, as GeoJSON draws it, and takes the
// short way round in longitude.

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// leastRadius is the ellipsoid's least radius of curvature. No path on it is
// shorter than the same path on a sphere of that radius.
const leastRadius = equatorRadius * (1 - eccentricity2)

// Unwrap returns p with the longitude, maybe out of range, that is nearest to from's.
func (m Metric) Unwrap(p, from orb.Point) orb.Point {
	if m == LonLat && math.Abs(p[0]-from[0]) > 180 {
		p[0] -= 360 * math.Round((p[0]-from[0])/360)
	}
	return p
}

// Bound returns the box of a path. Across the antimeridian it reaches beyond ±180.
func (m Metric) Bound(path ...orb.Point) orb.Bound {
	at := path[0]
	box := orb.Bound{Min: at, Max: at}
	for _, p := range path[1:] {
		at = m.Unwrap(p, at)
		box.Min = orb.Point{min(box.Min[0], at[0]), min(box.Min[1], at[1])}
		box.Max = orb.Point{max(box.Max[0], at[0]), max(box.Max[1], at[1])}
	}
	return box
}

// Margins returns how much x and y can change within a distance of box.
func (m Metric) Margins(box orb.Bound, distance float64) (dx, dy float64) {
	if m == Planar || distance == 0 {
		return distance, distance
	}
	angle := distance / leastRadius
	farthest := max(-m.Degrees(box.Min)[1], m.Degrees(box.Max)[1])*degree + angle
	stretch := 1 / math.Cos(min(farthest, math.Pi/2))
	if m.IsMercator() {
		return angle * stretch * equatorRadius, angle * stretch * equatorRadius
	}
	if m == Grads {
		return min(angle*stretch/grad, 400), min(angle/grad, 200)
	}
	return min(angle*stretch/degree, 360), min(angle/degree, 180)
}

// Grow returns a box that holds all within a distance of box. It may reach beyond ±180.
func (m Metric) Grow(box orb.Bound, distance float64) orb.Bound {
	dx, dy := m.Margins(box, distance)
	return orb.Bound{Min: orb.Point{box.Min[0] - dx, box.Min[1] - dy}, Max: orb.Point{box.Max[0] + dx, box.Max[1] + dy}}
}

// Interpolate returns the point a fraction t of the way from a to b; a and b themselves for 0 and 1.
func (m Metric) Interpolate(a, b orb.Point, t float64) orb.Point {
	switch {
	case t <= 0:
		return a
	case t >= 1:
		return b
	}
	dx, dy := m.Step(a, b)
	return m.Unwrap(orb.Point{a[0] + float64(t*dx), a[1] + float64(t*dy)}, orb.Point{})
}

// Fraction returns how far from a to b the foot of p lies, in plain coordinates: 0 at a and 1 at b.
func (m Metric) Fraction(a, b, p orb.Point) float64 {
	dx, dy := m.Step(a, b)
	px, py := m.Step(a, p)
	return project(px, py, dx, dy)
}

func project(px, py, dx, dy float64) float64 {
	size := max(math.Abs(dx), math.Abs(dy)) // dividing by it keeps the squares from vanishing
	if size == 0 {
		return 0
	}
	ux, uy := dx/size, dy/size
	return (float64(px*ux) + float64(py*uy)) / (float64(dx*ux) + float64(dy*uy))
}

// Nearest returns the point of the segment ab that is nearest to p, its fraction
// of the way from a to b, and its distance. At an end it is exactly a or b.
func (m Metric) Nearest(p, a, b orb.Point) (at orb.Point, t, distance float64) {
	dx, dy := m.Step(a, b)
	from := m.Unwrap(p, orb.Point{a[0] + dx/2})
	aspect := m.aspect(p)
	t = max(0, min(project((from[0]-a[0])*aspect, p[1]-a[1], dx*aspect, dy), 1))
	at = m.Interpolate(a, b, t)
	if m.curvesBetween(p, at) {
		t = m.refine(p, a, b, t)
		at = m.Interpolate(a, b, t)
	}
	return at, t, m.Distance(p, at)
}

// aspect returns the length of a unit of x at p, in units of y.
func (m Metric) aspect(p orb.Point) float64 {
	if m == Planar || m == WorldMercator {
		return 1
	}
	sin, cos := math.Sincos(m.Degrees(p)[1] * degree)
	if m == WebMercator {
		cos = 1
	}
	return cos * (1 - eccentricity2*sin*sin) / (1 - eccentricity2)
}

// curvesBetween reports whether the plane that touches the earth at p is a poor guide as far as q.
func (m Metric) curvesBetween(p, q orb.Point) bool {
	const flat = 0.05 // degrees; within it the distance found errs by less than a millionth
	p, q = m.Degrees(p), m.Degrees(q)
	return m != Planar && max(math.Abs(wrap(q[0]-p[0])), math.Abs(q[1]-p[1])) > flat
}

// refine improves the fraction t by trying steps to either side, of half the size each time.
func (m Metric) refine(p, a, b orb.Point, t float64) float64 {
	best := m.Distance(p, m.Interpolate(a, b, t))
	for step := 1.0; step > 1e-6; step /= 2 {
		for _, next := range [2]float64{max(t-step, 0), min(t+step, 1)} {
			if d := m.Distance(p, m.Interpolate(a, b, next)); d < best {
				t, best = next, d
			}
		}
	}
	return t
}

// Resolution returns the smallest difference of coordinates that counts within
// box: 1e-11 degrees, or about the 13th digit of projected coordinates. It is
// well above what reading decimals and computing with them can lose.
func (m Metric) Resolution(box orb.Bound) float64 { return math.Pow10(-m.decimals(box)) }

func (m Metric) decimals(box orb.Bound) int {
	if m == LonLat {
		return 11
	}
	_, bits := math.Frexp(max(-box.Min[0], -box.Min[1], box.Max[0], box.Max[1]))
	if -10 < bits && bits < 10 {
		return 10 // one resolution for all the segments of a small drawing
	}
	return min(13-int(math.Ceil(float64(bits)*math.Ln2/math.Ln10)), 300)
}

// Round returns a computed point of the segment ab at the segment's resolution.
func (m Metric) Round(p, a, b orb.Point) orb.Point {
	if p == a || p == b {
		return p
	}
	return round(p, m.decimals(m.Bound(a, b)))
}

func round(p orb.Point, decimals int) orb.Point {
	scale := math.Pow10(decimals)
	return orb.Point{math.Round(p[0]*scale)/scale + 0, math.Round(p[1]*scale)/scale + 0}
}

// Touches reports whether p lies on the segment ab, to within its resolution.
func (m Metric) Touches(p, a, b orb.Point) bool {
	b = m.Unwrap(b, a)
	box := m.Bound(a, b)
	return touches(m.Unwrap(p, box.Center()), a, b, m.Resolution(box))
}

func touches(p, a, b orb.Point, within float64) bool {
	return min(a[0], b[0])-within <= p[0] && p[0] <= max(a[0], b[0])+within &&
		min(a[1], b[1])-within <= p[1] && p[1] <= max(a[1], b[1])+within &&
		math.Abs(Turn(a, b, p)) <= within*(math.Abs(b[0]-a[0])+math.Abs(b[1]-a[1]))
}

// Turn is positive if c lies left of the line ab, and exactly 0 if c is a or b.
// The conversions forbid a fused multiply-add, which would spoil that.
func Turn(a, b, c orb.Point) float64 {
	return float64((b[0]-a[0])*(c[1]-a[1])) - float64((b[1]-a[1])*(c[0]-a[0]))
}

// Straddles reports whether c and d lie strictly on opposite sides of the line ab.
func Straddles(a, b, c, d orb.Point) bool {
	first, second := Turn(a, b, c), Turn(a, b, d)
	return first < 0 && second > 0 || first > 0 && second < 0
}

// Intersect returns where the segments ab and cd meet, in the first count of at:
//
//   - the end of one that touches the other, as it was given;
//   - if they overlap, the two ends of the overlap, as they were given;
//   - if they cross, that point, rounded to the resolution so that a third
//     segment through it gives the same.
//
// The points do not depend on the order or the direction of the segments.
func (m Metric) Intersect(a, b, c, d orb.Point) (at [2]orb.Point, count int) {
	given := m.inOrder(a, b, c, d)
	a = given[0]
	b = m.Unwrap(given[1], a)
	c = m.Unwrap(given[2], orb.Point{(a[0] + b[0]) / 2})
	d = m.Unwrap(given[3], c)
	ends := [4]orb.Point{a, b, c, d}
	decimals := m.decimals(Planar.Bound(ends[:]...))
	within := math.Pow10(-decimals)

	var first orb.Point
	for i, p := range ends {
		switch other := 2 - i&2; {
		case !touches(p, ends[other], ends[other+1], within):
		case count == 0:
			at[0], first, count = given[i], p, 1
		case !touches(p, first, first, within):
			at[1] = given[i]
			return at, 2
		}
	}
	if count > 0 || !Straddles(a, b, c, d) || !Straddles(c, d, a, b) {
		return at, count
	}
	fromA, fromB := Turn(c, d, a), Turn(c, d, b)
	at[0] = round(m.Interpolate(given[0], given[1], fromA/(fromA-fromB)), decimals)
	return at, 1
}

// inOrder returns two segments with the lesser end of each first, and the lesser segment first.
func (m Metric) inOrder(a, b, c, d orb.Point) [4]orb.Point {
	if m.Compare(b, a) < 0 {
		a, b = b, a
	}
	if m.Compare(d, c) < 0 {
		c, d = d, c
	}
	if order := m.Compare(c, a); order < 0 || order == 0 && m.Compare(d, b) < 0 {
		return [4]orb.Point{c, d, a, b}
	}
	return [4]orb.Point{a, b, c, d}
}

// Compare orders positions by x, then y.
func (m Metric) Compare(a, b orb.Point) int {
	a, b = m.Canonical(a), m.Canonical(b)
	return slices.Compare(a[:], b[:])
}
