package topology

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/levels"
)

// A deadEnd is a junction that nothing touches but the end of one line, or the
// same end of some twins.
type deadEnd struct {
	at       orb.Point
	junction int32
	moves    []Split        // that would extend each of its lines, but for the point
	runsOn   []levels.Level // each once; twins may differ
	joinsOn  levels.Level
	old      bool
	// far is the junction at the other end of a piece no longer than the snap distance, or -1.
	// Twins on different levels may be split differently, and then the shortest piece counts.
	far       int32
	farLength float64
	farAt     Position
	cluster   int32 // or -1
}

// deadEnds returns those at the ends of pieces, of which the first old are old.
// The old dead ends come first, and otherwise they go by position, so that
// nothing that follows depends on the order or the direction of the lines.
func (m *Map) deadEnds(pieces []Piece, old int, degree func(junction int32) int, distance float64) []deadEnd {
	var ends []deadEnd
	numbers := map[int32]int{}
	for i, p := range pieces {
		points, profile := m.Points(p.Line), m.Profile(p.Line)
		for end, junction := range p.Ends {
			if !p.EndsLine(end, points) || profile.IsCut(end) || degree(junction) == 0 {
				continue
			}
			number, known := numbers[junction]
			if !known {
				number, numbers[junction] = len(ends), len(ends)
				ends = append(ends, deadEnd{
					at: m.Junction(junction), junction: junction, joinsOn: profile.JoinsAtEnd(end),
					far: -1, farLength: distance, cluster: -1, old: true,
				})
			}
			e := &ends[number]
			e.moves, e.old = append(e.moves, Split{Line: p.Line, Offset: p.Offsets[end] + Offset(2*end-1)}), e.old && i < old
			m.considerFarEnd(e, p, end)
			if level := profile.AtEnd(end); !slices.Contains(e.runsOn, level) {
				e.runsOn = append(e.runsOn, level)
			}
		}
	}
	ends = slices.DeleteFunc(ends, func(e deadEnd) bool { return len(e.moves) != degree(e.junction) || !m.allTwins(e.moves) })
	slices.SortFunc(ends, func(a, b deadEnd) int {
		switch {
		case a.old && !b.old:
			return -1
		case b.old && !a.old:
			return 1
		}
		return cmp.Or(m.Metric.Compare(a.at, b.at), compareLevels(a.joinsOn, b.joinsOn))
	})
	return ends
}

func compareLevels(a, b levels.Level) int {
	return cmp.Or(cmp.Compare(a.Low, b.Low), cmp.Compare(a.High, b.High))
}

func (m *Map) considerFarEnd(e *deadEnd, p Piece, end int) {
	if m.Metric.Distance(m.Junction(p.Ends[0]), m.Junction(p.Ends[1])) > e.farLength {
		return
	}
	length, at := m.Length(p), m.Position(Split{p.Line, p.Offsets[1-end], m.Junction(p.Ends[1-end])})
	order := cmp.Or(cmp.Compare(length, e.farLength), m.Metric.Compare(at.Point, e.farAt.Point), compareLevels(at.Level, e.farAt.Level))
	if e.far < 0 && length <= e.farLength || e.far >= 0 && order < 0 {
		e.far, e.farLength, e.farAt = p.Ends[1-end], length, at
	}
}

// allTwins reports whether the lines are twins, and are not closed.
func (m *Map) allTwins(moves []Split) bool {
	points := m.Points(moves[0].Line)
	twins := NewTwinTest(m.Metric, points)
	return !m.Metric.Same(points[0], points[len(points)-1]) &&
		!slices.ContainsFunc(moves[1:], func(s Split) bool { return !twins.Matches(s.Line, m.Points(s.Line)) })
}
