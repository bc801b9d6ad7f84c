package inspect

import (
	"iter"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/report"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// Layer returns a point for each finding. Points show at any zoom, as a gap of
// a few centimetres would not.
//
// Each has msf_finding (gap, inner_gap, island, crossing, duplicate, near_miss or conflict), msf_edge and
// msf_source, and all but an island msf_other_edge and msf_other_source. A gap
// adds msf_distance, msf_joins and msf_component; an inner gap msf_distance and
// msf_way_round; an island msf_component,
// msf_edges and msf_length; a duplicate msf_match; a near miss msf_distance; a
// conflict msf_conflict.
func (r *Report) Layer() netfile.Layer {
	return netfile.Layer{CRS: r.crs, Name: "findings", Rows: report.Rows(r.items("", network.EdgeID.String), nil)}
}

// A namer words an edge for people.
type namer func(network.EdgeID) string

func (r *Report) items(lengthUnit string, name namer) iter.Seq[report.Item] {
	length := func(label string, x float64) report.Field {
		return report.Field{Key: "msf_" + label, Label: label, Value: x, Unit: lengthUnit}
	}
	return report.Concat(
		report.Each(r.Gaps, func(g *Gap, room report.Fields) report.Item {
			joins := report.Field{Key: "msf_joins", Label: "joins", Value: g.Joins, Words: wording.Counted(g.Joins, "edge")}
			return name.finding(room, "gap", g.At, g.Edge, g.Other, length("distance", g.Distance), joins, detail("component", g.Component))
		}),
		report.Each(r.InnerGaps, func(g *InnerGap, room report.Fields) report.Item {
			way := report.Field{Key: "msf_way_round", Label: "way round", Value: g.WayRound, Unit: lengthUnit}
			return name.finding(room, "inner_gap", g.At, g.Edge, g.Other, length("distance", g.Distance), way)
		}),
		report.Each(r.Islands, func(i *Island, room report.Fields) report.Item {
			item := name.finding(room, "island", i.At, i.Edge, network.EdgeID{}, detail("component", i.Component), detail("edges", i.Edges), length("length", i.Length))
			if i.Unplaced {
				item.Span, item.Unplaced = network.Span{}, true
			}
			return item
		}),
		report.Each(r.Crossings, func(c *Crossing, room report.Fields) report.Item {
			return name.finding(room, "crossing", c.At, c.Edge, c.Other)
		}),
		report.Each(r.Duplicates, func(d *Duplicate, room report.Fields) report.Item {
			return name.finding(room, "duplicate", d.At, d.Edge, d.Other, detail("match", string(d.Match)))
		}),
		report.Each(r.NearMisses, func(m *NearMiss, room report.Fields) report.Item {
			return name.finding(room, "near_miss", m.At, m.Edge, m.Other, length("distance", m.Distance))
		}),
		report.Each(r.Conflicts, func(c *Conflict, room report.Fields) report.Item {
			return name.finding(room, "conflict", c.At, c.Edge, c.Other, detail("conflict", string(c.Kind)))
		}),
	)
}

func detail(name string, value any) report.Field {
	return report.Field{Key: "msf_" + name, Label: name, Value: value}
}

func (name namer) finding(fields report.Fields, kind string, at orb.Point, edge, other network.EdgeID, details ...report.Field) report.Item {
	fields = append(fields, report.Field{Key: "msf_finding", Value: kind},
		report.Field{Key: "msf_edge", Label: "edge", Value: edge.String(), Words: name(edge)}, report.Field{Key: "msf_source", Value: edge.Feature})
	if other != (network.EdgeID{}) {
		fields = append(fields, report.Field{Key: "msf_other_edge", Label: "other edge", Value: other.String(), Words: name(other)},
			report.Field{Key: "msf_other_source", Value: other.Feature})
	}
	return report.Item{Kind: report.Kind(kind), Span: network.Span{After: []orb.Point{at}}, Fields: append(fields, details...)}
}
