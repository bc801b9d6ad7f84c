package network

// Many files draw a line against the order of its node ids, as OSMnx does in an
// undirected graph. The graph is the same, but a site halfway along such a line
// would attach to the wrong half. So the ids are turned to match the line.

import (
	"slices"

	"github.com/paulmach/orb"
)

type nodeAt struct {
	id string
	at orb.Point
}

// turnLinks turns the ids of each line of a build that then ends where more lines of the same nodes do.
func (n *Network) turnLinks() {
	if !n.hasBackwardLink() {
		return
	}
	votes := make(map[nodeAt]int, 2*len(n.lines.Items))
	for i := range n.lines.Items {
		for k, l := 0, &n.lines.Items[i]; k < 4 && !l.unplaced(); k++ {
			votes[nodeAt{l.rare.nodes[k/2], l.tip(k % 2)}]++
		}
	}
	for i := range n.lines.Items {
		n.turnLink(&n.lines.Items[i], func(node nodeAt) int { return votes[node] })
	}
}

// hasBackwardLink reports whether some node is at two places, which spares most files the vote.
func (n *Network) hasBackwardLink() bool {
	placeOf := map[string]orb.Point{}
	for i := range n.lines.Items {
		for end, l := 0, &n.lines.Items[i]; end < 2 && !l.unplaced(); end++ {
			at, known := n.nodes.given[l.rare.nodes[end]]
			if !known {
				at, known = placeOf[l.rare.nodes[end]]
			}
			if known && at != l.tip(end) {
				return true
			}
			placeOf[l.rare.nodes[end]] = l.tip(end)
		}
	}
	return false
}

// turnInserted turns the ids of a new line by the junctions that exist.
func (n *Network) turnInserted(l *line) {
	n.turnLink(l, func(node nodeAt) int {
		if junction, known := n.nodes.junctions[node.id]; known && n.junctions.Items[junction].at == node.at {
			return 1
		}
		return 0
	})
}

// turnLink goes by the positions given for the nodes or, without those, by the votes.
func (n *Network) turnLink(l *line, votes func(nodeAt) int) {
	if l.unplaced() {
		return
	}
	backwards := 0.0
	for end, id := range l.rare.nodes {
		if at, given := n.nodes.given[id]; given {
			backwards += n.metric.Distance(at, l.tip(end)) - n.metric.Distance(at, l.tip(1-end))
		}
	}
	if backwards == 0 {
		for end, id := range l.rare.nodes {
			backwards += float64(votes(nodeAt{id, l.tip(1 - end)}) - votes(nodeAt{id, l.tip(end)}))
		}
	}
	if backwards > 0 {
		slices.Reverse(l.rare.nodes[:])
	}
}

// tip returns the first (0) or last (1) position of a line.
func (l *line) tip(end int) orb.Point {
	points := l.points()
	return points[end*(len(points)-1)]
}
