package spatial

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A Corridor is the ground within some distance of a segment or a point. Unlike
// a box, it stays narrow around a long diagonal.
type Corridor struct {
	box    orb.Bound
	from   orb.Point
	dx, dy float64
	slack  float64 // the margins, measured as the cross product with (dx, dy) is
	margin float64 // at least the width of the corridor to one side
	wraps  bool
}

// NewCorridor returns a corridor that holds everything within distance of the
// segment ab, or that touches it.
func NewCorridor(metric geodesy.Metric, a, b orb.Point, distance float64) Corridor {
	box := metric.Bound(a, b)
	x, y := metric.Margins(box, distance)
	touch := 2 * metric.Resolution(box)
	x, y = x+touch, y+touch
	dx, dy := metric.Step(a, b)
	return Corridor{
		box:  orb.Bound{Min: orb.Point{box.Min[0] - x, box.Min[1] - y}, Max: orb.Point{box.Max[0] + x, box.Max[1] + y}},
		from: a, dx: dx, dy: dy,
		slack:  math.Abs(dy)*x + math.Abs(dx)*y,
		margin: x + y,
		wraps:  metric == geodesy.LonLat,
	}
}

// Meets reports whether box may have a point in the corridor, on either side of the antimeridian.
func (c *Corridor) Meets(box *orb.Bound) bool {
	if box.Max[1] < c.box.Min[1] || c.box.Max[1] < box.Min[1] {
		return false
	}
	return c.meetsShifted(box, 0) || c.meetsAcrossAntimeridian(box)
}

func (c *Corridor) meetsAcrossAntimeridian(box *orb.Bound) bool {
	return c.wraps && (c.meetsShifted(box, 360) || c.meetsShifted(box, -360))
}

func (c *Corridor) meetsShifted(box *orb.Bound, shift float64) bool {
	west, east := box.Min[0]+shift, box.Max[0]+shift
	if east < c.box.Min[0] || c.box.Max[0] < west {
		return false
	}
	// The cross product is linear, so it is least and greatest at corners.
	x0, x1 := c.dy*(west-c.from[0]), c.dy*(east-c.from[0])
	y0, y1 := c.dx*(box.Min[1]-c.from[1]), c.dx*(box.Max[1]-c.from[1])
	return !(min(x0, x1)-max(y0, y1) > c.slack || min(y0, y1)-max(x0, x1) > c.slack)
}

// Beside reports whether the segment ab surely lies to one side of the corridor.
func (c *Corridor) Beside(a, b orb.Point) bool {
	ax, bx := a[0]-c.from[0], b[0]-c.from[0]
	if c.wraps && max(math.Abs(ax), math.Abs(bx), math.Abs(c.dx)) > 90 {
		return false
	}
	first, second := c.dx*(a[1]-c.from[1])-c.dy*ax, c.dx*(b[1]-c.from[1])-c.dy*bx
	return min(first, second) > c.slack || max(first, second) < -c.slack
}

// SearchAlong calls visit for each item whose box the corridor meets, until it
// returns false. After Narrow it may skip those whose segment it does not meet. It
// returns the number of boxes tested.
func (t *Tree) SearchAlong(c *Corridor, visit func(item int32) bool) (tested int) {
	if t.root == none {
		return 0
	}
	var space [maxHeight]int32
	for pending := append(space[:0], t.root); len(pending) > 0; tested++ {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch n := &t.nodes[at]; {
		case !c.Meets(&n.box), t.strips != nil && c.avoids(&t.strips[at], &n.box):
		case n.height > 0:
			pending = append(pending, n.children[0], n.children[1])
		case !visit(n.children[0]):
			return tested
		}
	}
	return tested
}

// Hide keeps an item out of all later searches by box or corridor. It is far
// cheaper than Remove, but the tree may not be edited afterwards.
func (t *Tree) Hide(leaf Leaf) {
	for at, box := int32(leaf), nowhere; t.nodes[at].box != box; {
		t.nodes[at].box = box
		if at = t.nodes[at].parent; at == none {
			return
		}
		box = union(t.nodes[t.nodes[at].children[0]].box, t.nodes[t.nodes[at].children[1]].box)
	}
}
