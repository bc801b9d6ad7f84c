package mapserver

// What is cut off as the sites see it: the pieces that have lost every source, whatever their size.

import (
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// presentSiting returns nil if there are no sites, or access cannot be measured.
func (s *Server) presentSiting() *report.Siting {
	if m := s.measurePresent(); m.err == nil {
		return report.Of(m.found, nil).Siting
	}
	return nil
}

// lossOf returns what closing some open edges would leave without a source or, if that is nothing, apart from the rest.
func (h *history) lossOf(closing []*link, siting *report.Siting) cutOff {
	if siting != nil && siting.HasSources {
		if lost := unserved(siting, siting, isSource, closing); lost.Junctions > 0 {
			return lost
		}
	}
	return h.graph.beyond(closing)
}

// unserved returns the pieces that nothing serves without some edges, which may be gone already,
// and that those would join to what does, or to where a source was before. It takes O(n).
func unserved(now, before *report.Siting, serves func(report.Hold) bool, gaps []*link) (cut cutOff) {
	var g graph
	isGap := map[network.EdgeID]bool{}
	for _, gap := range gaps {
		isGap[gap.id] = true
		g.add(&link{id: gap.id, ends: gap.ends, blocked: true})
	}
	for e := range now.Roads.Edges() {
		if !isGap[e.ID] {
			g.add(linkOf(e))
		}
	}
	sources := len(g.at) // one more vertex, after the junctions
	pieces, wholes := unionfind.New(sources+1), unionfind.New(sources+1)
	join := func(a, b int, isOpen bool) {
		wholes.Union(a, b)
		if isOpen {
			pieces.Union(a, b)
		}
	}
	for _, l := range slices.Concat(g.at...) {
		join(int(l.ends[0]), int(l.ends[1]), !l.blocked)
	}
	// A source whose own road has closed is nowhere now, so only its place before tells whom it served.
	for _, junction := range g.holding(before, isSource, nil) {
		join(sources, junction, false)
	}
	for _, junction := range g.holding(now, serves, isGap) {
		join(sources, junction, true)
	}
	for junction, links := range g.at {
		if wholes.Connected(sources, junction) && !pieces.Connected(sources, junction) {
			cut.add(int32(junction), links)
		}
	}
	cut.FromSources = now.HasSources
	return cut
}

// holding returns a junction for each hold that serves, but for those that go with a gap.
func (g *graph) holding(siting *report.Siting, serves func(report.Hold) bool, isGap map[network.EdgeID]bool) (junctions []int) {
	for hold := range siting.Holds {
		junction := int(hold.Vertex)
		if hold.Edge >= 0 {
			e := siting.Roads.EdgeAt(int(hold.Edge))
			if junction = int(e.From); isGap[e.ID] {
				continue
			}
		}
		if serves(hold) && junction < len(g.at) {
			junctions = append(junctions, junction)
		}
	}
	return junctions
}

func isSource(hold report.Hold) bool { return hold.IsSource }

// serversOf picks the sources or, if there are none, a site among those that the others are cut off from.
func serversOf(found *plan.Accessibility, siting *report.Siting) func(report.Hold) bool {
	joined := slices.IndexFunc(found.Sites, func(site plan.Attachment) bool { return site.Status == plan.Joined })
	if siting.HasSources || joined < 0 {
		return isSource
	}
	return func(hold report.Hold) bool {
		return hold.Site.At != nil && *hold.Site.At == found.Sites[joined].Site.Point
	}
}
