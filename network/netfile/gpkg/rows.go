package gpkg

import (
	"bytes"
	"database/sql"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/textfile"
)

// A cell is a value that is not null.
type cell struct {
	column  int
	class   storageClass
	integer int64
	real    float64
	bytes   []byte
}

type storageClass uint8

const (
	integerClass storageClass = iota
	realClass
	textClass
	blobClass
)

// A rowReader makes records of the rows of a layer. Several goroutines may decode at once.
type rowReader struct {
	*layer
	in        *format.Input
	member    []byte   // the crs
	labels    [][]byte // for each column its name as JSON, with a colon; nil if it is no property
	shape     int      // the geometry's column, or -1
	keyIsID   bool
	idPrefix  string
	allowance format.Allowance
	fileBytes int64
	stopped   error // by in.Emit

	guessedEncoding atomic.Bool
}

func (r *rowReader) readAll(d *database, tx *sql.Tx) (err error) {
	if err = r.describe(tx); err != nil {
		return err
	}
	if r.geometry == "" && r.in.Want == format.Areas {
		return errors.New("the table has no geometry column, and an area must be a polygon")
	}
	if r.member, err = r.crs(tx); err != nil {
		return err
	}
	if r.isView {
		if err = r.findViewKey(tx); err != nil {
			return err
		}
	}
	r.in.OnPlane, r.in.AlsoByRow = r.geometry != "" && r.srsID == undefinedCartesian, r.isView
	r.nameColumns()
	if d.pages == nil || r.root == 0 {
		return r.readBySQL(tx)
	}
	return r.readPages(d)
}

func (r *rowReader) emit(records []format.Record) error {
	r.stopped = r.in.EmitAll(records)
	return r.stopped
}

// A run of rows is decoded by one goroutine.
const maxRunRows, maxRunBytes = 512, 128 << 10

var runBuffers = sync.Pool{New: func() any { return new([maxRunBytes]byte) }}

type storedRow struct {
	id     int64
	record []byte
}

func (r *rowReader) readPages(d *database) error {
	runs := format.Pipeline[[]format.Record]{Use: r.emit}
	var run []storedRow
	buffer := runBuffers.Get().(*[maxRunBytes]byte)
	stored := buffer[:0]
	flush := func() error {
		full, used := run, buffer
		run, buffer = make([]storedRow, 0, maxRunRows), runBuffers.Get().(*[maxRunBytes]byte)
		stored = buffer[:0]
		return runs.Go(func() ([]format.Record, error) {
			defer runBuffers.Put(used)
			return r.decodeRun(full)
		})
	}
	err := walkTable(d.pages, d.size, r.root, func(rowID int64, record []byte) (err error) {
		if len(run) == maxRunRows || len(stored)+len(record) > cap(stored) {
			err = flush()
		}
		stored = append(stored, record...)
		run = append(run, storedRow{rowID, stored[len(stored)-len(record):]})
		return err
	})
	_ = flush() // Finish has its fault.
	return runs.Finish(err)
}

func (r *rowReader) decodeRun(run []storedRow) ([]format.Record, error) {
	records := make([]format.Record, len(run))
	var cells []cell
	var text []byte
	for i, row := range run {
		var err error
		cells, err = appendCells(cells[:0], row.record, len(r.columns))
		// The record has a null in place of the row's id.
		at, repeated := slices.BinarySearchFunc(cells, r.key, func(c cell, column int) int { return c.column - column })
		if err != nil || repeated {
			return records[:i], fmt.Errorf("feature %d: %w", row.id, errDamagedPage)
		}
		cells = slices.Insert(cells, at, cell{column: r.key, integer: row.id})
		if text, err = r.decode(&records[i], cells, row.id, text); err != nil {
			return records[:i], err
		}
	}
	return records, nil
}

// nameColumns decides what becomes of the table's key. It names a feature that has
// no better name. As a property, a fid would repeat on the edges of one line, and
// GDAL could not put those into a GeoPackage; so it is one only if an option asks for it,
// or in a view, where stored edits may test it.
func (r *rowReader) nameColumns() {
	asked := slices.Concat(r.in.Where.Properties(), r.in.File.Properties(), []string{r.in.Rules.ID})
	r.shape, r.keyIsID = r.geometryColumn(), r.in.Want != format.Edits
	if r.in.Added {
		r.idPrefix = r.name + "." // Every table counts from 1, and features that share an id are edited together.
	}
	r.labels = make([][]byte, len(r.columns))
	for i, c := range r.columns {
		name := strings.ToLower(c.name)
		if name == "id" || name == "@id" || name == "name" && r.in.Want != format.Lines {
			r.keyIsID = false
		}
		isAsked := slices.ContainsFunc(asked, func(a string) bool { return strings.EqualFold(a, name) })
		if i != r.shape && (i != r.key || name != keyName || isAsked || r.isView) {
			r.labels[i] = format.AppendName([]byte("{"), c.name)[1:]
		}
	}
}

