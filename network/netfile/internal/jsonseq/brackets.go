package jsonseq

import (
	"bytes"
	"fmt"
)

var (
	stopsScan   = byteSet("\"{}[]\nNI\x1e")
	stopsString = byteSet("\"\\\n")
)

func byteSet(members string) (set [256]bool) {
	for _, c := range []byte(members) {
		set[c] = true
	}
	return set
}

// scan advances until every bracket is closed or the record is plainly broken.
// In a top-level record it also stops just inside a collection, and says so.
func (s *Scanner) scan(top, endAtNewline bool) (collection bool) {
	for s.skipTo(&stopsScan) {
		switch c := s.buf[s.pos]; c {
		case '"':
			if !s.skipString() {
				return false
			}
		case '{', '[':
			if !s.push(c, top) {
				return false
			}
			if top && c == '[' && len(s.open) == 2 && namesCollection(s.buf[s.start:s.pos]) {
				s.pos++
				return true
			}
		case '}', ']':
			if s.open = s.open[:len(s.open)-1]; len(s.open) == 0 {
				s.pos++
				return false
			}
		case '\n':
			// Among one-line records, a longer one breaks its first line before a member.
			if endAtNewline && (!s.awaitsMember() || s.wouldWait()) {
				return false
			}
			endAtNewline = false
			s.line++
		case recordSeparator:
			return false
		default:
			s.bareWords = true
		}
		s.pos++
	}
	return false
}

// push opens a bracket, unless it is too deep or starts the next record.
func (s *Scanner) push(c byte, top bool) bool {
	if len(s.open) == MaxDepth {
		_ = s.fail(fmt.Errorf("nesting is deeper than the limit of %d", MaxDepth))
		return false
	}
	if top && c == '{' && len(s.open) > 0 && s.buf[s.pos-1] == '\n' && !s.awaitsValue() {
		return false
	}
	s.open = append(s.open, c)
	return true
}

func (s *Scanner) awaitsValue() bool {
	text := s.sofar()
	last := text[len(text)-1]
	return last == ':' || last == '[' || last == ',' && s.open[len(s.open)-1] == '['
}

func (s *Scanner) awaitsMember() bool {
	text := s.sofar()
	last := text[len(text)-1]
	return last == '{' || last == ',' && s.open[len(s.open)-1] == '{'
}

// wouldWait reports whether a live stream has sent nothing after this line, which is more than a brace.
func (s *Scanner) wouldWait() bool { return s.Live && s.pos+1 >= len(s.buf) && len(s.sofar()) > 1 }

func (s *Scanner) sofar() []byte {
	return bytes.TrimRight(s.buf[s.start:s.pos], blanks)
}

// skipString moves from an opening quote to its closing one. A string cannot
// hold a line break, so it fails there.
func (s *Scanner) skipString() bool {
	for s.pos++; s.skipTo(&stopsString); s.pos++ {
		if s.buf[s.pos] != '\\' {
			return s.buf[s.pos] == '"'
		}
		if s.pos++; !s.more() || s.buf[s.pos] == '\n' {
			return false
		}
	}
	return false
}

// skipTo moves to the next byte in stops. It fails at the end of the input.
func (s *Scanner) skipTo(stops *[256]bool) bool {
	for s.more() {
		for i, c := range s.buf[s.pos:] {
			if stops[c] {
				s.pos += i
				return true
			}
		}
		s.pos = len(s.buf)
	}
	return false
}

// namesCollection reports whether text ends with the name of a collection.
func namesCollection(text []byte) bool {
	text = bytes.TrimRight(text, blanks+":")
	for _, name := range []string{`"features"`, `"geometries"`} {
		if head, ok := bytes.CutSuffix(text, []byte(name)); ok {
			return !bytes.HasSuffix(head, []byte(`\`))
		}
	}
	return false
}

// nesting has what each byte adds to the depth. Those that need a closer look
// send it out of range, so that one test for each byte finds them and the end alike.
var nesting = func() (steps [256]int16) {
	steps['{'], steps['['], steps['}'], steps[']'] = 1, 1, -1, -1
	for _, c := range []byte("\"\nNI\x1e") {
		steps[c] = 2 * MaxDepth
	}
	return steps
}()

// skipPlainObject is a faster scan for an element that is all in the buffer and
// has nothing unusual. Otherwise it does nothing, and returns false.
func (s *Scanner) skipPlainObject() bool {
	text, depth, lines := s.buf[s.pos:], 0, 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		if depth += int(nesting[c]); uint(depth-1) < MaxDepth {
			continue
		}
		switch {
		case depth == 0:
			s.pos, s.line = s.pos+i+1, s.line+lines
			return true
		case c == '\n':
			lines++
		case c == '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
				if i < len(text) && text[i] == '\n' {
					return false
				}
			}
		default:
			return false
		}
		depth -= int(nesting[c])
	}
	return false
}

// skipPlainLine is skipPlainObject for a top-level record, which must be on one line and no collection.
func (s *Scanner) skipPlainLine() bool {
	pos, line := s.pos, s.line
	if s.skipPlainObject() && s.line == line && !bytes.Contains(s.buf[pos:s.pos], []byte(`features"`)) &&
		!bytes.Contains(s.buf[pos:s.pos], []byte(`geometries"`)) {
		return true
	}
	s.pos, s.line = pos, line
	return false
}
