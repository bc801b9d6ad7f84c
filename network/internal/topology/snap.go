package topology

// Snapping has three stages.
//
//  1. Dead ends within the distance of each other, directly or through others,
//     form a cluster. A flood takes each out of a tree as it is reached, so even
//     a dense cluster costs O(n log n).
//  2. Each segment is offered to the clusters near it. A cluster keeps the
//     nearest point on a line that is not one of its own: its target.
//  3. The ends of a cluster are extended to the target or, without one, to the
//     one with the least x, then y. No position is ever moved.
//
// A piece no longer than the distance must not be bent into a loop. So its two
// ends do not reach for each other, nor for a line that the other has reached.
// If they share a cluster all the same, its ends meet at several points. Those
// are found from a spanning tree of the cluster that has the short pieces among
// its links: the ends that the other links join meet at one point.

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// A Snapper closes the gaps at some dead ends.
type Snapper struct {
	*Map
	budget   *Budget
	distance float64
	ends     []deadEnd
	endAt    map[int32]int32 // by junction
	clusters []cluster
	tree     *spatial.Tree     // of the clusters
	owns     map[[2]int32]bool // by cluster and line
	reaches  map[[2]int32]bool // by cluster and junction, along a short piece
	parts    []Segment         // scratch
}

type cluster struct {
	members []int32
	links   []link // that span the members
	tree    *spatial.Tree

	splits  []Split // at the target, if there is one
	nearest int32   // the member nearest to it
	gap     float64
}

// A link is two dead ends within the distance.
type link struct {
	a, b int32
	gap  float64
}

func (l link) compare(other link) int { return cmp.Compare(l.gap, other.gap) }

// Snap returns, in no order, the splits that close the gaps of a layout.
func (m *Map) Snap(layout *Layout, distance float64, budget *Budget) ([]Split, error) {
	laidOut := *m
	laidOut.Junction = func(id int32) orb.Point { return layout.Junctions[id] }
	degrees := m.degreesOfDeadEnds(layout)
	s := laidOut.NewSnapper(layout.Pieces, 0, func(id int32) int { return int(degrees[layout.Leader(id)]) }, distance, budget)
	inReach := make([]bool, len(layout.Pieces))
	parallel.Each(len(inReach), func(i int) { inReach[i] = s.mayReach(layout.Pieces[i]) })
	for i, p := range layout.Pieces {
		if inReach[i] {
			s.OfferAll(p)
		}
	}
	return s.Splits()
}

// degreesOfDeadEnds returns the degree of each leader, or 0 where it is plainly no
// dead end: a line goes through, or two of different sizes end there.
func (m *Map) degreesOfDeadEnds(layout *Layout) []int32 {
	const plainlyNot = -1
	degrees, sizes := make([]int32, len(layout.Junctions)), make([]int32, len(layout.Junctions))
	for _, p := range layout.Pieces {
		points := m.Points(p.Line)
		for end, junction := range p.Ends {
			leader := layout.Leader(junction)
			if size := int32(len(points)); p.EndsLine(end, points) && (sizes[leader] == 0 || sizes[leader] == size) {
				degrees[leader], sizes[leader] = degrees[leader]+1, size
			} else {
				degrees[leader], sizes[leader] = 0, plainlyNot
			}
		}
	}
	return degrees
}

// mayReach is false if one look at the box of a piece shows that no cluster could take it.
func (s *Snapper) mayReach(p Piece) (may bool) {
	const mostLooks = 16
	box, looks := s.Metric.Grow(s.Metric.Bound(s.Path(p)...), s.distance), 0
	margin := 4 * s.Metric.Resolution(box)
	if box = box.Pad(margin); s.Metric == geodesy.LonLat && max(-box.Min[0], box.Max[0]) >= 180 {
		return true
	}
	s.tree.Search(box, func(number int32) bool {
		looks++
		may = looks > mostLooks || s.mayTake(number, p)
		return !may
	})
	return may
}

func (s *Snapper) mayTake(cluster int32, p Piece) bool {
	return !s.owns[[2]int32{cluster, p.Line}] && !s.reaches[[2]int32{cluster, p.Ends[0]}] && !s.reaches[[2]int32{cluster, p.Ends[1]}]
}

// NewSnapper finds and clusters the dead ends of pieces, of which the first old
// ones have been snapped to each other before. degree counts all the pieces at a
// junction, also those not given, or is 0 where the caller knows of no dead end.
func (m *Map) NewSnapper(pieces []Piece, old int, degree func(junction int32) int, distance float64, budget *Budget) *Snapper {
	distance = WithSlack(distance)
	s := &Snapper{
		Map: m, budget: budget, distance: distance, ends: m.deadEnds(pieces, old, degree, distance),
		endAt: map[int32]int32{}, owns: map[[2]int32]bool{}, reaches: map[[2]int32]bool{},
	}
	all := make([]int32, len(s.ends))
	for i := range s.ends {
		all[i], s.endAt[s.ends[i].junction] = int32(i), int32(i)
	}
	unreached := s.index(all)
	for _, i := range all {
		if s.ends[i].cluster < 0 {
			s.flood(i, unreached)
		}
	}
	s.tree = spatial.Build(len(s.clusters), func(i int) spatial.Entry {
		return spatial.Entry{Box: s.clusters[i].tree.Bound(), Item: int32(i)}
	})
	return s
}

