package netfile

import (
	"iter"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
)

// A Layer is a set of features to write.
type Layer struct {
	// CRS is the raw JSON value of the crs member, or nil.
	CRS []byte
	// Rows may be ranged over more than once, since CSV needs its columns first.
	Rows iter.Seq[Row]
	// Name is that of its table, in a format that has tables. The default is "roads".
	Name string
	// Beside holds the other layers of the same result. Only a format that can hold several writes them.
	Beside []Layer
}

// A Row is one feature of a layer.
type Row struct {
	// Span is written as a LineString or, if it has one position, as a Point. It
	// may be empty only in a row that has a Geometry or is Unplaced.
	Span network.Span
	// Geometry, if it has a position, is written in place of Span. It keeps its type,
	// even a MultiLineString of one part, and loses only its empty parts.
	Geometry orb.Geometry
	// Properties is a JSON object, or nil. It is copied byte for byte.
	Properties []byte
	// Fields follow the properties, and replace those of the same name.
	Fields []Field
	// Unplaced lets the row have no geometry.
	Unplaced bool
}

// A Field is a property that a result adds.
type Field struct {
	Name  string
	Value any // anything that marshals as JSON
}

// Edges returns a layer of every edge of n, as n is when the layer is written.
func Edges(n *network.Network) Layer { return edgeLayer(n, n.Edges) }

// Forest returns a layer of the forest of n, as n is when the layer is written.
func Forest(n *network.Network) Layer { return edgeLayer(n, n.Forest) }

func edgeLayer(n *network.Network, edges func() iter.Seq[network.Edge]) Layer {
	return Layer{CRS: n.CRSMember(), Rows: func(yield func(Row) bool) {
		rowOf := RowsOf(n)
		for e := range edges() {
			if !yield(rowOf(e)) {
				return
			}
		}
	}}
}

// RowsOf returns the function with which [Edges] and [Forest] write an edge of n.
// It is [EdgeRow], and under [network.Options.Existing] gives every edge msf_existing.
func RowsOf(n *network.Network) func(network.Edge) Row {
	tellNew := n.Options().Existing != ""
	return func(e network.Edge) Row { return edgeRow(e, tellNew) }
}

// EdgeRow returns an edge with the fields msf_edge, msf_source, msf_weight,
// msf_in_forest and msf_component. An edge that is already built also gets
// msf_existing, and one that has node ids msf_from and msf_to.
func EdgeRow(e network.Edge) Row { return edgeRow(e, false) }

func edgeRow(e network.Edge, tellNew bool) Row {
	fields := append(make([]Field, 0, 8),
		Field{"msf_edge", e.ID.String()},
		Field{"msf_source", e.ID.Feature},
		Field{"msf_weight", e.Weight},
		Field{"msf_in_forest", e.InForest},
		Field{"msf_component", e.Component})
	if e.Existing || tellNew {
		fields = append(fields, Field{"msf_existing", e.Existing})
	}
	if e.FromNode != "" && e.ToNode != "" {
		fields = append(fields, Field{"msf_from", e.FromNode}, Field{"msf_to", e.ToNode})
	}
	return Row{Span: e.Span, Properties: e.Properties, Fields: fields, Unplaced: e.FromNode != "" && countPositions(e.Span) == 0}
}

// withoutEmptyParts returns nil if nothing is left. orb gives an empty part a false bound, and invalid WKT.
func withoutEmptyParts(g orb.Geometry) orb.Geometry {
	switch g := g.(type) {
	case orb.MultiPoint:
		return filledParts(g)
	case orb.LineString:
		return filledParts(g)
	case orb.Ring:
		return filledParts(g)
	case orb.MultiLineString:
		return filledParts(g)
	case orb.Polygon:
		return filledParts(g)
	case orb.MultiPolygon:
		return filledParts(g)
	case orb.Collection:
		return filledParts(g)
	}
	return g
}

func filledParts[G interface {
	~[]Part
	orb.Geometry
}, Part orb.Geometry](whole G) orb.Geometry {
	kept := make(G, 0, len(whole))
	for _, part := range whole {
		if filled, ok := withoutEmptyParts(part).(Part); ok {
			kept = append(kept, filled)
		}
	}
	if len(kept) == 0 {
		return nil
	}
	return kept
}
