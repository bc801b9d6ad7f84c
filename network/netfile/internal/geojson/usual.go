package geojson

// Nearly every object of a large file is a valid feature with one LineString, its
// names written plainly. This file reads that in one pass, several times faster
// than the JSON library can check it. At anything else it gives up, and the
// general decoder starts again, so it need not know any rare form or explain any fault.

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

const maxUsualDepth = 16

// A reader checks JSON as it goes. Past the end it finds zeros, which fit nowhere.
type reader struct {
	text []byte
	at   int
	// plainNumbers holds while each number read is written just as it would be from its value.
	plainNumbers bool
}

func (r *reader) byteAt(i int) byte {
	if uint(i) < uint(len(r.text)) {
		return r.text[i]
	}
	return 0
}

func (r *reader) peek() byte {
	for {
		if c := r.byteAt(r.at); c > ' ' || c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			return c
		}
		r.at++
	}
}

func (r *reader) accept(c byte) bool {
	if r.byteAt(r.at) != c && r.peek() != c {
		return false
	}
	r.at++
	return true
}

func (r *reader) acceptWord(word string) bool {
	if r.peek(); len(r.text)-r.at < len(word) || string(r.text[r.at:r.at+len(word)]) != word {
		return false
	}
	r.at += len(word)
	return true
}

// name reads the name of a member that has no escapes, and its colon. It returns nil if it cannot.
func (r *reader) name() []byte {
	if !r.accept('"') {
		return nil
	}
	start, end := r.at, r.at
	for ; r.byteAt(end) != '"'; end++ {
		if c := r.byteAt(end); c < ' ' || c == '\\' {
			return nil
		}
	}
	if r.at = end + 1; !r.accept(':') {
		return nil
	}
	return r.text[start:end]
}

func (r *reader) skipString() bool {
	if !r.accept('"') {
		return false
	}
	for i := r.at; ; i++ {
		switch c := r.byteAt(i); {
		case c == '"':
			r.at = i + 1
			return true
		case c < ' ':
			return false
		case c == '\\':
			length := escapeLength(r.text[i+1:])
			if i += length; length == 0 {
				return false
			}
		}
	}
}

// escapeLength returns that of the escape after a backslash, or 0 if it is none.
func escapeLength(text []byte) int {
	if len(text) >= 5 && text[0] == 'u' {
		if _, err := strconv.ParseUint(string(text[1:5]), 16, 16); err == nil {
			return 5
		}
	}
	if len(text) > 0 && strings.IndexByte(`"\/bfnrt`, text[0]) >= 0 {
		return 1
	}
	return 0
}

func (r *reader) skipValue(depth int) bool {
	switch opener := r.peek(); opener {
	case '"':
		return r.skipString()
	case 't', 'f', 'n':
		return r.acceptWord("true") || r.acceptWord("false") || r.acceptWord("null")
	case '{', '[':
		closer := opener + '}' - '{'
		if r.at++; r.accept(closer) {
			return true
		}
		for more := true; more; more = r.accept(',') {
			if depth == maxUsualDepth || opener == '{' && (!r.skipString() || !r.accept(':')) || !r.skipValue(depth+1) {
				return false
			}
		}
		return r.accept(closer)
	}
	_, ok := r.number()
	return ok
}

// value returns the text of the next one, which is nil for null.
func (r *reader) value() (text []byte, ok bool) {
	if r.peek() == 'n' {
		return nil, r.acceptWord("null")
	}
	start := r.at
	ok = r.skipValue(0)
	return r.text[start:r.at:r.at], ok
}

// digits adds those that follow to a whole number, and returns where they end.
func digits(text []byte, i int, whole uint64) (int, uint64) {
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		whole = whole*10 + uint64(text[i]-'0')
	}
	return i, whole
}

