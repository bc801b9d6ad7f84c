package mapview

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// A table is a comparison as page/table.js reads it.
type table struct {
	Columns []column `json:"columns"`
	Groups  []group  `json:"groups"`
	Rows    []row    `json:"rows"` // the base, and then as they are ranked
	Notes   []string `json:"notes"`
	// Shapes in the styles from FirstStyle on show only while a row that marks them is picked.
	FirstStyle int `json:"first_style"`
}

type column struct {
	Label string `json:"label"`
	Unit  string `json:"unit,omitempty"`
}

func (c column) String() string { return c.Label + report.LabelIf(c.Unit != "", " ("+c.Unit+")") }

// A group is the rows that are ranked in one way, and owe their places to one column.
type group struct {
	Heading string `json:"heading"`
	Bars    int    `json:"bars"` // the column that its chart shows, or −1
}

// continued heads a group that is ranked as the one before.
const continued = "Continued:"

type row struct {
	Name   string     `json:"name"`
	Values []*float64 `json:"values"` // one for each column
	Rank   int        `json:"rank"`   // from 1 under each heading, or 0 for the base and a refused row
	Group  int        `json:"group"`  // −1 for the base
	Remark string     `json:"remark,omitempty"`
	Marks  []mark     `json:"marks,omitempty"`
}

// A mark gives some shapes another style. So a road that many scenarios close costs each of them a byte or two.
type mark struct {
	Style int `json:"s"`
	// Steps lead from 0 to the index of each shape in turn.
	Steps []int `json:"steps"`
	// Weights are the new ones of roads that have been repriced.
	Weights []float64 `json:"weights,omitempty"`

	last int
}

// The styles of the row that is picked, from the bottom up. An area is no focus, since it may reach far beyond the roads.
const (
	hazard = iota
	repriced
	shut
	proposed
	gained
	lost
)

var scenarioStyles = []style{
	hazard:   {Label: "Hazard area", Colour: sky, Width: 2, Bold: true},
	repriced: {Label: "Has a new weight", Colour: orange, Width: 4, Bold: true, Focus: true},
	shut:     {Label: "Closed by this scenario", Colour: vermillion, Width: 5, Bold: true, Focus: true},
	proposed: {Label: "New road", Colour: navy, Width: 5.5, Bold: true, Focus: true},
	gained:   {Label: "Site newly served", Colour: blue, Marker: dot, Bold: true, Focus: true, Labelled: troubled},
	lost:     {Label: "Site newly cut off", Colour: costRamp[3], Marker: saltire, Bold: true, Focus: true, Labelled: troubled},
}

// Scenarios shows the table of a comparison, and over the base what the row that is picked would change.
func Scenarios(roads *network.Snapshot, r *report.Report) *Scene {
	found, s := takeCensus(r), newScene(roads, wording.Counted(len(r.Table.Rows), "scenario"), nil)
	if totals := r.Totals.Lines(); len(totals) > 1 {
		s.Totals = totals[1:] // those of access in the base
	}
	s.Premise = "With no scenario"
	lookOfRoad, lookOfSite := s.addGroundStyles("Roads"), s.addSiteStyles(&found, report.Field{}, slate)
	for i := range s.Styles { // the base gives way to a row where the map is crowded
		s.Styles[i].Bold = s.Styles[i].Bold && s.Styles[i].Marker == ""
	}
	known := shapeIndex{Scene: s, at: map[shapeKey]int{}, served: map[int]bool{}}
	for e := range roads.Edges() {
		known.add(lookOfRoad(report.Road), &report.Item{Edge: &e})
	}
	for item := range r.Items {
		if item.Edge != nil {
			known.add(lookOfRoad(item.Kind), &item)
		} else {
			known.served[known.add(lookOfSite(&item), &item)] = isServed(&item)
		}
	}
	s.Table = &table{Notes: r.Table.Notes, FirstStyle: len(s.Styles), Columns: []column{}, Groups: []group{}}
	s.Styles = append(s.Styles, scenarioStyles...)
	s.Table.fill(r.Table, known.marks)
	return s.finish()
}

