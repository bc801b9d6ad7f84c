package network

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// longPath is the number of segments from which a split avoids measuring a piece.
const longPath = 1024

// An edgeSplit is an offset inside an edge at which it is to be split.
type edgeSplit struct {
	edge   edge
	weight float64
	offset topology.Offset
}

func (n *Network) splitOf(e int32, offset topology.Offset) edgeSplit {
	return edgeSplit{n.edges[e], n.weightOf(&n.edges[e]), offset}
}

// split replaces each edge by two pieces that meet at the junction middle.
func (n *Network) split(splits []edgeSplit, middle int32) {
	if len(splits) == 1 && !splits[0].offset.Computed() {
		// With its pieces beside it, the edge's removal needs no search for a replacement.
		n.addPieces(&splits[0], middle)
		n.removeEdge(int32(splits[0].edge.handle.Index()))
		return
	}
	// A twin left whole would stand between the junction and the pieces of the
	// next. So might an edge between its own pieces, if rounding has bent them.
	slices.SortFunc(splits, func(a, b edgeSplit) int { return cmp.Compare(a.edge.rank, b.edge.rank) })
	for i := range splits {
		n.removeEdge(int32(splits[i].edge.handle.Index()))
	}
	for i := range splits {
		n.addPieces(&splits[i], middle)
	}
}

func (n *Network) addPieces(c *edgeSplit, middle int32) {
	before, after := c.edge.Piece, c.edge.Piece
	before.Offsets[1], before.Ends[1] = c.offset, middle
	after.Offsets[0], after.Ends[0] = c.offset, middle
	pieces := [2]edge{n.outline(before), n.outline(after)}
	n.divideLength(c.edge.length, &pieces[0], &pieces[1])
	var whole rules.Cost // its length
	if c.weight != c.edge.length {
		whole = rules.Whole(c.weight)
	}
	share(whole, pieces[:], func(i int, weight float64) { n.addEdge(pieces[i], weight) })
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

// splitAt makes a junction for each split, and splits the edge that passes there, if any.
func (n *Network) splitAt(wanted []topology.Split) {
	wanted = slices.Clone(wanted)
	position := func(s topology.Split) topology.Position { return n.canonical(n.geometry.Position(s)) }
	slices.SortStableFunc(wanted, func(a, b topology.Split) int {
		return cmp.Or(n.metric.Compare(a.At, b.At), cmp.Compare(position(a).Level.Height(), position(b).Level.Height()))
	})
	for len(wanted) > 0 {
		at := position(wanted[0])
		middle, splits := n.needJunction(n.geometry.Position(wanted[0])), n.pending.splits[:0]
		for ; len(wanted) > 0 && position(wanted[0]) == at; wanted = wanted[1:] {
			e := n.lines.EdgeAround(wanted[0])
			if e == none {
				continue
			}
			if len(splits) > 0 && splits[len(splits)-1].edge.handle == n.edges[e].handle {
				break // it passes twice, and must be split once first
			}
			splits = append(splits, n.splitOf(e, wanted[0].Offset))
		}
		n.split(splits, middle)
		n.pending.splits = splits
	}
}

// extend replaces the first or last edge of a line by one that goes on to a junction.
func (n *Network) extend(to topology.Split) {
	l := &n.lines.Items[to.Line]
	end := 0
	if to.Offset > 0 {
		end = 1
	}
	i := l.EdgeAtEnd(end)
	old := n.splitOf(i, to.Offset)
	piece := old.edge.Piece
	piece.Offsets[end], piece.Ends[end] = to.Offset, n.needJunction(n.geometry.Position(to))
	longer, weight := n.measure(piece), old.weight
	// A cost that an edit gave stays as it is. Under a rate, the closing segment comes on top.
	switch c, err := n.rules.CostOf(l.Properties); {
	case err != nil || c.IsWhole():
	case weight == c.Of(old.edge.length, 0, 1):
		weight = c.Of(longer.length, 0, 1)
	case c.IsRate():
		weight += c.Of(longer.length-old.edge.length, 0, 1)
	}
	n.removeEdge(i)
	n.addEdge(longer, weight)
}
