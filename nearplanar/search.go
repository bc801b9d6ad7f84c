package nearplanar

import "runtime"

// lightestAcross returns the lightest spare between the two trees at ends, or
// the candidate, which may be none, if no spare beats it.
func (g *Graph) lightestAcross(ends [2]int32, candidate int32) int32 {
	if g.OffPlaneEdges() == 0 {
		return candidate
	}
	side, other := int(ends[0]), int(ends[1])
	if g.tours.Total(other).darts < g.tours.Total(side).darts {
		side = other
	}
	s := search{Graph: g, best: g.keyOf(2 * candidate)}
	for _, mark := range g.tours.Marked(side, s.enters) {
		s.enqueue(mark)
	}
	s.tryQueued()
	return s.best.edge()
}

// A search looks for the lightest spare that leaves one tree. It tries the marks
// of several vertices together, so that the cache misses on their spares overlap.
type search struct {
	*Graph
	best   key
	queue  [16]spareMark
	queued int
}

// enters reports whether the search must go into a part of the tour. A part with
// one spare needs no visit, since its total is the mark of that spare's vertex.
func (s *search) enters(total spareMark) bool {
	if !s.precedes(total.lightest, s.best) {
		return false
	}
	if total.darts == 1 {
		s.enqueue(total)
	}
	return total.darts > 1
}

func (s *search) enqueue(mark spareMark) {
	s.queue[s.queued] = mark
	if s.queued++; s.queued == len(s.queue) {
		s.tryQueued()
	}
}

func (s *search) tryQueued() {
	marks := s.queue[:s.queued]
	for _, mark := range marks {
		runtime.KeepAlive(s.origin(mark.lightest.dart)) // a prefetch
	}
	for _, mark := range marks {
		s.try(mark)
	}
	s.queued = 0
}

// try goes through the spares of one vertex until none can beat the best.
func (s *search) try(mark spareMark) {
	for spare := mark.lightest; s.precedes(spare, s.best); spare = s.keyOf(s.spareLists.Next(spare.dart)) {
		if !s.tours.Connected(s.origin(spare.dart), s.origin(spare.dart^1)) {
			s.best = spare
		}
		if mark.darts == 1 { // as at most vertices, whose list is then never read
			return
		}
	}
}
