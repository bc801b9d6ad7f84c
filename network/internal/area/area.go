// Package area tells what touches a polygon, and takes one to another system. Its
// outline belongs to it, and so do those of its holes.
package area

import (
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

const (
	fullTurn = 360
	fewSides = 8 // need no index, which would take longer to build than to use; a raster has a million such polygons
)

// A Polygon has an index of its sides, so that a test takes O(log k) for k sides,
// plus the sides that lie due east or west of what is tested.
type Polygon struct {
	metric geodesy.Metric
	sides  [][2]orb.Point
	bound  orb.Bound
	index  *spatial.Tree // nil if there are few sides
	shifts []float64     // what may be added to x without moving a point
}

// New indexes a polygon, in O(k log k). Its rings may run either way, and need
// not repeat their first position. None may be empty.
func New(metric geodesy.Metric, rings orb.Polygon) *Polygon {
	p := &Polygon{metric: metric, shifts: shiftsOf(metric)}
	for i, ring := range flatten(metric, rings) {
		if p.sides = slices.Grow(p.sides, len(ring)); i == 0 {
			p.bound = ring[0].Bound()
		}
		for j := range len(ring) - 1 {
			p.sides, p.bound = append(p.sides, [2]orb.Point{ring[j], ring[j+1]}), p.bound.Extend(ring[j])
		}
	}
	if len(p.sides) > fewSides {
		p.index = spatial.Build(len(p.sides), func(i int) spatial.Entry {
			return spatial.Entry{Box: spatial.Around(p.sides[i][:]...), Item: int32(i)}
		})
	}
	return p
}

// search visits the sides whose boxes overlap a box, until visit returns false.
func (p *Polygon) search(box orb.Bound, visit func(side int32) bool) {
	if p.index != nil {
		p.index.Search(box, visit)
		return
	}
	for i := range p.sides {
		if around := spatial.Around(p.sides[i][:]...); spatial.Overlap(&around, &box) && !visit(int32(i)) {
			return
		}
	}
}

func shiftsOf(metric geodesy.Metric) []float64 {
	if metric == geodesy.LonLat {
		return []float64{0, -fullTurn, fullTurn}
	}
	return []float64{0}
}

// flatten returns a copy with closed rings, which can be taken to lie on a plane.
func flatten(metric geodesy.Metric, rings orb.Polygon) (flat orb.Polygon) {
	var middle float64
	for i, ring := range rings {
		if ring = slices.Clone(ring); len(ring) == 1 || ring[0] != ring[len(ring)-1] {
			ring = append(ring, ring[0])
		}
		if metric == geodesy.LonLat {
			if unwrap(ring); i == 0 {
				middle = ring.Bound().Center()[0]
			} else if off := middle - ring.Bound().Center()[0]; math.Abs(off) > fullTurn/2 {
				shift(ring, math.Copysign(fullTurn, off))
			}
		}
		flat = append(flat, ring)
	}
	return flat
}

// unwrap lets each side take the short way across the antimeridian, as a road
// does. A ring that goes round the earth is left as it is.
func unwrap(ring orb.Ring) {
	unwrapped := slices.Clone(ring)
	for i := 1; i < len(ring); i++ {
		if math.Abs(ring[i][0]-ring[i-1][0]) == fullTurn {
			return
		}
		unwrapped[i] = geodesy.LonLat.Unwrap(ring[i], unwrapped[i-1])
	}
	if unwrapped[0] == unwrapped[len(ring)-1] {
		copy(ring, unwrapped)
	}
}

func shift(points []orb.Point, dx float64) {
	for i := range points {
		points[i][0] += dx
	}
}

// Meets reports whether a box may have a point in the polygon.
func (p *Polygon) Meets(box orb.Bound) bool {
	return p.reaches(box.Min, box.Max, func(low, high, c, d orb.Point) bool {
		turns := [4]float64{
			geodesy.Turn(c, d, low), geodesy.Turn(c, d, orb.Point{low[0], high[1]}),
			geodesy.Turn(c, d, high), geodesy.Turn(c, d, orb.Point{high[0], low[1]}),
		}
		return slices.Min(turns[:]) <= 0 && slices.Max(turns[:]) >= 0
	})
}

// Touches reports whether the segment ab has a point in the polygon.
func (p *Polygon) Touches(a, b orb.Point) bool {
	return p.reaches(a, p.metric.Unwrap(b, a), func(a, b, c, d orb.Point) bool {
		_, count := geodesy.Planar.Intersect(a, b, c, d)
		return count > 0
	})
}

// Covers yields the parts of the segment ab that lie in the polygon, each from and to a fraction
// of the way. They may overlap, and come in any order.
func (p *Polygon) Covers(a, b orb.Point) iter.Seq2[float64, float64] {
	b = p.metric.Unwrap(b, a)
	return func(yield func(from, to float64) bool) {
		for _, dx := range p.shifts {
			a, b := orb.Point{a[0] + dx, a[1]}, orb.Point{b[0] + dx, b[1]}
			fraction := func(at orb.Point) float64 { return min(max(geodesy.Planar.Fraction(a, b, at), 0), 1) }
			cuts, wanted := []float64{0, 1}, true
			p.search(spatial.Around(a, b), func(side int32) bool {
				if at, count := geodesy.Planar.Intersect(a, b, p.sides[side][0], p.sides[side][1]); count > 0 {
					s, t := fraction(at[0]), fraction(at[count-1])
					cuts, wanted = append(cuts, s, t), yield(min(s, t), max(s, t))
				}
				return wanted
			})
			slices.Sort(cuts)
			for i := 1; i < len(cuts) && wanted; i++ {
				if from, to := cuts[i-1], cuts[i]; from < to && p.encloses(geodesy.Planar.Interpolate(a, b, (from+to)/2)) {
					wanted = yield(from, to)
				}
			}
			if !wanted {
				return
			}
		}
	}
}

// reaches tests a shape that a and b span. Unless it meets a side cd, it lies
// wholly inside or wholly outside, and any one of its points tells which.
func (p *Polygon) reaches(a, b orb.Point, meetsSide func(a, b, c, d orb.Point) bool) bool {
	if a[1] < p.bound.Min[1] && b[1] < p.bound.Min[1] || a[1] > p.bound.Max[1] && b[1] > p.bound.Max[1] {
		return false // under any shift
	}
	for _, dx := range p.shifts {
		a, b := orb.Point{a[0] + dx, a[1]}, orb.Point{b[0] + dx, b[1]}
		box, met := spatial.Around(a, b), false
		if !spatial.Overlap(&box, &p.bound) {
			continue
		}
		p.search(box, func(side int32) bool {
			met = meetsSide(a, b, p.sides[side][0], p.sides[side][1])
			return !met
		})
		if met || p.encloses(a) {
			return true
		}
	}
	return false
}

// encloses reports whether a ray due east from a point crosses an odd number of sides.
func (p *Polygon) encloses(at orb.Point) (inside bool) {
	p.search(orb.Bound{Min: at, Max: orb.Point{math.Inf(1), at[1]}}, func(side int32) bool {
		c, d := p.sides[side][0], p.sides[side][1]
		if rises := d[1] > at[1]; rises != (c[1] > at[1]) && rises == (geodesy.Turn(c, d, at) > 0) {
			inside = !inside
		}
		return true
	})
	return inside
}
