package graphml

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// A valueKind is what the text of an attribute stands for, if it can be read as that.
type valueKind uint8

const (
	text valueKind = iota
	boolean
	wholeNumber
	number
)

var declaredKinds = map[string]valueKind{"boolean": boolean, "int": number, "long": number, "float": number, "double": number}

// osmnxKinds has the attributes that OSMnx declares as text, like all others, and converts when it loads them.
var osmnxKinds = map[string]valueKind{
	"oneway": boolean, "reversed": boolean, "osmid": wholeNumber, "street_count": wholeNumber,
	"x": number, "y": number, "lon": number, "lat": number, "elevation": number,
	"length": number, "bearing": number, "grade": number, "grade_abs": number, "speed_kph": number, "travel_time": number,
}

func kindOf(name, declared string) valueKind {
	if kind, ok := declaredKinds[declared]; ok {
		return kind
	}
	return osmnxKinds[name]
}

var booleans = map[string]bool{"true": true, "1": true, "false": false, "0": false}

// appendProperty adds a member to a JSON object that is not yet closed.
func appendProperty(dst []byte, name, value string, kind valueKind) []byte {
	dst = format.AppendName(dst, name)
	plain := strings.TrimSpace(value)
	switch kind {
	case boolean:
		if truth, ok := booleans[strings.ToLower(plain)]; ok {
			return strconv.AppendBool(dst, truth)
		}
	case wholeNumber, number:
		if x, err := strconv.ParseInt(plain, 10, 64); err == nil && strconv.FormatInt(x, 10) == value {
			return append(dst, value...)
		}
		if x, err := strconv.ParseFloat(plain, 64); err == nil && kind == number && float.Finite(x) {
			return jsontext.AppendFloat(dst, x, 64)
		} else if err == nil && kind == number {
			return append(dst, "null"...)
		}
	}
	dst, _ = jsontext.AppendQuote(dst, value) // The decoder of XML has checked it.
	return dst
}

func isBlank(value string) bool {
	const longestBlank = 20
	quoted, _ := jsontext.AppendQuote(nil, value[:min(len(value), longestBlank)])
	return props.Blank(quoted)
}

// epsgCode also matches {'init': 'epsg:4326'} and +init=epsg:4326, as older versions of OSMnx wrote.
var epsgCode = regexp.MustCompile(`(?i)^\W*(?:init\W+)?epsg:(\d+)\b`)

func crsNamed(name string) []byte {
	if isBlank(name) {
		return nil
	}
	if match := epsgCode.FindStringSubmatch(name); match != nil {
		name = "EPSG:" + match[1]
	}
	return format.CRSNamed(name)
}
