package topology

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/levels"
)

// A Position is a point on the level that a line joins on there. Lines meet at equal ones.
type Position struct {
	Point orb.Point
	Level levels.Level
}

// Position returns that of the junction that a split asks for.
func (m *Map) Position(s Split) Position {
	return Position{s.At, joinLevel(m.Profile(s.Line), m.Points(s.Line), s.Offset)}
}

// End returns the first (0) or last (1) position of a line.
func (m *Map) End(line int32, end int) Position {
	points := m.Points(line)
	return Position{points[end*(len(points)-1)], m.Profile(line).JoinsAtEnd(end)}
}

func joinLevel(profile *levels.Profile, points []orb.Point, offset Offset) levels.Level {
	switch {
	case offset <= 0:
		return profile.JoinsAtEnd(0)
	case offset >= AtPosition(len(points)-1):
		return profile.JoinsAtEnd(1)
	}
	return profile.JoinsInside(int(offset) / 2)
}

// AppendLevelled appends what p covers of the segment after position i, with its
// level, and in several parts if the level changes along it.
func (m *Map) AppendLevelled(segments []Segment, p Piece, i int) []Segment {
	s, profile := m.Segment(p, i), m.Profile(p.Line)
	if profile.Changes() == nil {
		s.Level = profile.After(i, 0)
		return append(segments, s)
	}
	a, b := m.Points(p.Line)[i], m.Points(p.Line)[i+1]
	from, to := max(m.Metric.Fraction(a, b, s.A), 0), m.Metric.Fraction(a, b, s.B)
	s.Level = profile.After(i, from)
	for _, c := range profile.Changes() {
		if c.Index == i && from < c.Fraction && c.Fraction < to {
			before := s
			before.B = m.Metric.Round(m.Metric.Interpolate(a, b, c.Fraction), a, b)
			segments, s.A, s.Level = append(segments, before), before.B, c.Level
		}
	}
	return append(segments, s)
}
