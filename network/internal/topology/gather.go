package topology

import (
	"math"
	"math/bits"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/hashed"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// Gather sets the leaders, so that the line ends on one level that lie within a
// distance of each other, directly or through others, have the same.
func (l *Layout) Gather(lines [][]orb.Point, distance float64, budget *Budget) error {
	isEnd := make([]bool, len(l.Junctions))
	for _, p := range l.Pieces {
		for end, junction := range p.Ends {
			isEnd[junction] = isEnd[junction] || p.EndsLine(end, lines[p.Line])
		}
	}
	ends := make([]int32, 0, len(isEnd))
	for junction := range int32(len(isEnd)) {
		if isEnd[junction] {
			ends = append(ends, junction)
		}
	}
	at := func(junction int32) Position {
		if len(l.Levels) == 0 {
			return Position{Point: l.Junctions[junction]}
		}
		return Position{l.Junctions[junction], l.Levels[junction]}
	}
	l.Leaders = Gather(l.Index.Metric, ends, at, distance, budget)
	return budget.Err()
}

// Leader returns the junction that stands for this one in the graph, which is most often itself.
func (l *Layout) Leader(junction int32) int32 {
	if len(l.Leaders) == 0 {
		return junction
	}
	if leader, follows := l.Leaders[junction]; follows {
		return leader
	}
	return junction
}

// Gather groups the junctions on one level that lie within a distance of each
// other, directly or through others. The one with the least position leads a
// group, and the result gives each of the rest its leader.
func Gather(metric geodesy.Metric, junctions []int32, at func(int32) Position, distance float64, budget *Budget) map[int32]int32 {
	distance = WithSlack(distance)
	junctions = crowded(metric, junctions, at, distance)
	slices.SortFunc(junctions, func(a, b int32) int { return metric.Compare(at(a).Point, at(b).Point) })
	tree := spatial.Build(len(junctions), func(i int) spatial.Entry {
		return spatial.Entry{Box: spatial.Around(at(junctions[i]).Point), Item: int32(i)}
	})
	leaders := map[int32]int32{}
	var group []int32
	for first, leader := range junctions {
		if _, follows := leaders[leader]; follows {
			continue
		}
		// Each leaves the tree as it is reached, so even a dense group costs O(n log n).
		tree.Hide(spatial.BuiltLeaf(first))
		for group = append(group[:0], int32(first)); len(group) > 0 && budget.spend(0); {
			from := at(junctions[group[len(group)-1]])
			group = group[:len(group)-1]
			known, corridor := len(group), spatial.NewCorridor(metric, from.Point, from.Point, distance)
			budget.spend(tree.SearchAlong(&corridor, func(i int32) bool {
				if other := at(junctions[i]); other.Level == from.Level && metric.Distance(from.Point, other.Point) <= distance {
					group, leaders[junctions[i]] = append(group, i), leader
				}
				return budget.SpendPair()
			}))
			for _, i := range group[known:] {
				tree.Hide(spatial.BuiltLeaf(int(i)))
			}
		}
	}
	return leaders
}

// WithSlack lets a gap of just the distance close, however its decimals round.
func WithSlack(distance float64) float64 { return distance * (1 + 1e-9) }

// crowded returns, in linear time, the junctions that have another within the
// distance, and a few more. Every build looks for rounding noise, and nearly
// always there is none. It lays a coarse grid over the map: a junction is alone if
// it is far from the border of its cell, and no other hashes as that cell does.
func crowded(metric geodesy.Metric, junctions []int32, at func(int32) Position, distance float64) (found []int32) {
	const cellSize = 1024 // in distances
	if len(junctions) < 2 {
		return nil
	}
	box := spatial.Around(at(junctions[0]).Point)
	for _, junction := range junctions {
		if p := at(junction).Point; !spatial.SegmentOverlaps(p, p, &box) {
			box = spatial.Around(box.Min, box.Max, p)
		}
	}
	dx, dy := metric.Margins(box, distance)
	cellOf := func(p orb.Point) (hash uint64, nearBorder bool) {
		const shift, margin = 0.382, 2.0 / cellSize // the shift keeps round coordinates off the borders
		x, y := p[0]/(dx*cellSize)+shift, p[1]/(dy*cellSize)+shift
		column, row := math.Floor(x), math.Floor(y)
		inside := math.Abs(x-column-0.5) < 0.5-margin && math.Abs(y-row-0.5) < 0.5-margin && max(math.Abs(x), math.Abs(y)) < 1<<40
		hi, lo := bits.Mul64(uint64(int64(column))^0x9e3779b97f4a7c15, uint64(int64(row))^0xc2b2ae3d27d4eb4f)
		return (hi ^ lo) * 0x9e3779b97f4a7c15, !inside || metric == geodesy.LonLat && math.Abs(p[0]) >= 180-dx
	}
	repeats := hashed.NewRepeats(len(junctions))
	for _, junction := range junctions {
		cell, _ := cellOf(at(junction).Point)
		repeats.Add(cell)
	}
	for _, junction := range junctions {
		if cell, nearBorder := cellOf(at(junction).Point); nearBorder || repeats.MayRepeat(cell) {
			found = append(found, junction)
		}
	}
	return found
}

// WithoutOvershoots drops the splits where lines cross or touch just short of ends
// that are one junction anyway. leader returns that of an end of a line, or -1.
func (m *Map) WithoutOvershoots(splits []Split, distance float64, leader func(line int32, end int) int32) []Split {
	const none = -1
	leaderNear := func(s Split) int32 {
		found := int32(none)
		for end := range 2 {
			if !m.justShortOf(s, end, WithSlack(distance)) {
				continue
			}
			if own := leader(s.Line, end); found == none || found == own {
				found = own
			} else {
				return none // it is near two junctions, and belongs to neither
			}
		}
		return found
	}
	common := map[Position]int32{}
	place := func(s Split) Position { return Position{m.Metric.Canonical(s.At), m.Position(s).Level} }
	for _, s := range splits {
		if found := leaderNear(s); found != none {
			common[place(s)] = found
		}
	}
	for _, s := range splits {
		if found, ok := common[place(s)]; ok && found != leaderNear(s) {
			delete(common, place(s))
		}
	}
	return slices.DeleteFunc(splits, func(s Split) bool {
		_, needless := common[place(s)]
		return needless
	})
}

// justShortOf reports whether a line stays within a distance of one of its ends from a split
// on. One that only comes back to end there, as a 6 does, touches itself and overshoots nothing.
func (m *Map) justShortOf(s Split, end int, distance float64) bool {
	points, tip := m.Points(s.Line), m.End(s.Line, end).Point
	isFar := func(p orb.Point) bool { return m.Metric.Distance(p, tip) > distance }
	next := min(max(int(s.Offset)/2+1, 0), len(points))
	if end == 0 {
		return !isFar(s.At) && !slices.ContainsFunc(points[:next], isFar)
	}
	return !isFar(s.At) && !slices.ContainsFunc(points[next:], isFar)
}
