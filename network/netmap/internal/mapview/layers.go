package mapview

// A map can also be drawn from the msf_ fields of a layer, for a caller who has
// filtered its rows or added fields. Every field is then shown as a fact.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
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

// addRow adds a row with its fields as facts.
func (s *Scene) addRow(style int, row netfile.Row) {
	shape, f := s.add(style, row.Span, row.Properties), fieldsOf(row)
	shape.Name = f.text("msf_site")
	var id network.EdgeID
	isEdge := len(shape.Points) > 1 && id.UnmarshalText([]byte(f.text("msf_edge"))) == nil
	if isEdge {
		shape.Feature, shape.Number, shape.Replacement = id.Feature, id.Number, f.text("msf_replacement")
		weight, _ := f.number("msf_weight")
		shape.Weight = &weight
	}
	for _, field := range row.Fields {
		inShape := isEdge && (field.Name == "msf_edge" || field.Name == "msf_weight" || field.Name == "msf_replacement")
		if field.Value != nil && !inShape && !slices.Contains(shownElsewhere, field.Name) {
			label := strings.ReplaceAll(strings.TrimPrefix(field.Name, "msf_"), "_", " ")
			shape.Facts = append(shape.Facts, label, factText(field.Value)+s.unitOf(field.Name))
		}
	}
}

// unitOf returns what follows a field's value.
func (s *Scene) unitOf(field string) string {
	switch field {
	case "msf_extra_cost", "msf_enters_below":
		return " " + s.Unit
	case "msf_distance", "msf_length", "msf_route_length":
		return " " + s.LengthUnit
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

// FindingsOfLayer is [Findings] for the layer of a report.
func FindingsOfLayer(n *network.Network, layer netfile.Layer) *Scene {
	s := newFindingsScene(n)
	looks := map[string]int{"duplicate": duplicate, "crossing": crossing, "island": island, "gap": gap}
	for row := range layer.Rows {
		if look, ok := looks[fieldsOf(row).text("msf_finding")]; ok {
			s.addRow(look, row)
		}
	}
	return s.finish()
}

// ClosuresOfLayer is [Closures] for the layer of an assessment.
func ClosuresOfLayer(n *network.Network, layer netfile.Layer) *Scene {
	var key closureKey
	for row := range layer.Rows {
		key.note(fieldsOf(row).assessment())
	}
	s, lookOf := key.newScene(n)
	for row := range layer.Rows {
		s.addRow(lookOf(fieldsOf(row).assessment()), row)
	}
	return s.finish()
}

// assessment returns as much of one as its colour by extra cost needs.
func (f fields) assessment() *plan.Assessment {
	cost, replaceable := f.number("msf_extra_cost")
	cutOff, _ := f.number("msf_cut_off")
	bridge := !replaceable && cutOff > 0
	return &plan.Assessment{Impact: network.Impact{InForest: replaceable || bridge, Bridge: bridge, CutOff: int(cutOff), ExtraCost: cost}}
}
