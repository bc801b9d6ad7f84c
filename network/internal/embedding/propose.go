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

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Propose returns for each junction its darts in counterclockwise order. Dart
// 2i is the tail of piece i and 2i+1 its head. A piece that is left out is in no
// order, and one whose line has no positions is always left out.
func Propose(metric geodesy.Metric, lines [][]orb.Point, layout *topology.Layout) [][]int {
	d := draw(metric, lines, layout)
	dropped := dropMostCrossed(len(d.pieces), d.oddCrossings())

	headings := make([][2]Heading, len(d.pieces))
	degrees := make([]int32, len(layout.Junctions))
	for i, piece := range d.pieces {
		if dropped[i] = dropped[i] || len(lines[piece.Line]) == 0; !dropped[i] {
			headings[i] = Headings(metric, d.path(int32(i)))
			degrees[layout.Leader(piece.Ends[0])]++
			degrees[layout.Leader(piece.Ends[1])]++
		}
	}
	rotations := carve[int](degrees)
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

// carve returns empty lists of the given capacities, cut from one array.
func carve[T any](capacities []int32) [][]T {
	total := 0
	for _, c := range capacities {
		total += int(c)
	}
	lists, rest := make([][]T, len(capacities)), make([]T, total)
	for i, c := range capacities {
		lists[i], rest = rest[:0:c], rest[c:]
	}
	return lists
}

// dropMostCrossed marks at least one piece of every pair, taking each time the
// piece that is in the most pairs still unmarked. O(pieces + pairs).
func dropMostCrossed(pieces int, pairs []pair) []bool {
	crossings := make([]int32, pieces)
	most := int32(0)
	for _, p := range pairs {
		a, b := p.pieces()
		crossings[a]++
		crossings[b]++
		most = max(most, crossings[a], crossings[b])
	}
	crossers := carve[int32](crossings)
	for _, p := range pairs {
		a, b := p.pieces()
		crossers[a], crossers[b] = append(crossers[a], b), append(crossers[b], a)
	}
	// A piece waits in the bucket of a count that it once had, and moves down when its turn comes.
	buckets := make([][]int32, most+1)
	for piece, count := range crossings {
		if count > 0 {
			buckets[count] = append(buckets[count], int32(piece))
		}
	}
	dropped := make([]bool, pieces)
	for count := most; count > 0; count-- {
		for _, piece := range buckets[count] {
			if now := crossings[piece]; now < count {
				buckets[now] = append(buckets[now], piece)
				continue
			}
			dropped[piece] = true
			for _, other := range crossers[piece] {
				crossings[other]--
			}
		}
	}
	return dropped
}
