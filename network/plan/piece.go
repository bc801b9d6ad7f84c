package plan

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

func (a *attached) piece(p sites.Part) Piece {
	piece := Piece{Edge: a.edge(int(p.Edge)), Partial: p.From != nil || p.To != nil}
	piece.Weight = a.Graph.Weight(p)
	piece.Length *= p.Share()
	if p.From != nil {
		piece.FromNode = a.nodeAt(p.From)
	}
	if p.To != nil {
		piece.ToNode = a.nodeAt(p.To)
		piece.To, piece.Span = -1, slice(piece.Span, 0, p.To.Position+1)
		if p.To.Between {
			piece.Span.After = slices.Concat(piece.Span.After, []orb.Point{p.To.Point})
		}
	}
	switch {
	case p.From == nil:
	case p.From.Between:
		piece.From, piece.Span = -1, slice(piece.Span, p.From.Position+1, math.MaxInt32)
		piece.Span.Before = slices.Concat([]orb.Point{p.From.Point}, piece.Span.Before)
	default:
		piece.From, piece.Span = -1, slice(piece.Span, p.From.Position, math.MaxInt32)
	}
	return piece
}

// nodeAt returns the id of a stop's vertex, or "" if the edges have no ids at their ends.
func (a *attached) nodeAt(s *sites.Stop) string {
	switch e := a.edge(s.Edge); {
	case e.FromNode == "" || int64(s.Vertex) == e.From:
		return e.FromNode
	case int64(s.Vertex) == e.To:
		return e.ToNode
	default:
		return e.ID.String() + "@" + wording.Plain(s.Share)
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
