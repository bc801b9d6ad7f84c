package delaunay

import "github.com/paulmach/orb"

// A dart is one direction of an edge. Its opposite differs in the lowest bit.
type dart int32

func (d dart) reverse() dart { return d ^ 1 }

// A mesh is a plane graph, held as the ring of darts that leave each point.
type mesh struct {
	predicates
	points []orb.Point // distinct, and sorted by x, then y
	darts  []dartLinks
	free   []dart
}

type dartLinks struct {
	tail    int32 // none once removed
	ccw, cw dart  // the neighbours around the tail
}

func (m *mesh) tail(d dart) orb.Point { return m.points[m.darts[d].tail] }
func (m *mesh) head(d dart) orb.Point { return m.tail(d.reverse()) }

// nextLeft and nextRight return the dart that leaves the head of d, along the face on that side of d.
func (m *mesh) nextLeft(d dart) dart  { return m.darts[d.reverse()].cw }
func (m *mesh) nextRight(d dart) dart { return m.darts[d.reverse()].ccw }

func (m *mesh) isLeft(p orb.Point, d dart) bool  { return m.side(m.tail(d), m.head(d), p) > 0 }
func (m *mesh) isRight(p orb.Point, d dart) bool { return m.side(m.tail(d), m.head(d), p) < 0 }

// newEdge returns a dart from u to v that is in no ring yet.
func (m *mesh) newEdge(u, v int32) dart {
	d := dart(len(m.darts))
	if last := len(m.free) - 1; last >= 0 {
		d, m.free = m.free[last], m.free[:last]
	} else {
		m.darts = append(m.darts, dartLinks{}, dartLinks{})
	}
	m.darts[d], m.darts[d.reverse()] = dartLinks{u, d, d}, dartLinks{v, d.reverse(), d.reverse()}
	return d
}

// placeAfter puts d into the ring of other, next to it counterclockwise.
func (m *mesh) placeAfter(d, other dart) {
	next := m.darts[other].ccw
	m.darts[d].cw, m.darts[d].ccw = other, next
	m.darts[other].ccw, m.darts[next].cw = d, d
}

// join adds a dart from the head of a to the tail of b, across the face on the left of both.
func (m *mesh) join(a, b dart) dart {
	d := m.newEdge(m.darts[a.reverse()].tail, m.darts[b].tail)
	m.placeAfter(d, m.nextLeft(a))
	m.placeAfter(d.reverse(), b)
	return d
}

func (m *mesh) remove(edge dart) {
	for _, d := range [2]dart{edge, edge.reverse()} {
		links := m.darts[d]
		m.darts[links.cw].ccw, m.darts[links.ccw].cw = links.ccw, links.cw
		m.darts[d].tail = none
	}
	m.free = append(m.free, edge)
}

// triangulate joins the points from lo up to hi, of which there are at least two.
// It returns the darts of their convex hull that leave the first point
// counterclockwise and the last point clockwise.
func (m *mesh) triangulate(lo, hi int32) (first, last dart) {
	if hi-lo <= 3 {
		return m.triangulateFew(lo, hi)
	}
	middle := lo + (hi-lo)/2
	first, left := m.triangulate(lo, middle)
	right, last := m.triangulate(middle, hi)
	left, right = m.lowerTangent(left, right)
	base := m.join(right.reverse(), left)
	if m.darts[left].tail == lo {
		first = base.reverse()
	}
	if m.darts[right].tail == hi-1 {
		last = base
	}
	m.sew(base)
	return first, last
}

func (m *mesh) triangulateFew(lo, hi int32) (first, last dart) {
	a := m.newEdge(lo, lo+1)
	if hi-lo == 2 {
		return a, a.reverse()
	}
	b := m.newEdge(lo+1, lo+2)
	m.placeAfter(b, a.reverse())
	turn := m.side(m.points[lo], m.points[lo+1], m.points[lo+2])
	if turn == 0 {
		return a, b.reverse()
	}
	if c := m.join(b, a); turn < 0 {
		return c.reverse(), c
	}
	return a, b.reverse()
}

// lowerTangent walks down the facing sides of two hulls, until no point lies below
// the line between the tails of the two darts.
func (m *mesh) lowerTangent(left, right dart) (dart, dart) {
	for {
		switch {
		case m.isLeft(m.tail(right), left):
			left = m.nextLeft(left)
		case m.isRight(m.tail(left), right):
			right = m.nextRight(right)
		default:
			return left, right
		}
	}
}

// sew fills the gap between two halves with triangles, upwards from base, which
// runs from the right half to the left. Each has the corner that a circle through
// the ends of base meets first as it rises.
func (m *mesh) sew(base dart) {
	for {
		left, leftRises := m.candidate(base, base.reverse(), func(d dart) dart { return m.darts[d].ccw })
		right, rightRises := m.candidate(base, base, func(d dart) dart { return m.darts[d].cw })
		switch {
		case !leftRises && !rightRises:
			return
		case !leftRises || rightRises && m.inCircle(m.head(left), m.tail(left), m.tail(right), m.head(right)):
			base = m.join(right, base.reverse())
		default:
			base = m.join(base.reverse(), left.reverse())
		}
	}
}

// candidate turns around one end of base, and removes the edges that the other half
// has spoilt. It returns the first that is left, and whether it rises above base.
func (m *mesh) candidate(base, end dart, turn func(dart) dart) (dart, bool) {
	d := turn(end)
	if !m.isRight(m.head(d), base) {
		return d, false
	}
	for next := turn(d); m.inCircle(m.head(base), m.tail(base), m.head(d), m.head(next)); d, next = next, turn(next) {
		m.remove(d)
	}
	return d, m.isRight(m.head(d), base)
}
