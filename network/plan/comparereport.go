package plan

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func init() { report.Describe((*Comparison).report) }

func (c *Comparison) report(*network.Network) *report.Report {
	r := &report.Report{
		Totals: report.Fields{{Key: "scenarios", Label: "scenarios", Value: len(c.Outcomes)}},
		Lists:  func(int) []report.List { return nil }, Table: c.table(), Items: closedItems(c.view.Removed()),
	}
	if a := c.access; a != nil {
		r.Totals, r.Warnings, r.Siting = append(r.Totals, a.totals()...), a.warnings, a.on.siting()
		r.Items = report.Concat(r.Items, a.on.sourceRoadItems, a.siteItems(), report.Each(a.on.layer(), a.on.siteItem))
	}
	return r
}

func (c *Comparison) table() *report.Table {
	t := &report.Table{Columns: c.columns(), Doubts: c.doubts()}
	t.Notes = []string{"Each scenario is judged alone; connect " + remedy.Budget.String() + " chooses a set of roads."}
	row := func(o *Outcome) report.Row {
		all, fields := c.fields(o, false), make(report.Fields, 0, len(t.Columns))
		for _, column := range t.Columns {
			if i := slices.IndexFunc(all, func(f report.Field) bool { return f.Key == column.Key }); i >= 0 {
				fields = append(fields, report.Field{Key: column.Key, Value: all[i].Value, Words: all[i].Words})
			}
		}
		return report.Row{Fields: fields, Totals: func() report.Fields { return c.fields(o, true) }, Remark: o.remark(), Items: c.items(o)}
	}
	t.Base = row(&c.Base)
	for _, p := range c.ranked() {
		r := row(c.Outcomes[p.given])
		r.Given, r.Heading, r.RankedBy = p.given, p.heading, p.key
		if o := c.Outcomes[p.given]; c.opts.Rank == "" && strings.HasPrefix(p.key, "demand_") && o.DemandGained == o.DemandLost {
			r.RankedBy = "extra_travel"
		}
		t.Rows, t.RankedBy = append(t.Rows, r), cmp.Or(t.RankedBy, p.key)
	}
	t.RankedBy = cmp.Or(t.RankedBy, "delta")
	noteIf := func(such func(*Outcome) bool, note string) {
		if slices.ContainsFunc(c.Outcomes, func(o *Outcome) bool { return o.Err == nil && such(o) }) {
			t.Notes = append(t.Notes, note)
		}
	}
	noteIf(func(o *Outcome) bool { return c.access == nil && o.Components != c.Base.Components },
		"A forest gets lighter when it falls apart; "+remedy.Rank.To("components").String()+" shows that.")
	noteIf(func(o *Outcome) bool {
		return c.opts.Rank == "" && o.builds && o.Cost <= 0 && (o.DemandGained > o.DemandLost || o.ExtraTravel < 0)
	}, "A gain that costs nothing comes before any of its kind that has a cost.")
	noteIf((*Outcome).harmsByBuilding, "A site takes the nearest road, so a new one can make its trip worse.")
	return t
}

// columns are in the order in which a narrow table keeps them.
func (c *Comparison) columns() report.Fields {
	unit, demand, travel := c.view.Summary().UnitName, cmp.Or(c.opts.Access.Demand, "sites"), c.Base.Access.TravelUnit
	columns := report.Fields{{Key: "scenario", Label: "scenario"}, {Key: "cost", Label: "cost", Unit: unit}, {Key: "closed", Label: "closed", Unit: "edges"}}
	if c.access != nil {
		columns = append(columns,
			report.Field{Key: "demand_gained", Label: "newly served", Unit: demand},
			report.Field{Key: "demand_lost", Label: "newly cut off", Unit: demand},
			report.Field{Key: "extra_travel", Label: "extra travel", Unit: travelledUnit(c.opts.Access.Demand, travel)})
		if within := c.opts.Access.Within; within > 0 {
			columns = append(columns, report.Field{Key: "demand_within", Label: "within " + wording.Plain(within) + " " + travel, Unit: demand})
		}
		columns = append(columns, report.Field{Key: "mean_travel", Label: "mean travel", Unit: travel})
	}
	columns = append(columns, report.Field{Key: "delta", Label: "delta", Unit: unit}, report.Field{Key: "components", Label: "components"})
	if key, _ := c.opts.rankKey(); key != "" && !slices.ContainsFunc(columns, func(f report.Field) bool { return f.Key == key }) {
		units := map[string]string{"weight": unit, "demand_cut_off": demand, "demand_too_far": demand, "max_travel": travel}
		columns = slices.Insert(columns, 1, report.Field{Key: key, Label: strings.ReplaceAll(key, "_", " "), Unit: units[key]})
	}
	return columns
}

