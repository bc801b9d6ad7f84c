package topology

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/levels"
)

// A Layout is a set of lines as a graph.
type Layout struct {
	Junctions []orb.Point
	Levels    map[int32]levels.Level // of the junctions that join off the ground
	Leaders   map[int32]int32        // of the junctions that follow another; see Gather
	Pieces    []Piece                // by line, and in order along each
	// Twins has for each line an earlier twin that owns its inner positions, or -1.
	Twins []int32
	Index *Index
}

// Join lays out all the lines, each of two or more positions with no repeats in
// a row, but for a line that goes straight up. They join at their ends and, if
// inner is set, at shared inner positions, and at the splits, which must be sorted.
func (m *Map) Join(lines [][]orb.Point, inner bool, splits []Split) *Layout {
	positions := 2*len(lines) + len(splits)/2
	if inner {
		for _, line := range lines {
			positions += len(line) - 2
		}
	}
	l := &Layout{
		Junctions: make([]orb.Point, 0, 2*len(lines)),
		Levels:    map[int32]levels.Level{},
		Twins:     make([]int32, len(lines)),
		Index:     NewIndex(m.Metric, positions),
	}
	for i := range int32(len(lines)) {
		l.Twins[i] = -1
		if inner {
			l.Index.Prefetch(lines[i])
		}
		l.makeJunctions(m, i, OfLine(splits, i))
		if inner {
			l.Twins[i] = l.enter(lines, i, m.Profile(i).JoinsInside())
		}
	}
	l.Pieces = slices.Concat(parallel.Map(len(lines), func(lo, hi int) []Piece {
		pieces := make([]Piece, 0, 2*(hi-lo))
		for i := int32(lo); i < int32(hi); i++ {
			pieces = m.AppendPieces(pieces, l.Index, i, inner, OfLine(splits, i))
		}
		return pieces
	})...)
	return l
}

// makeJunctions makes those at a line's splits, and at its ends unless it is extended there.
func (l *Layout) makeJunctions(m *Map, line int32, splits []Split) {
	if len(splits) == 0 || splits[0].Offset >= 0 {
		l.makeJunction(m.End(line, 0))
	}
	if len(splits) == 0 || splits[len(splits)-1].Offset <= AtPosition(len(m.Points(line))-1) {
		l.makeJunction(m.End(line, 1))
	}
	for _, s := range splits {
		l.makeJunction(m.Position(s))
	}
}

func (l *Layout) makeJunction(p Position) {
	if _, ok := l.Index.Get(p).Junction(); ok {
		return
	}
	junction := int32(len(l.Junctions))
	l.Index.Set(p, AtJunction(junction))
	l.Junctions = append(l.Junctions, p.Point)
	if p.Level != (levels.Level{}) {
		l.Levels[junction] = p.Level
	}
}

// enter records the inner positions of a line, and returns its twin or -1.
func (l *Layout) enter(lines [][]orb.Point, number int32, level levels.Level) int32 {
	line := lines[number]
	twins := NewTwinTest(l.Index.metric, line)
	for i := 1; i < len(line)-1; i++ {
		p := Position{line[i], level}
		use := l.Index.Get(p)
		switch owner, _, owned := use.Line(); {
		case use == Use{}:
			l.Index.Set(p, OnLine(number, i))
		case owned && (owner == number || !twins.Matches(owner, lines[owner])):
			l.makeJunction(p)
		}
	}
	return twins.Twin()
}

// AppendPieces appends the parts of a line between the junctions of an index. It
// looks for them at the line's ends, at its sorted splits, and if inner is set at
// all its positions.
func (m *Map) AppendPieces(pieces []Piece, x *Index, number int32, inner bool, splits []Split) []Piece {
	line, profile := m.Points(number), m.Profile(number)
	if inner {
		x.Prefetch(line)
	}
	piece := Piece{Line: number, Ends: [2]int32{-1, -1}}
	visit := func(offset Offset, p orb.Point) {
		if junction, ok := x.Get(Position{p, joinLevel(profile, line, offset)}).Junction(); ok {
			piece.Offsets, piece.Ends = [2]Offset{piece.Offsets[1], offset}, [2]int32{piece.Ends[1], junction}
			if piece.Ends[0] >= 0 {
				pieces = append(pieces, piece)
			}
		}
	}
	for i, p := range line {
		for ; len(splits) > 0 && splits[0].Offset < AtPosition(i); splits = splits[1:] {
			visit(splits[0].Offset, splits[0].At)
		}
		isSplit := len(splits) > 0 && splits[0].Offset == AtPosition(i)
		if isSplit {
			splits = splits[1:]
		}
		if inner || isSplit || i == 0 || i == len(line)-1 {
			visit(AtPosition(i), p)
		}
	}
	for _, s := range splits {
		visit(s.Offset, s.At)
	}
	return pieces
}
