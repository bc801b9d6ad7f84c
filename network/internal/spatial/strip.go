package spatial

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A strip is the ground between two parallel lines.
type strip struct {
	normal    orb.Point // of length 1
	low, high float64   // offsets along it
}

func (s *strip) offset(p orb.Point) float64 { return s.normal[0]*p[0] + s.normal[1]*p[1] }

// Narrow gives each node of a tree of segments a strip besides its box, so that
// SearchAlong passes by long diagonals, whose boxes all overlap. It takes
// O(n log n), and the tree may not be edited afterwards.
func (t *Tree) Narrow(metric geodesy.Metric, segment func(item int32) (a, b orb.Point)) {
	t.strips = make([]strip, len(t.nodes))
	var ends []orb.Point // of the leaves so far, so that those of a node come last
	var visit func(at int32)
	visit = func(at int32) {
		first := len(ends)
		if n := &t.nodes[at]; n.height == 0 {
			a, b := segment(n.children[0])
			ends = append(ends, a, metric.Unwrap(b, a))
		} else {
			visit(n.children[0])
			visit(n.children[1])
		}
		t.strips[at] = stripAround(metric, ends[first:])
	}
	if t.root != none {
		visit(t.root)
	}
}

// stripAround returns the strip along the longest of some segments, given as
// pairs of ends, that holds them all and whatever touches them.
func stripAround(metric geodesy.Metric, ends []orb.Point) (s strip) {
	var longest float64
	for i := 0; i < len(ends); i += 2 {
		dx, dy := ends[i+1][0]-ends[i][0], ends[i+1][1]-ends[i][1]
		if length := math.Hypot(dx, dy); length > longest {
			longest, s.normal = length, orb.Point{-dy / length, dx / length}
		}
	}
	s.low, s.high = math.Inf(1), math.Inf(-1)
	for _, p := range ends {
		s.low, s.high = min(s.low, s.offset(p)), max(s.high, s.offset(p))
	}
	touch := 4 * metric.Resolution(Around(ends...))
	s.low, s.high = s.low-touch, s.high+touch
	return s
}

// avoids reports whether the corridor surely has no point in a node, whose box it meets.
func (c *Corridor) avoids(s *strip, box *orb.Bound) bool {
	if c.meetsAcrossAntimeridian(box) {
		return false
	}
	from, to := s.offset(c.from), s.offset(orb.Point{c.from[0] + c.dx, c.from[1] + c.dy})
	return min(from, to)-c.margin > s.high || max(from, to)+c.margin < s.low
}
