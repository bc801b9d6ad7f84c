package inspect

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// The search may test so many pairs of segments, and find so many places: a
// fixed allowance, and more for each segment. Real maps stay far below both.
const (
	baseTests, testsPerSegment   = 8_000_000, 64
	basePlaces, placesPerSegment = 100_000, 1
)

// meetings are the places where edges meet away from a junction of both.
type meetings struct {
	*survey
	crossings     []Crossing
	crossingEdges [][2]int // of each
	overlaps      []duplicate
	overpasses    int
	incomplete    bool

	testsLeft, placesLeft int
	touches               []touch // of the edge in hand
}

// A touch is a point that an edge shares with another, or the middle of a stretch.
type touch struct {
	other  int
	at     orb.Point
	points int // that the two segments gave: 2 for a stretch
}

func (s *survey) meetings() *meetings {
	m := &meetings{survey: s, testsLeft: baseTests, placesLeft: basePlaces}
	for i := range s.edges {
		segments := len(s.edges[i].points) - 1
		m.testsLeft, m.placesLeft = m.testsLeft+segments*testsPerSegment, m.placesLeft+segments*placesPerSegment
	}
	paths := make([][]orb.Point, len(s.edges))
	for i := range s.edges {
		if s.edges[i].searched() {
			paths[i] = s.edges[i].points
		}
	}
	suspects, narrowed := spatial.Contacts(s.metric, paths, true)
	for i := 0; i < len(paths) && !m.incomplete; i++ {
		m.touches = m.touches[:0]
		for ; narrowed && len(suspects) > 0 && int(suspects[0].Path) == i; suspects = suspects[1:] {
			m.findTouches(i, int(suspects[0].Index))
		}
		for first := 0; !narrowed && first < len(paths[i])-1; first++ {
			m.findTouches(i, first)
		}
		m.sortOut(i)
	}
	return m
}

// findTouches compares a segment of an edge with those that came before it.
func (m *meetings) findTouches(i, first int) {
	if m.incomplete || !m.edges[i].inFile(first) {
		return
	}
	a, b := m.edges[i].points[first], m.edges[i].points[first+1]
	for _, g := range m.groups {
		g.Near(a, b, 0, func(s spatial.Segment) bool {
			m.testsLeft--
			if other := g.edges[s.Path]; (other < i || other == i && int(s.Index) < first-1) && m.edges[other].inFile(int(s.Index)) {
				c, d := g.Ends(s)
				m.test(i, other, a, b, c, d)
			}
			m.incomplete = m.incomplete || m.testsLeft < 0 || m.placesLeft < len(m.touches)
			return !m.incomplete
		})
	}
}

func (m *meetings) test(i, other int, a, b, c, d orb.Point) {
	switch at, count := m.metric.Intersect(a, b, c, d); {
	case count == 2:
		m.touches = append(m.touches, touch{other, m.between(at[0], at[1]), count})
	case count == 1 && (!m.endsAt(i, at[0]) || !m.endsAt(other, at[0])) && !m.overshoot(i, other, at[0]):
		m.touches = append(m.touches, touch{other, m.metric.Canonical(at[0]), count})
	}
}

func (m *meetings) endsAt(i int, p orb.Point) bool {
	points := m.edges[i].points
	return m.metric.Same(p, points[0]) || m.metric.Same(p, points[len(points)-1])
}

// overshoot reports whether two edges meet at p only because their ends, which are
// one junction, lie a little apart.
func (m *meetings) overshoot(i, other int, p orb.Point) bool {
	const noise = 4e-6 // more than a micrometre in any unit
	for ends := range 4 {
		a, b := 2*i+ends/2, 2*other+ends%2
		if m.junctionOf(a) != m.junctionOf(b) || m.positionOf(a) == m.positionOf(b) {
			continue
		}
		reach := max(m.options.Tolerance, noise, m.metric.Distance(m.positionOf(a), m.positionOf(b)))
		if max(m.metric.Distance(p, m.positionOf(a)), m.metric.Distance(p, m.positionOf(b))) <= topology.WithSlack(reach) {
			return true
		}
	}
	return false
}

// sortOut makes findings of an edge's touches. A pair of edges that share a
// stretch is one finding, however else they meet.
func (m *meetings) sortOut(i int) {
	slices.SortFunc(m.touches, func(a, b touch) int {
		return cmp.Or(a.other-b.other, b.points-a.points, m.metric.Compare(a.at, b.at))
	})
	e, last := &m.edges[i], touch{other: -1}
	for _, t := range m.touches {
		if t == last || t.other == last.other && last.points == 2 {
			continue
		}
		last = t
		m.placesLeft--
		switch other := &m.edges[t.other]; {
		case m.levelAt(other, t.at) != m.levelAt(e, t.at):
			m.overpasses++
		case t.points == 2:
			m.overlaps = append(m.overlaps, duplicate{t.at, i, t.other, Partial})
		default:
			m.crossings = append(m.crossings, Crossing{t.at, e.id, other.id})
			m.crossingEdges = append(m.crossingEdges, [2]int{i, t.other})
		}
	}
}
