package network

import (
	"github.com/planemsf/planemsf/network/internal/removed"
)

// heldRemoved lets the maps read the removed edges, through removed.Of.
type heldRemoved = removed.Holder

// beginRemoval returns the moment of a delete or a close that can no longer fail.
func (n *Network) beginRemoval() removed.Moment {
	n.removals++
	return removed.Moment{Edit: n.removals, NextLine: n.lines.NextRank()}
}

// takeAway is removeEdge for a road that nothing replaces, which sites and trips may still lie on.
func (n *Network) takeAway(i int32, when removed.Moment, closed bool) {
	e := &n.edges[i]
	gone := removed.Edge{
		Line: n.lines.Items[e.Line].Facts, Offsets: e.Offsets, Number: e.number, Closed: closed, OffPlane: n.graph.OffPlane(e.handle),
		Rank: e.rank, Weight: n.weightOf(e), Length: e.length, Moment: when,
	}
	for end, junction := range e.Ends {
		vertex := n.junctions.Vertex(junction)
		gone.Ends[end] = removed.End{At: n.junctions.At(junction), Vertex: n.junctions.Position(vertex)}
		if n.junctions.Nodes != nil {
			gone.Ends[end].Node = new(n.junctions.Nodes.At(vertex))
		}
	}
	if slot, found := n.removed.Surplus(&gone, n.lines.Built); found {
		n.dropRemoved(slot)
	}
	n.history.Record(step{kind: removalAdded, id: n.removed.Add(&gone, n.lines.Built)})
	n.removeEdge(i)
}

func (n *Network) dropRemoved(slot int32) {
	n.history.Record(step{kind: removalDropped})
	n.journal.removals.Push(n.removed.Take(slot))
}

func removedID(e *removed.Edge) EdgeID { return EdgeID{e.Line.Source.ID, int(e.Number)} }
