// Package jsonseq cuts a stream of JSON into records that can be parsed alone.
//
// A record is a top-level object, or one element of a collection: the
// "features" or "geometries" array of a top-level object, or an array at
// the top. The scanner follows only strings and brackets, and leaves
// the grammar to whoever parses the record. That split lets records be parsed
// on several cores, lets a stream go on after a broken line, and hands over a
// record as soon as its last byte arrives on a pipe.
package jsonseq

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// Limits of one record. A collection as a whole has none.
const (
	MaxDepth = 1000
	MaxBytes = 256 << 20
)

const (
	chunkBytes      = 256 << 10
	recordSeparator = 0x1e // starts each text of an RFC 8142 sequence
	blanks          = " \t\r\n"
)

// Error is a fault after which the scanner cannot find the next record.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// Scanner reads records. The text of one is good only until the next.
type Scanner struct {
	// Whole says that a broken record ends the reading anyway. Otherwise, among
	// records of one line each, a line is taken to end its record, so that the
	// answer to it need not wait for the next.
	Whole bool
	// Live says that the writer may await the answer to a broken line before it sends more.
	Live bool

	r        io.Reader
	err      error // what ended the input
	maxBytes int

	buf        []byte
	start, pos int // the current record is buf[start:pos]
	line       int
	open       []byte // the brackets that are open in the current record
	bareWords  bool   // the current record may hold NaN or Infinity

	records    int     // top-level records begun
	oneALine   bool    // the last top-level record was on a line of its own
	shell      *Record // the head of the collection being read
	elements   int
	afterArray bool     // the last collection was a bare array
	ahead      []Record // see ReadAhead
}

// NewScanner returns a scanner of the UTF-8 text in r.
func NewScanner(r io.Reader) *Scanner {
	return &Scanner{r: r, line: 1, maxBytes: MaxBytes}
}

// Next returns the next record, or io.EOF. The record may be broken JSON.
// Any other error is an *Error, and ends the scan.
func (s *Scanner) Next() (Record, error) {
	if len(s.ahead) > 0 {
		rec := s.ahead[0]
		s.ahead = s.ahead[1:]
		return rec, nil
	}
	if s.shell != nil {
		return s.nextElement()
	}
	c, separated, ok := s.skipBlanks()
	if !ok {
		return Record{}, s.readError(io.EOF)
	}
	s.records++
	rec := Record{Line: s.line}
	switch {
	case c == '{' && s.oneALine && s.skipPlainLine():
		rec.Text = s.take()
		return rec, s.readError(nil)
	case c == '{':
		s.open = s.open[:0]
		return s.finishTop(rec, s.oneALine && !separated && !s.Whole)
	case c == '[' && (s.records == 1 || s.Whole || s.afterArray):
		s.pos++
		rec.Text = []byte("[")
		return s.beginCollection(rec)
	}
	for s.more() && s.buf[s.pos] != '\n' {
		s.pos++
	}
	rec.Text = s.take()
	return rec, s.readError(nil)
}

// AtEnd reports whether the input has ended with the last byte of the last record.
func (s *Scanner) AtEnd() bool { return s.pos == len(s.buf) && errors.Is(s.err, io.EOF) }

// Head returns what stands before the first element of the collection being
// read, or nil outside one. It is the start of a JSON value.
func (s *Scanner) Head() []byte {
	if s.shell == nil {
		return nil
	}
	return s.shell.Text
}

// ReadAhead reads the rest of the collection, and returns its [Shell], or nil if it has no end. Next gives all of it again.
func (s *Scanner) ReadAhead() []byte {
	for s.shell != nil {
		rec, err := s.nextElement()
		if err != nil { // It lasts, so Next finds it in its turn.
			return nil
		}
		rec.Text = bytes.Clone(rec.Text)
		if s.ahead = append(s.ahead, rec); rec.Kind == Shell {
			return rec.Text
		}
	}
	return nil
}

