package routing

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/removed"
)

// distanceError is twice the share by which a distance to a segment may be off.
const distanceError = 2e-6

// nearestClosed returns the nearer end of the closed road nearest to p, if there is one, and how
// near an open road must be to count in its place. That is as near but for rounding, since a road
// that was drawn again in the same place may run the other way, or be split elsewhere.
func (l Locator) nearestClosed(p orb.Point) (_ Location, within float64) {
	road, hit := l.Closed.Nearest(p)
	if road == nil {
		return Location{}, math.Inf(1)
	}
	metric, within := l.Frame.Metric, hit.Distance*(1+distanceError)+2*l.Noise
	var ends [2]Location
	for i, end := range road.Ends {
		ends[i] = closedAt(road, end)
		// Under a tolerance, the open roads of a junction may end a little farther away.
		if ends[i].Distance = metric.Distance(p, end.At); metric.Same(hit.At, end.At) && l.isOpen(end) {
			within = math.Inf(1)
		}
	}
	if cmp.Or(cmp.Compare(ends[1].Distance, ends[0].Distance), metric.Compare(ends[1].At, ends[0].At)) < 0 {
		return ends[1], within
	}
	return ends[0], within
}

// isOpen reports whether some edge is left at the vertex of an end.
func (l Locator) isOpen(end removed.End) (open bool) {
	if end.Node != nil {
		_, open = l.Junctions.Nodes.Junction(end.Node.ID)
	} else {
		_, open = l.Positions().Get(end.Vertex).Junction()
	}
	return open
}

func closedAt(road *removed.Edge, end removed.End) Location {
	at := Location{At: end.At, Closed: road}
	if end.Node != nil {
		at.Node = end.Node.ID
	}
	return at
}
