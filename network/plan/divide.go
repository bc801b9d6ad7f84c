package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan/internal/steiner"
)

// A stop is the place on an edge where a site attaches.
type stop struct {
	site, edge int
	share      float64 // of the edge's length that lies before it
	// It is at the edge's position of this index or, if between is set, at point, after it.
	position int
	between  bool
	point    orb.Point
	vertex   int32 // in the divided graph
}

// A divided is the graph of the roads, with a vertex for each stop.
type divided struct {
	*roads
	vertices int
	parts    []part // in the order of the edges, and along each
}

// A part runs from a stop to the next. nil stands for the end of the edge.
type part struct {
	edge     int32
	u, v     int32
	from, to *stop
}

func (p part) share() float64 {
	from, to := 0.0, 1.0
	if p.from != nil {
		from = p.from.share
	}
	if p.to != nil {
		to = p.to.share
	}
	return to - from
}

// divide cuts the edges at the stops, which it sorts and gives their vertices.
func (r *roads) divide(stops []stop) *divided {
	slices.SortFunc(stops, func(a, b stop) int {
		return cmp.Or(a.edge-b.edge, cmp.Compare(a.share, b.share), a.site-b.site)
	})
	g := &divided{roads: r, vertices: r.junctions, parts: make([]part, 0, len(r.edges)+len(stops))}
	for i := range r.edges {
		rest := part{edge: int32(i), u: int32(r.edges[i].From), v: int32(r.edges[i].To)}
		for ; len(stops) > 0 && stops[0].edge == i; stops = stops[1:] {
			switch s := &stops[0]; {
			case s.share >= 1:
				s.vertex = rest.v
			case s.share <= 0 || rest.from != nil && rest.from.share == s.share:
				s.vertex = rest.u
			default:
				s.vertex = int32(g.vertices)
				g.vertices++
				g.parts = append(g.parts, part{rest.edge, rest.u, s.vertex, rest.from, s})
				rest.u, rest.from = s.vertex, s
			}
		}
		g.parts = append(g.parts, rest)
	}
	return g
}

// searchEdges returns the parts with their weights. So that a route over free
// roads does not wander, those weigh a trace of their length. All the traces
// together are under 1/sites of any real weight, which leaves a tree within
// 2 − 2/sites of the optimum with them within twice the optimum without.
// Their sum is returned too.
func (g *divided) searchEdges(sites int) (edges []steiner.Edge, traces float64) {
	edges = make([]steiner.Edge, len(g.parts))
	lightest, freeLength := 1.0, 0.0
	for i, p := range g.parts {
		e := &g.edges[p.edge]
		edges[i] = steiner.Edge{U: p.u, V: p.v, Weight: e.Weight * p.share()}
		if edges[i].Weight > 0 {
			lightest = min(lightest, edges[i].Weight)
		} else {
			freeLength += e.Length * p.share()
		}
	}
	trace := lightest / float64(max(sites, 1000))
	for i, p := range g.parts {
		if edges[i].Weight == 0 && freeLength > 0 {
			edges[i].Weight = g.edges[p.edge].Length * p.share() / freeLength * trace
			traces += edges[i].Weight
		}
	}
	return edges, traces
}

// merge returns the chosen parts, with neighbours on one edge as one part unless
// the vertex between them is marked as an end.
func (g *divided) merge(chosen []int32, isEnd []bool) (merged []part) {
	for _, i := range chosen {
		p := g.parts[i]
		if last := len(merged) - 1; last >= 0 && p.from != nil && merged[last].to == p.from && !isEnd[p.u] {
			merged[last].v, merged[last].to = p.v, p.to
		} else {
			merged = append(merged, p)
		}
	}
	return merged
}

func (g *divided) piece(p part) Piece {
	piece := Piece{Edge: g.edges[p.edge], Partial: p.from != nil || p.to != nil}
	piece.InForest = true
	piece.Weight *= p.share()
	piece.Length *= p.share()
	if p.from != nil {
		piece.FromNode = g.nodeAt(p.from)
	}
	if p.to != nil {
		piece.ToNode = g.nodeAt(p.to)
		piece.To, piece.Span = -1, slice(piece.Span, 0, p.to.position+1)
		if p.to.between {
			piece.Span.After = slices.Concat(piece.Span.After, []orb.Point{p.to.point})
		}
	}
	switch {
	case p.from == nil:
	case p.from.between:
		piece.From, piece.Span = -1, slice(piece.Span, p.from.position+1, math.MaxInt32)
		piece.Span.Before = slices.Concat([]orb.Point{p.from.point}, piece.Span.Before)
	default:
		piece.From, piece.Span = -1, slice(piece.Span, p.from.position, math.MaxInt32)
	}
	return piece
}

// nodeAt returns the id of a stop's vertex, or "" if the edges have no ids at their ends.
func (g *divided) nodeAt(s *stop) string {
	switch e := &g.edges[s.edge]; {
	case e.FromNode == "" || int64(s.vertex) == e.From:
		return e.FromNode
	case int64(s.vertex) == e.To:
		return e.ToNode
	default:
		return e.ID.String() + "@" + wording.Plain(s.share)
	}
}

// slice returns a span's positions from start up to end. Those of the source
// line stay a range of it, so that they are written as the file had them.
func slice(s network.Span, start, end int) (sliced network.Span) {
	next := func(count int) (lo, hi int) {
		lo, hi = min(max(start, 0), count), min(max(end, 0), count)
		start, end = start-count, end-count
		return lo, hi
	}
	lo, hi := next(len(s.Before))
	sliced.Before = s.Before[lo:hi]
	if s.Line != nil {
		lo, hi = next(s.Last - s.First + 1)
		sliced.Line, sliced.First, sliced.Last = s.Line, s.First+lo, s.First+hi-1
	}
	lo, hi = next(len(s.After))
	sliced.After = s.After[lo:hi]
	return sliced
}
