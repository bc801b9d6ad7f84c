package geojson

import (
	"bytes"
	"encoding/json"
	"regexp"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/internal/props"
)

// quotedNumber consumes the next token if it is a string that holds a finite number.
func (c *cursor) quotedNumber() (float64, bool) {
	if c.peek() != '"' {
		return 0, false
	}
	// An escaped quote would end this too soon, but no number holds one.
	token := c.text[c.at : c.at+2+bytes.IndexByte(c.text[c.at+1:], '"')]
	x, ok := props.Number(token)
	c.at, c.quoted = c.at+len(token), true
	return x, ok && float.Finite(x)
}

var plainString = regexp.MustCompile(`"[^"]*"`)

func isJSONNumber(text []byte) bool {
	return len(text) > 0 && (text[0] == '-' || text[0]-'0' <= 9) && json.Valid(text)
}

// unquoteNumbers returns a copy of checked positions that is valid GeoJSON. A
// number keeps its digits if JSON allows them.
func unquoteNumbers(positions []byte) []byte {
	return plainString.ReplaceAllFunc(positions, func(token []byte) []byte {
		if digits := bytes.TrimSpace(unquote(token)); isJSONNumber(digits) {
			return digits
		}
		x, _ := props.Number(token)
		return jsontext.AppendFloat(nil, x, 64)
	})
}
