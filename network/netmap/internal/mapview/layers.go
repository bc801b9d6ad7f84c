package mapview

import (
	"iter"
	"slices"
	"strings"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile"
)

// A map can also be drawn from the msf_ fields of a layer, for a caller who has
// filtered its rows or added fields. The layer is first read back into a report,
// in which every field is a fact.

// FindingsIn reads the layer of an inspection.
func FindingsIn(layer netfile.Layer, units network.Summary) *report.Report {
	return &report.Report{Items: itemsOf(layer, units, func(f report.Fields) report.Kind { return report.Kind(f.Word("msf_finding")) })}
}

// ClosuresIn reads the layer of an assessment, and measures by extra cost.
func ClosuresIn(layer netfile.Layer, units network.Summary) *report.Report {
	return &report.Report{
		Items:   itemsOf(layer, units, func(report.Fields) report.Kind { return report.Road }),
		Measure: report.Field{Key: "msf_extra_cost", Unit: units.UnitName},
	}
}

// SitesIn reads the layer of a layout's roads and sites.
func SitesIn(layer netfile.Layer, units network.Summary) *report.Report {
	r := &report.Report{Measure: report.Field{Key: "msf_sites", Unit: "sites"}}
	r.Items = itemsOf(layer, units, func(f report.Fields) report.Kind {
		switch {
		case f.Value("msf_service") == true:
			return report.ServiceLine
		case f.Value("msf_site") != nil:
			return report.Site
		}
		return report.Road
	})
	for item := range r.Items {
		if item.Fields.Value("msf_load") != nil {
			r.Measure = report.Field{Key: "msf_load", Unit: "of demand"}
			break
		}
	}
	return r
}

// shownElsewhere are the fields that a shape's style or another field already tells, and shownInEdge those that its edge does.
var (
	shownElsewhere = []string{"msf_source", "msf_other_source", "msf_in_forest", "msf_finding", "msf_bridge", "msf_status"}
	shownInEdge    = []string{"msf_edge", "msf_weight", "msf_replacement"}
)

func itemsOf(layer netfile.Layer, units network.Summary, kindOf func(report.Fields) report.Kind) iter.Seq[report.Item] {
	unitOf := map[string]string{
		"msf_extra_cost": units.UnitName, "msf_enters_below": units.UnitName,
		"msf_distance": units.LengthUnit, "msf_length": units.LengthUnit, "msf_way_round": units.LengthUnit, "msf_route_length": units.LengthUnit,
	}
	return func(yield func(report.Item) bool) {
		for row := range layer.Rows {
			fields := make(report.Fields, len(row.Fields))
			for i, f := range row.Fields {
				fields[i] = report.Field{Key: f.Name, Value: f.Value, Unit: unitOf[f.Name]}
			}
			edge := edgeOf(row, fields)
			for i, f := range fields {
				isShown := slices.Contains(shownElsewhere, f.Key) || edge != nil && slices.Contains(shownInEdge, f.Key)
				fields[i].Label = report.LabelIf(f.Value != nil && !isShown, strings.ReplaceAll(strings.TrimPrefix(f.Key, "msf_"), "_", " "))
			}
			item := report.Item{Kind: kindOf(fields), Edge: edge, Span: row.Span, Properties: row.Properties, Fields: fields}
			if id := fields.Word("msf_site"); id != "" {
				item.Name = wording.Named(props.PlaceName(row.Properties, ""), id)
			}
			if !yield(item) {
				return
			}
		}
	}
}

// edgeOf returns as much of an edge as a row tells, or nil if it is no line with an edge's id.
func edgeOf(row netfile.Row, fields report.Fields) *network.Edge {
	e := &network.Edge{Span: row.Span, Properties: row.Properties, Existing: fields.Value("msf_existing") == true}
	if len(row.Span.LineString()) < 2 || e.ID.UnmarshalText([]byte(fields.Word("msf_edge"))) != nil {
		return nil
	}
	e.Weight, _ = fields.Number("msf_weight")
	return e
}
