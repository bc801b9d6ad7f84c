package netfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/jsonseq"
)

var wktColumns = []string{geometryColumn, "geometry", "geom", "the_geom"}

// addCSV turns each row of a table with a WKT column into the feature that it stands for.
func (l *loader) addCSV(text *bufio.Reader, opts network.Options) error {
	start, _ := text.Peek(text.Buffered())
	start, _, _ = bytes.Cut(bytes.TrimSpace(start), []byte("\n"))
	noTable := &Error{1, fmt.Errorf(`this is not GeoJSON, nor CSV with a column "WKT": it starts with %q`, geojson.Excerpt(start))}

	table := csvtable.NewReader(text, func(h csvtable.Header) bool { return h.Index(wktColumns...) >= 0 })
	var decoder geojson.Decoder
	for {
		row, err := table.Next()
		switch {
		case errors.Is(err, csvtable.ErrNoHeader):
			return noTable
		case errors.Is(err, io.EOF):
			l.started = true
			return nil
		case err != nil:
			return err
		}
		r := record{Record: jsonseq.Record{Kind: jsonseq.Element, Line: row.Line}, recoded: row.Recoded}
		if err = row.Err; err == nil {
			r.Text, err = rowFeature(table, row.Cells, opts)
		}
		if err != nil {
			return &Error{row.Line, err}
		}
		r.decode(&decoder)
		if err := l.addAll([]record{r}); err != nil {
			return err
		}
	}
}

func rowFeature(table *csvtable.Reader, cells []string, opts network.Options) (text []byte, err error) {
	header := slices.Clone(table.Header())
	if i := header.Index(opts.Weight + opts.Rate); i >= 0 && header[i] != "" {
		if cells[i], err = table.Number(cells[i]); err != nil {
			return nil, fmt.Errorf("%w: %w", network.ErrBadWeight, err)
		}
	}
	geometry := header.Index(wktColumns...)
	header[geometry] = ""
	text = append([]byte(`{"type":"Feature","properties":`), cellObject(header, cells)...)
	text, err = geojson.AppendWKT(append(text, `,"geometry":`...), cells[geometry])
	return append(text, '}'), err
}

// cellObject keeps the first of the columns that share a name, and none that lacks one.
func cellObject(h csvtable.Header, cells []string) []byte {
	object, seen := []byte("{"), map[string]bool{"": true}
	for i, name := range h {
		if !seen[name] {
			seen[name] = true
			object, _ = appendValue(appendName(object, csvtable.Unguard(name)), csvtable.Unguard(cells[i]))
		}
	}
	return append(object, '}')
}