// finishTop reads to the end of a top-level object, or into its collection.
func (s *Scanner) finishTop(rec Record, endAtNewline bool) (Record, error) {
	collection := s.scan(rec.Kind == Whole, endAtNewline)
	if err := s.readError(nil); err != nil {
		return Record{}, err
	}
	if rec.Text == nil {
		rec.Text = s.take()
	} else {
		rec.Text = append(rec.Text, s.take()...)
	}
	if collection {
		return s.beginCollection(rec)
	}
	s.oneALine = rec.Kind == Whole && rec.Line == s.line
	return rec, nil
}

func (s *Scanner) beginCollection(head Record) (Record, error) {
	head.Kind, head.gapAt, head.gapLines = Shell, len(head.Text), -s.line
	head.Text = bytes.Clone(head.Text)
	s.shell, s.elements = &head, 0
	return s.nextElement()
}

func (s *Scanner) nextElement() (Record, error) {
	c, _, ok := s.skipBlanks()
	if ok && c == ']' {
		return s.endCollection()
	}
	if ok && s.elements > 0 {
		if c != ',' {
			return Record{}, s.fail(fmt.Errorf("expected a comma or ] after a feature, found %q", c))
		}
		s.pos++
		c, _, ok = s.skipBlanks()
	}
	if !ok {
		return Record{}, s.fail(errors.New("the input ends inside a collection: the file is cut short"))
	}
	if c != '{' {
		return Record{}, s.fail(fmt.Errorf("expected an object in the collection, found %q", c))
	}
	s.elements++
	s.open = s.open[:0]
	rec := Record{Kind: Element, Line: s.line}
	if !s.skipPlainObject() {
		s.scan(false, false)
	}
	rec.Text = s.take()
	return rec, s.readError(nil)
}

func (s *Scanner) endCollection() (Record, error) {
	shell := *s.shell
	s.shell = nil
	shell.gapLines += s.line
	s.open = append(s.open[:0], '{', '[')
	if s.afterArray = shell.Text[0] == '['; s.afterArray {
		s.open = s.open[1:]
	}
	return s.finishTop(shell, false)
}

// skipBlanks moves to the start of the next token, and reports whether it
// passed a record separator.
func (s *Scanner) skipBlanks() (c byte, separated, ok bool) {
	for s.start = s.pos; s.more(); s.start = s.pos {
		switch c = s.buf[s.pos]; c {
		case '\n':
			s.line++
		case recordSeparator:
			separated = true
		case ' ', '\t', '\r':
		default:
			return c, separated, true
		}
		s.pos++
	}
	return 0, separated, false
}

// take returns the current record's text and starts the next.
func (s *Scanner) take() []byte {
	text := s.buf[s.start:s.pos:s.pos]
	s.start = s.pos
	if s.bareWords {
		s.bareWords = false
		return nullNonFinite(text)
	}
	return text
}

// more reports whether there is a byte at pos, reading if it must.
func (s *Scanner) more() bool {
	return s.pos < len(s.buf) || s.fill()
}

func (s *Scanner) fill() bool {
	for s.pos >= len(s.buf) && s.err == nil {
		pending := s.buf[s.start:]
		if len(pending) >= s.maxBytes {
			s.err = fmt.Errorf("one object is longer than the limit of %d MiB", s.maxBytes>>20)
			break
		}
		if len(s.buf) == cap(s.buf) {
			if size := min(max(chunkBytes, 2*len(pending)), s.maxBytes); size > cap(s.buf) {
				s.buf = make([]byte, 0, size)
			}
			s.buf = append(s.buf[:0], pending...)
			s.start, s.pos = 0, s.pos-s.start
		}
		var n int
		n, s.err = s.r.Read(s.buf[len(s.buf):cap(s.buf)])
		s.buf = s.buf[:len(s.buf)+n]
	}
	return s.pos < len(s.buf)
}

// readError returns the fault that ended the input once all before it has
// been scanned, and otherwise its argument.
func (s *Scanner) readError(otherwise error) error {
	if s.err == nil || errors.Is(s.err, io.EOF) || s.pos < len(s.buf) {
		return otherwise
	}
	return &Error{Line: s.line, Err: s.err}
}

// fail ends the scan. A read error comes first, being the deeper cause.
func (s *Scanner) fail(cause error) error {
	if s.readError(nil) == nil {
		s.err, s.pos = cause, len(s.buf)
	}
	s.shell = nil
	return s.readError(nil)
}
