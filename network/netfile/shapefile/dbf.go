package shapefile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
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

// A table reads the records of a dBASE file in order. It holds one at a time,
// since most of such a file is padding.
type table struct {
	r       io.Reader
	count   int
	columns []column
	charset charset
	record  []byte
}

type column struct {
	name       string
	label      []byte // the name as JSON, with its colon
	kind       byte
	start, end int // in a record
}

var spaces = bytes.Repeat([]byte(" "), math.MaxUint16)

var errCutShort = errors.New("the file is cut short")

func readFull(r io.Reader, into []byte) error {
	_, err := io.ReadFull(r, into)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errCutShort
	}
	return err
}

// isTable knows a dBASE file by its version, its date, and the type of its first column.
func isTable(start []byte) bool {
	return len(start) > 2*descriptorBytes && bytes.IndexByte([]byte("\x03\x30\x83"), start[0]) >= 0 &&
		start[2] <= 12 && start[3] <= 31 && bytes.IndexByte([]byte("CNFLDMIB"), start[descriptorBytes+11]) >= 0
}

func openTable(r io.Reader, stated, given encoding.Encoding) (*table, error) {
	t := &table{r: bufio.NewReaderSize(r, 64<<10)}
	header := make([]byte, descriptorBytes)
	if err := readFull(t.r, header); err != nil {
		return nil, fmt.Errorf("the header: %w", err)
	}
	t.count = int(min(binary.LittleEndian.Uint32(header[4:]), math.MaxInt32))
	t.record = make([]byte, binary.LittleEndian.Uint16(header[10:]))
	t.charset = newCharset(stated, given, header[29])
	descriptors := make([]byte, max(int(binary.LittleEndian.Uint16(header[8:]))-descriptorBytes, 0))
	if err := readFull(t.r, descriptors); err != nil {
		return nil, fmt.Errorf("the header: %w", err)
	}
	// Some writers keep the high byte of a text's width where a number has its decimals.
	if t.layOut(descriptors, true) != len(t.record) && t.layOut(descriptors, false) > len(t.record) {
		return nil, fmt.Errorf("the header is damaged: its columns do not fit in a record of %d bytes", len(t.record))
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

// next appends the next record as a JSON object, unless that record is deleted.
func (t *table) next(dst []byte) (_ []byte, deleted bool, err error) {
	if err := readFull(t.r, t.record); err != nil || t.record[0] == deletedMark {
		return dst, err == nil, err
	}
	dst = append(dst, '{')
	sparse := len(t.columns) > format.MaxDenseColumns
	for i := range t.columns {
		c := &t.columns[i]
		cell := t.record[c.start:c.end]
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
	return append(dst, '}'), false, nil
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
