package netfile

import (
	"encoding/hex"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/netfile/internal/csvtable"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
	"github.com/planemsf/planemsf/network/netfile/internal/geojson"
	"github.com/planemsf/planemsf/network/netfile/internal/wkb"
)

// placeColumns are those that give a row's geometry: one of WKT or WKB, or else
// the x and y of a point or of a line's two ends. A table may have none.
type placeColumns struct {
	geometry    int // or -1
	coordinates []int
	inDegrees   bool // by their names
}

var (
	geometryColumns = []string{geometryColumn, "geometry", "geom", "the_geom", "wkb_geometry"}

	degreeColumns = [][]string{{"lon", "lat"}, {"longitude", "latitude"}, {"lng", "lat"}, {"long", "lat"}, {"lon", "latitude"},
		{"longitude", "lat"}, {"lng", "latitude"}, {"long", "latitude"}, {"stoplon", "stoplat"}, {"@lon", "@lat"}}
	planeColumns = [][]string{{"x", "y"}, {"easting", "northing"}, {"pointx", "pointy"}, {"xcoord", "ycoord"}, {"coordx", "coordy"},
		{"xcoordinate", "ycoordinate"}, {"east", "north"}, {"x", "northing"}, {"easting", "y"}}
	lineColumns = [][]string{{"x1", "y1", "x2", "y2"}, {"fromx", "fromy", "tox", "toy"}, {"startx", "starty", "endx", "endy"},
		{"lon1", "lat1", "lon2", "lat2"}}

	noMarks = strings.NewReplacer("_", "", "-", "", " ", "", ".", "")
)

// findColumns returns those of the first set of names that the header has all of.
func findColumns(h csvtable.Header, sets [][]string) []int {
	plain := make(csvtable.Header, len(h))
	for i, name := range h {
		plain[i] = noMarks.Replace(name)
	}
	for _, names := range sets {
		columns := make([]int, len(names))
		for i, name := range names {
			columns[i] = plain.Index(noMarks.Replace(name))
		}
		if !slices.Contains(columns, -1) {
			return columns
		}
	}
	return nil
}

// placeByName finds the columns by their names. Of two pairs, as an export may
// have, it takes the one that suits the network.
func (in *input) placeByName(h csvtable.Header) (place placeColumns, found bool) {
	place.geometry = -1
	switch degrees, plane := findColumns(h, degreeColumns), findColumns(h, planeColumns); {
	case !in.Points:
		if place.geometry = h.Index(geometryColumns...); in.Want == format.Lines {
			place.coordinates = findColumns(h, lineColumns)
		}
	case in.source.XY != "":
		x, y, _ := strings.Cut(in.source.XY, ",")
		place.coordinates = findColumns(h, [][]string{{x, y}})
	case degrees != nil && (plane == nil || !in.table.projected):
		place.coordinates, place.inDegrees = degrees, true
	case plane != nil:
		place.coordinates = plane
	default:
		place.geometry = h.Index(geometryColumns...)
	}
	return place, place.geometry >= 0 || place.coordinates != nil
}

var (
	startsLikeWKT = regexp.MustCompile(`(?i)^\s*(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*Z?M?\s*\(\s*[-+.\d(LPM]`)
	startsLikeWKB = regexp.MustCompile(`^\s*(\\x|0x)?(01[[:xdigit:]]{4}00[[:xdigit:]]0|00[[:xdigit:]]000[[:xdigit:]]{4})[[:xdigit:]]{8}`)
)

func holdsGeometry(cell string) bool {
	return startsLikeWKT.MatchString(cell) || len(cell) >= 42 && startsLikeWKB.MatchString(cell)
}

// columnByContent returns the first whose cells are WKT or WKB, or -1. A title has
// fewer cells than the rows, or other text below it, and a row holds no names, so
// neither passes for the header.
func columnByContent(h csvtable.Header, rows [][]string) int {
	filled := func(cell string) bool { return !props.Blank([]byte(cell)) }
	for row, cells := range rows {
		i := slices.IndexFunc(cells, holdsGeometry)
		if i < 0 {
			continue
		}
		otherText := slices.ContainsFunc(rows[:row], func(above []string) bool { return i < len(above) && filled(above[i]) })
		if i >= len(h) || holdsGeometry(h[i]) || otherText || slices.ContainsFunc(cells[min(len(h), len(cells)):], filled) {
			break
		}
		return i
	}
	return -1
}

// readPlace reads the geometry of a row.
func (t *table) readPlace(r *format.Record, row csvtable.Row) error {
	if cell := row.Cell(t.place.geometry); !props.Blank([]byte(cell)) {
		return t.readGeometry(r, cell)
	}
	if !slices.ContainsFunc(t.place.coordinates, func(i int) bool { return row.Cell(i) != "" }) {
		return nil
	}
	points := make([]orb.Point, len(t.place.coordinates)/2)
	for i, column := range t.place.coordinates {
		var err error
		if points[i/2][i%2], err = t.coordinate(row.Cell(column)); err != nil {
			return fmt.Errorf("column %q: %w", t.Header()[column], err)
		}
	}
	if len(points) == 1 {
		r.Points, r.PointCount = points, 1
	} else {
		r.Lines = []network.Line{{Points: points}}
	}
	return nil
}

func (t *table) coordinate(cell string) (_ float64, err error) {
	text := csvtable.Decimal(cell)
	if !t.place.inDegrees && !t.inDegrees { // degrees have no thousands to mistake
		if text, err = t.Number(cell); err != nil {
			return 0, err
		}
	}
	x, ok := props.Number([]byte(text))
	if !ok {
		return 0, fmt.Errorf("%q is not a number", geojson.Excerpt([]byte(text)))
	}
	return x, nil
}

func (t *table) readGeometry(r *format.Record, cell string) error {
	if startsLikeWKB.MatchString(cell) {
		data, err := hex.DecodeString(strings.TrimPrefix(strings.TrimPrefix(cell, `\x`), "0x"))
		if err != nil {
			return errors.New("the WKB is cut short, or has a character that is no hex digit")
		}
		var srid int
		if r.Geometry, srid, err = wkb.Decode(data); srid > 0 {
			r.CRS = geodesy.Member("EPSG:" + strconv.Itoa(srid))
		}
		return err
	}
	text, err := geojson.AppendWKT([]byte(`{"type":"Feature","geometry":`), cell)
	if err != nil {
		return err
	}
	object, err := t.decoder.Decode(append(text, '}'))
	r.Geometry, r.CRS = object.Geometry, object.CRS
	return err
}
