package nodes

import (
	"iter"
	"slices"

	"github.com/paulmach/orb"
)

// Many files draw a line against the order of its node ids, as OSMnx does in an
// undirected graph. The graph is the same, but a site halfway along such a line
// would attach to the wrong half. So the ids are turned to match the line.

// A Link is the ids of a drawn line, to be turned in place, and its first and last position.
type Link struct {
	IDs  *[2]string
	Tips [2]orb.Point
}

type nodeAt struct {
	id string
	at orb.Point
}

// TurnAll turns the ids of each link of a build that then ends where more links of the same nodes do.
func (t *Table) TurnAll(links iter.Seq[Link]) {
	if !t.hasBackwardLink(links) {
		return
	}
	votes := map[nodeAt]int{}
	for l := range links {
		for k := range 4 {
			votes[nodeAt{l.IDs[k/2], l.Tips[k%2]}]++
		}
	}
	for l := range links {
		t.turn(l, func(node nodeAt) int { return votes[node] })
	}
}

// hasBackwardLink reports whether some node is at two places, which spares most files the vote.
func (t *Table) hasBackwardLink(links iter.Seq[Link]) bool {
	placeOf := map[string]orb.Point{}
	for l := range links {
		for end, id := range l.IDs {
			at, known := t.given[id]
			if !known {
				at, known = placeOf[id]
			}
			if known && at != l.Tips[end] {
				return true
			}
			placeOf[id] = l.Tips[end]
		}
	}
	return false
}

// Turn turns the ids of an inserted link by the junctions that exist.
func (t *Table) Turn(l Link) {
	t.turn(l, func(node nodeAt) int {
		if junction, known := t.junctions[node.id]; known && t.list[junction].At == node.at {
			return 1
		}
		return 0
	})
}

// turn goes by the positions given for the nodes or, without those, by the votes.
func (t *Table) turn(l Link, votes func(nodeAt) int) {
	backwards := 0.0
	for end, id := range l.IDs {
		if at, given := t.given[id]; given {
			backwards += t.metric.Distance(at, l.Tips[end]) - t.metric.Distance(at, l.Tips[1-end])
		}
	}
	if backwards == 0 {
		for end, id := range l.IDs {
			backwards += float64(votes(nodeAt{id, l.Tips[1-end]}) - votes(nodeAt{id, l.Tips[end]}))
		}
	}
	if backwards > 0 {
		slices.Reverse(l.IDs[:])
	}
}
