package gpkg

import (
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/network/internal/props"
)

// A valueKind is a bit for each kind of JSON value that a column has held.
type valueKind uint8

const (
	booleanKind valueKind = 1 << iota
	integerKind
	longKind // a whole number that fits an int64, and that a float64 may not hold
	realKind
	textKind
	jsonKind // a list or an object
)

func kindOf(value []byte) valueKind {
	switch text := string(value); {
	case text == "null":
		return 0
	case text == "true" || text == "false":
		return booleanKind
	case text[0] == '"':
		return textKind
	case text[0] == '[' || text[0] == '{':
		return jsonKind
	case strings.Trim(text, "-0123456789") != "":
		return realKind
	}
	switch x, err := strconv.ParseInt(string(value), 10, 64); {
	case err != nil:
		return textKind // which keeps every digit
	case x > 1<<53 || x < -1<<53:
		return longKind
	}
	return integerKind
}

// sqlType returns the narrowest type that loses nothing of these kinds.
func (k valueKind) sqlType() string {
	switch {
	case k == 0:
	case k == booleanKind:
		return "BOOLEAN"
	case k&^(integerKind|longKind) == 0:
		return "INTEGER"
	case k&^(integerKind|realKind) == 0:
		return "REAL"
	}
	return "TEXT"
}

// sqlValue converts a JSON value for a column of that type.
func sqlValue(value []byte, sqlType string) any {
	switch {
	case string(value) == "null":
		return nil
	case sqlType == "BOOLEAN":
		return string(value) == "true"
	case sqlType == "INTEGER":
		x, _ := strconv.ParseInt(string(value), 10, 64) // kindOf has parsed it.
		return x
	case sqlType == "REAL":
		if x, isNumber := props.Number(value); isNumber {
			return x
		}
		return nil
	case value[0] == '"':
		value, _ = jsontext.AppendUnquote(nil, value) // A lone surrogate becomes U+FFFD.
	}
	return string(value)
}
