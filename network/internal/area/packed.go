package area

import (
	"iter"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// Packed is a copy of some polygons. The rectangles of a raster take half the memory in it, and hold no pointers.
type Packed struct {
	corners []orb.Point
	sizes   []int32 // of each ring; negative in the last of a polygon
}

// Pack copies polygons, in O(k). Each must have rings, of two positions or more.
func Pack(polygons orb.MultiPolygon) Packed {
	corners := 0
	for _, rings := range polygons {
		for _, ring := range rings {
			corners += len(opened(ring))
		}
	}
	p := Packed{make([]orb.Point, 0, corners), make([]int32, 0, len(polygons))}
	for _, rings := range polygons {
		for _, ring := range rings {
			p.corners, p.sizes = append(p.corners, opened(ring)...), append(p.sizes, int32(len(opened(ring))))
		}
		p.sizes[len(p.sizes)-1] *= -1
	}
	return p
}

func opened(ring orb.Ring) orb.Ring {
	if last := len(ring) - 1; ring[0] == ring[last] {
		return ring[:last]
	}
	return ring
}

// Polygons yields each, at the cost of [New].
func (p Packed) Polygons(metric geodesy.Metric) iter.Seq[*Polygon] {
	return func(yield func(*Polygon) bool) {
		var rings orb.Polygon
		rest := p.corners
		for _, size := range p.sizes {
			count := max(size, -size)
			if rings, rest = append(rings, rest[:count]), rest[count:]; size < 0 {
				if !yield(New(metric, rings)) {
					return
				}
				rings = rings[:0]
			}
		}
	}
}