// fields lists ids, or else counts them.
func (c *Comparison) fields(o *Outcome, listsIDs bool) report.Fields {
	fields := append(make(report.Fields, 0, 24), report.Field{Key: "scenario", Value: o.Scenario, Words: wording.Named(o.name, o.Scenario)})
	add := func(key string, value any) { fields = append(fields, report.Field{Key: key, Value: value}) }
	if o.name != "" {
		add("name", o.name)
	}
	if o.Err != nil {
		add("error", o.Err.Error())
		return fields
	}
	for i, value := range []any{o.Weight, o.Delta, o.Components, o.Closed, o.Cost} {
		add(forestKeys[i], value)
	}
	if s := &o.Access; c.access != nil {
		addDemand := func(key string, x float64) {
			fields = append(fields, report.Field{Key: key, Value: x, Words: demandText(x)})
		}
		var idle, cutOff, tooFar any = len(o.idleSources), c.count(o, CutOff), c.count(o, TooFar)
		if listsIDs {
			idle, cutOff, tooFar = o.idleSources, c.siteIDs(o, CutOff), c.siteIDs(o, TooFar)
		}
		add("sites", s.Sites)
		add("sources", s.Sources)
		add("sources_cut_off", idle)
		add("demand", s.Demand)
		add("cut_off", cutOff)
		add("too_far", tooFar)
		addDemand("demand_cut_off", s.DemandCutOff)
		addDemand("demand_too_far", s.DemandTooFar)
		add("mean_travel", c.access.travelTotal("", "", s.MeanTravel, s.DemandServed > 0).Value)
		add("max_travel", c.access.travelTotal("", "", s.MaxTravel, o.anyServed).Value)
		add("travel_unit", s.TravelUnit)
		if c.opts.Access.Within > 0 {
			addDemand("demand_within", s.DemandWithin)
		}
		add("extra_travel", o.ExtraTravel)
		addDemand("demand_gained", o.DemandGained)
		addDemand("demand_lost", o.DemandLost)
	}
	if o.JoinsNothing {
		add("joins_nothing", true)
	}
	if warning := c.warningOf(o); warning != "" {
		add("warning", warning)
	}
	return fields
}

// count returns how many sites have a status other than Joined, in O(1) for each that the scenario changes.
func (c *Comparison) count(o *Outcome, status Status) int {
	count := len(c.unserved[status])
	for _, s := range o.statuses {
		if s.status == status {
			count++
		} else if c.access.Sites[s.site].Status == status {
			count--
		}
	}
	return count
}

func (c *Comparison) siteIDs(o *Outcome, status Status) []string {
	var sites []int32
	changed := make(map[int32]bool, len(o.statuses))
	for _, s := range o.statuses {
		changed[s.site] = true
		if s.status == status {
			sites = append(sites, s.site)
		}
	}
	sites = append(sites, slices.DeleteFunc(slices.Clone(c.unserved[status]), func(site int32) bool { return changed[site] })...)
	slices.Sort(sites)
	ids := make([]string, len(sites))
	for i, site := range sites {
		ids[i] = c.access.Sites[site].Site.ID
	}
	return ids
}

// items returns nil unless the shapes were kept.
func (c *Comparison) items(o *Outcome) iter.Seq[report.Item] {
	if o.shapes == nil || o.Err != nil {
		return nil
	}
	outlines := func(yield func(report.Item) bool) {
		for _, polygon := range o.shapes.areas {
			for _, ring := range polygon {
				if !yield(report.Item{Kind: report.Outline, Span: network.Span{Before: append(slices.Clip(ring), ring[0])}}) {
					return
				}
			}
		}
	}
	sites := report.Each(o.statuses, func(s *siteStatus, room report.Fields) report.Item {
		site := c.access.Sites[s.site]
		site.Status = TooFar // which leaves out its road, since that may be another now
		item := site.item(room, "")
		item.Fields[1].Value, item.Demand = string(s.status), c.access.on.demandOf(int(s.site))
		return item
	})
	return report.Concat(outlines, c.edgeItems(o.shapes), sites)
}

func (c *Comparison) edgeItems(s *shapes) iter.Seq[report.Item] {
	inBase := report.Each(s.closedInBase, func(i *int32, _ report.Fields) report.Item {
		return report.Item{Kind: report.ClosedRoad, Edge: new(c.view.EdgeAt(int(*i)))}
	})
	road := func(e *network.Edge, _ report.Fields) report.Item { return report.Item{Kind: report.Road, Edge: e} }
	return report.Concat(inBase, closedItems(s.closed), report.Each(s.others, road), report.Each(s.roads, road))
}

// Layer returns the table: a row for the base, and then one for each scenario as they are ranked. It counts the
// ids that JSON lists. Under [CompareOptions.KeepShapes] a row has the areas and the new roads of its scenario or, with no
// area, all the edges that it changes. Ranging over it takes O(k log k) for k rows, and O(1) for each position.
func (c *Comparison) Layer() netfile.Layer {
	return netfile.Layer{CRS: c.crs, Name: "scenarios", Rows: func(yield func(netfile.Row) bool) {
		base := c.layerRow(&c.Base)
		if slices.ContainsFunc(c.Outcomes, func(o *Outcome) bool { return o.name != "" }) { // so that its column comes second
			base.Fields = slices.Insert(base.Fields, 1, netfile.Field{Name: "name"})
		}
		if !yield(base) {
			return
		}
		for _, p := range c.ranked() {
			if !yield(c.layerRow(c.Outcomes[p.given])) {
				return
			}
		}
	}}
}

func (c *Comparison) layerRow(o *Outcome) netfile.Row {
	row := netfile.Row{Unplaced: true}
	for _, f := range c.fields(o, false) {
		row.Fields = append(row.Fields, netfile.Field{Name: f.Key, Value: f.Value})
	}
	if o.shapes == nil || o.Err != nil {
		return row
	}
	var lines orb.MultiLineString
	for item := range c.edgeItems(o.shapes) {
		if line := item.Edge.Span.LineString(); len(line) > 1 && (item.Kind == report.Road || o.shapes.areas == nil) {
			lines = append(lines, line)
		}
	}
	switch areas := o.shapes.areas; {
	case areas != nil && lines != nil:
		row.Geometry = orb.Collection{areas, lines}
	case areas != nil:
		row.Geometry = areas
	case lines != nil:
		row.Geometry = lines
	}
	return row
}
