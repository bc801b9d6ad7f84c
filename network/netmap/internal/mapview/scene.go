package mapview

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

// ErrNoPositions is why a network that is not placed has no scene.
var ErrNoPositions = remedy.Errorf("a map needs positions, and the links have none; %v gives them by node id", remedy.NodeFile)

// A Scene is a map that is ready to draw.
type Scene struct {
	Title   string      `json:"title"`
	Subject string      `json:"subject"` // what kind of map it is
	Totals  [][2]string `json:"totals"`  // label and value
	Unit    string      `json:"unit"`    // of weight
	// LengthUnit is "units" if the coordinates have no known one.
	LengthUnit string `json:"length_unit"`

	// Scenario names the edits and hazards that the map is of, a line each.
	Scenario []string `json:"scenario,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
	// Premise says which roads a click takes for open, if the map may suggest others.
	Premise string `json:"premise,omitempty"`
	// InSight is how many entries of each list show at first. Ranks says that the first list is the answer, and not the totals.
	InSight int  `json:"in_sight,omitempty"`
	Ranks   bool `json:"ranks,omitempty"`

	Styles     []style    `json:"styles"` // from the bottom up
	Projection projection `json:"projection"`
	drawing
	Editing *editing `json:"editing,omitempty"`

	curve  *report.Curve     // nil unless there is a budget
	roads  *network.Snapshot // nil until the scene is explained
	siting *report.Siting
	// leadingLook, unless 0, is the style for the first entries of the list that the colours stand for.
	leadingLook int
}

// A drawing is a list of shapes with the properties that they share.
type drawing struct {
	Shapes []shape `json:"shapes,omitzero"`
	// Records hold names and values in turn. Values are text, so that the page
	// shows every digit of a long integer.
	Records [][]string `json:"records,omitzero"`
	// Table is set for a comparison. It is here to be packed with the shapes, to which it refers.
	Table *table `json:"table,omitzero"`
	// Lists are here for the same reason.
	Lists []list `json:"lists,omitzero"`

	recordOf map[string]int // by raw properties
}

// A shape is an edge, a finding or a site. Its keys are short because a page holds very many.
type shape struct {
	Style  int            `json:"s"`
	Points orb.LineString `json:"p,omitzero"`
	Record int            `json:"r"`
	// The next four are set for an edge.
	Feature string   `json:"f,omitempty"`
	Number  int      `json:"n,omitempty"`
	Weight  *float64 `json:"w,omitempty"` // nil if it is the length
	Length  float64  `json:"l,omitempty"`
	// Nodes are the ids at an edge's two ends, which a new road needs to join it by.
	Nodes []string `json:"nodes,omitempty"`
	// Name is a site's name and id, or the name of an edge's road if its property "name" does not hold that.
	Name string `json:"name,omitempty"`
	// Gone marks an edge that the network no longer has.
	Gone bool `json:"gone,omitempty"`
	// Facts are labels and values in turn.
	Facts []string `json:"facts,omitempty"`
	// Replacement is the id of the edge that would stand in for this one.
	Replacement string `json:"by,omitempty"`

	kind report.Kind // of an item; a source counts as a site
}

func newScene(roads *network.Snapshot, subject string, styles []style) *Scene {
	summary := roads.Summary()
	return &Scene{
		Subject: subject, Totals: totals(summary), Unit: summary.UnitName, LengthUnit: summary.LengthUnit,
		Styles: styles, Projection: projection{CRS: network.CRS(snapshot.Of(roads).Frame.Metric.CRS())}, drawing: newDrawing(),
	}
}

func newDrawing() drawing {
	return drawing{Shapes: []shape{}, Records: [][]string{}, recordOf: map[string]int{}}
}

func (s *Scene) addStyle(look style) int {
	s.Styles = append(s.Styles, look)
	return len(s.Styles) - 1
}

// finish picks the projection, once all shapes are there.
func (s *Scene) finish() *Scene {
	s.dropUnplaced()
	s.Projection = fitProjection(s.Projection.CRS, s.Shapes)
	return s
}

// add returns the new shape, which is valid until the next one is added.
func (d *drawing) add(style int, span network.Span, properties []byte) *shape {
	d.Shapes = append(d.Shapes, shape{Style: style, Points: span.LineString(), Record: d.record(properties)})
	return &d.Shapes[len(d.Shapes)-1]
}

// dropUnplaced leaves out the links that have no positions.
func (d *drawing) dropUnplaced() {
	d.Shapes = slices.DeleteFunc(d.Shapes, func(s shape) bool { return len(s.Points) == 0 })
}

func (d *drawing) addEdge(style int, e network.Edge) *shape {
	s := d.add(style, e.Span, e.Properties)
	s.Feature, s.Number = e.ID.Feature, e.ID.Number
	if name := e.Name(); name != "" {
		if plain, _ := props.ID(props.Find(e.Properties, "name")); name != plain {
			s.Name = name
		}
	}
	s.Length = toDigits(e.Length, lengthDigits)
	if e.Weight != e.Length {
		s.Weight = new(e.Weight)
	}
	return s
}

// Digits that the page never shows would be a fifth of its size.
const lengthDigits = 9

func toDigits(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return x
}

// addNewRoads puts a band under the roads that edits have inserted. It comes before any other shape.
func (s *Scene) addNewRoads(roads *network.Snapshot) {
	columns, band := snapshot.Of(roads), s.addStyle(style{Label: "New road of the scenario", Colour: "#f0e442", Width: 9, Bold: true})
	for i := range columns.Edges() {
		if int(columns.Line(i).Rank) >= columns.BuiltLines {
			s.add(band, roads.EdgeAt(i).Span, nil)
		}
	}
}

// addItem adds one of a report, with the fields that have a label as its facts.
func (d *drawing) addItem(style int, item *report.Item) {
	var s *shape
	switch {
	case item.Edge != nil:
		s = d.addEdge(style, *item.Edge)
		s.Gone, s.Replacement = item.Kind == report.ClosedRoad, item.Fields.Word("msf_replacement")
	case item.Unplaced:
		return
	default:
		s = d.add(style, item.Span, item.Properties)
	}
	if s.Name, s.kind = cmp.Or(item.Name, s.Name), item.Kind; s.kind == report.Source {
		s.kind = report.Site
	}
	for i := range item.Fields {
		if f := &item.Fields[i]; f.Label != "" {
			s.Facts = append(s.Facts, f.Label, f.Text(amount))
		}
	}
}

func (d *drawing) record(properties []byte) int {
	if i, ok := d.recordOf[string(properties)]; ok {
		return i
	}
	record := []string{}
	for name, value := range props.Members(properties) {
		text, _ := props.ID(value)
		record = append(record, string(name), text)
	}
	d.recordOf[string(properties)] = len(d.Records)
	d.Records = append(d.Records, record)
	return len(d.Records) - 1
}

// counts returns the number of shapes in each style.
func (s *Scene) counts() []int {
	counts := make([]int, len(s.Styles))
	for i := range s.Shapes {
		counts[s.Shapes[i].Style]++
	}
	return counts
}

// Forest shows the forest over the unused roads.
func Forest(roads *network.Snapshot) *Scene {
	styles := []style{unusedStyle, existingStyle, forestStyle}
	s := newScene(roads, "Minimum spanning forest", styles)
	for e := range roads.Edges() {
		look := unusedStyle
		switch {
		case e.InForest && e.Existing:
			look = existingStyle
		case e.InForest:
			look = forestStyle
		}
		s.addEdge(slices.Index(styles, look), e)
	}
	return s.finish()
}