func (s *Snapper) index(ends []int32) *spatial.Tree {
	return spatial.Build(len(ends), func(i int) spatial.Entry {
		return spatial.Entry{Box: spatial.Around(s.ends[ends[i]].at), Item: ends[i]}
	})
}

// flood makes the cluster of a dead end.
func (s *Snapper) flood(first int32, unreached *spatial.Tree) {
	c, number := cluster{members: []int32{first}, gap: s.distance}, int32(len(s.clusters))
	unreached.Hide(spatial.BuiltLeaf(int(first)))
	for pending := []int32{first}; len(pending) > 0 && s.budget.spend(0); {
		i, known := pending[len(pending)-1], len(c.links)
		from := &s.ends[i]
		pending = pending[:len(pending)-1]
		corridor := spatial.NewCorridor(s.Metric, from.at, from.at, s.distance)
		s.budget.spend(unreached.SearchAlong(&corridor, func(j int32) bool {
			to := &s.ends[j]
			if gap := s.Metric.Distance(from.at, to.at); gap <= s.distance && to.junction != from.far && to.joinsOn == from.joinsOn {
				c.links = append(c.links, link{i, j, gap})
			}
			return s.budget.SpendPair()
		}))
		// The farthest goes on first, and takes the ends just out of reach before the others all test them.
		slices.SortStableFunc(c.links[known:], link.compare)
		for _, l := range c.links[known:] {
			unreached.Hide(spatial.BuiltLeaf(int(l.b)))
			c.members, pending = append(c.members, l.b), append(pending, l.b)
		}
	}
	slices.Sort(c.members)
	for _, i := range c.members {
		s.ends[i].cluster = number
		if far := s.ends[i].far; far >= 0 {
			s.reaches[[2]int32{number, far}] = true
		}
		for _, move := range s.ends[i].moves {
			s.owns[[2]int32{number, move.Line}] = true
		}
	}
	c.tree = s.index(c.members)
	s.clusters = append(s.clusters, c)
}

// Offer lets the dead ends reach for what p covers of the segment after position i.
// Of targets equally near, the one with the least x, then y, counts.
func (s *Snapper) Offer(p Piece, i int, old bool) {
	if !s.budget.spend(0) {
		return
	}
	s.parts = s.AppendLevelled(s.parts[:0], p, i)
	for k := range s.parts {
		segment := &s.parts[k]
		segment.Old = old
		s.orient(segment) // so that twins give the same point
		corridor := spatial.NewCorridor(s.Metric, segment.A, segment.B, s.distance)
		s.budget.spend(s.tree.SearchAlong(&corridor, func(number int32) bool {
			if s.mayTake(number, p) {
				s.offerTo(&s.clusters[number], segment)
			}
			return s.budget.SpendPair()
		}))
	}
}

// OfferAll offers every segment of a new piece.
func (s *Snapper) OfferAll(p Piece) {
	for i, end := s.Covered(p); i < end; i++ {
		s.Offer(p, i, false)
	}
}

func (s *Snapper) offerTo(c *cluster, segment *Segment) {
	corridor := spatial.NewCorridor(s.Metric, segment.A, segment.B, c.gap)
	s.budget.spend(c.tree.SearchAlong(&corridor, func(i int32) bool {
		e := &s.ends[i]
		if !slices.Contains(e.runsOn, segment.Level) || e.old && segment.Old {
			return true
		}
		if at, gap := s.foot(e.at, segment); gap <= s.distance {
			// The gap to the rounded point is the same for every segment through it.
			if target := s.split(segment, at); s.Position(target).Level == e.joinsOn {
				s.budget.splits += c.aim(i, s.Metric.Distance(e.at, at), target, s.Metric)
			}
		}
		return s.budget.spend(2 * pairWork)
	}))
}

// aim considers a split that a member could reach for. It returns how many more splits c has.
func (c *cluster) aim(member int32, gap float64, target Split, metric geodesy.Metric) int {
	before := len(c.splits)
	if before == 0 {
		c.splits, c.nearest, c.gap = append(c.splits, target), member, gap
		return 1
	}
	byPosition := metric.Compare(target.At, c.splits[0].At)
	better := cmp.Or(cmp.Compare(gap, c.gap), byPosition, cmp.Compare(member, c.nearest)) < 0
	switch {
	case better && (byPosition != 0 || gap < c.gap):
		c.splits = append(c.splits[:0], target)
	case byPosition == 0 && gap == c.gap && target != c.splits[before-1]:
		c.splits = append(c.splits, target)
	}
	if better {
		c.nearest, c.gap = member, gap
	}
	return len(c.splits) - before
}

// foot returns the point of a segment that p would join, and how far that is.
func (s *Snapper) foot(p orb.Point, segment *Segment) (orb.Point, float64) {
	at, _, gap := s.Metric.Nearest(p, segment.A, segment.B)
	for _, end := range [2]orb.Point{segment.A, segment.B} {
		if s.Metric.Touches(at, end, end) {
			return end, gap
		}
	}
	if s.Metric.Touches(p, segment.A, segment.B) {
		return p, 0
	}
	return s.Metric.Round(at, segment.A, segment.B), gap
}
