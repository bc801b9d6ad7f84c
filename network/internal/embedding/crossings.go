package embedding

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

const (
	runSegments = 8

	// What one run may spend. The runs of a real map stay far below both.
	workBudget     = 2048 // comparisons of two boxes
	crossingBudget = 32
)

// A run is a few consecutive segments of a piece: the item of the spatial index.
type run struct {
	box         orb.Bound
	piece       int32
	first, last int32 // positions of the piece's path
	// A run across the antimeridian is drawn twice: with longitudes around this, 180 or −180.
	meridian int32
}

// oddCrossings returns the pairs of pieces that cross an odd number of times, in order.
func (d *drawing) oddCrossings() []rotation.Pair {
	runs := d.runs()
	tree := spatial.Build(len(runs), func(i int) spatial.Entry { return spatial.Entry{Box: runs[i].box, Item: int32(i)} })
	// In the tree's order, each search meets much the same nodes as the last.
	order := slices.AppendSeq(make([]int32, 0, len(runs)), tree.Items)
	all := slices.Concat(parallel.Map(len(runs), func(lo, hi int) (found []rotation.Pair) {
		for _, i := range order[lo:hi] {
			found = d.appendCrossings(found, tree, runs, i)
		}
		return found
	})...)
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

func (d *drawing) runs() []run {
	count := 0
	for _, p := range d.pieces {
		count += (int(p.Offsets[1]-p.Offsets[0]+1)/2 + runSegments - 1) / runSegments
	}
	runs := make([]run, 0, count)
	for piece := range int32(len(d.pieces)) {
		path := d.path(piece)
		for first := 0; first < len(path)-1; first += runSegments {
			last := min(first+runSegments, len(path)-1)
			r := run{box: spatial.Around(path[first : last+1]...), piece: piece, first: int32(first), last: int32(last)}
			if r.box.Max[0]-r.box.Min[0] <= 180 || d.metric.Bound(path[first:last+1]...) == r.box {
				runs = append(runs, r)
				continue
			}
			for _, r.meridian = range [2]int32{180, -180} {
				points, start := d.points(&r)
				r.box = spatial.Around(points[start:]...)
				runs = append(runs, r)
			}
		}
	}
	return runs
}

// points returns a run's points from index start on. Before them is the path's previous point, if any.
func (d *drawing) points(r *run) (points []orb.Point, start int) {
	start = min(int(r.first), 1)
	points = d.path(r.piece)[int(r.first)-start : r.last+1]
	if r.meridian != 0 {
		points = slices.Clone(points)
		for i, p := range points {
			points[i] = d.metric.Unwrap(p, orb.Point{float64(r.meridian)})
		}
	}
	return points, start
}

// appendCrossings appends a pair for each larger run that run i crosses oddly.
// The smaller of two runs does the test because it has fewer neighbours, and so
// is less likely to use up its budget.
func (d *drawing) appendCrossings(found []rotation.Pair, tree *spatial.Tree, runs []run, i int32) []rotation.Pair {
	r := &runs[i]
	size, work, limit := spatial.Size(r.box), 0, len(found)+crossingBudget
	tree.Search(r.box, func(j int32) bool {
		other := &runs[j]
		work += 4 // for finding it
		otherSize := spatial.Size(other.box)
		seenInTheEast := r.meridian < 0 && other.meridian < 0
		if other.piece != r.piece && !seenInTheEast && (size < otherSize || size == otherSize && i < j) {
			odd, comparisons := d.crossOddly(r, other)
			work += comparisons
			if odd {
				found = append(found, rotation.PairOf(r.piece, other.piece))
			}
		}
		return work < workBudget && len(found) < limit
	})
	return found
}

func (d *drawing) crossOddly(r, s *run) (odd bool, comparisons int) {
	a, aStart := d.points(r)
	b, bStart := d.points(s)
	for i := aStart; i < len(a)-1; i++ {
		comparisons++
		if box := spatial.Around(a[i], a[i+1]); !spatial.Overlap(&box, &s.box) {
			continue
		}
		for j := bStart; j < len(b)-1; j++ {
			comparisons++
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
