package topology

import (
	"slices"

	"github.com/paulmach/orb"
)

// A deadEnd is a junction that nothing touches but the end of one line, or the
// same end of some twins.
type deadEnd struct {
	at       orb.Point
	junction int32
	moves    []Cut // that would extend each of its lines, but for the point
	level    int32
	old      bool
	// far is the junction at the other end of a piece no longer than the snap distance, or -1.
	far     int32
	cluster int32 // or -1
}

// deadEnds returns those at the ends of pieces, in order. The first old pieces are old.
func (m *Map) deadEnds(pieces []Piece, old int, degree func(junction int32) int, distance float64) []deadEnd {
	var ends []deadEnd
	numbers := map[int32]int{}
	for i, p := range pieces {
		points := m.Points(p.Line)
		for end, spot := range [2]Spot{0, AtPosition(len(points) - 1)} {
			if p.Spots[end] != spot {
				continue
			}
			number, known := numbers[p.Ends[end]]
			if !known {
				number, numbers[p.Ends[end]] = len(ends), len(ends)
				ends = append(ends, deadEnd{
					at: m.Junction(p.Ends[end]), junction: p.Ends[end], level: m.Level(p.Line),
					far: m.farEnd(p, end, distance), cluster: -1, old: true,
				})
			}
			e := &ends[number]
			e.moves, e.old = append(e.moves, Cut{Line: p.Line, Spot: spot + Spot(2*end-1)}), e.old && i < old
		}
	}
	return slices.DeleteFunc(ends, func(e deadEnd) bool { return len(e.moves) != degree(e.junction) || !m.allTwins(e.moves) })
}

func (m *Map) farEnd(p Piece, end int, distance float64) int32 {
	if m.Metric.Distance(m.Junction(p.Ends[0]), m.Junction(p.Ends[1])) > distance || m.Length(p) > distance {
		return -1
	}
	return p.Ends[1-end]
}

// allTwins reports whether the lines are twins, and are not closed.
func (m *Map) allTwins(moves []Cut) bool {
	points := m.Points(moves[0].Line)
	twins := NewTwinTest(m.Metric, points)
	return !m.Metric.Same(points[0], points[len(points)-1]) &&
		!slices.ContainsFunc(moves[1:], func(c Cut) bool { return !twins.Matches(c.Line, m.Points(c.Line)) })
}
