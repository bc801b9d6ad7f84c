package removed

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// A Stretch is a part of an edge with both its ends, which are shares of the edge's length. They may be equal.
type Stretch struct{ From, To float64 }

// Stretches are those of one edge that cannot be passed, in order and apart.
type Stretches []Stretch

// Meet reports whether some stretch has a point from one share to another, in O(log k).
func (s Stretches) Meet(from, to float64) bool {
	i, _ := slices.BinarySearchFunc(s, from, func(s Stretch, from float64) int {
		if s.To < from {
			return -1
		}
		return 1
	})
	return i < len(s) && s[i].From <= to
}

// Share returns how much of the stretches lies from one share of the edge to another, in O(k). If they are
// all single points it counts those, and half of one that the next part has too, so the parts add up to 1.
func (s Stretches) Share(from, to float64) float64 {
	var within, all, met float64
	for _, stretch := range s {
		all += stretch.To - stretch.From
		if overlap := min(to, stretch.To) - max(from, stretch.From); overlap >= 0 {
			within, met = within+overlap, met+1
			if from > 0 && stretch.To == from || to < 1 && stretch.From == to {
				met -= 0.5
			}
		}
	}
	if all == 0 {
		return met / float64(len(s))
	}
	return within / all
}

// Blocked returns the stretches of each edge: all of one that was deleted and, of one that was
// closed, what lies in the area that closed it or in a later one. It costs what those closes did.
func Blocked(metric geodesy.Metric, edges []Edge, areas []Area) []Stretches {
	blocked := Covered(metric, edges, areas)
	for i := range blocked {
		blocked[i] = blocked[i].OrWhole()
	}
	return blocked
}

// Whole is all of an edge.
var Whole = Stretches{{0, 1}}

// OrWhole takes no stretch at all for the whole edge, so that a removed one never lets anything through.
func (s Stretches) OrWhole() Stretches {
	if len(s) == 0 {
		return Whole
	}
	return s
}

// Covered is Blocked with only what lies in the areas.
func Covered(metric geodesy.Metric, edges []Edge, areas []Area) []Stretches {
	blocked := make([]Stretches, len(edges))
	eachCovered(metric, edges, areas, func(_ int, edge int32, s Stretch) { blocked[edge] = append(blocked[edge], s) })
	for i := range blocked {
		blocked[i] = merge(blocked[i])
	}
	return blocked
}

// blocking returns the areas that block something which no earlier one does.
func blocking(metric geodesy.Metric, edges []Edge, areas []Area) (kept []Area) {
	blocked, last := make([]Stretches, len(edges)), -1
	eachCovered(metric, edges, areas, func(area int, edge int32, s Stretch) {
		if slices.ContainsFunc(blocked[edge], func(old Stretch) bool { return old.From <= s.From && s.To <= old.To }) {
			return
		}
		blocked[edge] = merge(append(blocked[edge], s))
		if area != last {
			kept, last = append(kept, areas[area]), area
		}
	})
	return kept
}

// eachCovered visits what the areas, in their order, block of the closed edges.
func eachCovered(metric geodesy.Metric, edges []Edge, areas []Area, visit func(area int, edge int32, s Stretch)) {
	paths, shares := make([][]orb.Point, len(edges)), make([][]float64, len(edges))
	for i := range edges {
		if edges[i].Closed {
			paths[i] = edges[i].Path()
			shares[i] = Shares(metric, paths[i])
		}
	}
	index := spatial.NewPaths(metric, paths)
	for i, a := range areas {
		for polygon := range a.Polygons(metric) {
			index.Within(polygon.Meets, func(s spatial.Segment) {
				if e := &edges[s.Path]; e.Edit > a.Edit || !a.Where.Match(e.Line.Properties) {
					return
				}
				start, end := shares[s.Path][s.Index], shares[s.Path][s.Index+1]
				for from, to := range polygon.Covers(index.Ends(s)) {
					visit(i, s.Path, Stretch{start*(1-from) + end*from, start*(1-to) + end*to})
				}
			})
		}
	}
}

func merge(stretches Stretches) Stretches {
	if len(stretches) == 0 {
		return nil
	}
	slices.SortFunc(stretches, func(a, b Stretch) int { return cmp.Compare(a.From, b.From) })
	merged := stretches[:1]
	for _, s := range stretches[1:] {
		if last := &merged[len(merged)-1]; s.From <= last.To {
			last.To = max(last.To, s.To)
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}

// Shares returns, for each position of a path, the share of its length that lies before it.
func Shares(metric geodesy.Metric, path []orb.Point) []float64 {
	shares := make([]float64, len(path))
	for i := 1; i < len(path); i++ {
		shares[i] = shares[i-1] + metric.Distance(path[i-1], path[i])
	}
	for i := range shares {
		if shares[i] > 0 {
			shares[i] /= shares[len(path)-1]
		}
	}
	return shares
}
