package geojson

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// wktHead has a group for the SRID, the type, and the dimensions beyond x and y.
var wktHead = regexp.MustCompile(`(?i)^(?:SRID=(\d+);\s*)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON))\s*(Z?M?)\s*`)

// AppendWKT appends well-known text as a GeoJSON geometry with the same digits,
// or as null if it is empty. Positions are left for a [Decoder] to check. An M
// without a Z is dropped, since GeoJSON would take it for one.
func AppendWKT(dst []byte, wkt string) ([]byte, error) {
	head := wktHead.FindStringSubmatch(wkt)
	if wkt == "" || head != nil && strings.EqualFold(wkt[len(head[0]):], "EMPTY") {
		return append(dst, "null"...), nil
	}
	if head != nil {
		srid, kind, body := head[1], strings.ToUpper(head[2]), wkt[len(head[0]):]
		if strings.HasSuffix(kind, "POINT") { // the brackets around each point are optional
			kind, body = string(MultiPoint), "("+noBrackets.Replace(body)+")"
		}
		dst = fmt.Appendf(dst, `{"type":%q,`, kind)
		if srid != "" {
			dst = fmt.Appendf(dst, `"crs":{"type":"name","properties":{"name":"EPSG:%s"}},`, srid)
		}
		coordinates := appendCoordinates(nil, body, strings.EqualFold(head[3], "M"))
		if strings.HasSuffix(wkt, ")") && json.Valid(coordinates) {
			return append(append(append(dst, `"coordinates":`...), coordinates...), '}'), nil
		}
	}
	return dst, fmt.Errorf("%q is not the WKT of a point, line or polygon, such as POINT (7.42 43.73)", Excerpt([]byte(wkt)))
}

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
