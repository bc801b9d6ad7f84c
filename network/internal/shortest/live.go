package shortest

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// MakeLive lets edges come and go between searches, at the cost of [NewGraph]. Equal
// arcs are from now on in the given order of their edges, which must be total. A
// search then goes as in a new graph that lists the edges in that order.
func (g *Graph) MakeLive(order func(a, b int32) int) {
	g.compare = func(a, b Arc) int {
		if a.Length != b.Length {
			return cmp.Compare(a.Length, b.Length)
		}
		return order(a.Edge, b.Edge)
	}
	live := slab.Extend[[]Arc](nil, g.Vertices(), nil)
	for v := range live {
		live[v] = slices.Clip(g.Arcs(int32(v)))
		slices.SortFunc(live[v], g.compare)
	}
	g.live, g.starts, g.arcs = live, nil, nil
}

// Add enters an edge into a live graph, and any new vertex, in O(d) amortized for d arcs at its ends.
func (g *Graph) Add(edge int32, ends [2]int32, cost float64) {
	g.live = slab.Cover(g.live, int(max(ends[0], ends[1])), nil)
	g.atEachEnd(edge, ends, cost, func(arcs []Arc, i int, arc Arc) []Arc { return slices.Insert(arcs, i, arc) })
}

// Remove is the inverse of Add, and costs as much.
func (g *Graph) Remove(edge int32, ends [2]int32, cost float64) {
	g.atEachEnd(edge, ends, cost, func(arcs []Arc, i int, _ Arc) []Arc {
		// Numbers of vertices are used again, so each could come to hold the room of a hub.
		if arcs = slices.Delete(arcs, i, i+1); cap(arcs) > 4*len(arcs)+8 {
			return append([]Arc(nil), arcs...)
		}
		return arcs
	})
}

// atEachEnd replaces the arcs there, given the edge's own and its place among them.
func (g *Graph) atEachEnd(edge int32, ends [2]int32, cost float64, change func(arcs []Arc, i int, arc Arc) []Arc) {
	for end, v := range ends {
		if arc := (Arc{ends[1-end], edge, cost}); arc.To != v {
			i, _ := slices.BinarySearchFunc(g.live[v], arc, g.compare)
			g.live[v] = change(g.live[v], i, arc)
		}
	}
}
