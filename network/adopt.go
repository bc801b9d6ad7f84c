package network

// The second half of a build: junctions, edges and weights for the lines that have been laid out.

import (
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// adoptLayout makes the junctions and edges.
func (n *Network) adoptLayout(found *topology.Layout, rows []lines.Row) {
	n.positions = found.Index
	if n.positions != nil {
		n.positions.Map = n.geometry // that of the layout knows only its own junctions
	}
	n.junctions.Adopt(found, reserve[junctions.Junction](n, len(found.Junctions)))
	for i, twin := range found.Twins {
		n.lines.JoinTwins(int32(i), twin)
	}
	n.edges = reserve[edge](n, len(found.Pieces))
	parallel.Each(len(n.edges), func(i int) {
		n.edges[i] = n.measure(found.Pieces[i])
		n.edges[i].rank = int64(i)
	})

	// The lists of all lines are parts of one array, with no room to spare, and so are those of the sources.
	starts, numbers := make([]lines.Start, len(n.edges)), make([]ids.Numbered, len(n.edges))
	for first, end := 0, 0; first < len(n.edges); first = end {
		l := &n.lines.Items[n.edges[first].Line]
		for ; end < len(n.edges) && n.edges[end].Line == n.edges[first].Line; end++ {
			e := &n.edges[end]
			if n.saved != nil {
				e.number = l.Source.Restore(n.saved.Edges[rows[e.Line].Number-1].Number)
			} else {
				e.number = l.Source.NextNumber()
			}
			starts[end], numbers[end] = lines.Start{Offset: e.Offsets[0], Edge: int32(end)}, ids.Numbered{Number: e.number, Edge: int32(end)}
			n.countEnds(e, +1)
		}
		l.Adopt(starts[first:end:end])
		l.Source.Adopt(numbers[first:end:end])
	}
}

// weighEdges shares the cost of each row among its edges.
func (n *Network) weighEdges(rows []lines.Row) []float64 {
	weights := make([]float64, 0, len(n.edges))
	linesSoFar := int32(0)
	for _, r := range rows {
		linesSoFar += r.Lines
		edges, count := n.edges[len(weights):], 0
		for count < len(edges) && edges[count].Line < linesSoFar {
			count++
		}
		share(r.Cost, edges[:count], func(_ int, weight float64) { weights = append(weights, weight) })
	}
	return weights
}
