// Package topology finds where lines join, and cuts them into the pieces between junctions.
//
// Every line end is a junction. When inner positions join too, one pass enters
// each position in an Index: the first line to use a position owns it, and a
// second use turns it into a junction, unless that use is by a twin of the
// owner, an identical or reversed line. A second pass cuts the lines. Both are
// linear in the number of positions, expected. The Index then serves to join
// the lines that are inserted later.
package topology

import (
	"iter"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/geodesy"
	"github.com/planemsf/planemsf/internal/parallel"
)

// A Piece is the part of a line between two junctions.
type Piece struct {
	Line        int32
	First, Last int32    // positions of the line
	Ends        [2]int32 // the junctions there
}

// A Layout is a set of lines as a graph.
type Layout struct {
	Junctions []orb.Point
	Pieces    []Piece // by line, and in order along each
	// Twins has for each line an earlier twin that owns its inner positions, or -1.
	Twins []int32
	Index *Index
}

// Join lays out lines, each of two or more positions with no repeats in a row.
// They join at their ends and, if inner is set, at shared inner positions.
func Join(metric geodesy.Metric, lines [][]orb.Point, inner bool) *Layout {
	positions := 2 * len(lines)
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
		l.makeJunction(line[0])
		l.makeJunction(line[len(line)-1])
		if inner {
			l.Twins[i] = l.enter(lines, int32(i))
		}
	}
	l.Pieces = slices.Concat(parallel.Map(len(lines), func(lo, hi int) []Piece {
		pieces := make([]Piece, 0, 2*(hi-lo))
		for i := lo; i < hi; i++ {
			pieces = slices.AppendSeq(pieces, l.Index.Pieces(int32(i), lines[i], inner))
		}
		return pieces
	})...)
	return l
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

// Pieces yields the parts between the junctions of the line with this number.
// Its ends must be junctions. Inner positions are looked at only if inner is set.
func (x *Index) Pieces(number int32, line []orb.Point, inner bool) iter.Seq[Piece] {
	return func(yield func(Piece) bool) {
		first, last := 0, len(line)-1
		if inner {
			x.Prefetch(line)
		}
		from, _ := x.Get(line[0]).Junction()
		for i := 1; i <= last; i++ {
			if !inner {
				i = last
			}
			if to, ok := x.Get(line[i]).Junction(); ok {
				if !yield(Piece{number, int32(first), int32(i), [2]int32{from, to}}) {
					return
				}
				first, from = i, to
			}
		}
	}
}
