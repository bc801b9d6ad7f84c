package csvtable

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

const (
	maxTitleLines = 99
	sampleRows    = 50
)

// ErrNoHeader means that none of the first lines is the wanted header.
var ErrNoHeader = errors.New("no header found")

// Header is the names of the columns.
type Header []string

// Index returns the column of the first of these names that has one, in any
// letter case, or -1.
func (h Header) Index(names ...string) int {
	for _, name := range names {
		if i := slices.IndexFunc(h, func(column string) bool { return name != "" && strings.EqualFold(column, name) }); i >= 0 {
			return i
		}
	}
	return -1
}

// A HeaderTest reports whether a line is the header. If the names cannot tell, it
// may look at the cells of the first rows below, which waits for them.
type HeaderTest func(h Header, below func() [][]string) bool

// findHeader tries each test in turn on all of the first lines.
func (r *Reader) findHeader() error {
	for _, isHeader := range r.tests {
		for above := 0; above <= maxTitleLines && r.haveLine(above); above++ {
			if r.tryHeader(isHeader, above) {
				return nil
			}
		}
	}
	switch {
	case r.readErr != nil && !errors.Is(r.readErr, io.EOF):
		return &Error{len(r.lines), r.readErr}
	case r.haveLine(maxTitleLines + 1):
		return ErrLongTitle
	}
	return ErrNoHeader
}

// ErrLongTitle is an [ErrNoHeader] for a file that goes on below the lines searched.
var ErrLongTitle = fmt.Errorf("%w within the limit of %d lines of title", ErrNoHeader, maxTitleLines)

// tryHeader takes the line after some others for the header, if it passes the test.
func (r *Reader) tryHeader(isHeader HeaderTest, above int) bool {
	for _, comma := range ",;\t" {
		cells, end := r.rowAt(above, comma)
		below := func() (rows [][]string) {
			for line := end; len(rows) < sampleRows && r.haveLine(line); {
				var row []string
				row, line = r.rowAt(line, comma)
				rows = append(rows, row)
			}
			return rows
		}
		r.header, r.headerRecoded = tidy(cells)
		r.header = r.header[:used(r.header)]
		for i, name := range r.header {
			r.header[i] = Unguard(name)
		}
		if isHeader(r.header, below) {
			r.above, r.csv = end, newCSV(io.MultiReader(bytes.NewReader(bytes.Join(r.lines[end:], nil)), r.text), comma)
			r.lines, r.csv.ReuseRecord = nil, true
			return true
		}
	}
	return false
}

// rowAt returns the cells of the row that starts on a line, and the line after
// it. A quoted cell may hold line breaks.
func (r *Reader) rowAt(first int, comma rune) (cells []string, end int) {
	const mostLines = 100
	quotes := bytes.Count(r.lines[first], []byte{'"'})
	opensCell := r.lines[first][0] == '"' || bytes.Contains(bytes.ReplaceAll(r.lines[first], []byte(" "), nil), []byte(string(comma)+`"`))
	for end = first + 1; opensCell && quotes%2 == 1 && end < first+mostLines && r.haveLine(end); end++ {
		quotes += bytes.Count(r.lines[end], []byte{'"'})
	}
	cells, err := newCSV(bytes.NewReader(bytes.Join(r.lines[first:end], nil)), comma).Read()
	if err != nil {
		return nil, first + 1
	}
	return cells, end
}

// haveLine reads up to a line, counted from 0, and reports whether there is one.
func (r *Reader) haveLine(i int) bool {
	for len(r.lines) <= i && r.readErr == nil {
		var line []byte
		if line, r.readErr = r.text.ReadBytes('\n'); len(line) > 0 {
			r.lines = append(r.lines, line)
		}
	}
	return i < len(r.lines)
}

// HasTitle reports whether the header ends below the first line.
func (r *Reader) HasTitle() bool { return r.above > 1 }
