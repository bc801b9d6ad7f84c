// Package props reads single members of a raw JSON object without decoding the
// rest, and turns their values into ids and numbers.
//
// The object is expected to be valid JSON, apart from bare words such as NaN.
// Anything else yields fewer members, never a panic.
package props

import (
	"bytes"
	"encoding/json"
	"iter"
)

// Members yields the name and the raw value of each member of object, in order.
func Members(object []byte) iter.Seq2[[]byte, []byte] {
	return func(yield func(name, value []byte) bool) {
		for rest, opener := skipSpace(object), byte('{'); len(rest) > 0 && rest[0] == opener; opener = ',' {
			var name, value []byte
			name, rest = cutValue(rest[1:])
			if !isString(name) || len(rest) == 0 || rest[0] != ':' {
				return
			}
			value, rest = cutValue(rest[1:])
			if len(value) == 0 || !yield(unquote(name), value) {
				return
			}
		}
	}
}

// Find returns the raw value of the member with this name or, failing that, of
// the first whose name differs only in letter case. It returns nil if there is
// none. Of members with the very same name the last counts, as in GDAL.
func Find(object []byte, name string) []byte {
	var found, foundKey []byte
	for key, value := range Members(object) {
		if string(key) == name || found == nil && bytes.EqualFold(key, []byte(name)) || found != nil && bytes.Equal(key, foundKey) {
			found, foundKey = value, key
		}
	}
	return found
}

// Without returns a copy of an object less the members that drop names. The others stay byte for byte.
func Without(object []byte, drop func(name []byte) bool) []byte {
	return without(object, func(name, _ []byte) bool { return drop(name) })
}

// WithoutBlanks returns a copy of an object less the members that are [Blank].
func WithoutBlanks(object []byte) []byte {
	return without(object, func(_, value []byte) bool { return Blank(value) })
}

func without(object []byte, drop func(name, value []byte) bool) []byte {
	kept, start := []byte{'{'}, 0
	for name, value := range Members(object) {
		end := cap(object) - cap(value) + len(value)
		member := skipSpace(object[start:end])[1:] // after its brace or comma
		if start = end; drop(name, value) {
			continue
		}
		if len(kept) > 1 {
			kept = append(kept, ',')
		}
		kept = append(kept, member...)
	}
	return append(kept, '}')
}

// cutValue splits text after its first value, and drops the space around that value.
func cutValue(text []byte) (value, rest []byte) {
	text = skipSpace(text)
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			i = closingQuote(text, i)
		case '{', '[':
			depth++
		case '}', ']':
			if depth == 0 {
				return text[:i], text[i:]
			}
			depth--
		case ',', ':', ' ', '\t', '\r', '\n':
			if depth == 0 {
				return text[:i], skipSpace(text[i:])
			}
		}
	}
	return text, nil
}

func closingQuote(text []byte, open int) int {
	i := open + 1
	for ; i < len(text) && text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}

func skipSpace(text []byte) []byte {
	for len(text) > 0 && text[0] <= ' ' {
		text = text[1:]
	}
	return text
}

func isString(value []byte) bool {
	return len(value) >= 2 && value[0] == '"' && value[len(value)-1] == '"'
}

// unquote returns the text of a JSON string, without a copy unless it has escapes.
func unquote(value []byte) []byte {
	inner := value[1 : len(value)-1]
	if bytes.IndexByte(inner, '\\') < 0 {
		return inner
	}
	var text string
	if json.Unmarshal(value, &text) != nil {
		return inner
	}
	return []byte(text)
}
