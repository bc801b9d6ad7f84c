package nearplanar

import "runtime"

// lightestAcross returns the edge of the lightest spare across the cut of the
// forest link l, or the candidate if no spare beats it. The link stays out of the
// tours until the next commit, since it often leaves the forest then.
func (o *overlay) lightestAcross(l int32, candidate weighedEdge) int32 {
	if o.spares == 0 {
		return candidate.edge
	}
	o.takeFromTours(l)
	o.opened = l
	side, other := o.origin(2*l), o.origin(2*l+1)
	if o.tours.Total(other).darts < o.tours.Total(side).darts {
		side = other
	}
	s := search{overlay: o, best: candidate, bestCoarse: coarse(candidate.weight)}
	for _, m := range o.tours.Marked(side, s.enters) {
		s.enqueue(m)
	}
	s.tryQueued()
	return s.best.edge
}

// A search looks for the lightest spare that leaves one tree. It tries the marks
// of several nodes together, so that the cache misses on their spares overlap:
//
//	one by one:   load a ──▶ try a ──▶ load b ──▶ try b
//	queued:       load a ──▶ try a ──▶ try b
//	              load b ──▶
//
// While a mark waits, best may be heavier than it could be. That prunes less but loses
// nothing, since every spare is compared with best when it is tried. Without the queue,
// a reweight in a city that has no plane core takes 4 to 9% longer.
type search struct {
	*overlay
	best       weighedEdge
	bestCoarse int32
	queue      [16]mark
	queued     int
}

// improves reports whether a spare is lighter than the best edge so far.
func (s *search) improves(spare key) bool {
	return spare.coarse < s.bestCoarse || spare.coarse == s.bestCoarse && s.winsTie(spare)
}

func (s *search) winsTie(spare key) bool { return s.before(s.links[spare.dart>>1].weighed(), s.best) }

// enters reports whether the search must go into a part of the tour. A part with
// one spare needs no visit, since its total names that spare.
func (s *search) enters(total mark) bool {
	if !s.improves(total.lightest) {
		return false
	}
	if total.darts == 1 {
		s.enqueue(total)
	}
	return total.darts > 1
}

func (s *search) enqueue(m mark) {
	s.queue[s.queued] = m
	if s.queued++; s.queued == len(s.queue) {
		s.tryQueued()
	}
}

func (s *search) tryQueued() {
	marks := s.queue[:s.queued]
	for _, m := range marks {
		runtime.KeepAlive(s.origin(m.lightest.dart)) // only to bring the link into the cache
	}
	for _, m := range marks {
		s.try(m)
	}
	s.queued = 0
}

// try goes through the spares of one node, lightest first, until one crosses the
// cut or none can beat the best.
func (s *search) try(m mark) {
	for spare, left := m.lightest, m.darts; ; spare = s.keyOf(s.spareLists.Next(spare.dart)) {
		s.sparesTried++
		if !s.improves(spare) {
			return
		}
		if !s.tours.Connected(s.origin(spare.dart), s.origin(spare.dart^1)) {
			s.best, s.bestCoarse = s.links[spare.dart>>1].weighed(), spare.coarse
			return
		}
		if left--; left == 0 { // so the list of a node with one spare is never read
			return
		}
	}
}
