package netfile

import (
	"bytes"
	"encoding/json"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// MarshalEdit returns an edit that an [EditReader] gave as one line of an edit
// log, without the line break, in time linear in its size.
func MarshalEdit(e network.Edit) ([]byte, error) {
	f := e.Feature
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
	if len(parts) == 1 {
		feature.Geometry = &geometry{"LineString", parts[0]}
	} else if parts != nil {
		feature.Geometry = &geometry{"MultiLineString", parts}
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(feature)
	return bytes.TrimSpace(text.Bytes()), err
}
