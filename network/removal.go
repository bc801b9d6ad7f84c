package network

import (
	"github.com/planemsf/planemsf/network/internal/removed"
)

// beginRemoval returns the moment of a delete or a close that can no longer fail.
func (n *Network) beginRemoval() removed.Moment {
	n.removals++
	return removed.Moment{Edit: n.removals, NextLine: n.lines.NextRank()}
}

// takeAway is removeEdge for a road that nothing replaces, which sites and trips may still lie on.
func (n *Network) takeAway(i int32, when removed.Moment, closed bool) {
	e := &n.edges[i]
	gone := removed.Edge{
		Line: n.lines.Items[e.Line].Facts, Offsets: e.Offsets, Number: e.number, Closed: closed,
		Rank: e.rank, Weight: n.weightOf(e), Length: e.length, Moment: when,
	}
	for end, junction := range e.Ends {
		vertex := n.junctions.Vertex(junction)
		gone.Ends[end] = removed.End{At: n.junctions.At(junction), Vertex: n.junctions.Position(vertex)}
		if n.junctions.Nodes != nil {
			gone.Ends[end].Node = new(n.junctions.Nodes.At(vertex))
		}
	}
	n.removed.Add(&gone, n.lines.Built)
	n.removeEdge(i)
}
