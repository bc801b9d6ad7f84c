package shapefile

import (
	"bytes"
	"fmt"
	"io"
	"sync"

	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// A run of records is decoded by one goroutine. Its part of the table should fit in a core's cache.
const (
	maxRunRecords = 512
	maxRunBytes   = 512 << 10
)

var runBuffers = sync.Pool{New: func() any { return new([maxRunBytes]byte) }}

// records reads the shapes and the table side by side.
type records struct {
	*fileSet
	in      *format.Input
	count   int
	crs     []byte
	table   *table // or nil
	shp     []byte // or nil
	offsets []int64
}

func (r *records) emit() error {
	runs, length := format.Pipeline[[]format.Record]{Use: r.in.EmitAll}, maxRunRecords
	if r.table != nil {
		length = min(length, maxRunBytes/r.table.recordBytes)
	}
	var err error
	for first := 0; first < r.count && err == nil; first += length {
		end, buffer := min(first+length, r.count), runBuffers.Get().(*[maxRunBytes]byte)
		rows := func() ([]byte, error) { return nil, nil }
		if r.table != nil {
			rows = r.table.rows(first, end, buffer[:])
		}
		err = runs.Go(func() ([]format.Record, error) {
			defer runBuffers.Put(buffer)
			return r.decode(first, end, rows)
		})
	}
	if err := runs.Finish(nil); err != nil {
		return err
	}
	if err := r.finishTable(); err != nil {
		return err
	}
	return r.in.Emit(&format.Record{EndsLayer: true, CRS: r.crs})
}

// decode returns the records from first to end that are not deleted.
func (r *records) decode(first, end int, readRows func() ([]byte, error)) ([]format.Record, error) {
	rows, err := readRows()
	if err != nil {
		return nil, r.fault(".dbf", fmt.Errorf("record %d of %d: %w", first+1+len(rows)/r.table.recordBytes, r.count, err))
	}
	decoded := make([]format.Record, 0, end-first)
	var shapes shapeDecoder
	var properties []byte
	for i := first; i < end; i++ {
		record := format.Record{CRS: r.crs}
		if r.table != nil {
			row := rows[(i-first)*r.table.recordBytes:]
			if row[0] == deletedMark {
				continue
			}
			properties = r.table.appendRow(properties[:0], row)
			record.Properties = bytes.Clone(properties)
		}
		if r.shp != nil {
			if record.Geometry, err = shapes.decode(r.shp, r.offsets[i]); err != nil {
				return decoded, r.fault(".shp", fmt.Errorf("record %d, at byte %d: %w", i+1, r.offsets[i], err))
			}
		}
		if err := r.allowance.Keep(record.Size(), max(r.size, r.in.Stored())); err != nil {
			return nil, fmt.Errorf("record %d: %w", i+1, err)
		}
		decoded = append(decoded, record)
	}
	return decoded, nil
}

func (r *records) finishTable() error {
	if r.table == nil {
		return nil
	}
	if r.table.charset.guessed.Load() {
		if r.unknownEncoding != nil {
			return r.unknownEncoding
		}
		r.in.Warn("the text of the .dbf file is not UTF-8, and was read as Windows-1252; " + textfile.ErrEncoding.Error())
	}
	// A zip archive compares its checksum only at a file's end.
	_, err := io.Copy(io.Discard, io.LimitReader(r.table.file, 1<<20))
	return r.fault(".dbf", err)
}
