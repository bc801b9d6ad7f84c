package locate

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// A Hit is where a site meets a road.
type Hit struct {
	spatial.Segment
	From, At orb.Point // on the site, and on the road
	Distance float64
}

// Nearest returns the nearest place on the roads, at most within away, to a site:
// to its outline if it has one, and else to its point. Of places that are as near
// but for rounding it prefers the ground, then a junction, then the one nearest to
// the site's point, then the first road. It takes O(log n) on a typical map, for
// the point or for each side of the outline.
func (x *Index) Nearest(site orb.Point, outline []orb.LineString, within float64) (Hit, bool) {
	s := x.search(site, outline, within, 0)
	// To be replaced is no order among roads, so it cannot be a tie-break of one search.
	if s.found && s.latest.level == s.best.level && x.roads[s.best.Path].goneBy(s.latest.made) {
		s = x.search(site, outline, within, s.latest.made)
	}
	return s.best.Hit, s.found
}

// Within visits each road that has a point within a distance of p, and a few more, some of them several times.
// It reports false if a hub is that near, where a search settles a tie by the roads that it meets first.
// It takes O(log n) on a typical map, and O(1) for each segment of theirs.
func (x *Index) Within(p orb.Point, distance float64, visit func(road int32)) (complete bool) {
	complete = true
	x.tree.Nearest(func(box orb.Bound) float64 { return x.metric.LowerBound(p, box) }, func(item int32) float64 {
		if x.metric.LowerBound(p, x.box(item)) > distance {
			return distance
		}
		for complete = complete && item >= 0; complete && item != none; item = x.segments[item].nextCopy {
			visit(x.segments[item].Path)
		}
		return distance
	})
	return complete
}

// search passes over the roads that were gone by some time.
func (x *Index) search(site orb.Point, outline []orb.LineString, within float64, time uint32) search {
	resolution := x.metric.Resolution(site.Bound())
	s := search{Index: x, site: site, within: within, least: within, time: time}
	s.noise = x.metric.Distance(orb.Point{}, orb.Point{0, resolution})
	if len(outline) == 0 {
		s.around(site, 0, func(segment int32) { s.tryPoint(segment, site) }, s.tryFan)
	}
	for _, ring := range outline {
		for i, c := range ring {
			d := ring[min(i+1, len(ring)-1)]
			try := func(segment int32) { s.trySide(segment, c, d) }
			s.around(c, x.metric.Distance(c, d)*curving, try, func(f *fan) { s.tryFanAtSide(f, c, d) })
		}
	}
	s.preferCheaper()
	x.Steps.Add(s.steps)
	return s
}

// curving allows for a side that is straight in its coordinates, and so longer than the shortest way.
const curving = 1.01

type search struct {
	*Index
	site          orb.Point
	within, noise float64
	least         float64 // of the distances so far
	time          uint32
	best          candidate
	latest        candidate   // the last made of those as near and as low
	beaten        []candidate // those as near that are at no junction
	found         bool
	steps         int64
}

type candidate struct {
	Hit
	level     float64
	midRoad   int // 0 at a junction, else 1
	offCentre float64
	made      uint32
}

// reach returns the greatest distance that ties with the least.
func (s *search) reach() float64 { return min(s.least*(1+1e-12)+s.noise, s.within) }

// around tries the items that could hold the best place for a part of the site within radius of p.
//
// A true distance is slow on the earth, and slowest to the far segment that a search may well meet
// first. So the one that is nearest on a plane goes first, and the plane then rules out nearly all others.
func (s *search) around(p orb.Point, radius float64, trySegment func(int32), tryFan func(*fan)) {
	plane, first := s.metric.VicinityOf(p), int32(none)
	if !s.found {
		if first = s.nearestOnPlane(&plane); first != none {
			trySegment(first)
		}
	}
	lowerBound := func(box orb.Bound) float64 { return s.metric.LowerBound(p, box) - radius }
	isNear := s.reach()+radius < plane.Radius
	if isNear {
		lowerBound = func(box orb.Bound) float64 { return plane.ToBox(box) - radius - s.noise }
	}
	s.tree.Nearest(lowerBound, func(item int32) float64 {
		switch {
		case lowerBound(s.box(item)) > s.reach(): // the tree knows nothing of the earlier sides
		case item < 0:
			tryFan(&s.fans[^item])
		case item != first && (!isNear || plane.ToSegment(s.Ends(s.segments[item].Segment))-radius-s.noise <= s.reach()):
			trySegment(item)
		}
		return s.reach()
	})
}

