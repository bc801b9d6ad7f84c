// Package termtext makes text from users' files safe to print on a terminal.
package termtext

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsPlain reports whether text is printable ASCII, which is safe as it is.
func IsPlain(text []byte) bool {
	return !slices.ContainsFunc(text, func(b byte) bool { return b < ' ' || b > '~' })
}

// Safe returns s on one line, with an escape such as \x1b in place of each
// character that could move the cursor, change the terminal's state or reorder
// the text around it.
func Safe(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, isActive) {
		return s
	}
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case size == 1 && (r == utf8.RuneError || isActive(r)):
			fmt.Fprintf(&b, `\x%02x`, s[0])
		case isActive(r):
			fmt.Fprintf(&b, `\u%04x`, r)
		default:
			b.WriteRune(r)
		}
		s = s[size:]
	}
	return b.String()
}

// SafeJSON returns compact JSON of the same value, with the characters that
// Safe escapes and JSON allows in a string written as \u escapes.
func SafeJSON(text []byte) []byte {
	if IsPlain(text) || !bytes.ContainsFunc(text, isActive) {
		return text
	}
	var out []byte
	for _, r := range string(text) {
		if isActive(r) {
			out = fmt.Appendf(out, `\u%04x`, r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return out
}

func isActive(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
