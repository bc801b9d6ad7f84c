package mapview

// These maps are drawn from the msf_ fields of the layer that a command writes,
// so that they show what its GeoJSON would hold.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// fields are those of a row, by name.
type fields map[string]any

func fieldsOf(row netfile.Row) fields {
	f := make(fields, len(row.Fields))
	for _, field := range row.Fields {
		f[field.Name] = field.Value
	}
	return f
}

func (f fields) text(name string) string {
	if f[name] == nil {
		return ""
	}
	return fmt.Sprint(f[name])
}

func (f fields) number(name string) (float64, bool) {
	x, err := strconv.ParseFloat(f.text(name), 64)
	return x, err == nil
}

// shownElsewhere are the fields that a shape's style or another field already tells.
var shownElsewhere = []string{"msf_source", "msf_other_source", "msf_in_forest", "msf_finding", "msf_bridge", "msf_status"}

// addRow adds a row with its fields as facts. A row with no position cannot be drawn.
func (s *Scene) addRow(style int, row netfile.Row) {
	if len(row.Span.LineString()) == 0 {
		return
	}
	shape, f := s.add(style, row.Span, row.Properties), fieldsOf(row)
	shape.Name = f.text("msf_site")
	id, isEdge := ParseEdgeID(f.text("msf_edge"))
	if isEdge = isEdge && len(shape.Points) > 1; isEdge {
		shape.Feature, shape.Number, shape.Replacement = id.Feature, id.Number, f.text("msf_replacement")
		shape.Weight, _ = f.number("msf_weight")
	}
	for _, field := range row.Fields {
		inShape := isEdge && (field.Name == "msf_edge" || field.Name == "msf_weight")
		if field.Value != nil && !inShape && !slices.Contains(shownElsewhere, field.Name) {
			label := strings.ReplaceAll(strings.TrimPrefix(field.Name, "msf_"), "_", " ")
			shape.Facts = append(shape.Facts, label, factText(field.Value)+s.unitOf(field.Name))
		}
	}
}

// ParseEdgeID reads the text form of an edge's id.
func ParseEdgeID(text string) (network.EdgeID, bool) {
	mark := strings.LastIndexByte(text, '#')
	number, err := strconv.Atoi(text[mark+1:])
	return network.EdgeID{Feature: text[:max(mark, 0)], Number: number}, mark >= 0 && err == nil
}

// unitOf returns what follows a field's value.
func (s *Scene) unitOf(field string) string {
	switch field {
	case "msf_extra_cost", "msf_enters_below":
		return " " + s.Unit
	case "msf_distance", "msf_length":
		return " " + s.Projection.lengthUnit()
	}
	return ""
}

func factText(value any) string {
	switch v := value.(type) {
	case float64:
		return amount(v)
	case int:
		return count(v)
	}
	return fmt.Sprint(value)
}

// Findings shows the rows of an inspection over the network.
func Findings(n *network.Network, layer netfile.Layer) *Scene {
	const mainland, offshore, duplicate, crossing, island, gap = 0, 1, 2, 3, 4, 5
	s := newScene(n, "Where the network is broken", []style{
		mainland:  {Label: "Largest component", Colour: slate, Width: 1.4},
		offshore:  {Label: "Other components", Colour: orange, Width: 2.6, Bold: true},
		duplicate: {Label: "Duplicate", Colour: purple, Marker: peak},
		crossing:  {Label: "Crossing with no junction", Colour: blue, Marker: diamond},
		island:    {Label: "Island", Colour: orange, Marker: square},
		gap:       {Label: "Gap", Colour: vermillion, Marker: ring, Hollow: true, Bold: true},
	})
	largest := largestComponent(n)
	for e := range n.Edges() {
		look := offshore
		if e.Component == largest {
			look = mainland
		}
		s.addEdge(look, e).Facts = []string{"component", count(e.Component)}
	}
	looks := map[string]int{"duplicate": duplicate, "crossing": crossing, "island": island, "gap": gap}
	for row := range layer.Rows {
		if look, ok := looks[fieldsOf(row).text("msf_finding")]; ok {
			s.addRow(look, row)
		}
	}
	return s.finish()
}

