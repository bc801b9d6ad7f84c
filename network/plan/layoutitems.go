package plan

import (
	"iter"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
)

// pieceItems gives a map the flow of each piece even if there is no source, as in a layout that the caller made.
func (l *Layout) pieceItems(forMap bool) iter.Seq[report.Item] {
	return report.Each(l.Pieces, func(p *Piece, fields report.Fields) report.Item {
		if forMap && !l.opts.hasSources() {
			fields = append(fields, report.Field{Key: "msf_sites", Value: p.Flow.Sites})
		}
		return l.lineItem(p, false, fields)
	})
}

func (l *Layout) lineItem(p *Piece, service bool, fields report.Fields) report.Item {
	fields = append(fields, report.Field{Label: "component", Value: p.Component}, report.Field{Key: "msf_partial", Label: "partial", Value: p.Partial})
	if l.opts.ServiceRate != nil {
		fields = append(fields, report.Field{Key: "msf_service", Value: service})
	}
	if l.opts.hasSources() {
		fields = appendFlow(fields, p.Flow, l.opts.Demand, l.opts.Demand != "")
	}
	if l.opts.Repair {
		fields = append(fields, report.Field{Key: "msf_reopened", Label: report.LabelIf(!service, "reopened"), Value: p.Reopened})
	}
	if l.opts.protects() {
		fields = append(fields, report.Field{Key: "msf_backup", Label: report.LabelIf(!service, "second route"), Value: p.Backup})
	}
	return report.Item{Kind: report.Road, Edge: &p.Edge, Fields: l.appendSupply(l.appendPhase(fields, p.Phase, p.Order), p.supply)}
}

func (l *Layout) appendPhase(fields report.Fields, phase, order int) report.Fields {
	if l.Phases == nil {
		return fields
	}
	return append(fields, report.Field{Key: "msf_phase", Label: "phase", Value: phase}, report.Field{Key: "msf_order", Label: "order of work", Value: order})
}

// appendSupply names the source, if there can be several.
func (l *Layout) appendSupply(fields report.Fields, s *Supply) report.Fields {
	if l.opts.Sources == nil || s == nil {
		return fields
	}
	return append(fields, s.field("msf_served_by", "served by"))
}

// layer returns the sources that are no sites.
func (l *Layout) layer() []Attachment {
	if l.on == nil {
		return nil
	}
	return l.on.layer()
}

// everySite yields the sites and then those.
func (l *Layout) everySite(yield func(int, *Attachment) bool) {
	for i := range l.Sites {
		if !yield(i, &l.Sites[i]) {
			return
		}
	}
	for i := range l.layer() {
		if !yield(len(l.Sites)+i, &l.layer()[i]) {
			return
		}
	}
}

// groundItems are the roads that a map shows under the layout: the closed ones, and the sources.
func (l *Layout) groundItems(yield func(report.Item) bool) {
	if l.on == nil {
		return
	}
	for item := range closedItems(l.on.removed) {
		if !yield(item) {
			return
		}
	}
	l.on.sourceRoadItems(yield)
}

func (a *attached) sourceRoadItems(yield func(report.Item) bool) {
	for i := range a.Roads.Open {
		if a.IsSourceRoad(i) && !yield(report.Item{Kind: report.SourceRoad, Edge: new(a.edge(i))}) {
			return
		}
	}
}

// serviceEdges yields each service line that has a rate as an edge of its own, so that the output reads back as a network.
func (l *Layout) serviceEdges(yield func(report.Item) bool) {
	numbers := map[string]int{} // sites may share an id
	for i, a := range l.everySite {
		if l.opts.ServiceRate == nil || !a.HasServiceLine() {
			continue
		}
		numbers[a.Site.ID]++
		e := network.Edge{
			ID:   network.EdgeID{Feature: "service-" + a.Site.ID, Number: numbers[a.Site.ID]},
			Span: network.Span{Before: []orb.Point{a.From, a.At}}, Properties: a.Site.Properties,
			Weight: a.ServiceWeight, Length: a.Distance, InForest: true, Component: a.Component,
		}
		if a.node != "" {
			e.FromNode, e.ToNode = "site-"+strconv.Itoa(i+1), a.node
		}
		item := l.lineItem(&Piece{Edge: e, Flow: a.Flow, Phase: a.Phase, Order: a.order, Backup: a.standby && a.Flow.Sites == 0, supply: a.Supply}, true, nil)
		item.Fields = append(item.Fields, report.Field{Key: "msf_site", Value: a.Site.ID})
		if !yield(item) {
			return
		}
	}
}

func (l *Layout) siteItem(a *Attachment, room report.Fields) report.Item {
	item := a.item(room, l.whole.LengthUnit)
	if a.Component > 0 {
		item.Fields = append(item.Fields, report.Field{Key: "msf_component", Label: "component", Value: a.Component})
	}
	item.Free = a.free
	if a.Phase > 0 {
		item.Fields = append(item.Fields, report.Field{Key: "msf_phase", Label: "phase", Value: a.Phase})
	}
	if a.needsTwo {
		item.Fields = append(item.Fields, report.Field{Key: "msf_protected", Label: "has two routes", Value: !a.Unprotected})
	}
	if a.Status == Joined && l.opts.hasSources() {
		label := report.LabelIf(!a.IsSource, "route to the source")
		item.Fields = append(item.Fields, report.Field{Key: "msf_route_length", Label: label, Value: a.RouteLength, Unit: l.whole.LengthUnit})
	}
	if a.IsSource && a.Status == Joined {
		item.Fields = appendFlow(item.Fields, a.Flow, l.opts.Demand, l.opts.Demand != "")
	} else if a.Supply != nil {
		if item.Fields = l.appendSupply(item.Fields, a.Supply); l.travelUnit != "" {
			item.Fields = append(item.Fields, report.Field{Key: "msf_travel", Label: "travel", Value: a.Travel, Unit: l.travelUnit})
		}
	}
	return item
}

// drawnSites yields each site after its outline and its service line, which say what it does.
func (l *Layout) drawnSites(yield func(report.Item) bool) {
	for _, a := range l.everySite {
		site := l.siteItem(a, nil)
		line := func(kind report.Kind, points []orb.Point) bool {
			return yield(report.Item{Kind: kind, Span: network.Span{Before: points}, Properties: site.Properties, Unplaced: site.Unplaced, Free: site.Free, Fields: site.Fields})
		}
		for _, ring := range slices.Concat(a.Site.Outline...) {
			if !line(report.Outline, ring) {
				return
			}
		}
		if a.HasServiceLine() && !line(report.ServiceLine, []orb.Point{a.From, a.At}) || !yield(site) {
			return
		}
	}
}
