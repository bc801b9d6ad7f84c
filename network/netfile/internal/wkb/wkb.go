// Package wkb reads well-known binary, in ISO's form or in that of PostGIS.
// Curves become lines.
package wkb

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/encoding/ewkb"
	"github.com/twpayne/go-geom/encoding/wkb"
	"github.com/twpayne/go-geom/encoding/wkbcommon"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

// PostGIS marks these in the high bits of the type, and ISO adds thousands for Z and M.
const hasZ, hasM, hasSRID = 1 << 31, 1 << 30, 1 << 29

const maxDepth = 32

var (
	errCutShort = errors.New("the WKB is cut short")
	errNotPlain = errors.New("the WKB has a type that the library does not read")
)

func unknownType(code uint32) error {
	return fmt.Errorf("the WKB has the type %d, which is no point, line or polygon", code)
}

// Decode returns the geometry in data, and the EPSG code that it gives, or 0.
func Decode(data []byte) (g format.Geometry, srid int, err error) {
	// Nearly every road is a plain LineString, for which the library allocates eight times.
	if rest, isLine := bytes.CutPrefix(data, []byte{1, lineString, 0, 0, 0}); isLine && len(rest) > 4 &&
		16*int64(binary.LittleEndian.Uint32(rest)) == int64(len(rest)-4) {
		if line, ok := format.FlatLine(rest[4:]); ok {
			return format.Geometry{Lines: []network.Line{line}}, 0, nil
		}
	}
	check := sizeCheck{rest: data}
	if err = check.geometry(0); errors.Is(err, errNotPlain) {
		data, srid, err = flatten(data)
		check.extended = false
	}
	if err != nil {
		return g, 0, err
	}
	var decoded geom.T
	if check.extended {
		decoded, err = ewkb.Unmarshal(data)
	} else {
		decoded, err = wkb.Unmarshal(data, wkbcommon.WKBOptionEmptyPointHandling(wkbcommon.EmptyPointHandlingNaN))
	}
	if err != nil {
		return g, 0, fmt.Errorf("%w: %w", errDamaged, err)
	}
	err = add(&g, decoded)
	return g, cmp.Or(srid, decoded.SRID()), err
}

func add(g *format.Geometry, decoded geom.T) (err error) {
	switch d := decoded.(type) {
	case *geom.GeometryCollection:
		for i := 0; i < d.NumGeoms() && err == nil; i++ {
			err = add(g, d.Geom(i))
		}
	case *geom.Point, *geom.MultiPoint:
		coordinates := d.FlatCoords()
		for i := 0; i < len(coordinates); i += d.Stride() {
			g.Points = append(g.Points, format.PointOf(coordinates[i], coordinates[i+1]))
		}
		g.PointCount += min(len(coordinates), 1)
	case *geom.LineString:
		g.Lines, err = appendLines(g.Lines, d, 0, []int{len(d.FlatCoords())})
	case *geom.MultiLineString:
		g.Lines, err = appendLines(g.Lines, d, 0, d.Ends())
	case *geom.Polygon:
		err = addPolygons(g, d, [][]int{d.Ends()})
	case *geom.MultiPolygon:
		err = addPolygons(g, d, d.Endss())
	}
	return err
}

func addPolygons(g *format.Geometry, decoded geom.T, ringEnds [][]int) error {
	start := 0
	for _, ends := range ringEnds {
		rings, err := appendLines(nil, decoded, start, ends)
		if err != nil {
			return err
		}
		if rings != nil {
			g.Polygons, start = append(g.Polygons, rings), ends[len(ends)-1]
		}
	}
	g.PolygonCount += min(start, 1)
	return nil
}

func appendLines(lines []network.Line, decoded geom.T, start int, ends []int) ([]network.Line, error) {
	dimensions := decoded.Stride()
	if decoded.Layout() == geom.XYM {
		dimensions = 2
	}
	for _, end := range ends {
		line, err := format.LineOf(decoded.FlatCoords()[start:end], decoded.Stride(), dimensions)
		if err != nil {
			return nil, err
		}
		if start < end {
			lines, start = append(lines, line), end
		}
	}
	return lines, nil
}

// A sizeCheck walks over the counts in some WKB. The library allocates what they
// say before it reads, so they must be known to fit the data.
type sizeCheck struct {
	rest     []byte
	order    binary.ByteOrder
	extended bool
}

func (c *sizeCheck) geometry(depth int) error {
	if len(c.rest) < 5 {
		return errCutShort
	}
	if c.rest[0] > 1 || depth > maxDepth {
		return fmt.Errorf("this is not WKB, or its collections nest deeper than the limit of %d", maxDepth)
	}
	c.order, c.rest = [2]binary.ByteOrder{binary.BigEndian, binary.LittleEndian}[c.rest[0]], c.rest[1:]
	code, _ := c.count()
	flags, iso := code&(hasZ|hasM|hasSRID), code&^(hasZ|hasM|hasSRID)
	c.extended = c.extended || flags != 0
	positionSize := 8 * (2 + uint64(flags>>31+flags>>30&1) + uint64(min(iso/1000, 3)+1)/2)
	if flags&hasSRID != 0 && !c.skip(4) {
		return errCutShort
	}
	kind := iso % 1000
	switch {
	case kind > collection:
		return errNotPlain
	case kind < point || iso >= 4000 || c.extended && iso != kind:
		return unknownType(iso)
	}
	return c.body(kind, positionSize, depth)
}

func (c *sizeCheck) body(kind uint32, positionSize uint64, depth int) (err error) {
	count, ok := uint32(1), true
	if kind != point {
		count, ok = c.count()
	}
	if kind <= lineString {
		ok, count = ok && c.skip(uint64(count)*positionSize), 0
	}
	for ; count > 0 && ok && err == nil; count-- {
		if kind == polygon {
			err = c.body(lineString, positionSize, depth)
		} else {
			err = c.geometry(depth + 1)
		}
	}
	if !ok {
		return errCutShort
	}
	return err
}

func (c *sizeCheck) count() (uint32, bool) {
	if start := c.rest; c.skip(4) {
		return c.order.Uint32(start), true
	}
	return 0, false
}

func (c *sizeCheck) skip(size uint64) bool {
	if size > uint64(len(c.rest)) {
		return false
	}
	c.rest = c.rest[size:]
	return true
}
