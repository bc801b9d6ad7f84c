package gpkg

import (
	"bytes"
	"database/sql"
	"encoding/base64"
	"fmt"
	"slices"
	"strconv"
	"strings"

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

// A rowReader makes records of the rows of a layer.
type rowReader struct {
	*layer
	in        *format.Input
	member    []byte   // the crs
	labels    [][]byte // for each column its name as JSON, with a colon; nil if it is no property
	shape     int      // the geometry's column, or -1
	keyIsID   bool
	rows      int
	text      []byte
	allowance format.Allowance
	fileBytes int64
	stopped   error // by in.Emit

	guessedEncoding bool
}

func (r *rowReader) readAll(d *database, tx *sql.Tx) (err error) {
	if err = r.describe(tx); err != nil {
		return err
	}
	if r.member, err = r.crs(tx); err != nil {
		return err
	}
	r.nameColumns()
	if d.pages == nil || r.root == 0 {
		return r.readBySQL(tx)
	}
	var cells []cell
	return walkTable(d.pages, d.size, r.root, func(rowID int64, record []byte) (err error) {
		if cells, err = appendCells(cells[:0], record, len(r.columns)); err != nil {
			return err
		}
		// The record has a null in place of the row's id.
		at, repeated := slices.BinarySearchFunc(cells, r.key, func(c cell, column int) int { return c.column - column })
		if repeated {
			return errDamagedPage
		}
		cells = slices.Insert(cells, at, cell{column: r.key, integer: rowID})
		return r.emit(cells)
	})
}

// nameColumns decides what becomes of the table's key. It names a feature that has
// no better name. As a property, a fid would repeat on the edges of one line, and
// GDAL could not put those into a GeoPackage; so it is one only if an option asks for it.
func (r *rowReader) nameColumns() {
	asked := append(r.in.Where.Properties(), r.in.Options.ID)
	r.shape, r.keyIsID = r.geometryColumn(), r.in.Want != format.Edits
	r.labels = make([][]byte, len(r.columns))
	for i, c := range r.columns {
		name := strings.ToLower(c.name)
		if name == "id" || name == "@id" || name == "name" && r.in.Want != format.Lines {
			r.keyIsID = false
		}
		isAsked := slices.ContainsFunc(asked, func(a string) bool { return strings.EqualFold(a, name) })
		if i != r.shape && (i != r.key || name != keyName || isAsked) {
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
	return each(tx, "SELECT "+strings.Join(names, ",")+" FROM "+quote(r.name), nil, targets, func() error {
		cells = cells[:0]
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
		return r.emit(cells)
	})
}

// emit takes the cells of a row, in the order of their columns.
func (r *rowReader) emit(cells []cell) (err error) {
	r.rows++
	record, place := format.Record{CRS: r.member}, int64(r.rows)
	text, next := append(r.text[:0], '{'), 0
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
			record.ID = strconv.FormatInt(c.integer, 10)
			fallthrough
		case c.column == r.key:
			place = c.integer
		}
		if label := r.labels[c.column]; label != nil {
			text = append(r.appendValue(append(text, label...), c), ',')
		}
	}
	nullsUpTo(len(r.columns))
	r.text = append(bytes.TrimSuffix(text, []byte(",")), '}')
	if record.Properties = bytes.Clone(r.text); err == nil {
		err = r.allowance.Keep(record.Size(), r.fileBytes)
	}
	if err != nil {
		return fmt.Errorf("feature %d: %w", place, err)
	}
	r.stopped = r.in.Emit(&record)
	return r.stopped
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
		r.guessedEncoding = true
	}
	if len(text) > 1 && (text[0] == '[' || text[0] == '{') && r.columns[c.column].holdsJSON && jsontext.Value(text).IsValid() {
		return append(dst, text...)
	}
	dst, _ = jsontext.AppendQuote(dst, text)
	return dst
}
