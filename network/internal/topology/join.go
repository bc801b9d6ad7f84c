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
	l := &Layout{Junctions: make([]orb.Point, 0, 3*len(lines)/2), Levels: map[int32]levels.Level{}, Twins: make([]int32, len(lines))}
	laidOut := *m
	laidOut.Points, laidOut.Junction = func(id int32) []orb.Point { return lines[id] }, func(id int32) orb.Point { return l.Junctions[id] }
	m, l.Index = &laidOut, NewIndex(&laidOut, len(lines), positions)
	j := joiner{Layout: l, ends: make([][2]int32, len(lines)), met: make([]bool, len(lines))}
	for i, rest := int32(0), splits; int(i) < len(lines); i++ {
		if i%prefetchLines == 0 && inner {
			for _, line := range lines[i:min(int(i)+prefetchLines, len(lines))] {
				l.Index.Prefetch(line)
			}
		}
		own := OfLine(rest, i)
		rest, j.met[i], l.Twins[i] = rest[len(own):], len(own) > 0, -1
		if j.makeJunctions(i, own); inner {
			l.Twins[i] = j.enter(lines, i, m.Profile(i))
		}
	}
	l.Pieces = j.pieces(inner, splits)
	return l
}

// pieces looks for the junctions along the lines that have met another, on all cores.
func (j *joiner) pieces(inner bool, splits []Split) []Piece {
	m := j.Index.Map
	batches := parallel.Map(len(j.met), func(lo, hi int) (pieces []Piece) {
		for i := int32(lo); i < int32(hi); i++ {
			if j.met[i] {
				pieces = m.AppendPieces(slices.Grow(pieces, hi-int(i)), j.Index, i, inner, OfLine(splits, i))
			}
		}
		return pieces
	})
	count := 0
	for _, batch := range batches {
		count += len(batch)
	}
	for _, met := range j.met {
		if !met {
			count++
		}
	}
	all, next := make([]Piece, 0, count), int32(0)
	wholeUpTo := func(end int32) {
		for ; next < end; next++ {
			if !j.met[next] {
				all = append(all, Piece{next, [2]Offset{0, AtPosition(len(m.Points(next)) - 1)}, j.ends[next]})
			}
		}
	}
	for _, batch := range batches {
		for _, p := range batch {
			wholeUpTo(p.Line)
			all = append(all, p)
		}
	}
	wholeUpTo(int32(len(j.met)))
	return all
}

// prefetchLines is how many lines have their positions fetched at once.
const prefetchLines = 8

// A joiner notes what spares most lines a second look at their positions.
type joiner struct {
	*Layout
	ends [][2]int32 // the junctions of each line, unless it is extended
	met  []bool     // whether it has other junctions too, or a twin
}

// makeJunctions makes those at a line's splits, and at its ends unless it is extended there.
func (j *joiner) makeJunctions(line int32, splits []Split) {
	m := j.Index.Map
	if len(splits) == 0 || splits[0].Offset >= 0 {
		j.ends[line][0] = j.needJunction(m.End(line, 0))
	}
	if len(splits) == 0 || splits[len(splits)-1].Offset <= AtPosition(len(m.Points(line))-1) {
		j.ends[line][1] = j.needJunction(m.End(line, 1))
	}
	for _, s := range splits {
		j.needJunction(m.Position(s))
	}
}

func (j *joiner) needJunction(p Position) int32 {
	fresh := int32(len(j.Junctions))
	former := j.Index.claim(p, AtJunction(fresh))
	if junction, exists := former.Junction(); exists {
		return junction
	}
	if owner, _, owned := former.Line(); owned {
		j.met[owner] = true
		j.Index.Set(p, AtJunction(fresh))
	}
	j.Junctions = append(j.Junctions, p.Point)
	if p.Level != (levels.Level{}) {
		j.Levels[fresh] = p.Level
	}
	return fresh
}

// enter records the inner positions of a line, and returns its twin or -1.
func (j *joiner) enter(lines [][]orb.Point, number int32, profile *levels.Profile) int32 {
	line := lines[number]
	twins := NewTwinTest(j.Index.Metric, line)
	for i := 1; i < len(line)-1; i++ {
		p := Position{line[i], profile.JoinsInside(i)}
		use := j.Index.claim(p, OnLine(number, i))
		if owner, _, owned := use.Line(); owned && (owner == number || !twins.Matches(owner, lines[owner])) {
			j.needJunction(p)
		}
		j.met[number] = j.met[number] || use != Use{}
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
