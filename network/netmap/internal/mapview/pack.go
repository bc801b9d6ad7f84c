package mapview

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

const (
	mostDecimals  = 12
	shapesSampled = 200
	// A page with up to mostPlainShapes is small enough as text, in which its names can be searched for.
	mostPlainShapes = 2000
)

// A packedDrawing is a drawing in the form that a large page carries. page/unpack.js reads it.
//
// Positions are most of a drawing, and each lies near the one before. So they are
// written as steps, in units of the last decimal that the network's file uses. No
// digit may be lost, since in the editor a new road joins an old one only at its very position:
// a shape with more decimals keeps its points as they are.
type packedDrawing struct {
	drawing
	Scale float64 `json:"scale"` // steps in one unit of the coordinates
	// Counts has the number of positions of each shape that Steps holds, or 0.
	Counts []int   `json:"counts"`
	Steps  []int64 `json:"steps"` // x and y in turn
}

// rounded returns the drawing with its positions to a ten-millionth of its width or finer. That is more than
// any zoom shows, and makes a page of reprojected roads, whose positions have 15 digits, a fraction of the size.
func (d *drawing) rounded() *drawing {
	short, starts := *d, make(orb.MultiPoint, len(d.Shapes))
	for i := range d.Shapes {
		starts[i] = d.Shapes[i].Points[0]
	}
	bound := starts.Bound()
	decimals := math.Ceil(7 - math.Log10(max(bound.Right()-bound.Left(), bound.Top()-bound.Bottom())))
	if !(decimals <= mostDecimals) {
		return d
	}
	scale := math.Pow10(int(max(decimals, 0)))
	short.Shapes = slices.Clone(d.Shapes)
	for i := range short.Shapes {
		if s := &short.Shapes[i]; !fitsScale(s.Points, scale) {
			s.Points = slices.Clone(s.Points)
			for j, at := range s.Points {
				s.Points[j] = orb.Point{math.Round(at[0]*scale) / scale, math.Round(at[1]*scale) / scale}
			}
		}
	}
	return &short
}

// pack returns the drawing as a packedDrawing in gzipped JSON.
func (d *drawing) pack() ([]byte, error) {
	p := packedDrawing{drawing: *d, Scale: fitScale(d.Shapes), Counts: make([]int, len(d.Shapes)), Steps: []int64{}}
	p.Shapes = slices.Clone(d.Shapes)
	var last [2]int64
	for i := range p.Shapes {
		s := &p.Shapes[i]
		if !fitsScale(s.Points, p.Scale) {
			continue
		}
		for _, point := range s.Points {
			for axis, x := range point {
				whole := int64(math.Round(x * p.Scale))
				p.Steps, last[axis] = append(p.Steps, whole-last[axis]), whole
			}
		}
		p.Counts[i], s.Points = len(s.Points), nil
	}
	return zipped(p)
}

// zipped returns a value as gzipped JSON.
func zipped(value any) ([]byte, error) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	err := errors.Join(json.NewEncoder(w).Encode(value), w.Close())
	return packed.Bytes(), err
}

// fitScale returns the least power of ten that suits most of a sample of the shapes.
func fitScale(shapes []shape) (best float64) {
	most := -1
	for decimals := range mostDecimals + 1 {
		scale, fitting := math.Pow10(decimals), 0
		for i := 0; i < len(shapes); i += len(shapes)/shapesSampled + 1 {
			if fitsScale(shapes[i].Points, scale) {
				fitting++
			}
		}
		if fitting > most+most/20 {
			best, most = scale, fitting
		}
	}
	return best
}

// fitsScale reports whether every coordinate is a whole number of steps, and one
// small enough for JavaScript to add exactly.
func fitsScale(points orb.LineString, scale float64) bool {
	for _, point := range points {
		for _, x := range point {
			if whole := math.Round(x * scale); whole/scale != x || math.Abs(whole) > 1<<51 {
				return false
			}
		}
	}
	return true
}
