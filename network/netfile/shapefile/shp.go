package shapefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/internal/wording"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile/internal/format"
)

const (
	magic             = "\x00\x00\x27\x0a"
	headerBytes       = 100 // of a .shp or .shx file
	recordHeaderBytes = 8   // also the size of an entry of a .shx file
)

// The types of shape. Adding 10 gives the type with Z and perhaps M, and adding 20 that with M.
const (
	nullShape  = 0
	point      = 1
	polyLine   = 3
	polygon    = 5
	multiPoint = 8
	multiPatch = 31
)

// noMeasure is the bound below which an M stands for none.
const noMeasure = -1e38

var contents = map[uint32]format.Content{
	point: format.HasPoints, multiPoint: format.HasPoints, polyLine: format.HasLines, polygon: format.HasPolygons,
}

// words reads a length or an offset, which the format counts in pairs of bytes.
func words(b []byte) int64 { return 2 * int64(binary.BigEndian.Uint32(b)) }

// checkHeader returns the part of a .shp or .shx file that its header says is there.
func checkHeader(file []byte) ([]byte, error) {
	switch {
	case len(file) < headerBytes:
		return nil, fmt.Errorf("the header: %w", errCutShort)
	case string(file[:len(magic)]) != magic || words(file[24:]) < headerBytes:
		return nil, errors.New("the header is damaged")
	case words(file[24:]) > int64(len(file)):
		return nil, fmt.Errorf("%w at byte %s of %s", errCutShort, wording.Count(len(file)), wording.Count(int(words(file[24:]))))
	}
	return file[:words(file[24:])], nil
}

// recordOffsets returns where each record starts. An editor that changes a shape
// may put it at the end and leave the old one in place, or leave a gap after one
// that has shrunk. So the index has the last word.
func recordOffsets(shp, shx []byte) (offsets []int64) {
	if shx == nil {
		return findRecords(shp)
	}
	for entry := shx[headerBytes:]; len(entry) >= recordHeaderBytes; entry = entry[recordHeaderBytes:] {
		offsets = append(offsets, words(entry))
	}
	return offsets
}

// findRecords does without an index, and goes by the records' own numbers.
func findRecords(shp []byte) (offsets []int64) {
	end := int64(len(shp))
	numberAt := func(at int64) int { return int(words(shp[at:]) / 2) }
	for at := int64(headerBytes); at < end; at += recordHeaderBytes + words(shp[at+4:]) {
		if gap := at; !startsRecord(shp, at) {
			for at < end && (!startsRecord(shp, at) || numberAt(at) != len(offsets)+1) {
				at += 2
			}
			if at >= end {
				return append(offsets, gap) // Reading it gives the error.
			}
		}
		count := len(offsets)
		isNumbered := count > 1 && numberAt(offsets[count-1]) == count
		if number := numberAt(at); isNumbered && 1 <= number && number <= count {
			offsets[number-1] = at
		} else {
			offsets = append(offsets, at)
		}
	}
	return offsets
}

// startsRecord reports whether a record of the file's own type, or a null shape, fits at an offset.
func startsRecord(shp []byte, at int64) bool {
	content, ok := contentAt(shp, at)
	return ok && (string(content[:4]) == string(shp[32:36]) || binary.LittleEndian.Uint32(content) == nullShape)
}

// contentAt returns a record without its header, so that it starts with its type.
func contentAt(shp []byte, offset int64) (content []byte, ok bool) {
	start := offset + recordHeaderBytes
	if offset < headerBytes || start > int64(len(shp)) || words(shp[offset+4:]) < 4 || start+words(shp[offset+4:]) > int64(len(shp)) {
		return nil, false
	}
	return shp[start : start+words(shp[offset+4:])], true
}

var errDamagedShape = errors.New("the shape is damaged: its counts do not fit its length")

// A shapeDecoder keeps its buffer from one shape to the next.
type shapeDecoder struct{ coordinates []float64 }

