package gpkg

import (
	"database/sql"
	"database/sql/driver"
	"encoding/binary"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"modernc.org/sqlite"

	"github.com/planemsf/planemsf/network"
)

// driverName is that of a driver of our own. A view may call any function of its
// connection, so those that the rest of a program registers must not be there.
const driverName = "planemsf-gpkg"

// functions are those of the standard that views call. Each takes a geometry that has its header.
var functions = map[string]func(blob []byte) driver.Value{
	"ST_MinX": side(0), "ST_MaxX": side(1), "ST_MinY": side(2), "ST_MaxY": side(3),
	"ST_SRID":         func(blob []byte) driver.Value { return int64(int32(headerOrder(blob).Uint32(blob[4:]))) },
	"ST_IsEmpty":      func(blob []byte) driver.Value { return blob[3]&isEmpty != 0 },
	"ST_GeometryType": geometryTypeName,
}

func init() {
	d := new(sqlite.Driver)
	for name, f := range functions {
		d.MustRegisterDeterministicScalarFunction(name, 1, func(_ *sqlite.FunctionContext, args []driver.Value) (driver.Value, error) {
			blob, _ := args[0].([]byte)
			if _, isGeometry := afterHeader(blob); !isGeometry {
				return nil, nil
			}
			return f(blob), nil
		})
	}
	sql.Register(driverName, d)
}

var byteOrders = [2]binary.ByteOrder{binary.BigEndian, binary.LittleEndian}

func headerOrder(blob []byte) binary.ByteOrder { return byteOrders[blob[3]&1] }

// side returns the function for one number of a geometry's box, in the order of the header, which need not have it.
func side(i int) func([]byte) driver.Value {
	return func(blob []byte) driver.Value {
		if blob[3]&envelopeBits != 0 && blob[3]&isEmpty == 0 {
			return math.Float64frombits(headerOrder(blob).Uint64(blob[fixedBytes+8*i:]))
		}
		g, err := decodeGeometry(blob)
		points := orb.MultiPoint(g.Points)
		for _, line := range slices.Concat(append([][]network.Line{g.Lines}, g.Polygons...)...) {
			points = append(points, line.Points...)
		}
		if err != nil || len(points) == 0 {
			return nil
		}
		box := points.Bound()
		return [4]float64{box.Min[0], box.Max[0], box.Min[1], box.Max[1]}[i]
	}
}

// typeNames are in the order of WKB's codes.
var typeNames = []string{"GEOMETRY", "POINT", "LINESTRING", "POLYGON", "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON",
	"GEOMETRYCOLLECTION", "CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "MULTICURVE", "MULTISURFACE"}

func geometryTypeName(blob []byte) driver.Value {
	data, _ := afterHeader(blob)
	if len(data) < 5 {
		return nil
	}
	// The thousands, or else the high bits, tell of Z and M.
	if code := int(uint16(byteOrders[data[0]&1].Uint32(data[1:]))) % 1000; code < len(typeNames) {
		return typeNames[code]
	}
	return nil
}