// fill leaves out the columns in which all rows are alike.
func (t *table) fill(from *report.Table, marksOf func(*report.Row) []mark) {
	var keys []string
	for _, c := range from.Columns[1:] {
		matters := func(r report.Row) bool {
			value := r.Fields.Value(c.Key)
			return r.RankedBy == c.Key || value != nil && value != from.Base.Fields.Value(c.Key)
		}
		if slices.ContainsFunc(from.Rows, matters) {
			keys, t.Columns = append(keys, c.Key), append(t.Columns, column{c.Label, c.Unit})
		}
	}
	last, rank := from.Base, -1
	for _, given := range slices.Concat([]report.Row{from.Base}, from.Rows) {
		if rank++; given.Heading != last.Heading {
			t.Groups, rank = append(t.Groups, group{given.Heading, slices.Index(keys, given.RankedBy)}), 1
		} else if given.RankedBy != last.RankedBy {
			t.Groups = append(t.Groups, group{continued, slices.Index(keys, given.RankedBy)})
		}
		made := row{Name: given.Fields[0].Text(amount), Values: make([]*float64, len(keys)), Rank: rank, Group: len(t.Groups) - 1, Marks: marksOf(&given)}
		for column, key := range keys {
			if value, ok := given.Fields.Number(key); ok {
				made.Values[column] = &value
			}
		}
		if given.RankedBy == "" {
			made.Rank = 0
		}
		if given.Remark != "" {
			made.Remark = cmp.Or(given.Totals().Word("warning"), given.Remark)
		}
		t.Rows, last = append(t.Rows, made), given
	}
}

func isServed(site *report.Item) bool { return site.Fields.Word("msf_status") == string(plan.Joined) }

// A shapeIndex finds the roads and sites of the base. Its scene has no shape without positions, so an index holds for good.
type shapeIndex struct {
	*Scene
	at     map[shapeKey]int
	served map[int]bool // for each site
}

type shapeKey struct {
	edge        network.EdgeID
	name        string
	first, last orb.Point
}

func keyOf(item *report.Item) (key shapeKey, placed bool) {
	span := item.Span
	if key.name = item.Name; item.Edge != nil {
		span, key.edge = item.Edge.Span, item.Edge.ID
	}
	line := span.LineString()
	if len(line) == 0 || item.Unplaced {
		return key, false
	}
	key.first, key.last = line[0], line[len(line)-1]
	return key, true
}

// add returns the index of the new shape, or −1 if the item has no place.
func (x shapeIndex) add(look int, item *report.Item) int {
	key, placed := keyOf(item)
	if !placed {
		return -1
	}
	if x.addItem(look, item); x.Table == nil {
		x.at[key] = len(x.Shapes) - 1
	}
	return len(x.Shapes) - 1
}

// marks adds a shape for each item of a row that the base does not have.
func (x shapeIndex) marks(r *report.Row) []mark {
	if r.Items == nil {
		return nil
	}
	marks := make([]mark, len(scenarioStyles))
	for item := range r.Items {
		key, placed := keyOf(&item)
		index, inBase := x.at[key]
		kind := lost
		switch {
		case !placed:
			continue
		case item.Kind == report.Outline:
			kind = hazard
		case item.Kind == report.ClosedRoad:
			kind = shut
		case item.Edge != nil && inBase:
			kind, marks[repriced].Weights = repriced, append(marks[repriced].Weights, item.Edge.Weight)
		case item.Edge != nil:
			kind = proposed
		case isServed(&item):
			kind = gained
		case !x.served[index]:
			continue
		}
		m := &marks[kind]
		if m.Style = x.Table.FirstStyle + kind; !inBase {
			index = x.add(m.Style, &item)
		}
		m.Steps, m.last = append(m.Steps, index-m.last), index
	}
	return slices.DeleteFunc(marks, func(m mark) bool { return m.Steps == nil })
}

// withFirstRow returns the scene as it is while the first scenario is picked.
func (s *Scene) withFirstRow() *Scene {
	picked, first := *s, s.Table.Rows[min(1, len(s.Table.Rows)-1)]
	picked.Subject, picked.Shapes = s.Subject+", with a map of "+first.Name, slices.Clone(s.Shapes)
	for i := range picked.Shapes {
		if picked.Shapes[i].Style >= s.Table.FirstStyle {
			picked.Shapes[i].Style = -1
		}
	}
	for _, m := range first.Marks {
		index := 0
		for _, step := range m.Steps {
			index += step
			picked.Shapes[index].Style = m.Style
		}
	}
	picked.Shapes = slices.DeleteFunc(picked.Shapes, func(one shape) bool { return one.Style < 0 })
	return &picked
}