func (d *shapeDecoder) decode(shp []byte, offset int64) (g format.Geometry, err error) {
	content, ok := contentAt(shp, offset)
	if !ok {
		return g, errors.New("the record is damaged, or lies beyond the end of the file")
	}
	shapeType := binary.LittleEndian.Uint32(content)
	const box = 32
	switch kind := shapeType % 10; {
	case shapeType == nullShape:
		return g, nil
	case shapeType == multiPatch:
		return g, errors.New("a MultiPatch is not read; convert the file: ogr2ogr -nlt MULTIPOLYGON NEW.gpkg FILE")
	case shapeType > multiPatch || contents[kind] == 0:
		return g, fmt.Errorf("the shape is damaged: its type is %d", shapeType)
	case kind == point:
		return points(content[4:], 1)
	case len(content) < 4+box+4:
		return g, errDamagedShape
	case kind == multiPoint:
		return points(content[4+box+4:], int64(binary.LittleEndian.Uint32(content[4+box:])))
	}
	parts, err := d.parts(content[4+box:], shapeType/10 == 1)
	if shapeType%10 == polyLine || len(parts) == 0 {
		return format.Geometry{Lines: parts}, err
	}
	var outlines, holes []network.Line
	for _, ring := range parts {
		if orb.Ring(ring.Points).Orientation() == orb.CCW {
			holes = append(holes, ring)
		} else {
			outlines = append(outlines, ring)
		}
	}
	return format.Geometry{Polygons: format.Nest(outlines, holes), PolygonCount: 1}, err
}

func points(data []byte, count int64) (g format.Geometry, err error) {
	if 16*count > int64(len(data)) {
		return g, errDamagedShape
	}
	for xy := range slices.Chunk(data[:16*count], 16) {
		// Writers mark an empty point by one or the other.
		if p := format.PointOf(readFloat(xy), readFloat(xy[8:])); float.Finite(p[0]) && p[0] > noMeasure {
			g.Points, g.PointCount = append(g.Points, p), 1
		}
	}
	return g, nil
}

// parts reads a PolyLine or a Polygon from its counts on: where each part starts,
// every x and y, then every Z and every M, both after their range.
func (d *shapeDecoder) parts(data []byte, hasZ bool) (parts []network.Line, err error) {
	if len(data) < 8 {
		return nil, errDamagedShape
	}
	partCount, count := int64(binary.LittleEndian.Uint32(data)), int64(binary.LittleEndian.Uint32(data[4:]))
	if 8+4*partCount+16*count > int64(len(data)) || partCount == 0 && count > 0 {
		return nil, errDamagedShape
	}
	starts, xy, rest := data[8:], data[8+4*partCount:], data[8+4*partCount+16*count:]
	var extras [][]byte
	for size := 16 + 8*count; hasZ && len(extras) < 2 && size <= int64(len(rest)); rest = rest[size:] {
		extras = append(extras, rest[16:size])
	}
	for i := range partCount {
		start, end := int64(binary.LittleEndian.Uint32(starts[4*i:])), count
		if i+1 < partCount {
			end = int64(binary.LittleEndian.Uint32(starts[4*i+4:]))
		}
		if start > end || end > count || i == 0 && start != 0 {
			return nil, errDamagedShape
		}
		if start == end {
			continue
		}
		line, err := d.line(xy, extras, start, end)
		if err != nil {
			return nil, err
		}
		parts = append(parts, line)
	}
	return parts, nil
}

func (d *shapeDecoder) line(xy []byte, extras [][]byte, start, end int64) (network.Line, error) {
	if len(extras) == 0 {
		if line, ok := format.FlatLine(xy[16*start : 16*end]); ok {
			return line, nil
		}
	}
	stride := 2 + len(extras)
	dimensions := stride
	d.coordinates = d.coordinates[:0]
	for i := start; i < end; i++ {
		d.coordinates = append(d.coordinates, readFloat(xy[16*i:]), readFloat(xy[16*i+8:]))
		for j, extra := range extras {
			x := readFloat(extra[8*i:])
			if d.coordinates = append(d.coordinates, x); x < noMeasure {
				dimensions = min(dimensions, 2+j)
			}
		}
	}
	return format.LineOf(d.coordinates, stride, dimensions)
}
