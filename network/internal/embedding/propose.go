// Package embedding proposes how to draw a network in the plane: which edges to
// leave out, and the order of the others around each junction.
//
// The order is that of the map. The edges to leave out are found in two steps.
// First a spatial index finds the pairs of edges that cross an odd number of
// times: by the weak Hanani–Tutte theorem, a drawing in which every pair
// crosses evenly can be redrawn with no crossing and the same orders. Then the
// most-crossed edge is dropped until no pair is left.
//
// The result is only a proposal, which the plane core tests face by face. So
// rounding, degenerate touches and a search cut short can leave more edges out
// than needed, but cannot make a forest wrong. That licenses a fixed budget of
// work for each few segments, which keeps the whole O(n log n) on a map where
// everything overlaps everything.
package embedding

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Propose returns for each junction its darts in counterclockwise order. Dart
// 2i is the tail of piece i and 2i+1 its head. A piece that is left out is in no
// order, and one whose line has no positions is always left out.
func Propose(metric geodesy.Metric, lines [][]orb.Point, layout *topology.Layout) [][]int {
	d := draw(metric, lines, layout)
	dropped := rotation.DropMostCrossed(len(d.pieces), d.oddCrossings())

	headings := make([][2]Heading, len(d.pieces))
	degrees := make([]int32, len(layout.Junctions))
	for i, piece := range d.pieces {
		if dropped[i] = dropped[i] || len(lines[piece.Line]) == 0; !dropped[i] {
			headings[i] = Headings(metric, d.path(int32(i)))
			degrees[layout.Leader(piece.Ends[0])]++
			degrees[layout.Leader(piece.Ends[1])]++
		}
	}
	rotations := slab.Carve[int](degrees)
	for i, piece := range d.pieces {
		for end, junction := range piece.Ends {
			if !dropped[i] {
				junction = layout.Leader(junction)
				rotations[junction] = append(rotations[junction], 2*i+end)
			}
		}
	}
	bearing := func(dart int) Bearing {
		i, end := dart/2, dart%2
		return NewBearing(headings[i][end], int64(d.pieces[i].Line), int64(i), end)
	}
	parallel.Each(len(rotations), func(junction int) {
		slices.SortFunc(rotations[junction], func(a, b int) int { return bearing(a).Compare(bearing(b)) })
	})
	return rotations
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
