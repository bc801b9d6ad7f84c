package shapefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
	"golang.org/x/text/encoding"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

const (
	descriptorBytes = 32 // of the table, and of each column
	endOfColumns    = 0x0d
	deletedMark     = '*'
)

// A table is an open dBASE file. It is read a part at a time, since most of it is padding.
type table struct {
	file        io.Reader // past the header
	headerBytes int
	recordBytes int
	count       int
	columns     []column
	charset     *charset
}

type column struct {
	name       string
	label      []byte // the name as JSON, with its colon
	kind       byte
	start, end int // in a record
}

var spaces = bytes.Repeat([]byte(" "), math.MaxUint16)

var errCutShort = errors.New("the file is cut short")

// readFull returns as much as it could read.
func readFull(r io.Reader, into []byte) ([]byte, error) {
	n, err := io.ReadFull(r, into)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errCutShort
	}
	return into[:n], err
}

// isTable knows a dBASE file by its version, its date, and the type of its first column.
func isTable(start []byte) bool {
	return len(start) > 2*descriptorBytes && bytes.IndexByte([]byte("\x03\x30\x83"), start[0]) >= 0 &&
		start[2] <= 12 && start[3] <= 31 && bytes.IndexByte([]byte("CNFLDMIB"), start[descriptorBytes+11]) >= 0
}

func openTable(r io.Reader, stated, given encoding.Encoding) (*table, error) {
	header, err := readFull(r, make([]byte, descriptorBytes))
	if err != nil {
		return nil, fmt.Errorf("the header: %w", err)
	}
	t := &table{
		file: r, count: int(min(binary.LittleEndian.Uint32(header[4:]), math.MaxInt32)),
		headerBytes: max(int(binary.LittleEndian.Uint16(header[8:])), descriptorBytes),
		recordBytes: int(binary.LittleEndian.Uint16(header[10:])), charset: newCharset(stated, given, header[29]),
	}
	descriptors, err := readFull(r, make([]byte, t.headerBytes-descriptorBytes))
	if err != nil {
		return nil, fmt.Errorf("the header: %w", err)
	}
	// Some writers keep the high byte of a text's width where a number has its decimals.
	if t.layOut(descriptors, true) != t.recordBytes && t.layOut(descriptors, false) > t.recordBytes {
		return nil, fmt.Errorf("the header is damaged: its columns do not fit in a record of %d bytes", t.recordBytes)
	}
	return t, nil
}

// layOut sets the columns, and returns the length of a record that holds them.
func (t *table) layOut(descriptors []byte, wideText bool) int {
	t.columns = nil
	start, taken := 1, format.Namer{}
	for d := descriptors; len(d) >= descriptorBytes && d[0] != endOfColumns; d = d[descriptorBytes:] {
		raw, _, _ := bytes.Cut(d[:11], []byte{0})
		name := taken.Unique(string(t.charset.decode(bytes.TrimSpace(raw)))) // Names cut to ten bytes can be equal.
		c := column{name: name, kind: d[11], start: start, end: start + int(d[16])}
		if wideText && c.kind == 'C' {
			c.end += int(d[17]) << 8
		}
		c.label, _ = jsontext.AppendQuote(nil, name)
		c.label = append(c.label, ':')
		t.columns, start = append(t.columns, c), c.end
	}
	return start
}

// rows returns a function, for any goroutine, that gives the records from first to
// end. Runs must be asked for in order, since only a file on disk is read by that function.
func (t *table) rows(first, end int, buffer []byte) func() ([]byte, error) {
	buffer = buffer[:(end-first)*t.recordBytes]
	if f, onDisk := t.file.(*os.File); onDisk {
		start := int64(t.headerBytes) + int64(first)*int64(t.recordBytes)
		return func() ([]byte, error) { return readFull(io.NewSectionReader(f, start, int64(len(buffer))), buffer) }
	}
	rows, err := readFull(t.file, buffer)
	return func() ([]byte, error) { return rows, err }
}

// appendRow appends a record as a JSON object.
func (t *table) appendRow(dst, record []byte) []byte {
	dst = append(dst, '{')
	sparse := len(t.columns) > format.MaxDenseColumns
	for i := range t.columns {
		c := &t.columns[i]
		cell := record[c.start:c.end]
		if sparse && bytes.Equal(cell, spaces[:len(cell)]) {
			continue
		}
		before := len(dst)
		if dst[before-1] != '{' {
			dst = append(dst, ',')
		}
		if dst = t.appendValue(append(dst, c.label...), c.kind, cell); sparse && bytes.HasSuffix(dst, []byte("null")) {
			dst = dst[:before]
		}
	}
	return append(dst, '}')
}

func (t *table) appendValue(dst []byte, kind byte, cell []byte) []byte {
	switch {
	case kind == 'I' && len(cell) == 4:
		return strconv.AppendInt(dst, int64(int32(binary.LittleEndian.Uint32(cell))), 10)
	case kind == 'B' && len(cell) == 8:
		return appendFloat(dst, readFloat(cell))
	}
	text := trim(cell)
	switch {
	case len(text) == 0, kind == 'D' && string(text) == "00000000", kind != 'C' && (text[0] == '*' || text[0] == '?'):
		return append(dst, "null"...)
	case kind == 'N' || kind == 'F':
		if number, ok := appendNumber(dst, text); ok {
			return number
		}
	case kind == 'L':
		return strconv.AppendBool(dst, bytes.ContainsAny(text[:1], "TtYy1"))
	case kind == 'D' && len(text) == 8:
		text = fmt.Appendf(nil, "%s-%s-%s", text[:4], text[4:6], text[6:])
	}
	dst, _ = jsontext.AppendQuote(dst, t.charset.decode(text))
	return dst
}

// trim drops the padding of a cell, and whatever follows a zero byte.
func trim(cell []byte) []byte {
	const eightSpaces = 0x2020202020202020
	if end := bytes.IndexByte(cell, 0); end >= 0 {
		cell = cell[:end]
	}
	for len(cell) >= 8 && binary.LittleEndian.Uint64(cell[len(cell)-8:]) == eightSpaces {
		cell = cell[:len(cell)-8]
	}
	return bytes.Trim(cell, " ")
}

// appendNumber keeps every digit of a whole number, which may be an id too long for a float64.
func appendNumber(dst, text []byte) ([]byte, bool) {
	digits := bytes.TrimLeft(text, "+-")
	if len(digits) > 0 && len(text)-len(digits) <= 1 && !bytes.ContainsFunc(digits, func(r rune) bool { return r < '0' || r > '9' }) {
		if text[0] == '-' {
			dst = append(dst, '-')
		}
		for len(digits) > 1 && digits[0] == '0' {
			digits = digits[1:]
		}
		return append(dst, digits...), true
	}
	// A number has no mark between thousands here, so a comma is a locale's decimal mark.
	x, err := strconv.ParseFloat(string(bytes.Replace(text, []byte(","), []byte("."), 1)), 64)
	return appendFloat(dst, x), err == nil
}

func appendFloat(dst []byte, x float64) []byte {
	if !float.Finite(x) {
		return append(dst, "null"...)
	}
	return jsontext.AppendFloat(dst, x, 64)
}

func readFloat(b []byte) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(b)) }
