package network

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/routing"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Connected reports whether two features or edges are in one component. A
// feature stands for the oldest of its edges. It takes O(log n) amortized, and
// O(1) for each edge of the features.
func (n *Network) Connected(a, b string) (bool, error) {
	var vertices [2]int
	for i, id := range [2]string{a, b} {
		edges := n.find(id)
		if len(edges) == 0 {
			return false, &FeatureError{ID: id, Err: ErrUnknownID}
		}
		vertices[i], _ = n.vertices(&n.edges[edges[0]])
	}
	n.needTrees()
	return n.graph.Connected(vertices[0], vertices[1]), nil
}

// ConnectedAt reports whether the roads nearest to two points are in one
// component, and the end of each that is nearer to its point. Of roads equally
// near, the one with the nearer end counts, and then the least x and y.
//
// A point that is nearer to a road that [Network.CloseArea] removed than to any
// open one is connected to nothing. Deleted roads play no part.
//
// The first call indexes the segments in O(n log n). Later ones take O(log n)
// amortized on a typical map, and as much for each edge closed since the last.
func (n *Network) ConnectedAt(from, to orb.Point) (Connection, error) {
	connection, _, err := n.connection(&Edit{From: from, To: to})
	return connection, err
}

func (n *Network) connection(e *Edit) (Connection, [2]int32, error) {
	n.needTrees()
	locator := routing.Locator{
		Roads: liveRoads{n}, Frame: n.frame, Junctions: &n.junctions, Geometry: n.geometry,
		Closed: n.removed.Index(n.metric), Noise: n.roundingNoise(),
	}
	return connect(locator, e, func(u, v int32) bool { return n.graph.Connected(int(u), int(v)) })
}

// connect answers a query, and also returns the vertices at its two ends.
func connect(l routing.Locator, e *Edit, connected func(u, v int32) bool) (c Connection, ends [2]int32, err error) {
	from, err := l.Locate(e.From, e.FromNode)
	if err != nil {
		return c, ends, err
	}
	to, err := l.Locate(e.To, e.ToNode)
	if err != nil {
		return c, ends, err
	}
	c = Connection{From: from.At, FromNode: from.Node, FromDistance: from.Distance, To: to.At, ToNode: to.Node, ToDistance: to.Distance}
	c.FromClosed, c.FromClosedName = closedRoad(from)
	c.ToClosed, c.ToClosedName = closedRoad(to)
	if from.Closed == nil && to.Closed == nil {
		ends = l.Junctions.Ends([2]int32{from.Junction, to.Junction})
		c.Connected = connected(ends[0], ends[1])
	}
	return c, ends, nil
}

func closedRoad(at routing.Location) (id EdgeID, name string) {
	if at.Closed == nil {
		return EdgeID{}, ""
	}
	return EdgeID{at.Closed.Line.Source.ID, int(at.Closed.Number)}, at.Closed.Line.Name()
}

// liveRoads is a network as a locator sees it.
type liveRoads struct{ n *Network }

func (r liveRoads) Positions() *topology.Index { return r.n.positions }
func (r liveRoads) Segments() *spatial.Paths   { return r.n.lines.Segments() }

func (r liveRoads) AppendAlong(along []routing.Road, s spatial.Segment) []routing.Road {
	for i := range r.n.lines.EdgesAlong(s) {
		along = append(along, routing.Road{Piece: r.n.edges[i].Piece, Rank: r.n.edges[i].rank})
	}
	return along
}
