package wkb

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
)

// The geometry types of WKB.
const (
	point = 1 + iota
	lineString
	polygon
	multiPoint
	multiLineString
	multiPolygon
	collection
	circularString
	compoundCurve
	curvePolygon
	multiCurve
	multiSurface
)

var surfaceNames = map[uint32]string{15: "PolyhedralSurface", 16: "TIN", 17: "Triangle"}

// arcStep is the angle of an arc that one segment stands for. Such a chord is short by 0.005%.
const arcStep = 2 * math.Pi / 180

var errDamaged = errors.New("the WKB is damaged")

// flatten returns WKB in ISO's form with lines in place of any curves, and the EPSG code that it gave, or 0.
func flatten(data []byte) (flat []byte, srid int, err error) {
	f := flattener{rest: data}
	f.geometry(0)
	return f.out, f.srid, f.err
}

// A flattener copies WKB. After a fault it reads zeros, and err is set.
type flattener struct {
	rest, out []byte
	err       error
	srid      int
	// These are as the last header gave them.
	order      binary.ByteOrder
	dimensions uint32 // 1000 for Z, 2000 for M, or their sum
}

func (f *flattener) fail(err error) {
	if f.rest = nil; f.err == nil {
		f.err = err
	}
}

func (f *flattener) take(n int) (taken []byte) {
	if len(f.rest) < n {
		f.fail(errCutShort)
		return make([]byte, n)
	}
	taken, f.rest = f.rest[:n], f.rest[n:]
	return taken
}

func (f *flattener) header() (kind uint32) {
	if f.order = binary.ByteOrder(binary.LittleEndian); f.take(1)[0] == 0 {
		f.order = binary.BigEndian
	}
	code := f.order.Uint32(f.take(4))
	if code&hasSRID != 0 {
		f.srid = int(f.order.Uint32(f.take(4)))
	}
	flagged := code/hasZ*1000 + code/hasM%2*2000
	code &^= hasZ | hasM | hasSRID
	if f.dimensions = max(code/1000*1000, flagged); f.dimensions > 3000 {
		f.fail(errDamaged)
	}
	return code % 1000
}

// count reads the length of a list, whose items take at least four bytes each.
func (f *flattener) count() int {
	n := f.order.Uint32(f.take(4))
	if uint64(n) > uint64(len(f.rest)/4) {
		f.fail(errCutShort)
		return 0
	}
	return int(n)
}

// A vertex is x, y, and then Z and M as far as the geometry has them.
type vertex [4]float64

func widthOf(dimensions uint32) int { return 2 + int(min(dimensions/1000+1, 4))/2 }

func (f *flattener) vertices(n int) (list []vertex) {
	for len(list) < n && f.err == nil {
		var v vertex
		for i := range widthOf(f.dimensions) {
			v[i] = math.Float64frombits(f.order.Uint64(f.take(8)))
		}
		list = append(list, v)
	}
	return list
}

func (f *flattener) putCount(n int) { f.out = binary.LittleEndian.AppendUint32(f.out, uint32(n)) }

func (f *flattener) putHeader(kind uint32) {
	f.out = binary.LittleEndian.AppendUint32(append(f.out, 1), kind+f.dimensions)
}

func (f *flattener) putVertices(list []vertex, dimensions uint32) {
	for _, v := range list {
		for _, x := range v[:widthOf(dimensions)] {
			f.out = binary.LittleEndian.AppendUint64(f.out, math.Float64bits(x))
		}
	}
}

