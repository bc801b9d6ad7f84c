package network

// Under Options.Nodes a junction is known by its id and not by its position, and each line is one edge.

import (
	"slices"

	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/layout"
	"github.com/planemsf/planemsf/network/internal/nodes"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Node returns the junction with this id under [Options.Nodes], as a number like
// [Edge.From], in O(1) expected.
func (n *Network) Node(id string) (junction int64, ok bool) {
	found, ok := n.junctions.Named(id)
	return int64(found), ok
}

// Placed reports, in O(1), whether the network can be drawn. It cannot if it has
// edges and all are links of [Options.Nodes] with no positions.
func (n *Network) Placed() bool { return n.unplaced == 0 || n.unplaced < n.forest.Edges() }

// placeNodesByLines notes where lines end, if some link has no line of its own.
func (n *Network) placeNodesByLines(features featureList) {
	allDrawn := true
	for f := range features.all {
		allDrawn = allDrawn && hasPositions(f.Lines)
	}
	if allDrawn {
		return
	}
	for f := range features.all {
		if !hasPositions(f.Lines) {
			continue
		}
		names, _ := n.readerOf(f.row).NodesOf(f.Properties) // reading the feature reports the fault
		for end, l := range [2]Line{f.Lines[0], f.Lines[len(f.Lines)-1]} {
			if len(l.Points) > 0 {
				n.junctions.Nodes.SeeLineEnd(names[end], l.Points[end*(len(l.Points)-1)])
			}
		}
	}
}

func hasPositions(parts []Line) bool {
	return slices.ContainsFunc(parts, func(l Line) bool { return len(l.Points) > 0 })
}

// pieceBetweenNodes returns that of a new line, and makes the junctions that it lacks.
func (n *Network) pieceBetweenNodes(id int32) topology.Piece {
	if l := &n.lines.Items[id]; !l.Unplaced() {
		n.junctions.Nodes.Turn(l.Link())
	}
	return layout.BetweenNodes(&n.lines, id, n.junctions.Nodes, func(node nodes.Node) int32 {
		return n.addJunction(junctions.Facts{Position: topology.Position{Point: node.At}, Leader: none, Node: node})
	})
}
