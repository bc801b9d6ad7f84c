package plan

import (
	"slices"
	"strconv"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func init() { report.Describe((*Layout).report) }

func (l *Layout) report(n *network.Network) *report.Report {
	whole, drawn := n.Summary(), *l
	drawn.whole = whole // a layout that the caller made has no units
	r := &report.Report{
		Totals: drawn.totals(n.Placed()), Warnings: l.warnings(),
		Items: report.Concat(drawn.groundItems, drawn.pieceItems(true), drawn.drawnSites), Measure: report.Field{Key: "msf_sites", Unit: "sites"},
	}
	r.Lists = func(limit int) []report.List {
		if l.opts.Budget != nil || l.opts.Repair || l.opts.protects() && whole.Existing != nil {
			return drawn.workLists(limit)
		}
		if len(l.Supplies) < 2 {
			return nil
		}
		return []report.List{supplyList(l.Supplies, l.opts.Demand, limit)}
	}
	if l.opts.Demand != "" {
		r.Measure = report.Field{Key: "msf_load", Unit: l.opts.Demand}
	}
	if l.on != nil && !l.opts.Repair { // whose sites hold on to roads that are closed
		r.Siting = l.on.siting()
	}
	if l.spending.steps != nil {
		r.Curve = drawn.curve()
	}
	return r
}

// totals has no lines on service unless the roads are placed.
func (l *Layout) totals(placed bool) report.Fields {
	const first, cutOff, skipped, tooFar, sources, last = -5, -4, -3, -2, -1, 1 // places in the text
	s, weight, length := &l.Summary, l.whole.UnitName, l.whole.LengthUnit
	service := report.Field{Key: "service_length", Label: report.LabelIf(placed, "service lines"), Value: l.Service.Length, Unit: length, Place: last}
	farthest := report.Field{Key: "farthest_site", Label: report.LabelIf(placed, "farthest site"), Value: l.Service.Farthest, Unit: length, Place: last}
	if l.Service.Farthest > 0 {
		farthest.Remark = ", " + wording.Named(l.farthestName, strconv.Quote(l.Service.FarthestID))
		if l.opts.ServiceRate == nil {
			service.Remark = ", not in the weight"
		}
	}
	totals := slices.Concat(report.Fields{
		{Key: "sites", Label: "sites", Value: s.Sites, Place: first},
		{Key: "components", Label: "components", Value: s.Components},
		{Key: "edges", Label: "edges", Value: s.Edges},
		{Key: "weight", Label: "weight", Value: s.Weight, Unit: weight},
		{Key: "unit", Value: s.Unit},
		{Key: "length", Value: s.Length},
	}, report.Tallies(s.Existing, s.New, length), l.pieceTallies(), report.Fields{{Key: "length_unit", Value: length}, service, farthest})
	if l.Service.FarthestID != "" {
		totals = append(totals, report.Field{Key: "farthest_site_id", Value: l.Service.FarthestID})
	}
	unserved := report.Fields{idsTotal("cut_off", "  cut off", l.SiteIDs(CutOff), cutOff), idsTotal("too_far", "too far", l.SiteIDs(TooFar), tooFar)}
	outcome := report.Fields{{Key: "lower_bound", Label: "lower bound", Value: l.LowerBound, Unit: weight, Remark: ", so " + l.Proof()}}
	if l.opts.Value != "" {
		outcome = report.Fields{{Key: "value", Label: "value", Value: l.Value, Unit: weight}}
	} else if l.opts.Budget != nil {
		outcome = l.budgetTotals()
	}
	if l.opts.Value != "" || l.opts.Budget != nil {
		unserved = append(unserved, idsTotal("skipped", "  skipped", l.SiteIDs(Skipped), skipped))
	}
	if l.opts.protects() {
		unserved = append(unserved, l.protectionTotals(skipped)...)
	}
	totals = slices.Concat(totals, outcome, unserved)
	if l.on != nil {
		totals = append(totals, l.on.sourceTotals(sources)...)
	}
	if l.opts.Sources != nil {
		loads := make([]report.Fields, len(l.Supplies))
		for i := range loads {
			loads[i] = l.Supplies[i].fields(l.opts.Demand)
		}
		totals = append(totals, report.Field{Key: "source_loads", Value: loads})
	}
	return totals
}

// pieceTallies sum up the pieces that are reopened, and those of second routes.
func (l *Layout) pieceTallies() (fields report.Fields) {
	add := func(name string, such func(*Piece) bool) {
		var tally network.Tally
		for i := range l.Pieces {
			if such(&l.Pieces[i]) {
				tally.Edges, tally.Length = tally.Edges+1, tally.Length+l.Pieces[i].Length
			}
		}
		fields = append(fields, report.Tally(name, &tally, l.whole.LengthUnit))
	}
	if l.opts.Repair {
		add("reopened", func(p *Piece) bool { return p.Reopened })
	}
	if l.opts.protects() {
		add("backup", func(p *Piece) bool { return p.Backup })
	}
	return fields
}

// Layer returns the pieces as [netfile.Edges] writes an edge, with msf_partial too.
// With a source they have msf_sites, and with a demand msf_load. With a service rate
// all have msf_service, and the service lines follow, with their sites' properties
// and msf_site. With [ConnectOptions.Sources] they have msf_served_by. A budget adds msf_phase and
// msf_order, repair msf_reopened, and protection msf_backup. [Layout.SiteLayer] and the
// sources of a layer are beside it, for a format that holds them all.
// Ranging over it takes O(1) a piece or site.
func (l *Layout) Layer() netfile.Layer {
	rows := report.Rows(report.Concat(l.pieceItems(false), l.serviceEdges), l.rowOf)
	return netfile.Layer{CRS: l.crs, Beside: append([]netfile.Layer{l.SiteLayer()}, sourceLayer(l.crs, l.layer(), l.siteItem)...), Rows: rows}
}

// SiteLayer returns the sites as points, with their properties, msf_site (the id),
// msf_status and, unless TooFar, msf_nearest_edge and msf_distance. One that is not
// Skipped either has msf_component, and one that is Joined to a source has
// msf_route_length, and under a budget msf_phase. One that is to be protected has msf_protected. Ranging over it takes O(1) a site.
func (l *Layout) SiteLayer() netfile.Layer {
	return netfile.Layer{CRS: l.crs, Name: "sites", Rows: report.Rows(report.Each(l.Sites, l.siteItem), nil)}
}

// MapLayer returns the rows of [Layout.Layer] and then those of [Layout.SiteLayer].
// It suits a map; a GIS wants one kind of geometry in a file.
func (l *Layout) MapLayer() netfile.Layer {
	return netfile.Layer{CRS: l.crs, Rows: report.Concat(l.Layer().Rows, l.SiteLayer().Rows)}
}
