package embedding

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

const (
	runSegments = 8

	// crossingCost limits the crossings that a sweep lists to a few for each run.
	crossingCost = spatial.SweepAllowance / 8
)

// A run is a few consecutive segments of a piece: the item of the sweep.
type run struct {
	piece int32
	first int32 // a position of the piece's path
	// A run across the antimeridian is drawn twice: with longitudes around this, 180 or −180.
	meridian int32
}

// oddCrossings returns the pairs of pieces that cross an odd number of times, in order.
func (d *drawing) oddCrossings() []rotation.Pair {
	grid := spatial.GridOver(spatial.Extent(d.lines))
	runs, boxes := d.runs(grid)
	all, _ := spatial.Sweep(boxes, func(found []rotation.Pair, i, j int32) ([]rotation.Pair, int) {
		r, s := runs[i], runs[j]
		if seenInTheEast := r.meridian < 0 && s.meridian < 0; r.piece == s.piece || seenInTheEast {
			return found, 0
		}
		odd, comparisons := d.crossOddly(r, s, grid.Bound(boxes[j]))
		if odd {
			return append(found, rotation.PairOf(r.piece, s.piece)), comparisons + crossingCost
		}
		return found, comparisons
	})
	slices.Sort(all)
	odd := all[:0]
	for _, p := range all {
		if last := len(odd) - 1; last >= 0 && odd[last] == p {
			odd = odd[:last]
		} else {
			odd = append(odd, p)
		}
	}
	return odd
}

func (d *drawing) runs(grid spatial.Grid) ([]run, []spatial.GridBox) {
	count := 0
	for _, p := range d.pieces {
		count += (int(p.Offsets[1]-p.Offsets[0]+1)/2 + runSegments - 1) / runSegments
	}
	runs, boxes := make([]run, 0, count), make([]spatial.GridBox, 0, count)
	for piece := range int32(len(d.pieces)) {
		path := d.path(piece)
		for first := 0; first < len(path)-1; first += runSegments {
			r, points := run{piece: piece, first: int32(first)}, path[first:min(first+runSegments+1, len(path))]
			if box := spatial.Around(points...); box.Max[0]-box.Min[0] <= 180 || d.metric.Bound(points...) == box {
				runs, boxes = append(runs, r), append(boxes, grid.Box(box))
				continue
			}
			for _, r.meridian = range [2]int32{180, -180} {
				points, start := d.points(r)
				runs, boxes = append(runs, r), append(boxes, grid.Box(spatial.Around(points[start:]...)))
			}
		}
	}
	return runs, boxes
}

// points returns a run's points from index start on. Before them is the path's previous point, if any.
func (d *drawing) points(r run) (points []orb.Point, start int) {
	points, start = d.path(r.piece), min(int(r.first), 1)
	points = points[int(r.first)-start : min(int(r.first)+runSegments+1, len(points))]
	if r.meridian != 0 {
		points = slices.Clone(points)
		for i, p := range points {
			points[i] = d.metric.Unwrap(p, orb.Point{float64(r.meridian)})
		}
	}
	return points, start
}

// crossOddly is given the box of s.
func (d *drawing) crossOddly(r, s run, other orb.Bound) (odd bool, comparisons int) {
	a, aStart := d.points(r)
	b, bStart := d.points(s)
	if s.meridian != 0 {
		other = spatial.Around(b[bStart:]...) // it reaches beyond the grid
	}
	for i := aStart; i < len(a)-1; i++ {
		if comparisons++; !spatial.SegmentOverlaps(a[i], a[i+1], &other) {
			continue
		}
		box := spatial.Around(a[i], a[i+1])
		for j := bStart; j < len(b)-1; j++ {
			if comparisons++; !spatial.SegmentOverlaps(b[j], b[j+1], &box) {
				continue
			}
			if segmentsCross(a[i], a[i+1], b[j], b[j+1]) ||
				a[i] == b[j] && i > 0 && j > 0 && crossAt(a[i], a[i-1], a[i+1], b[j-1], b[j+1]) {
				odd = !odd
			}
		}
	}
	return odd, comparisons
}

// segmentsCross reports whether ab and cd cross at a point inside both.
func segmentsCross(a, b, c, d orb.Point) bool {
	return geodesy.Straddles(a, b, c, d) && geodesy.Straddles(c, d, a, b)
}

// crossAt reports whether the paths a–p–b and c–p–d cross at p, and do not just touch or overlap.
func crossAt(p, a, b, c, d orb.Point) bool {
	towards := func(q orb.Point) Bearing { return Bearing{heading: heading(q[0]-p[0], q[1]-p[1])} }
	ta, tb, tc, td := towards(a), towards(b), towards(c), towards(d)
	return Between(ta, tc, tb) && Between(tb, td, ta) || Between(ta, td, tb) && Between(tb, tc, ta)
}
