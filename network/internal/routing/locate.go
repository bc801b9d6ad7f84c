package routing

import (
	"cmp"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A Road is an edge on the map. Of two that are as near, the one with the lower rank counts.
type Road struct {
	topology.Piece
	Rank int64
}

// Roads are the edges of a network, by position.
type Roads interface {
	// Positions has at least every junction.
	Positions() *topology.Index
	Segments() *spatial.Paths
	// AppendAlong appends the roads that cover some of a segment.
	AppendAlong(roads []Road, s spatial.Segment) []Road
}

// A Locator finds the junction at which a query meets a network.
type Locator struct {
	Roads
	Frame     *crs.Frame
	Junctions *junctions.Table
	Geometry  *topology.Map
	Placed    bool // some edge has positions
}

// A Location is a junction, with its distance from the point asked about.
type Location struct {
	Junction int32
	Distance float64
}

// Locate finds a node by its id or, if that is "", the nearer end of the road nearest
// to a point. It takes O(log n) on a typical map.
func (l Locator) Locate(p orb.Point, node string) (Location, error) {
	switch junction, known := l.Junctions.Named(node); {
	case known:
		return Location{Junction: junction}, nil
	case node != "" && l.Junctions.Nodes == nil:
		return Location{}, remedy.Errorf("%w: %.40q is not a position, such as [7.42,43.73]; node ids need %v", fault.ErrBadEdit, node, remedy.Nodes)
	case node != "":
		return Location{}, fmt.Errorf("node %.40q: %w", node, fault.ErrUnknownNode)
	}
	switch err := l.Frame.Check(nil, p); {
	case err != nil:
		return Location{}, err
	case l.Junctions.Vertices() == 0:
		return Location{}, fault.ErrEmpty
	case !l.Placed:
		return Location{}, fmt.Errorf("%w: the network has no positions, so give node ids in place of points", fault.ErrBadEdit)
	}
	if id, exact := l.Positions().Get(topology.Position{Point: p}).Junction(); exact {
		return Location{Junction: id}, nil
	}
	return l.nearest(p), nil
}

func (l Locator) nearest(p orb.Point) Location {
	best, least, bestRank := Location{Distance: math.Inf(1)}, math.Inf(1), int64(0)
	metric := l.Frame.Metric
	var along []Road
	l.Segments().Closest(p, func(s spatial.Segment) float64 {
		along = l.AppendAlong(along[:0], s)
		for _, road := range along {
			part := l.Geometry.Segment(road.Piece, int(s.Index))
			_, _, toRoad := metric.Nearest(p, part.A, part.B)
			if toRoad > least {
				continue
			}
			tips := l.Geometry.Tips(road.Piece)
			for end, junction := range road.Ends {
				found := Location{junction, metric.Distance(p, tips[3*end])}
				order := cmp.Or(cmp.Compare(toRoad, least), cmp.Compare(found.Distance, best.Distance),
					metric.Compare(l.Junctions.At(junction), l.Junctions.At(best.Junction)), cmp.Compare(road.Rank, bestRank))
				if order < 0 {
					best, least, bestRank = found, toRoad, road.Rank
				}
			}
		}
		return least
	})
	return best
}
