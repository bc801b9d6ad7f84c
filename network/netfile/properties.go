package netfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/internal/props"
)

// appendObject appends a JSON object of the given properties, then the fields.
func appendObject(dst, properties []byte, fields []Field) ([]byte, error) {
	dst = appendWithout(dst, properties, func(name []byte) bool { return hasField(fields, name) })
	dst = bytes.TrimRight(dst[:len(dst)-1], " \t\r\n")
	for _, field := range fields {
		var err error
		if dst, err = appendValue(appendName(dst, field.Name), field.Value); err != nil {
			return dst, fmt.Errorf("field %s: %w", field.Name, err)
		}
	}
	return append(dst, '}'), nil
}

func hasField(fields []Field, name []byte) bool {
	return slices.ContainsFunc(fields, func(f Field) bool { return f.Name == string(name) })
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
			dst = append(appendName(dst, name), value...)
		}
	}
	return append(dst, '}')
}

// appendName starts a member of the object that dst ends within.
func appendName[T string | []byte](dst []byte, name T) []byte {
	if dst[len(dst)-1] != '{' {
		dst = append(dst, ',')
	}
	dst, _ = jsontext.AppendQuote(dst, name) // invalid UTF-8 becomes U+FFFD
	return append(dst, ':')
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
