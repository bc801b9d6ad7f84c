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
		if forMap && l.opts.Source == "" {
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
	return report.Item{Kind: report.Road, Edge: &p.Edge, Fields: l.appendFlow(fields, p.Flow, "msf_sites", "msf_load")}
}

func (l *Layout) appendFlow(fields report.Fields, f Flow, sitesKey, loadKey string) report.Fields {
	if l.opts.Source != "" {
		fields = append(fields, report.Field{Key: sitesKey, Label: "sites served", Value: f.Sites})
	}
	if l.opts.Demand != "" {
		fields = append(fields, report.Field{Key: loadKey, Label: "load", Value: f.Load, Unit: l.opts.Demand})
	}
	return fields
}

// serviceEdges yields each service line that has a rate as an edge of its own, so that the output reads back as a network.
func (l *Layout) serviceEdges(yield func(report.Item) bool) {
	numbers := map[string]int{} // sites may share an id
	for i := range l.Sites {
		a := &l.Sites[i]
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
		item := l.lineItem(&Piece{Edge: e, Flow: a.Flow}, true, nil)
		item.Fields = append(item.Fields, report.Field{Key: "msf_site", Value: a.Site.ID})
		if !yield(item) {
			return
		}
	}
}

func (l *Layout) siteItem(a *Attachment, room report.Fields) report.Item {
	item := a.item(append(room, report.Field{Key: "msf_site", Label: "site", Value: a.Site.ID}), l.whole.LengthUnit)
	if a.Component > 0 {
		item.Fields = append(item.Fields, report.Field{Key: "msf_component", Label: "component", Value: a.Component})
	}
	if a.Status == Joined && l.opts.Source != "" {
		label := report.LabelIf(!a.IsSource, "route to the source")
		item.Fields = append(item.Fields, report.Field{Key: "msf_route_length", Label: label, Value: a.RouteLength, Unit: l.whole.LengthUnit})
	}
	if a.IsSource {
		item.Fields = l.appendFlow(item.Fields, a.Flow, "", "")
	}
	return item
}

// drawnSites yields each site after its outline and its service line, which say what it does.
func (l *Layout) drawnSites(yield func(report.Item) bool) {
	for i := range l.Sites {
		a := &l.Sites[i]
		site := l.siteItem(a, nil)
		line := func(kind report.Kind, points []orb.Point) bool {
			return yield(report.Item{Kind: kind, Span: network.Span{Before: points}, Properties: site.Properties, Unplaced: site.Unplaced, Fields: site.Fields})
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
