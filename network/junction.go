package network

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// maxCornerSearch bounds the walk around a junction. At a busier one a new edge
// goes off-plane, so that no insert costs time linear in the network.
const maxCornerSearch = 256

// A junction is a vertex of the graph with a position.
type junction struct {
	at     orb.Point
	degree int32 // -1 in a free junction
	leaf   spatial.Leaf
}

// addJunction makes a junction at p, as yet with no edge.
func (n *Network) addJunction(p orb.Point) int32 {
	id := n.storeJunction(p)
	n.journal.steps.push(step{kind: junctionAdded, id: id})
	n.setPlace(p, topology.AtJunction(id))
	return id
}

func (n *Network) storeJunction(p orb.Point) int32 {
	id := n.junctions.Add(junction{at: p})
	if int(id) == n.graph.Vertices() {
		n.graph.AddVertex()
	}
	if n.nearby != nil {
		n.junctions.Items[id].leaf = n.nearby.Insert(spatial.Around(p), id)
	}
	return id
}

// dropJunction frees a junction that has no edge left.
func (n *Network) dropJunction(id int32) {
	at := n.junctions.Items[id].at
	n.setPlace(at, topology.Place{})
	n.journal.steps.push(step{kind: junctionDropped})
	n.journal.junctions.push(at)
	n.freeJunction(id)
}

func (n *Network) freeJunction(id int32) {
	if n.nearby != nil {
		n.nearby.Remove(n.junctions.Items[id].leaf)
	}
	n.junctions.Items[id] = junction{degree: -1}
	n.junctions.Free(id)
}

func (n *Network) bearing(e *edge, end int) embedding.Bearing {
	return embedding.NewBearing(e.headings[end], int64(e.lineRank), e.rank, end)
}

func (n *Network) dartBearing(d nearplanar.Dart) embedding.Bearing {
	e := &n.edges[d.Edge().Index()]
	return n.bearing(e, e.end(d))
}

// corner returns the dart that an end of the new edge e follows counterclockwise.
// It is the zero dart if the junction has no core edge, or too many.
func (n *Network) corner(e *edge, end int) (after nearplanar.Dart) {
	if n.junctions.Items[e.Ends[end]].degree == 0 {
		return after
	}
	target := n.bearing(e, end)
	var closest embedding.Bearing
	seen := 0
	for d := range n.graph.Rotation(int(e.Ends[end])) {
		if seen++; seen > maxCornerSearch {
			return nearplanar.Dart{}
		}
		if b := n.dartBearing(d); seen == 1 || embedding.Between(closest, b, target) {
			after, closest = d, b
		}
	}
	return after
}
