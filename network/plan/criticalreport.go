package plan

import (
	"cmp"
	"iter"
	"slices"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func init() { report.Describe((*Criticality).report) }

func (c *Criticality) report(n *network.Network) *report.Report {
	whole := n.Summary()
	r := &report.Report{
		Totals:  append(report.NetworkTotals(whole), report.Field{Key: "bridges", Label: "bridges", Value: c.Bridges}),
		Lists:   func(limit int) []report.List { return c.lists(limit, whole.UnitName) },
		Measure: report.Field{Key: "msf_extra_cost", Unit: whole.UnitName},
		Items:   report.Concat(c.edgeItems(whole.UnitName), c.closedItems),
	}
	if a := c.Access; a != nil {
		r.Measure = report.Field{Key: "msf_sites_cut_off", Unit: "sites"}
		if a.HasDemand() {
			r.Measure = report.Field{Key: "msf_demand_cut_off", Unit: a.demand()}
		}
	}
	if d := c.Detours; d != nil {
		r.Totals = append(r.Totals, report.Field{Key: "longest_detour", Label: "longest detour", Value: d.Longest, Unit: d.Unit})
		r.Measure = report.Field{Key: "msf_detour", Unit: d.Unit}
	}
	if a := c.Access; a != nil {
		r.Totals, r.Warnings = append(r.Totals, a.totals()...), a.warnings
		if sole := c.soleSourceEdges(); sole != nil {
			r.Totals = append(r.Totals, report.Field{Key: "only_source_edges", Value: sole})
		}
		r.Items = report.Concat(r.Items, a.siteItems(a.Sites, whole.LengthUnit))
		if a.on != nil {
			r.Siting = a.on.siting()
			r.Items = report.Concat(a.on.sourceRoadItems, r.Items, a.siteItems(a.on.layer(), whole.LengthUnit))
		}
		if a.hasExtraTravel {
			r.Measure = report.Field{Key: "msf_extra_travel", Unit: a.extraUnit()}
		}
	}
	return r
}

// soleSourceEdges describes those that are no bridges, and yet cut off sites. It returns nil if there are none.
func (c *Criticality) soleSourceEdges() (edges []report.Fields) {
	for _, a := range worst(c.Edges, len(c.Edges), func(a *Assessment) network.EdgeID { return a.Edge.ID }, harmAtSource) {
		edges = append(edges, append(report.Fields{{Key: "edge", Value: a.Edge.ID}}, c.lossFields(&a)...))
	}
	return edges
}

func (c *Criticality) closedItems(yield func(report.Item) bool) {
	edges := c.Closed
	if len(edges) == 0 && c.view != nil {
		edges = c.view.Removed()
	}
	closedItems(edges)(yield)
}

// siteItems also serves an Access that the caller made.
func (a *Access) siteItems(some []Attachment, lengthUnit string) iter.Seq[report.Item] {
	if a.on != nil {
		return report.Each(some, a.on.siteItem)
	}
	return report.Each(some, func(site *Attachment, room report.Fields) report.Item { return site.item(room, lengthUnit) })
}

func (a *Access) extraUnit() string { return travelledUnit(a.demand(), a.on.Unit) }

// totals say how things stand before any further closure. People read them first.
func (a *Access) totals() report.Fields {
	const first = -1
	cutOff, tooFar := a.SiteIDs(CutOff), a.SiteIDs(TooFar)
	totals := report.Fields{{Key: "sites", Label: "sites", Value: len(a.Sites) - len(tooFar), Place: first}, idsTotal("cut_off", "  cut off", cutOff, first)}
	if a.HasDemand() {
		totals[1].Remark = ", demand " + demandText(a.Demand(CutOff)) + " " + a.demand()
		totals = append(totals, report.Field{Key: "demand_cut_off", Value: a.Demand(CutOff)})
	}
	if totals = append(totals, idsTotal("too_far", "too far", tooFar, first)); a.on != nil {
		totals = append(totals, a.on.sourceTotals(first)...)
	}
	return totals
}

// SiteLayer returns the sites as [Accessibility.SiteLayer] does, with their travel if there is
// a source. It is empty without [CriticalOptions.Sites]. Ranging over it takes O(1) a site.
func (c *Criticality) SiteLayer() netfile.Layer {
	a := cmp.Or(c.Access, &Access{})
	return netfile.Layer{CRS: c.crs, Name: "sites", Rows: report.Rows(a.siteItems(a.Sites, ""), nil)}
}

// Layer returns every edge as [netfile.RowsOf] writes it. A forest edge also gets
// msf_bridge, and either msf_cut_off or msf_replacement and msf_extra_cost. Any
// other edge but a loop gets msf_enters_below. Where they have been found, there
// follow msf_detour, msf_sites_cut_off, msf_demand_cut_off and msf_extra_travel. Ranging over it takes O(m).
func (c *Criticality) Layer() netfile.Layer {
	return netfile.Layer{CRS: c.crs, Rows: report.Rows(c.edgeItems(""), c.rowOf)}
}

func (c *Criticality) edgeItems(unit string) iter.Seq[report.Item] {
	return report.Each(c.Edges, func(a *Assessment, fields report.Fields) report.Item {
		add := func(key, label string, value any, unit string) {
			fields = append(fields, report.Field{Key: key, Label: label, Value: value, Unit: unit})
		}
		add("", "component", a.Edge.Component, "")
		switch impact := &a.Impact; {
		case impact.Bridge:
			add("msf_bridge", "", true, "")
			add("msf_cut_off", "junctions cut off", impact.CutOff, "")
		case impact.InForest:
			add("msf_bridge", "", false, "")
			add("msf_replacement", "", impact.Replacement.String(), "")
			add("msf_extra_cost", "extra cost", impact.ExtraCost, unit)
		case !impact.Loop:
			add("msf_enters_below", "enters below", impact.EntersBelow, unit)
		}
		if a.HasDetour {
			add("msf_detour", report.LabelIf(c.Detours != nil, "detour"), a.Detour, cmp.Or(c.Detours, &Detours{}).Unit)
		}
		if a.Impact.Bridge && c.Access != nil || a.SitesCutOff > 0 {
			add("msf_sites_cut_off", "sites cut off", a.SitesCutOff, "")
			if c.Access.HasDemand() {
				add("msf_demand_cut_off", "demand cut off", a.DemandCutOff, c.Access.demand())
			}
		}
		if c.Access != nil && c.Access.hasExtraTravel {
			add("msf_extra_travel", "extra travel", a.ExtraTravel, c.Access.extraUnit())
		}
		return report.Item{Kind: report.Road, Edge: &a.Edge, Fields: fields}
	})
}

// lists puts weight last if there are sites, since the question is then about people.
func (c *Criticality) lists(limit int, unit string) []report.List {
	lists := c.cutOffLists(limit)
	if a := c.Access; a != nil && a.hasExtraTravel {
		list := closureList("msf_extra_travel", "Closures that add the most travel, in "+a.extraUnit()+":", c.WorstExtraTravel(limit), func(a *Assessment) report.Entry {
			return report.Entry{Figure: wording.Amount(a.ExtraTravel), Fields: report.Fields{{Key: "extra_travel", Value: a.ExtraTravel}}}
		})
		list.Advice = report.LabelIf(len(list.Entries) == 0, "No single closure adds to the travel of a site that keeps a source.")
		lists = append(lists, list)
	}
	if c.Detours != nil {
		title := "Closures with the longest detours, in " + c.Detours.Unit + ", if every road is two-way:"
		lists = append(lists, closureList("msf_detour", title, c.WorstDetours(limit), func(a *Assessment) report.Entry {
			return report.Entry{Figure: wording.Amount(a.Detour), Fields: report.Fields{{Key: "detour", Value: a.Detour}}}
		}))
	}
	byWeight := closureList("msf_extra_cost", "Closures that add the most weight, in "+unit+":", c.WorstReplacements(limit), func(a *Assessment) report.Entry {
		replacement := network.Edge{ID: a.Impact.Replacement}
		if c.view != nil { // a result that the caller made has none
			replacement = c.view.EdgeAt(int(a.replacement))
		}
		return report.Entry{
			Figure: wording.Amount(a.Impact.ExtraCost), Text: ", replaced by " + report.NamedEdge(replacement),
			Fields: report.Fields{{Key: "replacement", Value: a.Impact.Replacement}, {Key: "extra_cost", Value: a.Impact.ExtraCost}},
		}
	})
	if c.Access != nil {
		return append(lists, byWeight)
	}
	return slices.Insert(lists, 1, byWeight)
}

func (c *Criticality) cutOffLists(limit int) []report.List {
	if c.Access == nil {
		return []report.List{closureList("", "Closures that cut off the most junctions:", c.WorstBridges(limit), c.cutOffEntry)}
	}
	lost := demandIn(c.Access.demand())
	atSources := closureList("", "Closures that take away the only source, with the "+cmp.Or(c.Access.demand(), "sites")+" cut off:", c.worstAtSources(limit), c.cutOffEntry)
	for i := range atSources.Entries {
		atSources.Entries[i].Fields = nil // Programs take a line with sites_cut_off for a bridge's, so the summary has these.
	}
	bridges := closureList("", "Closures that cut off the most "+lost+":", c.WorstBridges(limit), c.cutOffEntry)
	bridges.Advice = report.LabelIf(len(bridges.Entries) == 0, "No bridge would cut off a site.")
	return []report.List{atSources, bridges}
}

func (c *Criticality) cutOffEntry(a *Assessment) report.Entry {
	entry := report.Entry{Figure: wording.Count(a.Impact.CutOff), Fields: report.Fields{{Key: "cut_off", Value: a.Impact.CutOff}}}
	if c.Access != nil {
		entry.Figure, entry.Fields = wording.Count(a.SitesCutOff), append(entry.Fields, c.lossFields(a)...)
	}
	if c.Access.demand() != "" {
		entry.Figure, entry.Text = demandText(a.DemandCutOff), ", "+wording.Counted(a.SitesCutOff, "site")
	}
	return entry
}

// lossFields count the sites that a closure cuts off, and their demand.
func (c *Criticality) lossFields(a *Assessment) report.Fields {
	fields := report.Fields{{Key: "sites_cut_off", Value: a.SitesCutOff}}
	if c.Access.demand() != "" {
		fields = append(fields, report.Field{Key: "demand_cut_off", Value: a.DemandCutOff})
	}
	return fields
}

// closureList puts the edge before what describe says of each closure.
func closureList(key, title string, worst []Assessment, describe func(*Assessment) report.Entry) report.List {
	list := report.List{Key: key, Title: title}
	for i := range worst {
		a := &worst[i]
		entry := describe(a)
		entry.Text, entry.Refs = report.NamedEdge(a.Edge)+entry.Text, report.EdgeRefs(a.Edge.ID)
		entry.Fields = append(report.Fields{{Key: "edge", Value: a.Edge.ID}, {Key: "bridge", Value: a.Impact.Bridge}}, entry.Fields...)
		list.Entries = append(list.Entries, entry)
	}
	return list
}
