package network

import (
	"cmp"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/remedy"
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
// The first call indexes the segments in O(n log n). Later ones take O(log n)
// amortized on a typical map.
func (n *Network) ConnectedAt(from, to orb.Point) (Connection, error) {
	return n.connection(&Edit{From: from, To: to})
}

func (n *Network) connection(e *Edit) (c Connection, err error) {
	n.needTrees()
	from, err := n.locate(e.From, e.FromNode)
	if err != nil {
		return c, err
	}
	to, err := n.locate(e.To, e.ToNode)
	if err != nil {
		return c, err
	}
	c = Connection{
		Connected: n.graph.Connected(n.vertex(from.junction), n.vertex(to.junction)),
		From:      n.junctions.Items[from.junction].at, FromDistance: from.distance,
		To: n.junctions.Items[to.junction].at, ToDistance: to.distance,
	}
	if n.rules.ByNodes() {
		c.FromNode, c.ToNode = n.nodes.list[from.junction].id, n.nodes.list[to.junction].id
	}
	return c, nil
}

// A location is where a query meets the network.
type location struct {
	junction int32
	distance float64 // from the point asked about to the junction
	// edge is the nearest, or none if a node or the very position of a junction was given.
	edge   int32
	toEdge float64
}

// locate finds a node by its id or, if that is "", the road nearest to a point.
func (n *Network) locate(p orb.Point, node string) (location, error) {
	switch junction, known := n.Node(node); {
	case known:
		return location{junction: int32(junction), edge: none}, nil
	case node != "" && !n.rules.ByNodes():
		return location{}, remedy.Errorf("%w: %.40q is not a position, such as [7.42,43.73]; node ids need %v", ErrBadEdit, node, remedy.Nodes)
	case node != "":
		return location{}, fmt.Errorf("node %.40q: %w", node, ErrUnknownNode)
	}
	switch err := n.CheckCRS(nil, p); {
	case err != nil:
		return location{}, err
	case n.junctions.Len() == 0:
		return location{}, ErrEmpty
	case !n.Placed():
		return location{}, fmt.Errorf("%w: the network has no positions, so give node ids in place of points", ErrBadEdit)
	}
	if id, exact := n.positions.Get(topology.Position{Point: p}).Junction(); exact {
		return location{junction: id, edge: none}, nil
	}
	return n.nearestRoad(p), nil
}

func (n *Network) nearestRoad(p orb.Point) location {
	best := location{distance: math.Inf(1), toEdge: math.Inf(1)}
	n.needSegments().Closest(p, func(s spatial.Segment) float64 {
		for i := range n.edgesAlong(s.Path, int(s.Index)) {
			part := n.geometry.Segment(n.edges[i].Piece, int(s.Index))
			_, _, toEdge := n.metric.Nearest(p, part.A, part.B)
			if toEdge > best.toEdge {
				continue
			}
			for end, junction := range n.edges[i].Ends {
				tips, at := n.geometry.Tips(n.edges[i].Piece), n.junctions.Items[junction].at
				found := location{junction, n.metric.Distance(p, tips[3*end]), i, toEdge}
				if cmp.Or(cmp.Compare(toEdge, best.toEdge), cmp.Compare(found.distance, best.distance),
					n.metric.Compare(at, n.junctions.Items[best.junction].at), cmp.Compare(n.edges[i].rank, n.edges[best.edge].rank)) < 0 {
					best = found
				}
			}
		}
		return best.toEdge
	})
	return best
}
