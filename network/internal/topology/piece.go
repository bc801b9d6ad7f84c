package topology

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A Spot says where along a line something lies: 2i at position i, and 2i+1
// inside the segment after it. A line that was extended to close a gap starts
// at −1, or ends at 2i+1 for its last position i.
//
//	-1    0    1    2    3    4    5
//	 ○╌╌╌╌●─────────●─────────●╌╌╌╌○
//
// Lines are never changed, so a spot stays true however often its line is cut.
type Spot int32

// AtPosition returns the spot of a line's i-th position.
func AtPosition(i int) Spot { return Spot(2 * i) }

// Computed reports whether s is not a position of its line.
func (s Spot) Computed() bool { return s&1 != 0 }

// Extends reports whether s lies beyond an end of a line with these points.
func (s Spot) Extends(points []orb.Point) bool { return s < 0 || s > AtPosition(len(points)-1) }

// A Piece is the part of a line between two junctions.
type Piece struct {
	Line  int32
	Spots [2]Spot
	Ends  [2]int32 // the junctions there
}

// First returns the first position of the line that is on p.
func (p Piece) First() int { return int(p.Spots[0]+1) >> 1 }

// Last returns the last position of the line that is on p: First less 1 if there is none.
func (p Piece) Last() int { return int(p.Spots[1]) >> 1 }

// Computed reports whether an end of p is not a position of its line.
func (p Piece) Computed() bool { return (p.Spots[0] | p.Spots[1]).Computed() }

// Covers reports whether p runs along some of the segment after position i.
func (p Piece) Covers(i int) bool { return p.Spots[0] <= AtPosition(i)+1 && AtPosition(i) < p.Spots[1] }

// A Cut asks for a junction at a point of a line.
type Cut struct {
	Line int32
	Spot Spot
	At   orb.Point
}

// A Map tells where lines and junctions are.
type Map struct {
	Metric   geodesy.Metric
	Points   func(line int32) []orb.Point
	Level    func(line int32) int32
	Junction func(id int32) orb.Point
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
	if !p.Spots[end].Computed() {
		return nil
	}
	return []orb.Point{m.Junction(p.Ends[end])}
}

// Tips returns the first two and the last two points of p's path, in O(1).
func (m *Map) Tips(p Piece) [4]orb.Point {
	points, first, last := m.Points(p.Line), p.First(), p.Last()
	if p.Spots[0].Computed() {
		first--
	}
	if p.Spots[1].Computed() {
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
	if p.Spots[0].Computed() {
		stubs += m.Metric.Distance(tips[0], tips[1])
	}
	if p.Spots[1].Computed() && p.First() <= p.Last() {
		stubs += m.Metric.Distance(tips[2], tips[3])
	}
	return length + stubs
}

// A Segment is all or part of the segment after position Index of a line.
type Segment struct {
	A, B        orb.Point
	Line, Index int32
	Level       int32
	// Old is set if the segment has been joined to the other old ones already.
	Old bool
}

// Segment returns what p covers of the segment after position i.
func (m *Map) Segment(p Piece, i int) Segment {
	points := m.Points(p.Line)
	s := Segment{A: points[i], B: points[i+1], Line: p.Line, Index: int32(i), Level: m.Level(p.Line)}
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
	whole := Piece{Line: line, Spots: [2]Spot{0, AtPosition(len(m.Points(line)) - 1)}}
	for i := range whole.Last() {
		segments = append(segments, m.Segment(whole, i))
	}
	return segments
}

// cut returns the Cut at a point of s.
func (m *Map) cut(s *Segment, at orb.Point) Cut {
	points, spot := m.Points(s.Line), AtPosition(int(s.Index))
	switch {
	case m.Metric.Same(at, points[s.Index]):
	case m.Metric.Same(at, points[s.Index+1]):
		spot += 2
	default:
		spot++
	}
	return Cut{s.Line, spot, at}
}

// Compare orders cuts by line, and along it. Rounding cannot make it inconsistent.
func (m *Map) Compare(a, b Cut) int {
	if a.Line != b.Line || a.Spot != b.Spot || !a.Spot.Computed() {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Spot, b.Spot))
	}
	points := m.Points(a.Line)
	if a.Spot.Extends(points) {
		return 0
	}
	from, to := points[a.Spot/2], points[a.Spot/2+1]
	along := func(c Cut) float64 { return m.Metric.Fraction(from, to, m.Metric.Canonical(c.At)) }
	if order := cmp.Compare(along(a), along(b)); order != 0 {
		return order
	}
	return m.Metric.Compare(a.At, b.At)
}

// Sort puts cuts in the order of Compare, without repeats.
func (m *Map) Sort(cuts []Cut) []Cut {
	slices.SortFunc(cuts, m.Compare)
	return slices.CompactFunc(cuts, func(a, b Cut) bool { return m.Compare(a, b) == 0 })
}

// OfLine returns those of sorted cuts that are on a line.
func OfLine(cuts []Cut, line int32) []Cut {
	byLine := func(c Cut, line int32) int { return cmp.Compare(c.Line, line) }
	from, _ := slices.BinarySearchFunc(cuts, line, byLine)
	to, _ := slices.BinarySearchFunc(cuts, line+1, byLine)
	return cuts[from:to]
}
