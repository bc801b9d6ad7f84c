package spatial

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// contactCost keeps what a sweep for contacts lists to a few for each box.
const contactCost = SweepAllowance / 8

// Contacts returns, in order, every segment that meets another anywhere but at an
// end of both, and a few more. With innerToo, a position that two paths share counts
// unless both end there. On most maps that leaves an exact search very few.
//
// It takes O(n log n), and gives up, returning false, on a map where very many boxes
// overlap or that reaches the antimeridian.
func Contacts(metric geodesy.Metric, paths [][]orb.Point, innerToo bool) ([]Segment, bool) {
	extent := Extent(paths)
	if metric == geodesy.LonLat && (extent.Max[0]-extent.Min[0] > 180 || max(-extent.Min[0], extent.Max[0]) > 179.999) {
		return nil, false
	}
	c := contactSearch{paths: paths, innerToo: innerToo, within: 4 * max(metric.Resolution(extent), metric.Resolution(orb.Bound{}))}
	c.runs = listRuns(len(paths), func(path int32) []orb.Point { return paths[path] })
	grid, boxes := GridOver(extent), make([]GridBox, len(c.runs))
	withinRuns := parallel.Map(len(c.runs), func(lo, hi int) (found []Segment) {
		for i := int32(lo); i < int32(hi); i++ {
			boxes[i] = grid.Box(c.grown(c.points(i)...))
			found, _ = c.compareRuns(found, i, i)
		}
		return found
	})
	found, complete := Sweep(boxes, c.compareRuns)
	found = slices.Concat(append(withinRuns, found)...)
	slices.SortFunc(found, Segment.Compare)
	return slices.Compact(found), complete
}

type contactSearch struct {
	paths    [][]orb.Point
	runs     []Segment // the first of each
	innerToo bool
	within   float64 // more than the distance at which any two segments count as touching
}

func (c *contactSearch) points(run int32) []orb.Point {
	points := c.paths[c.runs[run].Path][c.runs[run].Index:]
	return points[:min(len(points), runSegments+1)]
}

func (c *contactSearch) grown(points ...orb.Point) orb.Bound {
	box := Around(points...)
	return orb.Bound{Min: orb.Point{box.Min[0] - c.within, box.Min[1] - c.within}, Max: orb.Point{box.Max[0] + c.within, box.Max[1] + c.within}}
}

func (c *contactSearch) compareRuns(found []Segment, r, s int32) (_ []Segment, cost int) {
	a, b := c.points(r), c.points(s)
	other := c.grown(b...)
	for i := range len(a) - 1 {
		if !SegmentOverlaps(a[i], a[i+1], &other) {
			continue
		}
		box, j := c.grown(a[i], a[i+1]), 0
		if r == s {
			j = i + 1
		}
		for cost += len(b); j < len(b)-1; j++ {
			if !SegmentOverlaps(b[j], b[j+1], &box) {
				continue
			}
			first, second := Segment{c.runs[r].Path, c.runs[r].Index + int32(i)}, Segment{c.runs[s].Path, c.runs[s].Index + int32(j)}
			if c.mayMeet(first, second) {
				found, cost = append(found, first, second), cost+contactCost
			}
		}
	}
	return found, cost
}

func (c *contactSearch) mayMeet(s, t Segment) bool {
	a, b := c.paths[s.Path][s.Index:], c.paths[t.Path][t.Index:]
	for i := range 2 {
		for j := range 2 {
			if a[i] != b[j] {
				continue
			}
			// They meet nowhere else if they lead apart, or the far end of each is clear of the other.
			corner, p, q := a[i], a[1-i], b[1-j]
			leadApart := (p[0]-corner[0])*(q[0]-corner[0])+(p[1]-corner[1])*(q[1]-corner[1]) < 0 && min(span(corner, p), span(corner, q)) > 4*c.within
			return c.innerToo && !c.isJoint(s, i, t, j) || !leadApart && (c.side(corner, p, q) == 0 || c.side(corner, q, p) == 0)
		}
	}
	return c.side(a[0], a[1], b[0])*c.side(a[0], a[1], b[1]) <= 0 && c.side(b[0], b[1], a[0])*c.side(b[0], b[1], a[1]) <= 0
}

// isJoint reports whether an end of each segment is one position of one path, or an end of both their paths.
func (c *contactSearch) isJoint(s Segment, i int, t Segment, j int) bool {
	i, j = i+int(s.Index), j+int(t.Index)
	return s.Path == t.Path && i == j || (i == 0 || i == len(c.paths[s.Path])-1) && (j == 0 || j == len(c.paths[t.Path])-1)
}

// side is 1 or -1 if p lies clearly to one side of the line ab, and else 0.
func (c *contactSearch) side(a, b, p orb.Point) int {
	switch turn, margin := geodesy.Turn(a, b, p), c.within*span(a, b); {
	case turn > margin:
		return 1
	case turn < -margin:
		return -1
	}
	return 0
}

func span(a, b orb.Point) float64 { return math.Abs(b[0]-a[0]) + math.Abs(b[1]-a[1]) }
