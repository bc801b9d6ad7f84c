package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
)

// placeColumns are the columns that give a site's place: x and y, or else wkt.
type placeColumns struct{ x, y, wkt int }

// findPlace prefers the pair of columns that suits the network, since an export may have both.
func findPlace(h csvtable.Header, crs network.CRS) (placeColumns, bool) {
	pairs := [][2]int{
		{h.Index("lon", "longitude", "lng", "long"), h.Index("lat", "latitude")},
		{h.Index("x", "easting"), h.Index("y", "northing")},
	}
	if crs != network.LonLat {
		slices.Reverse(pairs)
	}
	for _, pair := range pairs {
		if min(pair[0], pair[1]) >= 0 {
			return placeColumns{pair[0], pair[1], -1}, true
		}
	}
	wkt := h.Index(wktColumns...)
	return placeColumns{wkt: wkt}, wkt >= 0
}

// readCSV returns io.EOF at the end of good input.
func (l *siteList) readCSV(text io.Reader) error {
	var columns placeColumns
	table := csvtable.NewReader(text, func(h csvtable.Header) (found bool) {
		columns, found = findPlace(h, l.network.CRS())
		return found
	})
	for {
		row, err := table.Next()
		switch {
		case errors.Is(err, csvtable.ErrNoHeader):
			return errors.New(`sites must be GeoJSON points, or CSV with the columns "lon" and "lat", "x" and "y", or "WKT"`)
		case err != nil:
			return err
		case row.Err != nil:
			return &Error{row.Line, row.Err}
		case row.Recoded && l.notes.Windows1252 == 0:
			l.notes.Windows1252 = row.Line
		}
		points, fault := l.place(table, columns, row.Cells)
		properties := cellObject(table.Header(), row.Cells)
		id := cmp.Or(l.name("", properties), idIn(properties, "name"))
		if err := l.add(csvtable.WholeNumber(id), points, properties, fault); err != nil {
			return &Error{row.Line, err}
		}
	}
}

func (l *siteList) place(table *csvtable.Reader, columns placeColumns, cells []string) (_ []orb.Point, err error) {
	if columns.wkt >= 0 {
		return l.parseWKT(cells[columns.wkt])
	}
	var p orb.Point
	for axis, column := range []int{columns.x, columns.y} {
		cell := csvtable.Decimal(cells[column])
		if l.network.CRS() != network.LonLat { // degrees have no thousands to mistake
			cell, err = table.Number(cells[column])
		}
		if err == nil {
			p[axis], err = coordinate(cell)
		}
		if err != nil {
			return nil, fmt.Errorf("column %q: %w", table.Header()[column], err)
		}
	}
	return []orb.Point{p}, nil
}

func (l *siteList) parseWKT(cell string) ([]orb.Point, error) {
	text, err := geojson.AppendWKT([]byte(`{"type":"Feature","geometry":`), cell)
	if err != nil {
		return nil, err
	}
	object, err := (&geojson.Decoder{KeepPoints: true}).Decode(append(text, '}'))
	return object.Positions, cmp.Or(err, onlyPoints(&object), matchCRS(object.CRS, l.network))
}

func coordinate(text string) (float64, error) {
	x, ok := props.Number([]byte(text))
	if !ok {
		return 0, fmt.Errorf("%q is not a number", geojson.Excerpt([]byte(text)))
	}
	return x, nil
}
