// Package topology finds where lines join, and cuts them into the pieces between junctions.
//
// Every line end is a junction. When inner positions join too, one pass enters
// each position in an Index: the first line to use a position owns it, and a
// second use turns it into a junction, unless that use is by a twin of the
// owner, an identical or reversed line. A second pass cuts the lines. Both are
// linear in the number of positions, expected. The Index then serves to join
// the lines that are inserted later.
//
// Junctions that lie at no shared position, where lines cross or a gap is
// closed, are found by a [Map] and passed on as cuts.
package topology

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A Layout is a set of lines as a graph.
type Layout struct {
	Junctions []orb.Point
	Pieces    []Piece // by line, and in order along each
	// Twins has for each line an earlier twin that owns its inner positions, or -1.
	Twins []int32
	Index *Index
}

// Join lays out lines, each of two or more positions with no repeats in a row.
// They join at their ends and, if inner is set, at shared inner positions, and
// at the cuts, which must be sorted.
func Join(metric geodesy.Metric, lines [][]orb.Point, inner bool, cuts []Cut) *Layout {
	positions := 2*len(lines) + len(cuts)/2
	if inner {
		for _, line := range lines {
			positions += len(line) - 2
		}
	}
	l := &Layout{
		Junctions: make([]orb.Point, 0, 2*len(lines)),
		Twins:     make([]int32, len(lines)),
		Index:     NewIndex(metric, positions),
	}
	for i, line := range lines {
		l.Twins[i] = -1
		if inner {
			l.Index.Prefetch(line)
		}
		l.makeJunctions(line, OfLine(cuts, int32(i)))
		if inner {
			l.Twins[i] = l.enter(lines, int32(i))
		}
	}
	l.Pieces = slices.Concat(parallel.Map(len(lines), func(lo, hi int) []Piece {
		pieces := make([]Piece, 0, 2*(hi-lo))
		for i := lo; i < hi; i++ {
			pieces = l.Index.AppendPieces(pieces, int32(i), lines[i], inner, OfLine(cuts, int32(i)))
		}
		return pieces
	})...)
	return l
}

// makeJunctions makes those at a line's cuts, and at its ends unless it is extended there.
func (l *Layout) makeJunctions(line []orb.Point, cuts []Cut) {
	if len(cuts) == 0 || cuts[0].Spot >= 0 {
		l.makeJunction(line[0])
	}
	if last := len(line) - 1; len(cuts) == 0 || cuts[len(cuts)-1].Spot <= AtPosition(last) {
		l.makeJunction(line[last])
	}
	for _, c := range cuts {
		l.makeJunction(c.At)
	}
}

func (l *Layout) makeJunction(p orb.Point) {
	if _, ok := l.Index.Get(p).Junction(); !ok {
		l.Index.Set(p, AtJunction(int32(len(l.Junctions))))
		l.Junctions = append(l.Junctions, p)
	}
}

// enter records the inner positions of a line, and returns its twin or -1.
func (l *Layout) enter(lines [][]orb.Point, number int32) int32 {
	line := lines[number]
	twins := NewTwinTest(l.Index.metric, line)
	for i := 1; i < len(line)-1; i++ {
		place := l.Index.Get(line[i])
		switch owner, _, owned := place.Line(); {
		case place == Place{}:
			l.Index.Set(line[i], OnLine(number, i))
		case owned && (owner == number || !twins.Matches(owner, lines[owner])):
			l.makeJunction(line[i])
		}
	}
	return twins.Twin()
}

// AppendPieces appends the parts between the junctions of the line with this
// number. It looks for them at the line's ends, at its sorted cuts, and if inner
// is set at all its positions.
func (x *Index) AppendPieces(pieces []Piece, number int32, line []orb.Point, inner bool, cuts []Cut) []Piece {
	if inner {
		x.Prefetch(line)
	}
	piece := Piece{Line: number, Ends: [2]int32{-1, -1}}
	visit := func(spot Spot, p orb.Point) {
		if junction, ok := x.Get(p).Junction(); ok {
			piece.Spots, piece.Ends = [2]Spot{piece.Spots[1], spot}, [2]int32{piece.Ends[1], junction}
			if piece.Ends[0] >= 0 {
				pieces = append(pieces, piece)
			}
		}
	}
	for i, p := range line {
		for ; len(cuts) > 0 && cuts[0].Spot < AtPosition(i); cuts = cuts[1:] {
			visit(cuts[0].Spot, cuts[0].At)
		}
		isCut := len(cuts) > 0 && cuts[0].Spot == AtPosition(i)
		if isCut {
			cuts = cuts[1:]
		}
		if inner || isCut || i == 0 || i == len(line)-1 {
			visit(AtPosition(i), p)
		}
	}
	for _, c := range cuts {
		visit(c.Spot, c.At)
	}
	return pieces
}
