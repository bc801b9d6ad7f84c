package netfile

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
	orbwkt "github.com/paulmach/orb/encoding/wkt"

	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// GDAL and QGIS find the geometry by this name.
const geometryColumn = "WKT"

func writeCSV(w *bufio.Writer, layer Layer) error {
	cells, columns := csvHeader(layer)
	out := csv.NewWriter(w)
	if err := out.Write(cells); err != nil {
		return err
	}
	var text []byte
	var copier geojson.Copier
	for row := range layer.Rows {
		err := row.checkPlaced()
		if err != nil {
			return err
		}
		clear(cells)
		if shape := withoutEmptyParts(row.Geometry); shape != nil {
			cells[0] = orbwkt.MarshalString(shape)
		} else if countPositions(row.Span) > 0 {
			text = appendPositions(text[:0], &copier, row.Span)
			cells[0] = wkt(text)
		}
		if text, err = appendObject(text[:0], row.Properties, row.Fields); err != nil {
			return err
		}
		for name, value := range props.Members(text) {
			cells[columns[string(name)]] = cell(value)
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// csvHeader lists the geometry, the properties as first seen, then the fields.
func csvHeader(layer Layer) (header []string, columns map[string]int) {
	var properties, fields []string
	isField := map[string]bool{}
	for row := range layer.Rows {
		for _, f := range row.Fields {
			if !isField[f.Name] {
				isField[f.Name], fields = true, append(fields, f.Name)
			}
		}
		for name := range props.Members(row.Properties) {
			if _, seen := isField[string(name)]; !seen && !isReplaced(name, row.Fields) {
				isField[string(name)], properties = false, append(properties, string(name))
			}
		}
	}
	header, columns = []string{geometryColumn}, map[string]int{}
	for i, name := range append(properties, fields...) {
		if i < len(properties) && isField[name] {
			continue
		}
		columns[name] = len(header)
		if strings.EqualFold(name, geometryColumn) {
			name = "source_" + name
		}
		header = append(header, csvtable.Guard(name))
	}
	return header, columns
}

func cell(value []byte) string {
	switch {
	case string(value) == "null":
		return ""
	case bytes.HasPrefix(value, []byte(`"`)):
		text, _ := jsontext.AppendUnquote(nil, value) // a lone surrogate becomes U+FFFD
		return csvtable.Guard(string(text))
	}
	if value[0] == '[' || value[0] == '{' {
		return csvtable.Guard(string(oneLine(value)))
	}
	return string(value)
}

// wkt rewrites the text of appendPositions.
func wkt(text []byte) string {
	positions, dimensions := splitPositions(text)
	for i, p := range positions {
		positions[i] = bytes.Join(bytes.Split(p, []byte(","))[:dimensions], []byte(" "))
	}
	kind := "LINESTRING"
	if len(positions) == 1 {
		kind = "POINT"
	}
	return kind + [...]string{3: " Z", 4: " ZM"}[dimensions] + " (" + string(bytes.Join(positions, []byte(","))) + ")"
}
