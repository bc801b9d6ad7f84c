package netfile

import (
	"bufio"
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
)

// csvRecords turns each row into the flat object that it is short for.
func (r *EditReader) csvRecords(text *bufio.Reader) func() (record, error) {
	idNames := []string{"id", "@id"}
	if r.network != nil && r.network.Options().ID != "" {
		idNames = append([]string{r.network.Options().ID}, idNames...)
	}
	table := csvtable.NewReader(text, func(h csvtable.Header) bool {
		return h.Index(idNames...) >= 0 && h.Index("weight", "op") >= 0
	})
	return func() (record, error) {
		row, err := table.Next()
		if errors.Is(err, csvtable.ErrNoHeader) {
			err = errors.New(`edits must be JSON, or CSV with a column "id" and a column "weight" or "op"`)
		}
		if err != nil {
			return record{}, err
		}
		rec := record{Record: jsonseq.Record{Line: row.Line}, recoded: row.Recoded}
		if err = row.Err; err == nil {
			rec.Text, err = flatObject(table, row.Cells, r.csvID(row.Cells[table.Header().Index(idNames...)]))
		}
		if err != nil {
			rec.fault = &Error{row.Line, err}
		}
		return rec, nil
	}
}

// csvID reads 7.0 as 7, unless the network has an id with that very text.
func (r *EditReader) csvID(cell string) string {
	if r.network != nil {
		if _, found := r.network.Edge(network.EdgeID{Feature: cell, Number: 1}); found {
			return cell
		}
	}
	return csvtable.WholeNumber(csvtable.Unguard(cell))
}

func flatObject(table *csvtable.Reader, cells []string, id string) ([]byte, error) {
	header := table.Header()
	op, weight := string(network.OpReweight), ""
	if i := header.Index("op"); i >= 0 {
		if op = cells[i]; op == "" {
			return nil, fmt.Errorf(`%w: the column "op" is empty`, network.ErrBadEdit)
		}
	}
	if i := header.Index("weight"); i >= 0 {
		var err error
		if weight, err = table.Number(cells[i]); err != nil {
			return nil, fmt.Errorf("%w: %w", network.ErrBadWeight, err)
		}
	}
	return appendObject(nil, nil, []Field{{"op", op}, {"id", id}, {"weight", weight}})
}