func (r *reader) number() (x float64, ok bool) {
	const exactDigits = 15 // as many as a float64 always holds exactly
	negative := r.peek() == '-'
	start, first := r.at, r.at
	if negative {
		first++
	}
	end, whole := digits(r.text, first, 0)
	count, decimals := end-first, 0
	if count == 0 || count > 1 && r.text[first] == '0' {
		return 0, false
	}
	if r.byteAt(end) == '.' {
		point := end + 1
		if end, whole = digits(r.text, point, whole); end == point {
			return 0, false
		}
		decimals = end - point
	}
	if r.at = end; r.byteAt(end)|' ' == 'e' || count+decimals > exactDigits {
		return r.longNumber(start)
	}
	// Its digits and its power of ten are both exact, so one division rounds it correctly.
	x = float64(int64(whole)) / math.Pow10(decimals)
	if decimals > 0 && (r.text[end-1] == '0' || x < 1e-6) || whole == 0 && negative {
		r.plainNumbers = false
	}
	if negative {
		return -x, true
	}
	return x, true
}

func (r *reader) longNumber(start int) (float64, bool) {
	if r.plainNumbers = false; r.byteAt(r.at)|' ' == 'e' {
		if r.at++; r.byteAt(r.at) == '+' || r.byteAt(r.at) == '-' {
			r.at++
		}
		r.at, _ = digits(r.text, r.at, 0)
	}
	x, err := strconv.ParseFloat(string(r.text[start:r.at]), 64)
	return x, err == nil
}

// decodeUsual reports whether text was such a feature.
func (d *Decoder) decodeUsual(text []byte, object *Object) bool {
	r := reader{text: text}
	var seen [memberCount + 1]bool
	var line Line
	ok := r.accept('{')
	for more := ok; more; more = ok && r.accept(',') {
		name, which := r.name(), memberForeign
		switch string(name) {
		case "type":
			which, ok = memberType, r.acceptWord(`"Feature"`)
		case "geometry":
			which, ok = memberGeometry, d.readUsualGeometry(&r, &line)
		case "properties":
			which = memberProperties
			object.Properties, ok = r.value()
			ok = ok && (object.Properties == nil || object.Properties[0] == '{')
		case "id":
			which = memberID
			object.ID, ok = r.value()
			ok = ok && (object.ID == nil || object.ID[0] <= '9')
		default:
			ok = name != nil && !slices.Contains(memberNames[:], string(name)) && r.skipValue(0)
		}
		ok, seen[which] = ok && !seen[which], which != memberForeign
	}
	if !ok || !r.accept('}') || !seen[memberType] || !seen[memberGeometry] {
		return false
	}
	d.lines = push(d.lines[len(d.lines):], line, linesPerBlock)
	object.Type, object.Lines = Feature, d.lines[:1:1]
	return true
}

func (d *Decoder) readUsualGeometry(r *reader, line *Line) bool {
	typed, drawn := false, false
	ok := r.accept('{')
	for more := ok; more; more = ok && r.accept(',') {
		switch name := r.name(); {
		case string(name) == "type" && !typed:
			typed, ok = true, r.acceptWord(`"LineString"`)
		case string(name) == "coordinates" && !drawn:
			drawn, ok = true, d.readUsualLine(r, line)
		default:
			return false
		}
	}
	return ok && typed && drawn && r.accept('}')
}

func (d *Decoder) readUsualLine(r *reader, line *Line) bool {
	r.peek()
	start := r.at
	r.plainNumbers, d.points = true, d.points[len(d.points):]
	ok := r.accept('[')
	for more := ok; more; more = r.accept(',') {
		var p orb.Point
		if !r.accept('[') {
			return false
		}
		if p[0], ok = r.number(); !ok || !r.accept(',') {
			return false
		}
		for p[1], ok = r.number(); ok && r.accept(','); r.plainNumbers = false {
			_, ok = r.number()
		}
		if !ok || !r.accept(']') {
			return false
		}
		d.points = push(d.points, p, pointsPerBlock)
	}
	if !ok || !r.accept(']') {
		return false
	}
	if line.Points = d.points[:len(d.points):len(d.points)]; !r.plainNumbers || !d.DropPlainText {
		line.Text = r.text[start:r.at:r.at]
	}
	return true
}
