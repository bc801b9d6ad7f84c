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
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/removed"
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
	Closed    *removed.Index
	Noise     float64 // the distance within which positions differ only by rounding
}

// A Location is the end of a road, with its distance from the point asked about.
type Location struct {
	At       orb.Point
	Node     string // "" unless ends join by id
	Distance float64
	Junction int32         // unless the road is closed
	Closed   *removed.Edge // nil if it is open
}

// Locate finds a node by its id or, if that is "", the nearer end of the road nearest to a point.
// A closed road counts only if no open one is as near. It takes O(log n) on a typical map.
func (l Locator) Locate(p orb.Point, node string) (Location, error) {
	if node != "" {
		return l.named(node)
	}
	if err := l.Frame.Check(nil, p); err != nil {
		return Location{}, err
	}
	if id, exact := l.Positions().Get(topology.Position{Point: p}).Junction(); exact {
		return l.openAt(id, 0), nil
	}
	closed, within := l.nearestClosed(p)
	switch open := l.nearest(p, within); {
	case !math.IsInf(open.Distance, 1):
		return l.openAt(open.Junction, open.Distance), nil
	case closed.Closed != nil:
		return closed, nil
	case l.Junctions.Vertices() == 0:
		return Location{}, fault.ErrEmpty
	}
	return Location{}, fmt.Errorf("%w: the network has no positions, so give node ids in place of points", fault.ErrBadEdit)
}

func (l Locator) named(node string) (Location, error) {
	if l.Junctions.Nodes == nil {
		return Location{}, remedy.Errorf("%w: %.40q is not a position, such as [7.42,43.73]; node ids need %v", fault.ErrBadEdit, node, remedy.Nodes)
	}
	if junction, known := l.Junctions.Named(node); known {
		return l.openAt(junction, 0), nil
	}
	if road, end := l.Closed.AtNode(props.NodeOf(node)); road != nil {
		return closedAt(road, end), nil
	}
	return Location{}, fmt.Errorf("node %.40q: %w", node, fault.ErrUnknownNode)
}

func (l Locator) openAt(junction int32, distance float64) Location {
	at := Location{At: l.Junctions.At(junction), Distance: distance, Junction: junction}
	if l.Junctions.Nodes != nil {
		at.Node = l.Junctions.NodeID(junction)
	}
	return at
}

// nearest sets only Junction and Distance, which is +Inf if no open road is within that of p.
func (l Locator) nearest(p orb.Point, within float64) Location {
	best, least, bestRank := Location{Distance: math.Inf(1)}, within, int64(0)
	metric := l.Frame.Metric
	var along []Road
	l.Segments().Closest(p, within, func(s spatial.Segment) float64 {
		along = l.AppendAlong(along[:0], s)
		for _, road := range along {
			part := l.Geometry.Segment(road.Piece, int(s.Index))
			_, _, toRoad := metric.Nearest(p, part.A, part.B)
			if toRoad > least {
				continue
			}
			tips := l.Geometry.Tips(road.Piece)
			for end, junction := range road.Ends {
				found := Location{Junction: junction, Distance: metric.Distance(p, tips[3*end])}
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
