package jsonseq

import (
	"bytes"
	"regexp"
)

// Kind says where in the input a record stood.
type Kind uint8

// The kinds of record. A collection gives its elements, then its shell.
const (
	Whole   Kind = iota // a top-level value with no collection in it
	Element             // one object of a collection
	Shell               // the value that held a collection, with that array emptied
)

// Record is one JSON value. The words NaN and Infinity, which Python writes
// and JSON lacks, have become null.
type Record struct {
	Text []byte
	Kind Kind
	Line int // where Text starts, counted from 1

	gapAt, gapLines int // where a shell's elements stood, and the lines they took
}

// LineAt returns the line of the input that holds Text[offset].
func (r Record) LineAt(offset int) int {
	offset = min(offset, len(r.Text))
	line := r.Line + bytes.Count(r.Text[:offset], []byte("\n"))
	if offset >= r.gapAt {
		line += r.gapLines
	}
	return line
}

var stringOrNonFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?NaN|-?Infinity`)

func nullNonFinite(text []byte) []byte {
	return stringOrNonFinite.ReplaceAllFunc(text, func(token []byte) []byte {
		if token[0] == '"' {
			return token
		}
		return []byte("null")
	})
}
