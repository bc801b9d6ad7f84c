package snapshot

import (
	"slices"

	"github.com/planemsf/planemsf/network/internal/routing"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Travel is what routes, detours and access go by: length, minutes or weight.
type Travel struct {
	// Cost is by edge. Only a weight can be negative.
	Cost []float64
	// Unit is "min", the unit of length, or the name of the unit of weight.
	Unit string
	// PerLength is what a unit of length costs off the road: 1 by length, a walk in
	// minutes, and by weight 1 if the weight is the length, or else 0.
	PerLength float64
	ByWeight  bool
}

// Travel returns it in O(1). The first call works it out from the columns Lines, Pieces,
// Length and Weight, in O(n) and, under a speed, time linear in the properties.
func (s *Snapshot) Travel() Travel { return s.travel() }

func (s *Snapshot) measureTravel() Travel {
	unplaced := slices.ContainsFunc(s.Pieces, func(p topology.Piece) bool { return s.Lines[p.Line].Unplaced() })
	by := s.Rules.TravelIn(s.Frame.Unit, unplaced)
	t := Travel{s.Length, by.Unit, by.PerLength, by.ByWeight}
	if by.ByWeight {
		t.Cost = s.Weight
	} else if s.Rules.BySpeed() {
		t.Cost = make([]float64, len(s.Length))
		for edge, length := range s.Length {
			t.Cost[edge] = by.Along(length, s.Line(edge).Properties)
		}
	}
	return t
}

func (s *Snapshot) newRouter() *routing.Router {
	return routing.New(s.Vertices(), s.Ends, s.Travel().Cost, func(edge int32) string { return s.IDText(int(edge)) })
}
