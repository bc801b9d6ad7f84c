package netfile

import (
	"iter"

	"github.com/planemsf/planemsf/network"
)

// A Layer is a set of features to write.
type Layer struct {
	// CRS is the raw JSON value of the crs member, or nil.
	CRS []byte
	// Rows may be ranged over more than once, since CSV needs its columns first.
	Rows iter.Seq[Row]
}

// A Row is one feature of a layer.
type Row struct {
	// Span is written as a LineString or, if it has one position, as a Point.
	Span network.Span
	// Properties is a JSON object, or nil. It is copied byte for byte.
	Properties []byte
	// Fields follow the properties, and replace those of the same name.
	Fields []Field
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
		tellNew := n.Options().Existing != ""
		for e := range edges() {
			row := EdgeRow(e)
			if tellNew && !e.Existing {
				row.Fields = append(row.Fields, Field{"msf_existing", false})
			}
			if !yield(row) {
				return
			}
		}
	}}
}

// EdgeRow returns an edge as [Edges] and [Forest] write it, with the fields
// msf_edge, msf_source, msf_weight, msf_in_forest and msf_component. An edge
// that is already built also gets msf_existing, which those layers set to false
// for the other edges of a network with [network.Options.Existing].
func EdgeRow(e network.Edge) Row {
	fields := []Field{
		{"msf_edge", e.ID.String()},
		{"msf_source", e.ID.Feature},
		{"msf_weight", e.Weight},
		{"msf_in_forest", e.InForest},
		{"msf_component", e.Component},
		{"msf_existing", true},
	}
	if !e.Existing {
		fields = fields[:len(fields)-1]
	}
	return Row{Span: e.Span, Properties: e.Properties, Fields: fields}
}
