package geojson

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// wktHead has a group for the SRID, the type, and the dimensions beyond x and y.
var wktHead = regexp.MustCompile(`(?i)^\s*(?:SRID=(\d+);\s*)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(Z?M?)\s*`)

// AppendWKT appends well-known text as a GeoJSON geometry with the same digits,
// or as null if it is empty. Positions are left for a [Decoder] to check. An M
// without a Z is dropped, since GeoJSON would take it for one.
func AppendWKT(dst []byte, wkt string) ([]byte, error) {
	dst, ok := appendWKT(dst, wkt, 0)
	if !ok {
		return dst, fmt.Errorf("%q is not the WKT of a point, line or polygon, such as POINT (7.42 43.73)", Excerpt([]byte(wkt)))
	}
	return dst, nil
}

func appendWKT(dst []byte, wkt string, depth int) (_ []byte, ok bool) {
	const longestHead = 100 // and a regexp is slow on long text
	head := wktHead.FindStringSubmatch(wkt[:min(len(wkt), longestHead)])
	if head == nil || depth > maxCollectionDepth {
		return append(dst, "null"...), wkt == "" && depth == 0
	}
	srid, kind, body := head[1], strings.ToUpper(head[2]), strings.TrimSpace(wkt[len(head[0]):])
	if strings.EqualFold(body, "EMPTY") {
		return append(dst, `{"type":"GeometryCollection","geometries":[]}`...), true
	}
	if !strings.HasPrefix(body, "(") || !strings.HasSuffix(body, ")") {
		return dst, false
	}
	if kind != "GEOMETRYCOLLECTION" && strings.Contains(body, "EMPTY") {
		if body = emptyPart.ReplaceAllString(body, "$1"); body == "()" {
			return appendWKT(dst, kind+" EMPTY", depth)
		}
	}
	if strings.HasSuffix(kind, "POINT") { // the brackets around each point are optional
		kind, body = string(MultiPoint), "("+noBrackets.Replace(body)+")"
	}
	dst = fmt.Appendf(dst, `{"type":%q,`, kind)
	if srid != "" && srid != "0" {
		dst = append(append(append(dst, `"crs":`...), geodesy.Member("EPSG:"+srid)...), ',')
	}
	if kind == "GEOMETRYCOLLECTION" {
		return appendParts(append(dst, `"geometries":[`...), body[1:len(body)-1], depth+1)
	}
	dst = append(dst, `"coordinates":`...)
	start := len(dst)
	dst = appendCoordinates(dst, body, strings.EqualFold(head[3], "M"))
	return append(dst, '}'), json.Valid(dst[start:])
}

// appendParts appends the geometries of a collection, and closes it.
func appendParts(dst []byte, list string, depth int) (_ []byte, ok bool) {
	open, start := 0, 0
	for i := 0; i <= len(list); i++ {
		switch {
		case i == len(list) || list[i] == ',' && open == 0:
			if dst, ok = appendWKT(dst, list[start:i], depth); !ok {
				return dst, false
			}
			dst, start = append(dst, ','), i+1
		case list[i] == '(':
			open++
		case list[i] == ')':
			open--
		}
	}
	return append(dst[:len(dst)-1], "]}"...), true
}

// emptyPart matches the empty parts of a multi-geometry, with their commas.
var emptyPart = regexp.MustCompile(`(\()(?:\s*EMPTY\s*,?)+|,\s*EMPTY\s*`)

var noBrackets = strings.NewReplacer("(", " ", ")", " ")

func appendCoordinates(dst []byte, body string, onlyXY bool) []byte {
	for {
		end := strings.IndexAny(body, "(),")
		if end < 0 {
			return dst
		}
		if numbers := strings.Fields(body[:end]); onlyXY && len(numbers) > 2 {
			dst = appendPosition(dst, numbers[:2])
		} else if len(numbers) > 0 {
			dst = appendPosition(dst, numbers)
		}
		dst = append(dst, "[],"[strings.IndexByte("(),", body[end])])
		body = body[end+1:]
	}
}

func appendPosition(dst []byte, numbers []string) []byte {
	opener := byte('[')
	for _, number := range numbers {
		dst, opener = append(dst, opener), ','
		if isJSONNumber([]byte(number)) {
			dst = append(dst, number...)
		} else {
			dst, _ = jsontext.AppendQuote(dst, number) // +7 and .5 are numbers in a string
		}
	}
	return append(dst, ']')
}