// nearestOnPlane returns a segment that is in no fan, or none.
func (s *search) nearestOnPlane(plane *geodesy.Vicinity) int32 {
	nearest, least := int32(none), math.Inf(1)
	s.tree.Nearest(plane.ToBox, func(item int32) float64 {
		if item < 0 {
			least = min(least, plane.ToSegment(s.fans[^item].hub, s.fans[^item].hub))
		} else if distance := plane.ToSegment(s.Ends(s.segments[item].Segment)); distance < least {
			nearest, least = item, distance
		}
		return least
	})
	return nearest
}

func (s *search) tryPoint(segment int32, from orb.Point) (distance float64) {
	on := s.bestCopy(segment)
	a, b := s.Ends(on.Segment)
	at, _, distance := s.metric.Nearest(from, a, b)
	s.offer(Hit{on.Segment, from, at, distance}, on.latest)
	return distance
}

// trySide measures the side cd of an outline. Two segments are nearest where they
// cross or at an end of one. Where they run parallel, the foot of the site's point
// is as near, and is where a building would be served.
func (s *search) trySide(segment int32, c, d orb.Point) {
	if s.tryPoint(segment, c)-curving*s.metric.Distance(c, d) > s.reach() {
		return
	}
	on := s.bestCopy(segment)
	a, b := s.Ends(on.Segment)
	for _, p := range [3]orb.Point{a, b, s.site} {
		foot, _, _ := s.metric.Nearest(p, c, d)
		s.tryPoint(segment, foot)
	}
	if at, count := s.metric.Intersect(a, b, c, d); count > 0 {
		s.offer(Hit{on.Segment, at[0], at[0], 0}, on.latest)
	}
}

func (s *search) offer(hit Hit, made uint32) {
	if s.steps++; hit.Distance > s.reach() || s.roads[hit.Path].goneBy(s.time) {
		return
	}
	c := candidate{Hit: hit, level: s.level(hit.Path, hit.At), midRoad: 1, made: made}
	if c.level < 0 {
		return
	}
	points := s.roads[hit.Path].Points
	if first, last := points[0], points[len(points)-1]; s.metric.Touches(hit.At, first, first) || s.metric.Touches(hit.At, last, last) {
		c.midRoad = 0
	}
	c.offCentre = s.metric.Distance(s.site, hit.At)
	s.least = min(s.least, hit.Distance)
	if !s.found || s.latest.Distance > s.reach() || cmp.Or(cmp.Compare(c.level, s.latest.level), cmp.Compare(s.latest.made, made)) < 0 {
		s.latest = c
	}
	if !s.found || s.best.Distance > s.reach() {
		s.best, s.found = c, true
		return
	}
	if cmp.Or(cmp.Compare(c.level, s.best.level), c.midRoad-s.best.midRoad, cmp.Compare(c.offCentre, s.best.offCentre), c.Compare(s.best.Segment)) < 0 {
		s.best, c = c, s.best
	}
	if c.midRoad == 1 {
		s.beaten = append(s.beaten, c)
	}
}

// preferCheaper chooses among the roads that overlap at the best place, though their positions differ. It
// comes last since places and rates together are no order, and the result must not depend on what was met first.
func (s *search) preferCheaper() {
	place := s.best.At
	for _, c := range s.beaten {
		if s.best.midRoad == 1 && c.level == s.best.level && c.Distance <= s.reach() && s.metric.Touches(c.At, place, place) && s.byRate(c.Segment, s.best.Segment) < 0 {
			s.best = c
		}
	}
}
