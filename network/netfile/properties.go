package netfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// appendObject appends a JSON object of the given properties, then the fields.
func appendObject(dst, properties []byte, fields []Field) ([]byte, error) {
	dst = appendWithout(dst, properties, func(name []byte) bool { return isReplaced(name, fields) })
	dst = bytes.TrimRight(dst[:len(dst)-1], " \t\r\n")
	for _, field := range fields {
		var err error
		if dst, err = appendValue(format.AppendName(dst, field.Name), field.Value); err != nil {
			return dst, fmt.Errorf("field %s: %w", field.Name, err)
		}
	}
	return append(dst, '}'), nil
}

// resultFields are all that any command writes, but for msf_existing, which says
// what a road is and not what was found of it.
var resultFields = strings.Fields(`msf_edge msf_source msf_weight msf_in_forest msf_component msf_from msf_to
	msf_bridge msf_cut_off msf_replacement msf_extra_cost msf_enters_below msf_detour msf_sites_cut_off msf_demand_cut_off
	msf_partial msf_service msf_sites msf_load msf_site msf_status msf_nearest_edge msf_distance msf_route_length
	msf_finding msf_other_edge msf_other_source msf_joins msf_edges msf_length msf_match`)

// isReplaced reports whether a property gives way to the fields of its row: to
// one with its name or, if an earlier run wrote it, to any result of this run.
func isReplaced(name []byte, fields []Field) bool {
	isStale := bytes.HasPrefix(name, []byte("msf_")) && slices.Contains(resultFields, string(name))
	return slices.ContainsFunc(fields, func(f Field) bool { return f.Name == string(name) || isStale && strings.HasPrefix(f.Name, "msf_") })
}

// appendWithout appends an object less the members that drop names. With none
// to drop, it copies the object byte for byte.
func appendWithout(dst, object []byte, drop func(name []byte) bool) []byte {
	object = bytes.TrimSpace(object)
	whole := bytes.HasPrefix(object, []byte("{"))
	for name := range props.Members(object) {
		whole = whole && !drop(name)
	}
	if whole {
		return append(dst, object...)
	}
	dst = append(dst, '{')
	for name, value := range props.Members(object) {
		if !drop(name) {
			dst = append(format.AppendName(dst, name), value...)
		}
	}
	return append(dst, '}')
}

// appendValue spares the common types the cost of reflection.
func appendValue(dst []byte, value any) ([]byte, error) {
	switch v := value.(type) {
	case string:
		dst, _ = jsontext.AppendQuote(dst, v)
		return dst, nil
	case bool:
		return strconv.AppendBool(dst, v), nil
	case int:
		return strconv.AppendInt(dst, int64(v), 10), nil
	case float64:
		if float.Finite(v) {
			return jsontext.AppendFloat(dst, v, 64), nil
		}
	}
	text, err := json.Marshal(value)
	return append(dst, text...), err
}
