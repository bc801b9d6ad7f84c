// Package csvtable reads CSV as spreadsheets save it, and keeps text from being
// run as a formula when they open it.
package csvtable

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

const maxRowBytes = 16 << 20

// Error is a fault after which no more rows can be read.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// Row is one row below the header.
type Row struct {
	Cells   []string // trimmed, and no more than the header has
	Line    int
	Recoded bool  // the text was not UTF-8, and was read as Windows-1252
	Err     error // why this row cannot be read; later rows still can
}

// Cell returns that of a column, or "" if the row is too short or the column is -1.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Reader reads a table whose cells are parted by commas, semicolons or tabs.
// It skips a title above the header, and empty rows.
type Reader struct {
	text   *bufio.Reader
	tests  []HeaderTest
	budget budget
	csv    *csv.Reader

	// While the header is being looked for, the lines so far, and what ended them.
	lines   [][]byte
	readErr error

	header        Header
	headerRecoded bool
	above         int // lines up to and including the header
	lastLine      int // of the rows so far
}

// NewReader returns a reader of the table under the first line that passes the
// first test or, if none does, the next test.
func NewReader(text io.Reader, tests ...HeaderTest) *Reader {
	r := &Reader{tests: tests, budget: budget{r: &lineFeeds{r: text}, left: maxRowBytes}}
	r.text = bufio.NewReader(&r.budget)
	return r
}

// Header returns the header, once Next has found it.
func (r *Reader) Header() Header { return r.header }

// Next returns the next row, or io.EOF. Its slice of cells is good only until the next call.
func (r *Reader) Next() (Row, error) {
	if r.csv == nil {
		if err := r.findHeader(); err != nil {
			return Row{}, err
		}
	}
	for {
		r.budget.left = maxRowBytes
		cells, err := r.csv.Read()
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			return Row{Line: r.above + fault.StartLine, Err: fault.Err}, nil
		}
		if errors.Is(err, io.EOF) {
			return Row{}, err
		}
		if err != nil {
			return Row{}, &Error{r.above + r.lastLine + 1, err}
		}
		line, _ := r.csv.FieldPos(0)
		r.lastLine, _ = r.csv.FieldPos(len(cells) - 1)
		if row := r.newRow(cells, r.above+line); row.Cells != nil {
			return row, nil
		}
	}
}

// newRow leaves Cells nil if the row is empty.
func (r *Reader) newRow(cells []string, line int) Row {
	row := Row{Line: line}
	cells, row.Recoded = tidy(cells)
	row.Recoded = row.Recoded || r.headerRecoded
	switch count := used(cells); {
	case count > len(r.header):
		row.Cells = cells
		row.Err = fmt.Errorf("the row has %d cells and the header %d; put quotes around a cell that holds %q", count, len(r.header), r.csv.Comma)
	case count > 0:
		row.Cells = cells[:min(len(cells), len(r.header))]
	}
	return row
}

func newCSV(text io.Reader, comma rune) *csv.Reader {
	r := csv.NewReader(text)
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = comma, -1, comma != '\t'
	return r
}

// tidy trims the cells, and makes them UTF-8.
func tidy(cells []string) (_ []string, recoded bool) {
	for i, cell := range cells {
		if !utf8.ValidString(cell) {
			text, _ := textfile.UTF8([]byte(cell))
			cell, recoded = string(text), true
		}
		cells[i] = strings.TrimSpace(cell)
	}
	return cells, recoded
}

// used counts the cells up to the last that is not empty.
func used(cells []string) int {
	count := len(cells)
	for count > 0 && cells[count-1] == "" {
		count--
	}
	return count
}

// budget stops a row that never ends, as after a stray quote.
type budget struct {
	r    io.Reader
	left int
}

func (b *budget) Read(p []byte) (int, error) {
	if b.left <= 0 {
		return 0, fmt.Errorf("a row is longer than the limit of %d MiB", maxRowBytes>>20)
	}
	n, err := b.r.Read(p)
	b.left -= n
	return n, err
}

// lineFeeds ends each line with LF. Excel for Mac can end them with CR alone,
// which encoding/csv would read as one long header.
type lineFeeds struct {
	r       io.Reader
	afterCR bool
}

func (l *lineFeeds) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	if !l.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	out := p[:0]
	for _, c := range p[:n] {
		if c == '\r' {
			out = append(out, '\n')
		} else if c != '\n' || !l.afterCR {
			out = append(out, c)
		}
		l.afterCR = c == '\r'
	}
	return len(out), err
}
