package network

import (
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/embedding"
)

// maxCornerSearch bounds the walk around a junction. At a busier one a new edge
// goes off-plane, so that no insert costs time linear in the network.
const maxCornerSearch = 256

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
	if n.junctions.Degree(e.Ends[end]) == 0 {
		return after
	}
	target := n.bearing(e, end)
	var closest embedding.Bearing
	seen := 0
	for d := range n.graph.Rotation(int(n.junctions.Vertex(e.Ends[end]))) {
		if seen++; seen > maxCornerSearch {
			return nearplanar.Dart{}
		}
		if b := n.dartBearing(d); seen == 1 || embedding.Between(closest, b, target) {
			after, closest = d, b
		}
	}
	return after
}
