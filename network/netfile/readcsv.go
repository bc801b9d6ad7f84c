package netfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/saved"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// tableHints are what a CSV file cannot say of itself.
type tableHints struct {
	costs, numbers []string // the columns that hold them
	keys           []string // columns that together place a row in lieu of geometry
	// projected is set if the coordinates are known not to be degrees, and inDegrees if they are known to be.
	projected, inDegrees bool
}

func hintsFor(r *rules.Rules) (h tableHints) {
	h.costs = []string{r.Weight, r.ReverseWeight}
	if r.Saved {
		h.costs = append(h.costs, saved.Weight)
	}
	if r.Rates == "" {
		h.costs = append(h.costs, r.Rate)
	}
	_, compared := r.Tested()
	h.numbers = append(r.Levels.Properties(), compared...)
	if r.SpeedIsNumber() {
		h.numbers = append(h.numbers, r.Speed)
	}
	if r.ByNodes() {
		h.keys = slices.Clone(r.Nodes[:])
	}
	h.inDegrees = network.CRS(r.CRS) == network.LonLat
	return h
}

// A table is a CSV file being read as features.
type table struct {
	*csvtable.Reader
	tableHints
	place   placeColumns
	decoder geojson.Decoder

	// These are worked out from the header, once.
	names           [][]byte // by column, as they start a member; nil for one that is no property
	numberColumns   []int
	ambiguousColumn int // or -1
}

func (in *input) newTable(tests ...csvtable.HeaderTest) *table {
	in.table.numbers = append(in.table.numbers, in.source.Numbers...)
	if metric, named := geodesy.Named(in.member); named || in.planar {
		in.table.inDegrees, in.table.projected = metric == geodesy.LonLat, metric != geodesy.LonLat
	}
	in.csv = &table{
		Reader: csvtable.NewReader(in.Reader, tests...), tableHints: in.table,
		decoder: geojson.Decoder{KeepPoints: in.Points, KeepPolygons: in.Polygons},
	}
	return in.csv
}

func (in *input) readCSV() error {
	start, _ := in.Peek(in.Buffered())
	start, _, _ = bytes.Cut(bytes.TrimSpace(start), []byte("\n"))
	firstLine := geojson.Excerpt(start)

	var t *table
	t = in.newTable(func(h csvtable.Header, _ func() [][]string) (found bool) {
		t.place, found = in.placeByName(h)
		return found
	}, func(h csvtable.Header, below func() [][]string) bool {
		t.place = placeColumns{geometry: columnByContent(h, below())}
		return t.place.geometry >= 0 && (in.source.XY == "" || !in.Points)
	}, func(h csvtable.Header, _ func() [][]string) bool {
		t.place = placeColumns{geometry: -1}
		_, _, looksLikeLinks := props.NodeColumns(h)
		hasKeys := t.keys != nil && !slices.ContainsFunc(t.keys, func(key string) bool { return h.Index(key) < 0 })
		return hasKeys || in.Want == format.Lines && looksLikeLinks
	})
	for rows := 1; ; rows++ {
		row, err := t.Next()
		switch {
		case errors.Is(err, csvtable.ErrNoHeader):
			return in.noHeader(err, firstLine)
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		r, err := t.record(row)
		if _, inGeometry := errors.AsType[*geojson.Error](err); inGeometry {
			err = &network.FeatureError{Row: rows, Err: err}
		}
		if err != nil {
			return &Error{row.Line, err}
		}
		if err := in.Emit(&r); err != nil {
			return err
		}
	}
}

func (in *input) noHeader(cause error, firstLine string) error {
	const notATable = `this is not GeoJSON, nor CSV with a column "WKT"`
	wanted := remedy.Errorf(notATable+", the columns x1, y1, x2 and y2, or the two that %v names", remedy.Nodes.To("FROM,TO"))
	switch {
	case in.Points && in.source.XY != "":
		wanted = remedy.Errorf("no line has the columns that %v names", remedy.XY.To(in.source.XY))
	case in.Points:
		wanted = remedy.Errorf(`%s must be GeoJSON points, or CSV with the columns "lon" and "lat", "x" and "y", or "WKT"; %v names others`,
			map[bool]string{true: "sites", false: "these"}[in.Want == format.Sites], remedy.XY.To("X,Y"))
	case in.Want == format.Lines:
		wanted = remedy.Errorf("%w (a table of points needs %v)", wanted, remedy.FromPoints)
	case in.Want == format.Areas:
		wanted = errors.New(notATable)
	}
	if errors.Is(cause, csvtable.ErrLongTitle) {
		wanted = fmt.Errorf("%w (%w)", wanted, cause)
	}
	return &Error{1, fmt.Errorf("%w: it starts with %q", wanted, firstLine)}
}

func (t *table) record(row csvtable.Row) (r format.Record, err error) {
	r = format.Record{Line: row.Line, Recoded: row.Recoded}
	if row.Err != nil {
		return r, row.Err
	}
	if err := t.readPlace(&r, row); err != nil {
		return r, err
	}
	r.Properties, err = t.properties(row)
	return r, err
}

// readHeader keeps as properties the first of the columns that share a name, and none that lacks one.
func (t *table) readHeader() {
	seen := map[string]bool{"": true, ambiguousProperty: true}
	t.ambiguousColumn = slices.Index(t.Header(), ambiguousProperty)
	t.names = make([][]byte, len(t.Header()))
	for i, name := range t.Header() {
		if !seen[name] && i != t.place.geometry {
			seen[name], t.names[i] = true, format.AppendName([]byte("{"), name)[1:]
		}
	}
	for _, name := range slices.Concat(t.costs, t.numbers) {
		t.numberColumns = append(t.numberColumns, t.Header().Index(name))
	}
}

// properties returns the cells that a row has, each as a string.
func (t *table) properties(row csvtable.Row) (object []byte, err error) {
	if t.names == nil {
		t.readHeader()
	}
	for i, column := range t.numberColumns {
		if row.Cell(column) == "" || slices.Index(t.numberColumns, column) < i {
			continue
		}
		switch row.Cells[column], err = t.Number(row.Cells[column]); {
		case err != nil && i < len(t.costs):
			return nil, fmt.Errorf("%w: %w", network.ErrBadWeight, err)
		case err != nil:
			return nil, fmt.Errorf("column %q: %w", t.Header()[column], err)
		}
	}
	object = []byte("{")
	for i, cell := range row.Cells {
		if t.names[i] != nil {
			if len(object) > 1 {
				object = append(object, ',')
			}
			object, _ = jsontext.AppendQuote(append(object, t.names[i]...), csvtable.Unguard(cell))
		}
	}
	if list := t.ambiguousIn(row); list != "" {
		object, _ = jsontext.AppendQuote(format.AppendName(object, ambiguousProperty), list)
	}
	return append(object, '}'), nil
}
