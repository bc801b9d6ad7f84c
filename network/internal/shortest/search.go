package shortest

import (
	"iter"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// A Search holds the scratch space for one search at a time. A search costs
// O(k log k) for the k arcs that it scans, whatever the size of the graph.
type Search struct {
	// Scanned counts the arcs that all searches so far have looked at.
	Scanned int

	graph    *Graph
	labels   [][2]label // by vertex, from each end
	labelled []int32
	queues   [2]queue
	best     float64
	meeting  int32 // the edge on which the best way passes from one end's labels to the other's
	ends     [2]int32
}

// A label is the best way so far from one end of the search to a vertex.
type label struct {
	distance     float64
	before, edge int32
}

var unlabelled = [2]label{{distance: math.Inf(1)}, {distance: math.Inf(1)}}

// NewSearch returns a search of g, in time linear in its vertices.
func NewSearch(g *Graph) *Search {
	return &Search{graph: g, labels: slab.Extend(nil, g.Vertices(), unlabelled)}
}

// Distance returns the length of the shortest way between two vertices that does
// not use the edge without, which may be None. It is +Inf if there is no way.
func (s *Search) Distance(from, to, without int32) float64 {
	s.reset()
	s.addSource(0, Source{Vertex: from})
	s.addSource(1, Source{Vertex: to})
	if from == to {
		s.best = 0
	}
	var work [2]int
	for len(s.queues[0]) > 0 && len(s.queues[1]) > 0 && s.queues[0][0].distance+s.queues[1][0].distance < s.best {
		// The end that has done less goes on, so a busy junction or a dense town waits for the other.
		side, degree := 0, len(s.graph.Arcs(s.queues[0][0].vertex))
		if other := len(s.graph.Arcs(s.queues[1][0].vertex)); work[1]+other < work[0]+degree {
			side, degree = 1, other
		}
		work[side] += degree
		if next := s.queues[side].pop(); next.distance == s.labels[next.vertex][side].distance {
			s.scan(side, next, without, s.queues[1-side][0].distance)
		}
	}
	return s.best
}

// A Source is a vertex at which a search starts, having come so far already.
type Source struct {
	Vertex   int32
	Distance float64
}

// A Step is the last of the shortest way to a vertex. At a source, Edge is None and Before is the vertex itself.
type Step struct {
	Vertex, Before, Edge int32
	Distance             float64
}

// Spread yields each vertex that some source reaches, the nearest first, so that
// each comes after the one before it. It does no more work than the caller ranges over.
func (s *Search) Spread(sources []Source) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		s.reset()
		for _, source := range sources {
			s.addSource(0, source)
		}
		for len(s.queues[0]) > 0 {
			next := s.queues[0].pop()
			l := s.labels[next.vertex][0]
			if next.distance != l.distance {
				continue
			}
			if !yield(Step{next.vertex, l.before, l.edge, l.distance}) {
				return
			}
			s.scan(0, next, None, 0)
		}
	}
}

func (s *Search) reset() {
	for _, v := range s.labelled {
		s.labels[v] = unlabelled
	}
	s.labels = slab.Cover(s.labels, s.graph.Vertices()-1, unlabelled) // a live graph grows
	s.labelled, s.best, s.meeting = s.labelled[:0], math.Inf(1), None
	s.queues = [2]queue{s.queues[0][:0], s.queues[1][:0]}
}

func (s *Search) addSource(side int, source Source) {
	if l := &s.labels[source.Vertex][side]; source.Distance < l.distance {
		*l, s.labelled = label{source.Distance, source.Vertex, None}, append(s.labelled, source.Vertex)
		s.queues[side].push(queued{source.Distance, source.Vertex})
	}
}

// scan follows the arcs of a vertex whose distance from one end is final. A vertex
// that the other end has not settled is at least beyond from it.
func (s *Search) scan(side int, at queued, without int32, beyond float64) {
	for _, arc := range s.graph.Arcs(at.vertex) {
		s.Scanned++
		distance := at.distance + arc.Length
		if distance >= s.best {
			return // the other arcs are longer still
		}
		if arc.Edge == without {
			continue
		}
		labels := &s.labels[arc.To]
		if whole := distance + labels[1-side].distance; whole < s.best {
			s.best, s.meeting, s.ends[side], s.ends[1-side] = whole, arc.Edge, at.vertex, arc.To
		}
		if distance < labels[side].distance && distance+beyond < s.best {
			labels[side] = label{distance, at.vertex, arc.Edge}
			s.labelled = append(s.labelled, arc.To)
			s.queues[side].push(queued{distance, arc.To})
		}
	}
}

// Way returns the edges of the way that Distance last found, from its start, in
// time linear in their number.
func (s *Search) Way() []int32 {
	if s.meeting == None {
		return nil
	}
	way := s.appendWayBack(nil, 0)
	slices.Reverse(way)
	return s.appendWayBack(append(way, s.meeting), 1)
}

func (s *Search) appendWayBack(way []int32, side int) []int32 {
	for l := s.labels[s.ends[side]][side]; l.edge != None; l = s.labels[l.before][side] {
		way = append(way, l.edge)
	}
	return way
}
