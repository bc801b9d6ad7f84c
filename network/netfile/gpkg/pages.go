package gpkg

// SQL hands over a row one cell at a time, and each cell costs as much when it
// is empty. A layer made from OpenStreetMap has hundreds of columns, nearly all
// empty, so a plain table is read straight from its pages instead.
//
// A table is a B-tree whose leaves hold the rows in order of their ids. A row is
// a record: a list of serial types, one for each column, and then the values.
// What does not fit in the leaf runs on through a chain of overflow pages.
// SQLite's "Database File Format" has the details.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

const (
	interiorPage = 5
	leafPage     = 13
	maxTreeDepth = 20 // as in SQLite
)

var errDamagedPage = errors.New("the file is damaged")

// A pageReader walks one table.
type pageReader struct {
	file      io.ReaderAt
	pageBytes int
	usable    int   // bytes of a page, less those reserved at its end
	unread    int64 // pages; none belongs in two places, so this ends any loop
	pages     [maxTreeDepth + 1][]byte
	payload   []byte
	visit     func(rowID int64, record []byte) error
}

func walkTable(file io.ReaderAt, size int64, root uint32, visit func(rowID int64, record []byte) error) error {
	var h header
	if _, err := file.ReadAt(h[:], 0); err != nil {
		return err
	}
	p := pageReader{file: file, pageBytes: h.pageBytes(), usable: h.pageBytes() - int(h[20]), visit: visit}
	if p.usable < 480 {
		return errDamagedPage
	}
	p.unread = size / int64(p.pageBytes)
	return p.walk(root, 0)
}

func (p *pageReader) read(number uint32, depth int) ([]byte, error) {
	if p.pages[depth] == nil {
		p.pages[depth] = make([]byte, p.pageBytes)
	}
	if p.unread--; p.unread < 0 || number < 2 {
		return nil, errDamagedPage
	}
	_, err := p.file.ReadAt(p.pages[depth], int64(number-1)*int64(p.pageBytes))
	if errors.Is(err, io.EOF) {
		err = errDamagedPage
	}
	return p.pages[depth][:p.usable], err
}

func (p *pageReader) walk(number uint32, depth int) error {
	page, err := p.read(number, depth)
	if err == nil {
		err = p.walkCells(page, depth)
	}
	if err == errDamagedPage { //nolint:errorlint // Once wrapped, it has its place.
		err = fmt.Errorf("%w in page %d, at byte %d", err, number, max(int64(number)-1, 0)*int64(p.pageBytes))
	}
	return err
}

func (p *pageReader) walkCells(page []byte, depth int) error {
	isLeaf, count, offsets := page[0] == leafPage, int(binary.BigEndian.Uint16(page[3:])), page[8:]
	if !isLeaf {
		offsets = page[12:]
	}
	if !isLeaf && (page[0] != interiorPage || depth+1 == maxTreeDepth) || 2*count > len(offsets) {
		return errDamagedPage
	}
	room := len(page) // Cells that overlap would make much of little.
	for i := range count {
		var err error
		switch start := int(binary.BigEndian.Uint16(offsets[2*i:])); {
		case start < len(page)-len(offsets)+2*count || start+4 > len(page):
			err = errDamagedPage
		case isLeaf:
			err = p.row(page[start:], &room)
		default:
			err = p.walk(binary.BigEndian.Uint32(page[start:]), depth+1)
		}
		if err != nil {
			return err
		}
	}
	if isLeaf {
		return nil
	}
	return p.walk(binary.BigEndian.Uint32(page[8:]), depth+1)
}

func (p *pageReader) row(cell []byte, room *int) error {
	stated, cell := varint(cell)
	rowID, cell := varint(cell)
	if stated > uint64(p.unread+1)*uint64(p.usable) || stated > math.MaxInt32 {
		return errDamagedPage
	}
	size := int(stated)
	local := p.localBytes(size)
	if *room -= local; *room < 0 || local > len(cell) || local < size && local+4 > len(cell) {
		return errDamagedPage
	}
	if local == size {
		return p.visit(int64(rowID), cell[:size])
	}
	p.payload = append(p.payload[:0], cell[:local]...)
	for next := cell[local:]; len(p.payload) < size; {
		var err error
		if next, err = p.read(binary.BigEndian.Uint32(next), maxTreeDepth); err != nil {
			return err
		}
		p.payload = append(p.payload, next[4:min(len(next), 4+size-len(p.payload))]...)
	}
	return p.visit(int64(rowID), p.payload)
}

// localBytes returns how much of a record lies in its leaf, by the formula of the specification.
func (p *pageReader) localBytes(size int) int {
	most, least := p.usable-35, (p.usable-12)*32/255-23
	if size <= most {
		return size
	}
	if local := least + (size-least)%(p.usable-4); local <= most {
		return local
	}
	return least
}

// varint reads SQLite's kind: high bits first, and all eight bits of a ninth byte.
// It returns the largest number if data ends too soon.
func varint(data []byte) (x uint64, rest []byte) {
	for i, b := range data {
		if i == 8 {
			return x<<8 | uint64(b), data[9:]
		}
		if x = x<<7 | uint64(b&0x7f); b < 0x80 {
			return x, data[i+1:]
		}
	}
	return math.MaxUint64, nil
}

// integerBytes is the size of each serial type below 10. Types 8 and 9 are the numbers 0 and 1.
var integerBytes = [12]uint64{1: 1, 2: 2, 3: 3, 4: 4, 5: 6, 6: 8, 7: 8}

// appendCells appends the cells of a record that are not null.
func appendCells(cells []cell, record []byte, columns int) ([]cell, error) {
	headerSize, rest := varint(record)
	if headerSize > uint64(len(record)) || int(headerSize) < len(record)-len(rest) {
		return cells, errDamagedPage
	}
	types, values := record[len(record)-len(rest):headerSize], record[headerSize:]
	for column := 0; len(types) > 0 && column < columns; column++ {
		if len(types) >= 8 && binary.LittleEndian.Uint64(types) == 0 { // eight nulls at once
			types, column = types[8:], column+7
			continue
		}
		if types[0] == 0 {
			types = types[1:]
			continue
		}
		var serial uint64
		serial, types = varint(types)
		size := (serial - 12) / 2
		if serial < 12 {
			size = integerBytes[serial]
		}
		if size > uint64(len(values)) || serial == 0 || serial == 10 || serial == 11 {
			return cells, errDamagedPage
		}
		cells, values = append(cells, decodeCell(column, serial, values[:size])), values[size:]
	}
	return cells, nil
}

func decodeCell(column int, serial uint64, data []byte) cell {
	switch {
	case serial >= 12 && serial%2 == 0:
		return cell{column: column, class: blobClass, bytes: data}
	case serial >= 12:
		return cell{column: column, class: textClass, bytes: data}
	case serial >= 8:
		return cell{column: column, integer: int64(serial - 8)}
	case serial == 7:
		return cell{column: column, class: realClass, real: math.Float64frombits(binary.BigEndian.Uint64(data))}
	}
	x := int64(int8(data[0]))
	for _, b := range data[1:] {
		x = x<<8 | int64(b)
	}
	return cell{column: column, integer: x}
}
