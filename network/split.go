package network

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/network/internal/topology"
)

// longPath is the number of segments from which a split avoids measuring a piece.
const longPath = 1024

// A cut is a spot inside an edge at which it is to be split.
type cut struct {
	edge   edge
	weight float64
	spot   topology.Spot
}

func (n *Network) cutOf(e int32, spot topology.Spot) cut {
	return cut{n.edges[e], n.graph.EdgeWeight(n.edges[e].handle), spot}
}

// split replaces each edge by two pieces that meet at the junction middle.
func (n *Network) split(cuts []cut, middle int32) {
	if len(cuts) == 1 && !cuts[0].spot.Computed() {
		// With its pieces beside it, the edge's removal needs no search for a replacement.
		n.addPieces(&cuts[0], middle)
		n.removeEdge(int32(cuts[0].edge.handle.Index()))
		return
	}
	// A twin left whole would stand between the junction and the pieces of the
	// next. So might an edge between its own pieces, if rounding has bent them.
	slices.SortFunc(cuts, func(a, b cut) int { return cmp.Compare(a.edge.rank, b.edge.rank) })
	for i := range cuts {
		n.removeEdge(int32(cuts[i].edge.handle.Index()))
	}
	for i := range cuts {
		n.addPieces(&cuts[i], middle)
	}
}

func (n *Network) addPieces(c *cut, middle int32) {
	before, after := c.edge.Piece, c.edge.Piece
	before.Spots[1], before.Ends[1] = c.spot, middle
	after.Spots[0], after.Ends[0] = c.spot, middle
	pieces := [2]edge{n.outline(before), n.outline(after)}
	n.divideLength(c.edge.length, &pieces[0], &pieces[1])
	whole := cost{weight: c.weight, given: c.weight != c.edge.length}
	whole.share(pieces[:], func(i int, weight float64) { n.addEdge(pieces[i], weight) })
}

// divideLength sets the lengths of the two pieces of an edge. A piece with far
// more positions than the other gets what is left, so that cutting many short
// pieces off a huge line does not measure it again each time.
func (n *Network) divideLength(whole float64, few, many *edge) {
	segments := func(e *edge) int { return e.Last() - e.First() }
	if segments(few) > segments(many) {
		few, many = many, few
	}
	few.length = n.geometry.Length(few.Piece)
	many.length = whole - few.length
	if segments(many) < max(longPath, 2*segments(few)) || many.length < few.length {
		many.length = n.geometry.Length(many.Piece)
	}
}

// splitAt makes a junction at each cut, and splits the edge that passes there, if any.
func (n *Network) splitAt(wanted []topology.Cut) {
	wanted = slices.Clone(wanted)
	slices.SortStableFunc(wanted, func(a, b topology.Cut) int { return n.metric.Compare(a.At, b.At) })
	for len(wanted) > 0 {
		at := wanted[0].At
		middle, cuts := n.needJunction(at), n.pending.cuts[:0]
		for ; len(wanted) > 0 && n.metric.Same(wanted[0].At, at); wanted = wanted[1:] {
			e := n.edgeAround(wanted[0])
			if e == gone {
				continue
			}
			if len(cuts) > 0 && cuts[len(cuts)-1].edge.handle == n.edges[e].handle {
				break // it passes twice, and must be split once first
			}
			cuts = append(cuts, n.cutOf(e, wanted[0].Spot))
		}
		n.split(cuts, middle)
		n.pending.cuts = cuts
	}
}

// extend replaces the first or last edge of a line by one that goes on to a junction.
func (n *Network) extend(to topology.Cut) {
	stretches := n.lines.Items[to.Line].stretches
	end, i := 0, stretches[0].edge
	if to.Spot > 0 {
		end, i = 1, stretches[len(stretches)-1].edge
	}
	old := n.cutOf(i, to.Spot)
	piece := old.edge.Piece
	piece.Spots[end], piece.Ends[end] = to.Spot, n.needJunction(to.At)
	longer, weight := n.measure(piece), old.weight
	switch {
	case n.opts.Rate != "" && old.edge.length > 0:
		weight = weight / old.edge.length * longer.length
	case n.opts.Weight == "" && weight == old.edge.length:
		weight = longer.length
	}
	n.removeEdge(i)
	n.addEdge(longer, weight)
}
