package mapview

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

// A table is a comparison as page/table.js reads it.
type table struct {
	Columns []column `json:"columns"`
	Groups  []group  `json:"groups"`
	Rows    []row    `json:"rows"` // the base, and then as they are ranked
	Notes   []string `json:"notes"`
	Doubts  []string `json:"doubts,omitempty"`
	// Shapes in the styles from FirstStyle on show only while a row that marks them is picked.
	FirstStyle int `json:"first_style"`
}

type column struct {
	Label string `json:"label"`
	Unit  string `json:"unit,omitempty"`
}

func (c column) String() string { return c.Label + report.LabelIf(c.Unit != "", " ("+c.Unit+")") }

// A group is the rows that are ranked in one way.
type group struct {
	Heading string `json:"heading"`
	Bars    int    `json:"bars"` // the column that its chart shows, or −1
}

type row struct {
	Name   string     `json:"name"`
	Values []*float64 `json:"values"` // one for each column
	Group  int        `json:"group"`  // −1 for the base
	Remark string     `json:"remark,omitempty"`
	Marks  []mark     `json:"marks,omitempty"`
}

// A mark draws some shapes again, in another style. So a road that many scenarios close costs each of them a byte or two.
type mark struct {
	Style int `json:"s"`
	// Steps lead from 0 to the index of each shape in turn.
	Steps []int `json:"steps"`
	// Weights are the new ones of roads that have been repriced.
	Weights []float64 `json:"weights,omitempty"`

	last int
}

// The styles of the row that is picked, from the bottom up.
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
	repriced: {Label: "Has a new weight", Colour: orange, Width: 4, Bold: true},
	shut:     {Label: "Closed by this scenario", Colour: vermillion, Width: 5, Bold: true},
	proposed: {Label: "New road", Colour: navy, Width: 5.5, Bold: true},
	gained:   {Label: "Site newly served", Colour: blue, Marker: dot, Bold: true},
	lost:     {Label: "Site newly cut off", Colour: costRamp[3], Marker: saltire, Bold: true},
}

// Scenarios shows the table of a comparison, and over the base what the row that is picked would change.
func Scenarios(roads *network.Snapshot, r *report.Report) *Scene {
	found, s := takeCensus(r), newScene(roads, "Scenarios, each judged alone", nil)
	lookOfRoad, lookOfSite := s.addGroundStyles("Roads"), s.addSiteStyles(&found, report.Field{}, slate)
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
	t := &table{Notes: r.Table.Notes, Doubts: r.Table.Doubts, FirstStyle: len(s.Styles), Columns: []column{}, Groups: []group{}}
	s.Styles, s.Table = append(s.Styles, scenarioStyles...), t
	var keys []string
	for _, c := range r.Table.Columns[1:] {
		matters := func(row report.Row) bool {
			value := row.Fields.Value(c.Key)
			return row.RankedBy == c.Key || value != nil && value != r.Table.Base.Fields.Value(c.Key)
		}
		if slices.ContainsFunc(r.Table.Rows, matters) {
			keys, t.Columns = append(keys, c.Key), append(t.Columns, column{c.Label, c.Unit})
		}
	}
	for i, given := range slices.Concat([]report.Row{r.Table.Base}, r.Table.Rows) {
		if i == 1 || i > 1 && given.Heading != t.Groups[len(t.Groups)-1].Heading {
			t.Groups = append(t.Groups, group{given.Heading, slices.Index(keys, given.RankedBy)})
		}
		made := row{Name: given.Fields[0].Text(amount), Values: make([]*float64, len(keys)), Group: len(t.Groups) - 1, Remark: given.Remark, Marks: known.marks(&given)}
		for column, key := range keys {
			if value, ok := given.Fields.Number(key); ok {
				made.Values[column] = &value
			}
		}
		if made.Remark != "" {
			made.Remark = cmp.Or(given.Totals().Word("warning"), made.Remark)
		}
		t.Rows = append(t.Rows, made)
	}
	return s.finish()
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
	picked.Subject = "Scenarios, with a map of " + first.Name
	picked.Shapes = slices.DeleteFunc(slices.Clone(s.Shapes), func(one shape) bool { return one.Style >= s.Table.FirstStyle })
	for _, m := range first.Marks {
		index := 0
		for _, step := range m.Steps {
			index += step
			picked.Shapes = append(picked.Shapes, shape{Style: m.Style, Points: s.Shapes[index].Points})
		}
	}
	return &picked
}
