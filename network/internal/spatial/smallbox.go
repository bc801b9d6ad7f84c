package spatial

import (
	"math"

	"github.com/paulmach/orb"
)

// A smallBox is a box in half the memory, in the terms of a frame.
type smallBox struct{ min, max [2]float32 }

// hidden is the smallBox that holds nothing.
var hidden = smallBox{[2]float32{math.MaxFloat32, math.MaxFloat32}, [2]float32{-math.MaxFloat32, -math.MaxFloat32}}

func (a smallBox) union(b smallBox) smallBox {
	return smallBox{
		[2]float32{min(a.min[0], b.min[0]), min(a.min[1], b.min[1])},
		[2]float32{max(a.max[0], b.max[0]), max(a.max[1], b.max[1])},
	}
}

// A frame measures from a point among the boxes, so that large coordinates cost no
// precision, and in a unit in which none overflows a float32.
type frame struct {
	origin orb.Point
	unit   float64
}

// newFrame returns one for boxes whose coordinates differ by at most span.
func newFrame(origin orb.Point, span float64) frame {
	return frame{origin, max(1, (span+math.Abs(origin[0])+math.Abs(origin[1]))/1e30)}
}

// shrink returns a smallBox that holds box.
func (f frame) shrink(box orb.Bound) (small smallBox) {
	for axis := range 2 {
		// The margin covers the rounding to a float32, and that of expand.
		low, high := box.Min[axis]-f.origin[axis], box.Max[axis]-f.origin[axis]
		margin := 0x1p-23*max(-low, high) + 0x1p-50*math.Abs(f.origin[axis]) + 0x1p-120*f.unit
		small.min[axis], small.max[axis] = float32((low-margin)/f.unit), float32((high+margin)/f.unit)
	}
	return small
}

func (f frame) expand(box smallBox) orb.Bound {
	return orb.Bound{
		Min: orb.Point{f.origin[0] + f.unit*float64(box.min[0]), f.origin[1] + f.unit*float64(box.min[1])},
		Max: orb.Point{f.origin[0] + f.unit*float64(box.max[0]), f.origin[1] + f.unit*float64(box.max[1])},
	}
}
