package mapview

import (
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// Closures colours each forest edge by what closing it would cost.
func Closures(n *network.Network, found *plan.Criticality) *Scene {
	var costs []float64
	for i := range found.Edges {
		if impact := &found.Edges[i].Impact; impact.InForest && !impact.Bridge {
			costs = append(costs, impact.ExtraCost)
		}
	}
	s, lookOf := newClosuresScene(n, costs)
	for i := range found.Edges {
		s.addAssessment(lookOf(found.Edges[i].Impact), &found.Edges[i])
	}
	return s.finish()
}

// newClosuresScene returns a scene with no shapes, and the style of each closure in it.
func newClosuresScene(n *network.Network, extraCosts []float64) (*Scene, func(network.Impact) int) {
	s := newScene(n, "What closing each road would cost", nil)
	spare := s.addStyle(unusedStyle)
	deadEnd := s.addStyle(style{Label: "Cuts off one junction", Colour: sky, Width: 1.8})
	costLook := s.addRamp(extraCosts, "Adds", s.Unit, "Can be replaced")
	bridge := s.addStyle(style{Label: "Cuts off several junctions", Colour: blue, Width: 3.6})
	return s, func(impact network.Impact) int {
		switch {
		case !impact.InForest:
			return spare
		case !impact.Bridge:
			return costLook(impact.ExtraCost)
		case impact.CutOff > 1:
			return bridge
		}
		return deadEnd
	}
}

func (s *Scene) addAssessment(look int, a *plan.Assessment) {
	edge := s.addEdge(look, a.Edge)
	edge.Facts = []string{"component", count(a.Edge.Component)}
	switch impact := &a.Impact; {
	case impact.Bridge:
		edge.Facts = append(edge.Facts, "cut off", count(impact.CutOff))
	case impact.InForest:
		edge.Replacement = impact.Replacement.String()
		edge.Facts = append(edge.Facts, "replacement", edge.Replacement, "extra cost", s.weight(impact.ExtraCost))
	case !impact.Loop:
		edge.Facts = append(edge.Facts, "enters below", s.weight(impact.EntersBelow))
	}
}
