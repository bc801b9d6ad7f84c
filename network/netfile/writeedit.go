package netfile

import (
	"bytes"
	"encoding/json"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// MarshalEdit returns an edit as one line of an edit log, without the line break,
// in time linear in its size. Unless its properties already say what the edit does,
// as those from an [EditReader] do, they get "op" and whatever else that needs.
func MarshalEdit(e network.Edit) ([]byte, error) {
	f := e.Feature
	if !statesItself(&e) {
		var err error
		if f.Properties, err = appendObject(nil, f.Properties, editFields(&e)); err != nil {
			return nil, err
		}
	}
	type geometry struct {
		Type        string `json:"type"`
		Coordinates any    `json:"coordinates"`
	}
	feature := struct {
		Type       string          `json:"type"`
		ID         string          `json:"id,omitempty"`
		Properties json.RawMessage `json:"properties"`
		Geometry   *geometry       `json:"geometry"`
	}{Type: "Feature", ID: f.ID, Properties: f.Properties}

	var parts []json.RawMessage
	var copier geojson.Copier
	for _, line := range f.Lines {
		if len(line.Points) > 0 {
			positions := copier.Append([]byte{'['}, line, 0, len(line.Points)-1)
			parts = append(parts, append(bytes.TrimSuffix(positions, []byte{','}), ']'))
		}
	}
	switch {
	case len(e.Area) == 1:
		feature.Geometry = &geometry{"Polygon", e.Area[0]}
	case len(e.Area) > 1:
		feature.Geometry = &geometry{"MultiPolygon", e.Area}
	case len(parts) == 1:
		feature.Geometry = &geometry{"LineString", parts[0]}
	case parts != nil:
		feature.Geometry = &geometry{"MultiLineString", parts}
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(feature)
	return bytes.TrimSpace(text.Bytes()), err
}

// statesItself reports whether reading an edit's properties would give that edit.
func statesItself(e *network.Edit) bool {
	// A property that cannot be read leaves its field unset, which the comparison finds.
	read, _ := editOf(&format.Record{Properties: e.Feature.Properties}, new(rules.Rules))
	return read.Op == e.Op && (e.Weight == nil || read.Weight != nil && *read.Weight == *e.Weight) &&
		read.From == e.From && read.To == e.To && read.FromNode == e.FromNode && read.ToNode == e.ToNode &&
		slices.Equal(read.Where.Conditions(), e.Where.Conditions())
}

func editFields(e *network.Edit) []Field {
	place := func(at orb.Point, node string) any {
		if node != "" {
			return node
		}
		return at
	}
	fields := []Field{{"op", e.Op}}
	switch {
	case e.Op.IsQuery():
		fields = append(fields, Field{"from", place(e.From, e.FromNode)}, Field{"to", place(e.To, e.ToNode)})
	case e.Op == network.OpClose:
		fields = append(fields, Field{"where", append([]string{}, e.Where.Conditions()...)})
	case e.Weight != nil:
		fields = append(fields, Field{"weight", *e.Weight})
	}
	return fields
}
