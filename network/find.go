package network

import (
	"runtime"
	"slices"

	"github.com/planemsf/planemsf/network/internal/ids"
)

// none stands for an edge, a line or a junction that is not there.
const none = ids.None

// find returns the edges that an id names, in the order made: those of the
// features with it and of the lines that answer to it, or else the edge with it.
// The list is good until the next call.
func (n *Network) find(id string) []int32 {
	if n.rules.FromPoints || n.rules.Saved {
		id = ids.TurnedLink(id, n.lines.IDs.Has)
	}
	found, source := n.pending.found[:0], n.lines.IDs.Source(id)
	if source != nil {
		found = source.AppendEdges(found)
	}
	for _, e := range found {
		n.prefetchEdge(int(e))
	}
	if answering := n.lines.IDs.AppendAnswering(nil, id, source != nil); answering != nil {
		for _, line := range answering {
			found = n.lines.Items[line].AppendEdges(found)
		}
		slices.SortFunc(found, n.compareRanks)
		found = slices.Compact(found)
	}
	if len(found) == 0 {
		if e := n.findEdgeByText(id); e != none {
			found = append(found, e)
		}
	}
	n.pending.found = found
	return found
}

// findEdge returns the edge with this id, or none.
func (n *Network) findEdge(id EdgeID) int32 {
	names := n.lines.IDs
	if found := names.Edge(id.Feature, id.Number, n.prefetchEdge); found != none {
		return found
	}
	if into := names.MergedInto(id.Feature); len(into) == 1 && id.Number == 1 && names.Source(id.Feature) == nil {
		l := &n.lines.Items[into[0]]
		if first := l.EdgeAtEnd(0); l.IsCoveredBy(n.edges[first].Piece) {
			return first
		}
	}
	return none
}

func (n *Network) findEdgeByText(text string) int32 {
	if id, ok := parseEdgeID(text); ok {
		return n.findEdge(id)
	}
	return none
}

// idInUse reports whether an inserted feature may not have this id.
func (n *Network) idInUse(id string) bool {
	return n.lines.IDs.Source(id) != nil || n.lines.IDs.MergedInto(id) != nil || n.findEdgeByText(id) != none
}

func (n *Network) freeRowID() string {
	for row := n.rows + 1; ; row++ {
		row = n.lines.IDs.FreeRow(row)
		if id := ids.Row(row); !n.idInUse(id) {
			return id
		}
	}
}

// prefetchEdge lets the cache misses on an edge in all layers overlap. It takes any number.
func (n *Network) prefetchEdge(i int) {
	if uint(i) < uint(len(n.edges)) && n.graph != nil {
		runtime.KeepAlive(n.edges[i].number)
		n.graph.Prefetch(i)
	}
}