func (f *flattener) geometry(depth int) {
	kind := f.header()
	dimensions := f.dimensions
	putLine := func(list []vertex) {
		f.putCount(len(list))
		f.putVertices(list, dimensions)
	}
	each := func(as uint32, item func()) {
		n := f.count()
		f.putHeader(as)
		f.putCount(n)
		for ; n > 0 && f.err == nil; n-- {
			item()
		}
	}
	member := func() { f.geometry(depth + 1) }
	switch {
	case depth > maxDepth:
		f.fail(errDamaged)
	case kind == point:
		f.putHeader(kind)
		f.putVertices(f.vertices(1), dimensions)
	case kind == lineString, kind == circularString, kind == compoundCurve:
		f.putHeader(lineString)
		putLine(f.curve(kind))
	case kind == polygon:
		each(kind, func() { putLine(f.curve(lineString)) })
	case kind == curvePolygon:
		each(polygon, func() { putLine(f.curve(f.header())) })
	case kind == multiCurve:
		each(multiLineString, member)
	case kind == multiSurface:
		each(multiPolygon, member)
	case kind >= multiPoint && kind <= collection:
		each(kind, member)
	case surfaceNames[kind] != "":
		f.fail(fmt.Errorf("a %s is not read; convert the layer: ogr2ogr -nlt MULTIPOLYGON NEW.gpkg FILE", surfaceNames[kind]))
	default:
		f.fail(unknownType(kind))
	}
}

// maxVertices bounds one flattened curve, since two vertices of an arc can give 180.
const maxVertices = 1 << 20

// curve reads what follows the header of a curve.
func (f *flattener) curve(kind uint32) (line []vertex) {
	switch kind {
	case lineString:
		return f.vertices(f.count())
	case circularString:
		list := f.vertices(f.count())
		if len(list) > 0 && len(list)%2 == 0 {
			f.fail(errors.New("a CircularString has an even number of positions"))
		}
		for i := 0; i+2 < len(list) && len(line) <= maxVertices; i += 2 {
			line = append(line[:max(len(line)-1, 0)], arc(list[i], list[i+1], list[i+2])...)
		}
	case compoundCurve:
		for n := f.count(); n > 0 && f.err == nil && len(line) <= maxVertices; n-- {
			partKind := f.header()
			if partKind == compoundCurve {
				partKind = 0
			}
			part := f.curve(partKind)
			if len(line) > 0 && len(part) > 0 && part[0] == line[len(line)-1] {
				part = part[1:]
			}
			line = append(line, part...)
		}
	default:
		f.fail(errDamaged)
	}
	if len(line) > maxVertices || len(f.out) > 32*maxVertices {
		f.fail(errors.New("the curve has over a million positions once it is flattened"))
	}
	return line
}

// arc returns a line along the circle from a through b to c. It has those three
// exactly, and the arc from c to a gives the same positions in reverse.
func arc(a, b, c vertex) []vertex {
	if slices.Compare(a[:2], c[:2]) > 0 {
		line := arc(c, b, a)
		slices.Reverse(line)
		return line
	}
	// The centre is found relative to a, which keeps the digits of large coordinates.
	bx, by, cx, cy := b[0]-a[0], b[1]-a[1], c[0]-a[0], c[1]-a[1]
	turn, toB, toC := bx*cy-by*cx, bx*bx+by*by, cx*cx+cy*cy
	x, y := bx/2, by/2 // A whole circle has b opposite a.
	if toC != 0 {
		x, y = (cy*toB-by*toC)/(2*turn), (bx*toC-cx*toB)/(2*turn)
	}
	radius := math.Hypot(x, y)
	if isCurved := radius > 0 && radius < 1e9*math.Sqrt(toB+toC); !isCurved {
		return []vertex{a, b, c}
	}
	angleOf := func(v vertex) float64 { return math.Atan2(v[1]-a[1]-y, v[0]-a[0]-x) }
	line := []vertex{a}
	for _, to := range []vertex{b, c} {
		from := line[len(line)-1]
		sweep := math.Mod(angleOf(to)-angleOf(from)+2*math.Pi, 2*math.Pi)
		if turn < 0 {
			sweep -= 2 * math.Pi
		}
		steps := math.Ceil(math.Abs(sweep) / arcStep)
		for i := 1.0; i < steps; i++ {
			t := i / steps
			sin, cos := math.Sincos(angleOf(from) + t*sweep)
			line = append(line, vertex{a[0] + x + radius*cos, a[1] + y + radius*sin, from[2] + t*(to[2]-from[2]), from[3] + t*(to[3]-from[3])})
		}
		line = append(line, to)
	}
	return line
}
