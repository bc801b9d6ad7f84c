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
	"slices"
	"strings"

	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

const (
	maxTitleLines = 100
	maxRowBytes   = 16 << 20
)

// ErrNoHeader means that none of the first lines is the wanted header.
var ErrNoHeader = errors.New("no header found")

// Header is the names of the columns.
type Header []string

// Index returns the column of the first of these names that has one, in any
// letter case, or -1.
func (h Header) Index(names ...string) int {
	for _, name := range names {
		if i := slices.IndexFunc(h, func(column string) bool { return strings.EqualFold(column, name) }); i >= 0 {
			return i
		}
	}
	return -1
}

// Row is one row below the header.
type Row struct {
	Cells   []string // trimmed, and as many as the header has
	Line    int
	Recoded bool  // the text was not UTF-8, and was read as Windows-1252
	Err     error // why this row cannot be read; later rows still can
}

// Reader reads a table whose cells are parted by commas, semicolons or tabs.
// It skips a title above the header, and empty rows.
type Reader struct {
	text     *bufio.Reader
	isHeader func(Header) bool
	header   Header
	above    int // lines up to and including the header
	budget   budget
	csv      *csv.Reader
}

// NewReader returns a reader of the table under the first line that isHeader accepts.
func NewReader(text io.Reader, isHeader func(Header) bool) *Reader {
	r := &Reader{isHeader: isHeader, budget: budget{r: &lineFeeds{r: text}, left: maxRowBytes}}
	r.text = bufio.NewReader(&r.budget)
	return r
}

// Header returns the header, once Next has found it.
func (r *Reader) Header() Header { return r.header }

// Next returns the next row, or io.EOF.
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
		if err != nil {
			return Row{}, err
		}
		line, _ := r.csv.FieldPos(0)
		if row := r.newRow(cells, r.above+line); row.Cells != nil {
			return row, nil
		}
	}
}

// newRow leaves Cells nil if the row is empty.
func (r *Reader) newRow(cells []string, line int) Row {
	row := Row{Line: line}
	cells, row.Recoded = tidy(cells)
	switch {
	case len(cells) > len(r.header):
		row.Cells = cells
		row.Err = fmt.Errorf("the row has %d cells and the header %d; put quotes around a cell that holds %q",
			len(cells), len(r.header), r.csv.Comma)
	case len(cells) > 0:
		row.Cells = make([]string, len(r.header))
		copy(row.Cells, cells)
	}
	return row
}

func (r *Reader) findHeader() error {
	for r.above < maxTitleLines {
		line, err := r.text.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		r.above++
		for _, comma := range ",;\t" {
			cells, _ := newCSV(bytes.NewReader(line), comma).Read()
			if r.header, _ = tidy(cells); r.isHeader(r.header) {
				r.csv = newCSV(r.text, comma)
				return nil
			}
		}
		if err != nil {
			break
		}
	}
	return ErrNoHeader
}

func newCSV(text io.Reader, comma rune) *csv.Reader {
	r := csv.NewReader(text)
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = comma, -1, comma != '\t'
	return r
}

// tidy trims the cells, makes them UTF-8, and drops the empty ones at the end.
func tidy(cells []string) (_ []string, recoded bool) {
	used := 0
	for i, cell := range cells {
		text, guessed := textfile.UTF8([]byte(cell))
		recoded = recoded || guessed
		if cells[i] = strings.TrimSpace(string(text)); cells[i] != "" {
			used = i + 1
		}
	}
	return cells[:used], recoded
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
