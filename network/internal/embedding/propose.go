// Package embedding proposes how to draw a network in the plane: which edges to
// leave out, and the order of the others around each junction.
//
// The order is that of the map. The edges to leave out are found in two steps.
// First a sweep finds the pairs of edges that cross an odd number of
// times: by the weak Hanani–Tutte theorem, a drawing in which every pair
// crosses evenly can be redrawn with no crossing and the same orders. Then the
// most-crossed edge is dropped until no pair is left.
//
// That is only a proposal, which is then tested face by face. So
// rounding, degenerate touches and a search cut short can leave more edges out
// than needed, but cannot make a forest wrong. That licenses a fixed budget of
// work for each few segments, which keeps the whole O(n log n) on a map where
// everything overlaps everything.
package embedding

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// An Embedding has the darts of each junction in counterclockwise order, and is
// plane. Dart 2i is the tail of piece i and 2i+1 its head. A piece that is left
// out is in no order, and one whose line has no positions is always left out.
type Embedding struct {
	darts []int32
	ends  []int32 // of each junction's darts
}

// Of returns an embedding that follows the map.
func Of(metric geodesy.Metric, lines [][]orb.Point, layout *topology.Layout) Embedding {
	e := propose(metric, lines, layout)
	next := slices.Repeat([]int32{rotation.Absent}, 2*len(layout.Pieces))
	for junction := range e.ends {
		darts := e.at(junction)
		for i, d := range darts {
			next[darts[(i+len(darts)-1)%len(darts)]] = d
		}
	}
	flawed := rotation.Flawed(len(e.ends), func(d int) int { return int(layout.Leader(layout.Pieces[d/2].Ends[d%2])) }, next)
	kept, start := e.darts[:0], int32(0)
	for junction, end := range e.ends {
		for _, d := range e.darts[start:end] {
			if !flawed[d/2] {
				kept = append(kept, d)
			}
		}
		e.ends[junction], start = int32(len(kept)), end
	}
	return Embedding{kept, e.ends}
}

func (e Embedding) at(junction int) []int32 {
	if junction == 0 {
		return e.darts[:e.ends[0]]
	}
	return e.darts[e.ends[junction-1]:e.ends[junction]]
}

// Pieces counts those that are not left out.
func (e Embedding) Pieces() int { return len(e.darts) / 2 }

// Rotations returns the order at each junction.
func (e Embedding) Rotations() [][]int {
	rotations, darts, start := make([][]int, len(e.ends)), make([]int, len(e.darts)), int32(0)
	for i, d := range e.darts {
		darts[i] = int(d)
	}
	for junction, end := range e.ends {
		rotations[junction], start = darts[start:end], end
	}
	return rotations
}

func propose(metric geodesy.Metric, lines [][]orb.Point, layout *topology.Layout) Embedding {
	d := draw(metric, lines, layout)
	dropped := rotation.DropMostCrossed(len(d.pieces), d.oddCrossings())
	headings := make([][2]Heading, len(d.pieces))
	e := Embedding{ends: make([]int32, len(layout.Junctions))}
	for i, piece := range d.pieces {
		if dropped[i] = dropped[i] || len(lines[piece.Line]) == 0; !dropped[i] {
			headings[i] = Headings(metric, d.path(int32(i)))
			e.ends[layout.Leader(piece.Ends[0])]++
			e.ends[layout.Leader(piece.Ends[1])]++
		}
	}
	total := int32(0)
	for junction, degree := range e.ends {
		e.ends[junction], total = total, total+degree // its start, until its darts are in
	}
	e.darts = make([]int32, total)
	for i, piece := range d.pieces {
		for end := 0; end < 2 && !dropped[i]; end++ {
			free := &e.ends[layout.Leader(piece.Ends[end])]
			e.darts[*free] = int32(2*i + end)
			*free++
		}
	}
	bearing := func(dart int32) Bearing {
		i, end := dart/2, int(dart%2)
		return NewBearing(headings[i][end], int64(d.pieces[i].Line), int64(i), end)
	}
	parallel.Each(len(e.ends), func(junction int) {
		if darts := e.at(junction); len(darts) > 2 { // two have only one cyclic order
			slices.SortFunc(darts, func(a, b int32) int { return bearing(a).Compare(bearing(b)) })
		}
	})
	return e
}

// A drawing is the geometry of the pieces.
type drawing struct {
	metric   geodesy.Metric
	lines    [][]orb.Point
	pieces   []topology.Piece
	computed map[int32][]orb.Point // the paths that are not part of a line
}

func draw(metric geodesy.Metric, lines [][]orb.Point, layout *topology.Layout) drawing {
	d := drawing{metric, lines, layout.Pieces, map[int32][]orb.Point{}}
	m := topology.OnTheGround(metric, lines)
	m.Junction = func(id int32) orb.Point { return layout.Junctions[id] }
	for i, p := range d.pieces {
		if p.Computed() {
			d.computed[int32(i)] = m.Path(p)
		}
	}
	return d
}

func (d *drawing) path(piece int32) []orb.Point {
	p := &d.pieces[piece]
	if p.Computed() || len(d.lines[p.Line]) == 0 {
		return d.computed[piece]
	}
	return d.lines[p.Line][p.First() : p.Last()+1]
}
