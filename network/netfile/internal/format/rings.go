package format

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/planemsf/planemsf/network"
)

// Nest makes polygons of rings, for the formats that do not say which outline a
// hole is in. Each hole goes to the smallest outline around it. One that lies in
// none is an outline that was drawn the wrong way round. No ring may be empty.
// It takes time proportional to the holes times the outlines, and the positions of those around each.
func Nest(outlines, holes []network.Line) (polygons [][]network.Line) {
	bounds, areas := make([]orb.Bound, len(outlines)), make([]float64, len(outlines))
	for i, outline := range outlines {
		polygons = append(polygons, []network.Line{outline})
		if len(holes) > 0 {
			bounds[i], areas[i] = outline.Points.Bound(), math.Abs(planar.Area(orb.Ring(outline.Points)))
		}
	}
	for _, hole := range holes {
		// A hole may touch an outline at a position, but not along a side.
		inside := orb.MultiPoint(hole.Points[:min(2, len(hole.Points))]).Bound().Center()
		best := -1
		for i, outline := range outlines {
			if bounds[i].Contains(inside) && (best < 0 || areas[i] < areas[best]) && planar.RingContains(orb.Ring(outline.Points), inside) {
				best = i
			}
		}
		if best < 0 {
			polygons = append(polygons, []network.Line{hole})
		} else {
			polygons[best] = append(polygons[best], hole)
		}
	}
	return polygons
}
