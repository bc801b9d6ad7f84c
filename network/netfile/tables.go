package netfile

import (
	"bytes"
	"cmp"
	"strconv"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// tables returns the layer and those beside it, for a format of another package.
func (l Layer) tables() []format.Table {
	tables := []format.Table{{Name: cmp.Or(l.Name, "roads"), CRS: l.system(), Rows: l.tableRows}}
	for _, other := range l.Beside {
		tables = append(tables, other.tables()...)
	}
	return tables
}

func (l Layer) tableRows(yield func(format.Row, error) bool) {
	var out format.Row
	var copier geojson.Copier
	var text []byte
	for row := range l.Rows {
		var err error
		out.Properties, err = appendObject(out.Properties[:0], row.Properties, row.Fields)
		out.Geometry, out.Coordinates, out.Stride = withoutEmptyParts(row.Geometry), out.Coordinates[:0], 2
		if out.Geometry != nil {
			row.Span = network.Span{}
		}
		if line := row.Span.Line; line != nil && levels.HasHeights(line.Text) && countPositions(row.Span) > 0 {
			text = appendPositions(text[:0], &copier, row.Span)
			out.Coordinates, out.Stride = appendNumbers(out.Coordinates, text)
		} else {
			for _, p := range row.Span.LineString() {
				out.Coordinates = append(out.Coordinates, p[:]...)
			}
		}
		if err = cmp.Or(err, row.checkPlaced()); !yield(out, err) || err != nil {
			return
		}
	}
}

// appendNumbers reads the text of appendPositions.
func appendNumbers(dst []float64, text []byte) (_ []float64, stride int) {
	positions, stride := splitPositions(text)
	for _, p := range positions {
		for _, number := range bytes.Split(p, []byte(","))[:stride] {
			x, _ := strconv.ParseFloat(string(number), 64) // reading has checked it
			dst = append(dst, x)
		}
	}
	return dst, stride
}

// splitPositions parts the text of appendPositions. Only GeoJSON can mix
// dimensions, so elsewhere Z and M are kept only if every position has them.
func splitPositions(text []byte) (positions [][]byte, dimensions int) {
	positions, dimensions = bytes.Split(text[1:len(text)-1], []byte("],[")), 4
	for _, p := range positions {
		dimensions = min(dimensions, bytes.Count(p, []byte(","))+1)
	}
	return positions, dimensions
}