func largestComponent(n *network.Network) int {
	sizes := make([]int, n.Summary().Components+1)
	for e := range n.Edges() {
		sizes[e.Component]++
	}
	return slices.Index(sizes, slices.Max(sizes))
}

// Closures colours each forest edge by what closing it would cost.
func Closures(n *network.Network, layer netfile.Layer) *Scene {
	const spare, deadEnd, firstCost = 0, 1, 2
	s := newScene(n, "What closing each road would cost", []style{
		spare:   unusedStyle,
		deadEnd: {Label: "Cuts off one junction", Colour: sky, Width: 1.8},
	})
	limits := costLimits(layer)
	for i := range len(limits) + 1 {
		shade := i + len(costRamp) - len(limits) - 1
		s.Styles = append(s.Styles, style{Label: costLabel(limits, i, s.Unit), Colour: costRamp[shade], Width: 2 + 0.7*float64(shade)})
	}
	bridge := len(s.Styles)
	s.Styles = append(s.Styles, style{Label: "Cuts off several junctions", Colour: blue, Width: 3.6})
	for row := range layer.Rows {
		f := fieldsOf(row)
		cost, replaceable := f.number("msf_extra_cost")
		switch cutOff, _ := f.number("msf_cut_off"); {
		case replaceable:
			class, _ := slices.BinarySearch(limits, cost)
			s.addRow(firstCost+class, row)
		case cutOff > 1:
			s.addRow(bridge, row)
		case cutOff == 1:
			s.addRow(deadEnd, row)
		default:
			s.addRow(spare, row)
		}
	}
	return s.finish()
}

// costLimits returns round upper limits for all classes of extra cost but the
// last. The dearer a class, the fewer edges it has, so the dearest stand out.
func costLimits(layer netfile.Layer) (limits []float64) {
	var costs []float64
	for row := range layer.Rows {
		if cost, ok := fieldsOf(row).number("msf_extra_cost"); ok {
			costs = append(costs, cost)
		}
	}
	if len(costs) == 0 {
		return nil
	}
	slices.Sort(costs)
	for _, percentile := range []int{50, 80, 95} {
		limit, _ := strconv.ParseFloat(strconv.FormatFloat(costs[len(costs)*percentile/100], 'g', 2, 64), 64)
		limits = append(limits, limit)
	}
	return slices.Compact(limits)
}

func costLabel(limits []float64, class int, unit string) string {
	switch {
	case len(limits) == 0:
		return "Can be replaced"
	case class == 0:
		return "Adds up to " + amount(limits[0]) + " " + unit
	case class == len(limits):
		return "Adds over " + amount(limits[class-1]) + " " + unit
	}
	return "Adds " + amount(limits[class-1]) + " to " + amount(limits[class]) + " " + unit
}

// Sites shows the roads chosen to join some sites, over the network.
func Sites(n *network.Network, layer netfile.Layer) *Scene {
	const road, built, chosen, joined, cutOff, tooFar = 0, 1, 2, 3, 4, 5
	s := newScene(n, "A network that joins the sites", []style{
		road:   {Label: "All roads", Colour: grey, Width: 1.3},
		built:  {Label: "Chosen, already built", Colour: sky, Width: 3.2, Bold: true},
		chosen: {Label: "Chosen", Colour: navy, Width: 3.2, Bold: true},
		joined: {Label: "Site", Colour: orange, Marker: dot, Bold: true},
		cutOff: {Label: "Site cut off from the rest", Colour: vermillion, Marker: peak, Bold: true},
		tooFar: {Label: "Site too far from a road", Colour: black, Marker: square, Bold: true},
	})
	for e := range n.Edges() {
		s.addEdge(road, e)
	}
	for row := range layer.Rows {
		switch f := fieldsOf(row); {
		case f["msf_site"] == nil && f["msf_existing"] == true:
			s.addRow(built, row)
		case f["msf_site"] == nil:
			s.addRow(chosen, row)
		case f.text("msf_status") == "cut_off":
			s.addRow(cutOff, row)
		case f.text("msf_status") == "too_far":
			s.addRow(tooFar, row)
		default:
			s.addRow(joined, row)
		}
	}
	return s.finish()
}
