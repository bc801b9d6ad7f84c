package network

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/embedding"
	"github.com/planemsf/planemsf/internal/spatial"
	"github.com/planemsf/planemsf/internal/topology"
	"github.com/planemsf/planemsf/nearplanar"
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
	id := takeSlot(&n.junctions, &n.freeJunctions)
	if int(id) == n.graph.Vertices() {
		n.graph.AddVertex()
	}
	n.junctions[id] = junction{at: p}
	n.places.Set(p, topology.AtJunction(id))
	if n.nearby != nil {
		n.junctions[id].leaf = n.nearby.Insert(spatial.Around(p), id)
	}
	return id
}

// dropJunction frees a junction that has no edge left.
func (n *Network) dropJunction(id int32) {
	j := &n.junctions[id]
	n.places.Remove(j.at)
	if n.nearby != nil {
		n.nearby.Remove(j.leaf)
	}
	*j = junction{degree: -1}
	n.freeJunctions = append(n.freeJunctions, id)
}

func (n *Network) bearing(e *edge, end int) embedding.Bearing {
	return embedding.NewBearing(e.headings[end], e.lineRank, e.rank, end)
}

func (n *Network) dartBearing(d nearplanar.Dart) embedding.Bearing {
	e := &n.edges[d.Edge().Index()]
	if d.IsTail() != e.backwards {
		return n.bearing(e, 0)
	}
	return n.bearing(e, 1)
}

// corner returns the dart that an end of the new edge e follows counterclockwise.
// It is the zero dart if the junction has no core edge, or too many.
func (n *Network) corner(e *edge, end int) (after nearplanar.Dart) {
	if n.junctions[e.Ends[end]].degree == 0 {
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

// corners returns where the two ends of the new edge e go.
func (n *Network) corners(e *edge) (afterTail, afterHead nearplanar.Dart) {
	afterTail, afterHead = n.corner(e, 0), n.corner(e, 1)
	if afterTail == afterHead && afterTail != (nearplanar.Dart{}) {
		// A loop in one corner gets its tail first, whichever way it runs on the map.
		e.backwards = embedding.Between(n.dartBearing(afterTail), n.bearing(e, 1), n.bearing(e, 0))
	}
	return afterTail, afterHead
}
