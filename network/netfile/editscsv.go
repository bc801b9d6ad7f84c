package netfile

import (
	"bufio"
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/internal/csvtable"
	"github.com/planemsf/planemsf/internal/jsonseq"
	"github.com/planemsf/planemsf/network"
)

// csvRecords turns each row into the flat object that it is short for.
func csvRecords(text *bufio.Reader) func() (record, error) {
	table := csvtable.NewReader(text, func(h csvtable.Header) bool {
		return h.Index("id") >= 0 && (h.Index("weight") >= 0 || h.Index("op") >= 0)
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
			rec.Text, err = flatObject(table, row.Cells)
		}
		if err != nil {
			rec.fault = &Error{row.Line, err}
		}
		return rec, nil
	}
}

func flatObject(table *csvtable.Reader, cells []string) ([]byte, error) {
	header := table.Header()
	op, weight := string(network.OpReweight), ""
	if i := header.Index("op"); i >= 0 {
		op = cells[i]
	}
	if i := header.Index("weight"); i >= 0 {
		var err error
		if weight, err = table.Number(cells[i]); err != nil {
			return nil, fmt.Errorf("%w: %w", network.ErrBadWeight, err)
		}
	}
	id := csvtable.Unguard(cells[header.Index("id")])
	return appendObject(nil, nil, []Field{{"op", op}, {"id", id}, {"weight", weight}})
}
