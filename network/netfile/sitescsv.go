package netfile

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/csvtable"
	"github.com/planemsf/planemsf/internal/geojson"
	"github.com/planemsf/planemsf/internal/props"
	"github.com/planemsf/planemsf/network"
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
	wkt := h.Index("wkt", "geometry", "geom", "the_geom")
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
		p, fault := l.place(table, columns, row.Cells)
		if err := l.add(siteName(table.Header(), row.Cells), []orb.Point{p}, cellObject(table.Header(), row.Cells), fault); err != nil {
			return &Error{row.Line, err}
		}
	}
}

func siteName(h csvtable.Header, cells []string) string {
	for _, name := range []string{"id", "@id", "name"} {
		if i := h.Index(name); i >= 0 && cells[i] != "" {
			return csvtable.Unguard(cells[i])
		}
	}
	return ""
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

var wktPoint = regexp.MustCompile(
	`(?i)^(?:SRID=(\d+);)?\s*(?:MULTI)?POINT\s*Z?M?\s*\([\s(]*([^\s(),]+)\s+([^\s(),]+)(?:\s+[^\s(),]+){0,2}[\s)]*\)$`)

func (l *siteList) place(table *csvtable.Reader, columns placeColumns, cells []string) (p orb.Point, err error) {
	if columns.wkt >= 0 {
		return l.parseWKT(cells[columns.wkt])
	}
	for axis, column := range []int{columns.x, columns.y} {
		cell := csvtable.Decimal(cells[column])
		if l.network.CRS() != network.LonLat { // degrees have no thousands to mistake
			cell, err = table.Number(cells[column])
		}
		if err == nil {
			p[axis], err = coordinate(cell)
		}
		if err != nil {
			return p, fmt.Errorf("column %q: %w", table.Header()[column], err)
		}
	}
	return p, nil
}

func (l *siteList) parseWKT(cell string) (p orb.Point, err error) {
	match := wktPoint.FindStringSubmatch(cell)
	if match == nil {
		return p, fmt.Errorf("%q is not one point, such as POINT (7.42 43.73)", geojson.Excerpt([]byte(cell)))
	}
	if srid := match[1]; srid != "" {
		err = matchCRS([]byte(`"EPSG:`+srid+`"`), l.network)
	}
	for axis := 0; axis < len(p) && err == nil; axis++ {
		p[axis], err = coordinate(match[2+axis])
	}
	return p, err
}

func coordinate(text string) (float64, error) {
	x, ok := props.Number([]byte(text))
	if !ok {
		return 0, fmt.Errorf("%q is not a number", geojson.Excerpt([]byte(text)))
	}
	return x, nil
}
