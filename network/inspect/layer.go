package inspect

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// Layer returns a point for each finding. Points show at any zoom, as a gap of
// a few centimetres would not.
//
// Each has msf_finding (gap, island, crossing, duplicate, near_miss or conflict), msf_edge and
// msf_source, and all but an island msf_other_edge and msf_other_source. A gap
// adds msf_distance, msf_joins and msf_component; an island msf_component,
// msf_edges and msf_length; a duplicate msf_match; a near miss msf_distance; a
// conflict msf_conflict.
func (r *Report) Layer() netfile.Layer {
	return netfile.Layer{CRS: r.crs, Name: "findings", Rows: func(yield func(netfile.Row) bool) {
		_ = each(r.Gaps, yield) && each(r.Islands, yield) && each(r.Crossings, yield) && each(r.Duplicates, yield) &&
			each(r.NearMisses, yield) && each(r.Conflicts, yield)
	}}
}

func each[F interface{ row() netfile.Row }](findings []F, yield func(netfile.Row) bool) bool {
	for _, f := range findings {
		if !yield(f.row()) {
			return false
		}
	}
	return true
}

func (g Gap) row() netfile.Row {
	return newRow("gap", g.At, g.Edge, g.Other,
		field("msf_distance", g.Distance), field("msf_joins", g.Joins), field("msf_component", g.Component))
}

func (i Island) row() netfile.Row {
	row := newRow("island", i.At, i.Edge, network.EdgeID{},
		field("msf_component", i.Component), field("msf_edges", i.Edges), field("msf_length", i.Length))
	if i.Unplaced {
		row.Span, row.Unplaced = network.Span{}, true
	}
	return row
}

func (m NearMiss) row() netfile.Row {
	return newRow("near_miss", m.At, m.Edge, m.Other, field("msf_distance", m.Distance))
}

func (c Conflict) row() netfile.Row {
	return newRow("conflict", c.At, c.Edge, c.Other, field("msf_conflict", string(c.Kind)))
}

func (c Crossing) row() netfile.Row { return newRow("crossing", c.At, c.Edge, c.Other) }

func (d Duplicate) row() netfile.Row {
	return newRow("duplicate", d.At, d.Edge, d.Other, field("msf_match", string(d.Match)))
}

func newRow(finding string, at orb.Point, edge, other network.EdgeID, details ...netfile.Field) netfile.Row {
	fields := []netfile.Field{field("msf_finding", finding), field("msf_edge", edge.String()), field("msf_source", edge.Feature)}
	if other != (network.EdgeID{}) {
		fields = append(fields, field("msf_other_edge", other.String()), field("msf_other_source", other.Feature))
	}
	return netfile.Row{Span: network.Span{After: []orb.Point{at}}, Fields: append(fields, details...)}
}

func field(name string, value any) netfile.Field { return netfile.Field{Name: name, Value: value} }
