package plan

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func init() { report.Describe((*Accessibility).report) }

func (a *Accessibility) report(*network.Network) *report.Report {
	return &report.Report{
		Totals: a.totals(), Warnings: a.warnings, Lists: a.lists, Siting: a.on.siting(),
		Items:       report.Concat(closedItems(a.on.removed), a.roadItems, a.siteItems(), report.Each(a.on.layer(), a.on.siteItem)),
		Measure:     report.Field{Key: "msf_load", Unit: cmp.Or(a.on.opts.Demand, "sites")},
		SiteMeasure: report.Field{Key: report.LabelIf(a.on.HasSources, "msf_travel"), Unit: a.Summary.TravelUnit},
	}
}

func (a *Accessibility) totals() report.Fields {
	s, property := &a.Summary, a.on.opts.Demand
	cutOff, tooFar := a.SiteIDs(CutOff), a.SiteIDs(TooFar)
	totals := slices.Concat(report.Fields{{Key: "sites", Label: "sites", Value: s.Sites}}, a.on.sourceTotals(0), report.Fields{
		{Key: "demand", Label: report.LabelIf(property != "", "demand"), Value: s.Demand, Words: demandText(s.Demand), Unit: property},
		{Key: "cut_off", Label: "cut off", Value: cutOff, Words: a.share(s.DemandCutOff, len(cutOff))},
		{Key: "too_far", Label: report.LabelIf(len(tooFar) > 0, "too far"), Value: tooFar, Words: a.share(s.DemandTooFar, len(tooFar))},
		{Key: "demand_cut_off", Value: s.DemandCutOff},
		{Key: "demand_too_far", Value: s.DemandTooFar},
		a.travelTotal("mean_travel", "mean travel", s.MeanTravel, s.DemandServed > 0),
		a.travelTotal("max_travel", "max travel", s.MaxTravel, a.tally.needServed > 0),
		{Key: "travel_unit", Value: s.TravelUnit},
	})
	if mean := &totals[len(totals)-3]; mean.Value != nil && s.DemandServed < s.Demand {
		mean.Remark = " for those served"
	}
	if a.within > 0 {
		near := pick(a.Sites, func(i int) bool {
			return a.Sites[i].Status == Joined && a.isWithin(a.Sites[i].Travel) && a.on.needsSource(i)
		})
		words := wording.Plain(a.within) + " " + s.TravelUnit + ": " + a.share(s.DemandWithin, len(near))
		totals = append(totals, report.Field{Key: "demand_within", Label: "within", Value: s.DemandWithin, Words: words})
	}
	if !a.on.HasSources {
		totals = totals[:slices.IndexFunc(totals, func(f report.Field) bool { return f.Key == "mean_travel" })]
	}
	if a.Before == nil {
		return totals
	}
	return withBefore(totals, a.Before.totals())
}

// withBefore puts each total that a scenario can change above what it was before.
func withBefore(totals, before report.Fields) (both report.Fields) {
	for _, f := range totals {
		both = append(both, f)
		if !slices.Contains([]string{"cut_off", "demand_cut_off", "mean_travel", "max_travel", "demand_within"}, f.Key) {
			continue
		}
		was := before[slices.IndexFunc(before, func(b report.Field) bool { return b.Key == f.Key })]
		was.Key, was.Label = f.Key+"_before", report.LabelIf(f.Label != "", "  before")
		both = append(both, was)
	}
	return both
}

// share words some sites with their demand, as a part of all of it.
func (a *Accessibility) share(demand float64, sites int) string {
	text := wording.Counted(sites, "site")
	if sites == 0 || a.Summary.Demand == 0 {
		return text
	}
	if property := a.on.opts.Demand; property != "" {
		return demandText(demand) + " " + property + shareOf(demand, a.Summary.Demand) + " in " + text
	}
	return text + shareOf(demand, a.Summary.Demand)
}

// shareOf returns a percentage in brackets, or "" of nothing. Rounding does not make all or none of a share that is neither.
func shareOf(part, all float64) string {
	switch percent := math.Round(1000*part/all) / 10; {
	case all == 0:
		return ""
	case percent == 0 && part > 0:
		return " (under 0.1%)"
	case percent == 100 && part < all:
		return " (over 99.9%)"
	default:
		return " (" + wording.Plain(percent) + "%)"
	}
}

// travelTotal is null if no one travels, since 0 would read as the best of results.
func (a *Accessibility) travelTotal(key, label string, travel float64, exists bool) report.Field {
	if !exists {
		return report.Field{Key: key, Label: label, Words: "none"}
	}
	return report.Field{Key: key, Label: label, Value: travel, Unit: a.Summary.TravelUnit}
}

// Layer returns [Accessibility.Roads] as [netfile.Edges] writes an edge, with msf_sites and msf_load.
// A part of a closed edge has msf_partial. [Accessibility.SiteLayer] and the sources of a layer are
// beside it, for a format that holds them all. Ranging over it takes O(1) an edge.
func (a *Accessibility) Layer() netfile.Layer {
	beside := append([]netfile.Layer{a.SiteLayer()}, sourceLayer(a.crs, a.on.layer(), a.on.siteItem)...)
	return netfile.Layer{CRS: a.crs, Beside: beside, Rows: report.Rows(a.roadItems, a.rowOf)}
}

// SiteLayer returns the sites as points, with their properties, msf_site (the id), msf_status and,
// unless TooFar, msf_nearest_edge and msf_distance. One that is Joined has msf_nearest_source and
// msf_travel, and one that was before has msf_travel_before. Ranging over it takes O(1) a site.
func (a *Accessibility) SiteLayer() netfile.Layer {
	return netfile.Layer{CRS: a.crs, Name: "sites", Rows: report.Rows(a.siteItems(), nil)}
}

func (a *Accessibility) roadItems(yield func(report.Item) bool) {
	var fields report.Fields
	edge := 0
	for p := range a.Roads() {
		if fields = appendFlow(fields[:0], p.Flow, a.on.opts.Demand, true); p.Partial {
			fields = append(fields, report.Field{Key: "msf_partial", Label: "open part of a closed edge", Value: true})
		}
		item := report.Item{Kind: report.Road, Edge: &p.Edge, Fields: fields}
		if edge < a.on.Roads.Open && a.on.IsSourceRoad(edge) {
			item.Kind = report.SourceRoad
		}
		if edge++; !yield(item) {
			return
		}
	}
}

func (a *Accessibility) siteItems() iter.Seq[report.Item] {
	return func(yield func(report.Item) bool) {
		var room report.Fields
		for i := range a.Sites {
			item := a.on.siteItem(&a.Sites[i], room[:0])
			item.Demand = a.on.demandOf(i)
			if a.Before != nil && a.Before.Sites[i].Supply != nil {
				item.Fields = append(item.Fields, report.Field{Key: "msf_travel_before", Label: "travel before", Value: a.Before.Sites[i].Travel, Unit: a.Summary.TravelUnit})
			}
			if room = item.Fields; !yield(item) {
				return
			}
		}
	}
}
