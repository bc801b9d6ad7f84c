package gpkg

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb/encoding/wkb"

	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// maxStatements bounds those that are kept prepared.
const maxStatements = 500

// insertAll names in each statement only the columns that its row fills, since
// the driver's cost is by the cell, and most cells of a wide table are empty.
func (w *tableWriter) insertAll(table format.Table, index string) {
	defer w.closeStatements()
	indexInsert := "INSERT INTO " + quote(index) + " VALUES (?, ?, ?, ?, ?)"
	quoted := make([]string, len(w.columnNames))
	for i, name := range w.columnNames {
		quoted[i] = "," + quote(name)
	}
	values, id := make([]any, len(w.names)), 0
	var filled []int
	var args []any
	var query, blob []byte
	for row, err := range table.Rows {
		if err != nil {
			w.err = err
		}
		if w.err != nil {
			return
		}
		id++
		query, args = append(query[:0], "INSERT INTO "+quote(w.name)+" ("+quote(w.key)...), append(args[:0], id)
		if row.Type() != "" {
			blob = appendGeometry(blob[:0], row, w.srsID)
			query, args = append(query, ","+quote(w.geometry)...), append(args, blob)
			box := boundOf(row)
			w.run([]byte(indexInsert), id, box.Min[0], box.Max[0], box.Min[1], box.Max[1])
		}
		filled = w.spread(row.Properties, values, filled[:0])
		for _, i := range filled {
			query, args = append(query, quoted[i]...), append(args, values[i])
		}
		query = append(query, ") VALUES (?"+strings.Repeat(",?", len(args)-1)+")"...)
		w.run(query, args...)
	}
}

// spread puts properties into the values of their columns, and appends those columns in order.
func (w *tableWriter) spread(properties []byte, values []any, filled []int) []int {
	rest := []byte{'{'}
	for name, value := range props.Members(properties) {
		if i, ok := w.columns[string(name)]; ok {
			values[i], filled = sqlValue(value, w.kinds[i].sqlType()), append(filled, i)
		} else {
			rest = append(format.AppendName(rest, name), value...)
		}
	}
	if last := len(values) - 1; w.hasRest && len(rest) > 1 {
		values[last], filled = string(rest)+"}", append(filled, last)
	}
	slices.Sort(filled)
	return slices.Compact(filled)
}

func (w *tableWriter) run(query []byte, args ...any) {
	statement := w.inserts[string(query)]
	if statement == nil && w.err == nil {
		if len(w.inserts) == maxStatements {
			w.closeStatements()
		}
		if statement, w.err = w.tx.Prepare(string(query)); w.err == nil {
			w.inserts[string(query)] = statement
		}
	}
	if w.err == nil {
		_, w.err = statement.Exec(args...)
	}
}

func (w *tableWriter) closeStatements() {
	for _, statement := range w.inserts {
		_ = statement.Close()
	}
	clear(w.inserts)
}

// appendGeometry appends a GeoPackage's header of a geometry, and then its WKB.
func appendGeometry(dst []byte, row format.Row, srsID int) []byte {
	const littleEndian, withBox = 1, 1 << 1
	const wkbPoint, wkbLineString = 1, 2
	order := binary.LittleEndian
	appendFloats := func(numbers ...float64) {
		for _, x := range numbers {
			dst = order.AppendUint64(dst, math.Float64bits(x))
		}
	}
	box := boundOf(row)
	dst = order.AppendUint32(append(dst, 'G', 'P', 0, littleEndian|withBox), uint32(int32(srsID)))
	appendFloats(box.Min[0], box.Max[0], box.Min[1], box.Max[1])
	if row.Geometry != nil {
		shape, _ := wkb.Marshal(row.Geometry, order) // It writes to a buffer, which does not fail.
		return append(dst, shape...)
	}
	dimensions := [...]uint32{3: 1000, 4: 3000}[row.Stride]
	if count := len(row.Coordinates) / row.Stride; count == 1 {
		dst = order.AppendUint32(append(dst, littleEndian), wkbPoint+dimensions)
	} else {
		dst = order.AppendUint32(order.AppendUint32(append(dst, littleEndian), wkbLineString+dimensions), uint32(count))
	}
	appendFloats(row.Coordinates...)
	return dst
}