func (r *rowReader) readBySQL(tx *sql.Tx) error {
	names, values, targets := make([]string, len(r.columns)), make([]any, len(r.columns)), make([]any, len(r.columns))
	for i, c := range r.columns {
		// The plus sign hides the column's type, by which the driver would parse dates.
		names[i], targets[i] = "+"+quote(c.name), &values[i]
	}
	var cells []cell
	var text []byte
	var count int64
	return each(tx, "SELECT "+strings.Join(names, ",")+" FROM "+quote(r.name), nil, targets, func() (err error) {
		cells, count = cells[:0], count+1
		for i, value := range values {
			switch v := value.(type) {
			case int64:
				cells = append(cells, cell{column: i, integer: v})
			case float64:
				cells = append(cells, cell{column: i, class: realClass, real: v})
			case string:
				cells = append(cells, cell{column: i, class: textClass, bytes: []byte(v)})
			case []byte:
				cells = append(cells, cell{column: i, class: blobClass, bytes: v})
			}
		}
		record := make([]format.Record, 1)
		if text, err = r.decode(&record[0], cells, count, text); err != nil {
			return err
		}
		return r.emit(record)
	})
}

// decode fills a record from the cells of a row, in the order of their columns. The
// place names the row in a message, unless it has a key. Text is room to work in, and is returned.
func (r *rowReader) decode(record *format.Record, cells []cell, place int64, text []byte) (_ []byte, err error) {
	record.CRS, text = r.member, append(text[:0], '{')
	next := 0
	nullsUpTo := func(end int) {
		for ; next < end && len(r.columns) <= format.MaxDenseColumns; next++ {
			if r.labels[next] != nil {
				text = append(append(text, r.labels[next]...), "null,"...)
			}
		}
		next = end + 1
	}
	for _, c := range cells {
		nullsUpTo(c.column)
		switch {
		case c.column == r.shape:
			record.Geometry, err = decodeGeometry(c.bytes)
		case c.column == r.key && r.keyIsID:
			record.ID = r.idPrefix + strconv.FormatInt(c.integer, 10)
			fallthrough
		case c.column == r.key:
			place = c.integer
		}
		if label := r.labels[c.column]; label != nil {
			text = append(r.appendValue(append(text, label...), c), ',')
		}
	}
	nullsUpTo(len(r.columns))
	text = append(bytes.TrimSuffix(text, []byte(",")), '}')
	if record.Properties = bytes.Clone(text); err == nil {
		err = r.allowance.Keep(record.Size(), r.fileBytes)
	}
	if err != nil {
		err = fmt.Errorf("feature %d: %w", place, err)
	}
	return text, err
}

func (r *rowReader) appendValue(dst []byte, c cell) []byte {
	switch {
	case c.class == integerClass && r.columns[c.column].sqlType == "BOOLEAN":
		return strconv.AppendBool(dst, c.integer != 0)
	case c.class == integerClass:
		return strconv.AppendInt(dst, c.integer, 10)
	case c.class == realClass && float.Finite(c.real):
		return jsontext.AppendFloat(dst, c.real, 64)
	case c.class == realClass:
		return append(dst, "null"...)
	case c.class == blobClass:
		return append(base64.StdEncoding.AppendEncode(append(dst, '"'), c.bytes), '"')
	}
	text, guessed := textfile.UTF8(c.bytes)
	if guessed && r.in.Encoding != nil {
		text, _ = r.in.Encoding.NewDecoder().Bytes(c.bytes) // What has no meaning becomes U+FFFD.
	} else if guessed {
		r.guessedEncoding.Store(true)
	}
	if len(text) > 1 && (text[0] == '[' || text[0] == '{') && r.columns[c.column].holdsJSON && jsontext.Value(text).IsValid() {
		return append(dst, text...)
	}
	dst, _ = jsontext.AppendQuote(dst, text)
	return dst
}
