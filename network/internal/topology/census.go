package topology

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/hashed"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// A Census counts points by the cells of a fine grid. It tells in expected O(1) that
// none lies within a fixed distance of a place, as nearly always none does, and so
// spares making a spatial index. Cells that hash alike share a count.
type Census struct {
	metric         geodesy.Metric
	distance, side float64
	counts         hashed.Table[int32]
}

// NewCensus returns an empty one for a distance above 0, with room for so many points.
func NewCensus(metric geodesy.Metric, distance float64, points int) *Census {
	const sideInDistances = 8
	_, dy := metric.Margins(orb.Bound{}, distance)
	return &Census{metric, WithSlack(distance), sideInDistances * dy, hashed.New[int32](points)}
}

// Count adds a point (+1) or takes it out again (-1).
func (c *Census) Count(p orb.Point, direction int32) {
	if place, count := c.find(c.cellOf(c.metric.Canonical(p))); count+direction == 0 {
		c.counts.Remove(place)
	} else {
		c.counts.Put(place, count+direction)
	}
}

// MayBeNear is false only if no point lies within the distance of p.
func (c *Census) MayBeNear(p orb.Point) bool {
	const mostCells = 32 // there are more near a pole
	box := c.metric.Grow(spatial.Around(p), c.distance)
	low, high := c.cellOf(box.Min), c.cellOf(box.Max)
	countable := (high[0]-low[0]+1)*(high[1]-low[1]+1) <= mostCells && max(-low[0], -low[1], high[0], high[1]) < 1<<50
	if !countable || c.metric == geodesy.LonLat && max(-box.Min[0], box.Max[0]) >= 180 {
		return true
	}
	for x := low[0]; x <= high[0]; x++ {
		for y := low[1]; y <= high[1]; y++ {
			if _, count := c.find(orb.Point{x, y}); count > 0 {
				return true
			}
		}
	}
	return false
}

func (c *Census) cellOf(p orb.Point) orb.Point {
	return orb.Point{math.Floor(p[0]/c.side) + 0, math.Floor(p[1]/c.side) + 0}
}

func (c *Census) find(cell orb.Point) (hashed.Place, int32) {
	return c.counts.Find(Hash(cell), func(int32) bool { return true })
}
