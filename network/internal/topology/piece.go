package topology

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
)

// An Offset says where along a line something lies: 2i at position i, and 2i+1
// inside the segment after it. A line that was extended to close a gap starts
// at −1, or ends at 2i+1 for its last position i.
//
//	-1    0    1    2    3    4    5
//	 ○╌╌╌╌●─────────●─────────●╌╌╌╌○
//
// Lines are never changed, so an offset stays true however often its line is split.
type Offset int32

// AtPosition returns the offset of a line's i-th position.
func AtPosition(i int) Offset { return Offset(2 * i) }

// Computed reports whether s is not a position of its line.
func (s Offset) Computed() bool { return s&1 != 0 }

// Extends reports whether s lies beyond an end of a line with these points.
func (s Offset) Extends(points []orb.Point) bool { return s < 0 || s > AtPosition(len(points)-1) }

// A Piece is the part of a line between two junctions.
type Piece struct {
	Line    int32
	Offsets [2]Offset
	Ends    [2]int32 // the junctions there
}

// First returns the first position of the line that is on p.
func (p Piece) First() int { return int(p.Offsets[0]+1) >> 1 }

// Last returns the last position of the line that is on p: First less 1 if there is none.
func (p Piece) Last() int { return int(p.Offsets[1]) >> 1 }

// Computed reports whether an end of p is not a position of its line.
func (p Piece) Computed() bool { return (p.Offsets[0] | p.Offsets[1]).Computed() }

// EndsLine reports whether an end of p, 0 or 1, is that end of a line with these points.
func (p Piece) EndsLine(end int, points []orb.Point) bool {
	return p.Offsets[end] == AtPosition(end*(len(points)-1))
}

// Covers reports whether p runs along some of the segment after position i.
func (p Piece) Covers(i int) bool {
	return p.Offsets[0] <= AtPosition(i)+1 && AtPosition(i) < p.Offsets[1]
}

// A Split asks for a junction at a point of a line.
type Split struct {
	Line   int32
	Offset Offset
	At     orb.Point
}

// A Map tells where lines and junctions are.
type Map struct {
	Metric   geodesy.Metric
	Points   func(line int32) []orb.Point
	Profile  func(line int32) *levels.Profile
	Junction func(id int32) orb.Point
}

// OnTheGround returns the map of some lines that have no levels, and as yet no junctions.
func OnTheGround(metric geodesy.Metric, lines [][]orb.Point) *Map {
	return &Map{Metric: metric, Points: func(i int32) []orb.Point { return lines[i] }, Profile: func(int32) *levels.Profile { return nil }}
}

// Path returns the points of p. It copies them only if an end is computed.
func (m *Map) Path(p Piece) []orb.Point {
	inner := m.Points(p.Line)[p.First() : p.Last()+1]
	if !p.Computed() {
		return inner
	}
	return slices.Concat(m.Computed(p, 0), inner, m.Computed(p, 1))
}

// Computed returns the point at an end of p if that is not a position of its line, or else nil.
func (m *Map) Computed(p Piece, end int) []orb.Point {
	if !p.Offsets[end].Computed() {
		return nil
	}
	return []orb.Point{m.Junction(p.Ends[end])}
}

// Tips returns the first two and the last two points of p's path, in O(1).
func (m *Map) Tips(p Piece) [4]orb.Point {
	points, first, last := m.Points(p.Line), p.First(), p.Last()
	if p.Offsets[0].Computed() {
		first--
	}
	if p.Offsets[1].Computed() {
		last++
	}
	at := func(i int) orb.Point {
		switch {
		case i < p.First():
			return m.Junction(p.Ends[0])
		case i > p.Last():
			return m.Junction(p.Ends[1])
		}
		return points[i]
	}
	return [4]orb.Point{at(first), at(first + 1), at(last - 1), at(last)}
}

// Length returns that of p's path. Like a line's, it does not depend on the direction.
func (m *Map) Length(p Piece) float64 {
	length := m.Metric.Length(m.Points(p.Line)[p.First() : p.Last()+1])
	if !p.Computed() {
		return length
	}
	tips, stubs := m.Tips(p), 0.0
	if p.Offsets[0].Computed() {
		stubs += m.Metric.Distance(tips[0], tips[1])
	}
	if p.Offsets[1].Computed() && p.First() <= p.Last() {
		stubs += m.Metric.Distance(tips[2], tips[3])
	}
	return length + stubs
}

// A Segment is all or part of the segment after position Index of a line.
type Segment struct {
	A, B        orb.Point
	Line, Index int32
	Level       levels.Level // set only by AppendLevelled
	// Old is set if the segment has been joined to the other old ones already.
	Old bool
}

// Covered returns the first segment of its line that p runs along, and the one after the last. None of them closes a gap.
func (m *Map) Covered(p Piece) (first, end int) {
	return int(max(p.Offsets[0], 0)) / 2, min(int(p.Offsets[1]+1)/2, len(m.Points(p.Line))-1)
}

// Segment returns what p covers of the segment after position i.
func (m *Map) Segment(p Piece, i int) Segment {
	points := m.Points(p.Line)
	s := Segment{A: points[i], B: points[i+1], Line: p.Line, Index: int32(i)}
	if i < p.First() {
		s.A = m.Junction(p.Ends[0])
	}
	if i >= p.Last() {
		s.B = m.Junction(p.Ends[1])
	}
	return s
}

// AppendSegments appends every segment of a line.
func (m *Map) AppendSegments(segments []Segment, line int32) []Segment {
	whole := Piece{Line: line, Offsets: [2]Offset{0, AtPosition(len(m.Points(line)) - 1)}}
	for i := range whole.Last() {
		segments = m.AppendLevelled(segments, whole, i)
	}
	return segments
}

// split returns the Split at a point of s.
func (m *Map) split(s *Segment, at orb.Point) Split {
	points, offset := m.Points(s.Line), AtPosition(int(s.Index))
	switch {
	case m.Metric.Same(at, points[s.Index]):
	case m.Metric.Same(at, points[s.Index+1]):
		offset += 2
	default:
		offset++
	}
	return Split{s.Line, offset, at}
}

// Compare orders splits by line, and along it. Rounding cannot make it inconsistent.
func (m *Map) Compare(a, b Split) int {
	if a.Line != b.Line || a.Offset != b.Offset || !a.Offset.Computed() {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Offset, b.Offset))
	}
	points := m.Points(a.Line)
	if a.Offset.Extends(points) {
		return 0
	}
	from, to := points[a.Offset/2], points[a.Offset/2+1]
	along := func(c Split) float64 { return m.Metric.Fraction(from, to, m.Metric.Canonical(c.At)) }
	if order := cmp.Compare(along(a), along(b)); order != 0 {
		return order
	}
	return m.Metric.Compare(a.At, b.At)
}

// Sort puts splits in the order of Compare, without repeats.
func (m *Map) Sort(splits []Split) []Split {
	slices.SortFunc(splits, m.Compare)
	return slices.CompactFunc(splits, func(a, b Split) bool { return m.Compare(a, b) == 0 })
}

// OfLine returns those of sorted splits that are on a line.
func OfLine(splits []Split, line int32) []Split {
	if len(splits) == 0 || splits[0].Line > line {
		return nil
	}
	byLine := func(c Split, line int32) int { return cmp.Compare(c.Line, line) }
	from, _ := slices.BinarySearchFunc(splits, line, byLine)
	to, _ := slices.BinarySearchFunc(splits, line+1, byLine)
	return splits[from:to]
}
