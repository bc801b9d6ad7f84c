package plan

import (
	"cmp"
	"iter"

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
		Items: report.Concat(c.edgeItems(whole.UnitName), report.Each(c.Closed, func(e *network.Edge, _ report.Fields) report.Item {
			return report.Item{Kind: report.ClosedRoad, Edge: e}
		})),
	}
	if d := c.Detours; d != nil {
		r.Totals = append(r.Totals, report.Field{Key: "longest_detour", Label: "longest detour", Value: d.Longest, Unit: d.Unit})
		r.Measure = report.Field{Key: "msf_detour", Unit: d.Unit}
	}
	if a := c.Access; a != nil {
		r.Totals, r.Warnings = append(r.Totals, a.totals()...), a.Warnings()
		r.Items = report.Concat(r.Items, report.Each(a.Sites, func(site *Attachment, room report.Fields) report.Item {
			return site.item(room, whole.LengthUnit)
		}))
	}
	return r
}

// totals say how things stand before any further closure.
func (a *Access) totals() report.Fields {
	cutOff, tooFar := a.SiteIDs(CutOff), a.SiteIDs(TooFar)
	totals := report.Fields{{Key: "sites", Label: "sites", Value: len(a.Sites) - len(tooFar)}, idsTotal("cut_off", "  cut off", cutOff, 0)}
	if a.HasDemand() {
		totals[1].Remark = ", demand " + wording.Amount(a.Demand(CutOff))
		totals = append(totals, report.Field{Key: "demand_cut_off", Value: a.Demand(CutOff)})
	}
	return append(totals, idsTotal("too_far", "too far", tooFar, 0))
}

// Layer returns every edge as [netfile.RowsOf] writes it. A forest edge also gets
// msf_bridge, and either msf_cut_off or msf_replacement and msf_extra_cost. Any
// other edge but a loop gets msf_enters_below. Where they have been found, there
// follow msf_detour, msf_sites_cut_off and msf_demand_cut_off. Ranging over it takes O(m).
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
			add("msf_cut_off", "cut off", impact.CutOff, "")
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
		if a.Impact.Bridge && c.Access != nil {
			add("msf_sites_cut_off", "sites cut off", a.SitesCutOff, "")
			if c.Access.HasDemand() {
				add("msf_demand_cut_off", "demand cut off", a.DemandCutOff, "")
			}
		}
		return report.Item{Kind: report.Road, Edge: &a.Edge, Fields: fields}
	})
}

func (c *Criticality) lists(limit int, unit string) []report.List {
	lists := []report.List{
		c.bridgeList(limit),
		closureList("Closures that add the most weight, in "+unit+":", c.WorstReplacements(limit), func(a *Assessment) report.Entry {
			return report.Entry{
				Figure: wording.Amount(a.Impact.ExtraCost), Text: ", replaced by " + a.Impact.Replacement.String(),
				Fields: report.Fields{{Key: "replacement", Value: a.Impact.Replacement}, {Key: "extra_cost", Value: a.Impact.ExtraCost}},
			}
		}),
	}
	if c.Detours == nil {
		return lists
	}
	title := "Closures with the longest detours, in " + c.Detours.Unit + ", if every road is two-way:"
	return append(lists, closureList(title, c.WorstDetours(limit), func(a *Assessment) report.Entry {
		return report.Entry{Figure: wording.Amount(a.Detour), Fields: report.Fields{{Key: "detour", Value: a.Detour}}}
	}))
}

func (c *Criticality) bridgeList(limit int) report.List {
	lost, byDemand := "junctions", c.Access != nil && c.Access.HasDemand()
	if byDemand {
		lost = "demand, in " + c.Access.opts.Demand
	} else if c.Access != nil {
		lost = "sites"
	}
	return closureList("Closures that cut off the most "+lost+":", c.WorstBridges(limit), func(a *Assessment) report.Entry {
		entry := report.Entry{Figure: wording.Count(a.Impact.CutOff), Fields: report.Fields{{Key: "cut_off", Value: a.Impact.CutOff}}}
		if c.Access != nil {
			entry.Figure, entry.Fields = wording.Count(a.SitesCutOff), append(entry.Fields, report.Field{Key: "sites_cut_off", Value: a.SitesCutOff})
		}
		if byDemand {
			entry.Figure, entry.Text = wording.Amount(a.DemandCutOff), ", "+wording.Counted(a.SitesCutOff, "site")
			entry.Fields = append(entry.Fields, report.Field{Key: "demand_cut_off", Value: a.DemandCutOff})
		}
		return entry
	})
}

// closureList puts the edge before what describe says of each closure.
func closureList(title string, worst []Assessment, describe func(*Assessment) report.Entry) report.List {
	list := report.List{Title: title}
	for i := range worst {
		a := &worst[i]
		entry := describe(a)
		entry.Text = report.NamedEdge(a.Edge) + entry.Text
		entry.Fields = append(report.Fields{{Key: "edge", Value: a.Edge.ID}, {Key: "bridge", Value: a.Impact.Bridge}}, entry.Fields...)
		list.Entries = append(list.Entries, entry)
	}
	return list
}
