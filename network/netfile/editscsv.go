package netfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// An editTable is a CSV file of edits.
type editTable struct {
	*table
	reader                    *EditReader
	id, op, weight, ambiguous int  // columns, or -1
	hasWeights                bool // some line that was tried as the header names that column
	// literal holds the ids such as 7.0 that the network was found to have as they stand.
	literal map[string]bool
}

func (r *EditReader) newEditTable() *editTable {
	t := &editTable{reader: r, literal: map[string]bool{}}
	r.in.table = hintsFor(r.rules)
	t.table = r.in.newTable(func(h csvtable.Header, _ func() [][]string) bool {
		t.id, t.op, t.weight = h.Index(r.in.source.ID, r.rules.ID, "id", "@id", r.rules.Origin.File.ID), h.Index("op"), h.Index("weight")
		t.ambiguous, t.hasWeights = h.Index(ambiguousProperty), t.hasWeights || t.weight >= 0
		r.lacksOp = t.op < 0
		t.place = placeColumns{geometry: h.Index(geometryColumns...), coordinates: findColumns(h, lineColumns)}
		return t.id >= 0 && max(t.op, t.weight) >= 0 || t.op >= 0 && len(h) > 1 || t.mayImply()
	})
	return t
}

func (t *editTable) mayImply() bool {
	return t.reader.enabled && (t.place.geometry >= 0 || t.place.coordinates != nil)
}

func (t *editTable) next() (rec editRecord, err error) {
	row, err := t.Next()
	if errors.Is(err, csvtable.ErrNoHeader) {
		wanted := `edits must be JSON, or CSV with a column "id" and a column "weight" or "op"`
		if t.reader.enabled {
			wanted = `scenarios must be lines, polygons or edits, and as CSV need a column of WKT, or a column "id" and a column "weight" or "op"`
		}
		if errors.Is(err, csvtable.ErrLongTitle) {
			wanted += " (" + err.Error() + ")"
		}
		if err = errors.New(wanted); t.hasWeights {
			err = remedy.Errorf("%w; %v names another column of ids", err, remedy.FileID.To("PROP"))
		}
	}
	if err != nil {
		return rec, err
	}
	if t.readPrice(&rec, row) {
		return rec, nil
	}
	if rec.Record, err = t.edit(row); err != nil {
		rec.fault = &Error{row.Line, err}
		rec.ID = t.idOf(csvtable.Unguard(row.Cell(t.id)))
		rec.Properties, _ = appendObject(nil, nil, t.group(row))
	}
	return rec, nil
}

// readPrice is a quicker edit for a reweight whose weight is plain digits. It reports false for any other row.
func (t *editTable) readPrice(rec *editRecord, row csvtable.Row) bool {
	if t.op >= 0 && row.Cell(t.op) != string(network.OpReweight) ||
		row.Err != nil || row.Cell(t.ambiguous) != "" || t.reader.in.own != nil || t.reader.enabled {
		return false
	}
	weight, _ := t.Number(row.Cell(t.weight)) // "" if it is ambiguous
	price, err := strconv.ParseFloat(weight, 64)
	if err != nil || strings.ContainsFunc(weight, func(r rune) bool { return r > '9' }) {
		return false
	}
	const beforeID, beforeWeight, end = `{"op":"reweight","id":`, `,"weight":"`, `"}`
	rec.Line, rec.Recoded, rec.ID, rec.price = row.Line, row.Recoded, t.idOf(csvtable.Unguard(row.Cell(t.id))), &price
	text := make([]byte, 0, len(beforeID+`""`+beforeWeight+end)+len(rec.ID)+len(weight))
	text, _ = jsontext.AppendQuote(append(text, beforeID...), rec.ID) // A cell is valid UTF-8.
	rec.Properties = append(append(append(text, beforeWeight...), weight...), end...)
	return true
}

// edit turns a row into the record that it is short for. Only an edit that brings
// a feature or a place reads more than the columns op, id and weight, unless a setting names one.
func (t *editTable) edit(row csvtable.Row) (r format.Record, err error) {
	r = format.Record{Line: row.Line, Recoded: row.Recoded}
	op := network.OpReweight
	if t.op >= 0 {
		op = network.Op(strings.ToLower(row.Cell(t.op)))
	}
	if t.mayImply() && row.Cell(t.op) == "" {
		if r, err = t.shape(row); err != nil || t.op >= 0 || t.weight < 0 || t.reader.outranksWeight(&r) {
			return r, err
		}
	}
	switch {
	case row.Err != nil:
		return r, row.Err
	case op == "":
		return r, fmt.Errorf(`%w: the column "op" is empty`, network.ErrBadEdit)
	}
	weight, err := t.Number(row.Cell(t.weight))
	if err != nil {
		return r, fmt.Errorf("%w: %w", network.ErrBadWeight, err)
	}
	id := t.idOf(csvtable.Unguard(row.Cell(t.id)))
	fields := []Field{{"op", string(op)}, {"id", id}, {"weight", weight}}
	if op != network.OpReweight && op != network.OpDelete && op != network.OpReopen && op != network.OpUndo || t.reader.in.own != nil {
		if r, err = t.record(row); err != nil {
			return r, err
		}
		fields[1].Name = t.Header()[max(t.id, 0)]
		if t.id < 0 {
			fields = slices.Delete(fields, 1, 2)
		}
	} else if list := row.Cell(t.ambiguous); list != "" {
		fields = append(fields, Field{ambiguousProperty, list})
	}
	if group := t.group(row); group != nil && r.Properties == nil && !slices.ContainsFunc(fields, func(f Field) bool { return strings.EqualFold(f.Name, group[0].Name) }) {
		fields = append(fields, group...)
	}
	r.ID = id
	r.Properties, err = appendObject(nil, r.Properties, fields)
	return r, err
}

// group returns the cell by which scenarios are grouped, if there is one.
func (t *editTable) group(row csvtable.Row) []Field {
	if t.reader.by == "" {
		return nil
	}
	if by := t.Header().Index(t.reader.by); by >= 0 {
		return []Field{{t.reader.by, csvtable.Unguard(row.Cell(by))}}
	}
	t.reader.columns = t.Header()
	return nil
}

// shape reads a row that has no op as a feature.
func (t *editTable) shape(row csvtable.Row) (r format.Record, err error) {
	weight, weightErr := t.Number(row.Cell(t.weight))
	row.Cells = slices.Clone(row.Cells) // record rewrites the numbers
	r, err = t.record(row)
	r.ID = t.idOf(csvtable.Unguard(row.Cell(t.id)))
	if err != nil || t.weight < 0 {
		return r, err
	}
	if weightErr != nil {
		return r, fmt.Errorf("%w: %w", network.ErrBadWeight, weightErr)
	}
	r.Properties, err = appendObject(nil, r.Properties, []Field{{t.Header()[t.weight], weight}})
	return r, err
}

// idOf reads 7.0 as 7, unless the network has or had an id with that very text.
func (t *editTable) idOf(cell string) string {
	feature, _, _ := strings.Cut(cell, "#")
	if n := t.reader.network; n != nil && csvtable.WholeNumber(feature) != feature {
		for range n.EdgesOf(feature) {
			t.literal[feature] = true
			break
		}
	}
	if t.literal[cell] {
		return cell
	}
	return csvtable.WholeNumber(cell)
}
