package netfile

import (
	"bytes"
	"encoding/json"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// MarshalEdit returns an edit as one line of an edit log, without the line break,
// in time linear in its size. If its properties have no "op", as those from an
// [EditReader] do, they get that and whatever else the operation needs.
func MarshalEdit(e network.Edit) ([]byte, error) {
	f := e.Feature
	if props.Find(f.Properties, "op") == nil {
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

func editFields(e *network.Edit) []Field {
	place := func(at orb.Point, node string) any {
		if node != "" {
			return node
		}
		return at
	}
	fields := []Field{{"op", e.Op}}
	switch conditions := e.Where.Conditions(); {
	case e.Op.IsQuery():
		fields = append(fields, Field{"from", place(e.From, e.FromNode)}, Field{"to", place(e.To, e.ToNode)})
	case e.Op == network.OpClose && conditions != nil:
		fields = append(fields, Field{"where", conditions})
	case e.Weight != nil:
		fields = append(fields, Field{"weight", *e.Weight})
	}
	return fields
}
