package area

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// Reproject returns the same ground in another system, or with a window in the first system only what lies in that.
// No ring may be empty. Each side becomes at most 1,024.
func Reproject(way *geodesy.Reprojection, polygon orb.Polygon, window *orb.Bound) (parts orb.MultiPolygon, err error) {
	if window == nil {
		parts = orb.MultiPolygon{flatten(way.From, polygon)}
	} else {
		for _, dx := range shiftsOf(way.From) {
			box := orb.Bound{Min: orb.Point{window.Min[0] + dx, window.Min[1]}, Max: orb.Point{window.Max[0] + dx, window.Max[1]}}
			if part := clip.Polygon(box, flatten(way.From, polygon)); part != nil {
				parts = append(parts, part)
			}
		}
	}
	for _, part := range parts {
		for i, ring := range part {
			t := tracer{way: way, ring: make(orb.Ring, 0, len(ring))}
			t.ring = append(t.ring, t.image(ring[0]))
			for j := 1; j < len(ring); j++ {
				t.follow(ring[j-1], ring[j], t.image(ring[j]), 10)
			}
			if part[i] = t.ring; t.err != nil {
				return nil, t.err
			}
		}
	}
	return parts, nil
}

// A tracer draws a ring in the second system, where its sides are curves.
type tracer struct {
	way  *geodesy.Reprojection
	ring orb.Ring
	err  error // the first
}

func (t *tracer) image(p orb.Point) orb.Point {
	if t.err == nil {
		p, t.err = t.way.Point(p)
	}
	return p
}

// follow adds the side from a to b, whose image ends at end. It halves the side until a chord is within a centimetre of it.
func (t *tracer) follow(a, b, end orb.Point, halvings int) {
	const straightUpTo, tolerance = 100, 0.01
	start := t.ring[len(t.ring)-1]
	// The ends of a side that goes round the earth are near too, but their coordinates are not.
	isShort := t.way.To.Distance(start, end) < straightUpTo && geodesy.Planar.Distance(a, b) < 2*straightUpTo
	strays := func(fraction float64) bool {
		_, _, gap := t.way.To.Nearest(t.image(geodesy.Planar.Interpolate(a, b, fraction)), start, end)
		return gap > tolerance
	}
	// A curve like an S meets its chord in the middle.
	if t.err != nil || halvings == 0 || isShort || !strays(0.3) && !strays(0.7) {
		t.ring = append(t.ring, end)
		return
	}
	middle := geodesy.Planar.Interpolate(a, b, 0.5)
	t.follow(a, middle, t.image(middle), halvings-1)
	t.follow(middle, b, end, halvings-1)
}
