package mapview

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
)

const (
	mostDecimals  = 12
	shapesSampled = 200
	// A page with up to mostPlainShapes is small enough as text, in which its names can be searched for.
	mostPlainShapes = 2000
)

// A packedDrawing is a drawing in the form that a large page carries. page/unpack.js reads it.
//
// The shapes are in columns, which pack better than rows and are quicker to read.
//
// Positions are most of a drawing, and each lies near the one before. So they are
// written as steps, in units of the last decimal that the network's file uses. No
// digit may be lost, since in the editor a new road joins an old one only at its very position:
// a shape with more decimals keeps its points as they are.
type packedDrawing struct {
	drawing // without its shapes

	Styles       []int      `json:"styles"`
	RecordSteps  []int      `json:"record_steps"` // from that of the shape before
	Features     []any      `json:"features"`     // 0 for that of the shape before
	Numbers      []int      `json:"numbers"`
	Lengths      []float64  `json:"lengths"`
	Weights      []*float64 `json:"weights"`
	Names        []string   `json:"names"`
	Replacements []string   `json:"replacements"`
	// Forms has the index of each shape's labels in Labels, and Values has all the values of each label in turn.
	Forms  []int               `json:"forms"`
	Labels [][]string          `json:"labels"`
	Values map[string][]string `json:"values"`
	// Rest has the other fields of the few shapes that have any, by index.
	Rest map[int]rareFields `json:"rest"`

	Scale float64 `json:"scale"` // steps in one unit of the coordinates
	// Counts has the number of positions of each shape that Steps holds, or 0. Below 0, a
	// shape has the positions of the edge that it lies on, which is the shape at ^count.
	Counts []int   `json:"counts"`
	Steps  []int64 `json:"steps"` // x and y in turn
}

type rareFields struct {
	Points orb.LineString `json:"p,omitzero"`
	Nodes  []string       `json:"nodes,omitempty"`
	Gone   bool           `json:"gone,omitempty"`
}

// rounded returns the drawing with its positions to a ten-millionth of the width of its edges or finer. That is more than
// any zoom shows, and makes a page of reprojected roads, whose positions have 15 digits, a fraction of the size.
func (d *drawing) rounded() *drawing {
	short, starts := *d, orb.MultiPoint{}
	for i := range d.Shapes {
		if d.Shapes[i].Number > 0 { // a site may be far from every road
			starts = append(starts, d.Shapes[i].Points[0])
		}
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
	p := packedDrawing{drawing: *d, Values: map[string][]string{}, Rest: map[int]rareFields{}, Scale: fitScale(d.Shapes), Steps: []int64{}}
	p.Shapes = nil
	var last [2]int64
	before, firstOf := &shape{}, map[network.EdgeID]int{}
	for i := range d.Shapes {
		s := &d.Shapes[i]
		p.addFields(s, before)
		id, rest, count := network.EdgeID{Feature: s.Feature, Number: s.Number}, rareFields{Nodes: s.Nodes, Gone: s.Gone}, 0
		switch first, known := firstOf[id]; {
		case !fitsScale(s.Points, p.Scale):
			rest.Points = s.Points
		case known && s.Points.Equal(d.Shapes[first].Points):
			count = ^first
		default:
			firstOf[id], count = i, len(s.Points)
			for _, point := range s.Points {
				for axis, x := range point {
					whole := int64(math.Round(x * p.Scale))
					p.Steps, last[axis] = append(p.Steps, whole-last[axis]), whole
				}
			}
		}
		p.Counts, before = append(p.Counts, count), s
		if rest.Points != nil || rest.Nodes != nil || rest.Gone {
			p.Rest[i] = rest
		}
	}
	return zipped(p)
}

// addFields adds to each column of fields.
func (p *packedDrawing) addFields(s, before *shape) {
	var feature any = s.Feature
	if s.Feature == before.Feature {
		feature = 0
	}
	p.Styles, p.RecordSteps, p.Features = append(p.Styles, s.Style), append(p.RecordSteps, s.Record-before.Record), append(p.Features, feature)
	p.Numbers, p.Lengths, p.Weights = append(p.Numbers, s.Number), append(p.Lengths, s.Length), append(p.Weights, s.Weight)
	p.Names, p.Replacements = append(p.Names, s.Name), append(p.Replacements, s.Replacement)
	labels := []string{}
	for fact := range slices.Chunk(s.Facts, 2) {
		labels, p.Values[fact[0]] = append(labels, fact[0]), append(p.Values[fact[0]], fact[1])
	}
	form := slices.IndexFunc(p.Labels, func(known []string) bool { return slices.Equal(known, labels) })
	if form < 0 {
		form, p.Labels = len(p.Labels), append(p.Labels, labels)
	}
	p.Forms = append(p.Forms, form)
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
