package reach

import "sync/atomic"

// A source is the part of a Graph that gave an answer.
type source uint8

const (
	fromR1 source = iota
	fromR2
	fromR3
	fromNone
)

// counters have a cache line to themselves, as concurrent queries write to them.
type counters struct {
	bySource [fromNone + 1]atomic.Uint64
	_        [32]byte
}

// Stats describes a [Graph] and the queries that it has answered.
type Stats struct {
	// R1, R2 and R3 count the answers that came from the arcs that the phase began
	// with, from an insertion centre and from a pivot. A tie goes to the first.
	R1, R2, R3 uint64
	// NoPath counts the queries that found no path.
	NoPath uint64
	// Phases counts the phases so far, the present one included.
	Phases int
	// Centres and Pivots are the sizes of those sets now.
	Centres, Pivots int
	// Bytes is the memory of the tables now, which MaxBytes limits.
	Bytes int64
}

// Stats returns the counters, in O(1). Each Distance, Reachable and Path counts once.
func (g *Graph) Stats() Stats {
	count := &g.answers.bySource
	return Stats{
		R1: count[fromR1].Load(), R2: count[fromR2].Load(), R3: count[fromR3].Load(), NoPath: count[fromNone].Load(),
		Phases: g.phases, Centres: g.centres.len(), Pivots: g.pivots.len(), Bytes: bytesOf(g.tables),
	}
}

// Distance returns the number of arcs on a shortest path from u to v, or 0 and
// false if it finds none, in O(T + n log(n)/K) worst case.
//
// The answer is never too short. It is too long or missing with probability at
// most 2n^-C, and never if the distance is at most both K and n·ln(n)/T.
func (g *Graph) Distance(u, v int) (hops int, ok bool) { return g.old.result(g.find(u, v, shortest)) }

// Reachable reports whether Distance would find a path, and stops at the first.
// A true is always right.
func (g *Graph) Reachable(u, v int) bool { return g.old.found(g.find(u, v, anyRoute)) }

// Path returns the vertices of the path that Distance measures, from u to v, or
// nil. Every arc of it is in the graph. Should Distance be too long, it may pass
// a vertex twice. The worst-case cost is that of Distance plus the sum of the
// vertices' degrees.
func (g *Graph) Path(u, v int) []int { return g.old.path(g.find(u, v, shortest), u, v) }

func (g *Graph) find(u, v, enough int) route {
	r := g.old.find(u, v, enough)
	g.centres.improve(&r, u, v, g.old.enough(enough), fromR2)
	g.pivots.improve(&r, u, v, g.old.enough(max(enough, g.certain)), fromR3)
	g.answers.bySource[r.source].Add(1)
	return r
}
