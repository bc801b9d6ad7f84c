package mapview

import (
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// Closures colours each forest edge by what closing it would cost or, if there are
// detours, each edge by its detour. It also shows the sites, if there are any.
func Closures(n *network.Network, found *plan.Criticality) *Scene {
	key := closureKey{detours: found.Detours, bySites: found.Access != nil}
	for i := range found.Edges {
		key.note(&found.Edges[i])
	}
	s, lookOf := key.newScene(n)
	for i := range found.Edges {
		s.addAssessment(lookOf(&found.Edges[i]), &found.Edges[i], found)
	}
	if found.Closed != nil {
		look := s.addStyle(changeStyles[closed])
		for _, e := range found.Closed {
			s.addEdge(look, e).Gone = true
		}
	}
	if found.Access != nil {
		s.addAccess(found.Access)
	}
	return s.finish()
}

// A closureKey says what the styles of a map of closures stand for.
type closureKey struct {
	detours *plan.Detours // if set, the ramp shows these and not the extra cost
	bySites bool          // whether a bridge is drawn by its sites and not its junctions
	values  []float64     // all that are on the ramp
}

func (k *closureKey) rampValue(a *plan.Assessment) (value float64, onRamp bool) {
	if k.detours != nil {
		return a.Detour, a.HasDetour
	}
	return a.Impact.ExtraCost, a.Impact.InForest && !a.Impact.Bridge
}

func (k *closureKey) note(a *plan.Assessment) {
	if value, onRamp := k.rampValue(a); onRamp {
		k.values = append(k.values, value)
	}
}

// newScene returns a scene with no shapes, and the style of each closure in it.
func (k *closureKey) newScene(n *network.Network) (*Scene, func(*plan.Assessment) int) {
	s := newScene(n, "What closing each road would cost", nil)
	harmless, verb, unit := unusedStyle, "Adds", s.Unit
	if k.detours != nil {
		s.Subject, harmless.Label, verb, unit = "The detour if each road closed", "Loop", "Detour", k.detours.Unit
	}
	minor, major := "Cuts off one junction", "Cuts off several junctions"
	if k.bySites {
		minor, major = "Cuts off no site", "Cuts off sites"
	}
	spare := s.addStyle(harmless)
	deadEnd := s.addStyle(style{Label: minor, Colour: sky, Width: 1.8})
	rampLook := s.addRamp(k.values, verb, unit, "Can be replaced")
	bridge := s.addStyle(style{Label: major, Colour: blue, Width: 3.6, Bold: k.bySites})
	return s, func(a *plan.Assessment) int {
		switch value, onRamp := k.rampValue(a); {
		case onRamp:
			return rampLook(value)
		case !a.Impact.Bridge:
			return spare
		case a.SitesCutOff > 0 || !k.bySites && a.Impact.CutOff > 1:
			return bridge
		}
		return deadEnd
	}
}

func (s *Scene) addAssessment(look int, a *plan.Assessment, found *plan.Criticality) {
	edge := s.addEdge(look, a.Edge)
	edge.Facts = []string{"component", count(a.Edge.Component)}
	switch impact := &a.Impact; {
	case impact.Bridge:
		edge.Facts = append(edge.Facts, "cut off", count(impact.CutOff))
	case impact.InForest:
		edge.Replacement = impact.Replacement.String()
		edge.Facts = append(edge.Facts, "extra cost", s.weight(impact.ExtraCost))
	case !impact.Loop:
		edge.Facts = append(edge.Facts, "enters below", s.weight(impact.EntersBelow))
	}
	if a.HasDetour && found.Detours != nil {
		edge.Facts = append(edge.Facts, "detour", amount(a.Detour)+" "+found.Detours.Unit)
	}
	if a.Impact.Bridge && found.Access != nil {
		edge.Facts = append(edge.Facts, "sites cut off", count(a.SitesCutOff))
		if found.Access.HasDemand() {
			edge.Facts = append(edge.Facts, "demand cut off", amount(a.DemandCutOff))
		}
	}
}

func (s *Scene) addAccess(access *plan.Access) {
	looks := sitesScene{Scene: s}
	looks.addSiteStyles(len(access.Sites))
	for i := range access.Sites {
		a := &access.Sites[i]
		if a.Site.Unplaced {
			continue
		}
		site := s.addPoint(looks.sites[a.Status], a.Site.Point, a.Site.Properties)
		if site.Name = a.Site.ID; a.IsSource {
			site.Style = looks.source
		}
		if a.Status != plan.TooFar {
			site.Facts = []string{"nearest edge", a.Edge.String(), "distance", s.length(a.Distance)}
		}
	}
}
