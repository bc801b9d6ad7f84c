package network

// The second half of a build: sources, junctions, edges and weights for the lines that have been laid out.

import (
	"hash/maphash"
	"maps"
	"runtime"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/hashed"
	"github.com/planemsf/planemsf/network/internal/sorted"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// makeSources gives each line its source, which the rows with one id share.
func (n *Network) makeSources(rows []row) {
	const prefetchRows = 32
	n.sources = hashed.New[*source](len(rows))
	sources := make([]source, len(rows))
	for i, r := range rows {
		if i%prefetchRows == 0 {
			n.prefetchSources(rows[i:min(i+prefetchRows, len(rows))])
		}
		place, owner := n.findSource(r.id)
		if owner == nil {
			owner = &sources[i]
			owner.id = r.id
			n.putSource(place, owner)
		}
		for range r.lines {
			n.adoptLine(int32(n.linesMade), owner)
		}
	}
}

// prefetchSources lets the cache misses of several lookups overlap.
func (n *Network) prefetchSources(rows []row) {
	var sum uint32
	for i := range rows {
		sum += n.sources.Touch(maphash.String(idSeed, rows[i].id))
	}
	runtime.KeepAlive(sum)
}

// adoptLayout makes the junctions and edges.
func (n *Network) adoptLayout(layout *topology.Layout) {
	n.positions, n.raised, n.followers = layout.Index, maps.Clone(layout.Levels), len(layout.Leaders)
	if n.positions != nil {
		n.positions.Map = &n.geometry
	}
	n.junctions.Items = reserve[junction](n, len(layout.Junctions))
	for i, at := range layout.Junctions {
		n.junctions.Items[i] = junction{at: at, leader: layout.Leader(int32(i))}
	}
	for i, twin := range layout.Twins {
		n.joinTwins(int32(i), twin)
	}
	n.edges = reserve[edge](n, len(layout.Pieces))
	parallel.Each(len(n.edges), func(i int) {
		n.edges[i] = n.measure(layout.Pieces[i])
		n.edges[i].rank = int64(i)
	})

	// The lists of all lines are parts of one array, with no room to spare, and so are those of the sources.
	starts, numbers := make([]edgeStart, len(n.edges)), make([]numberedEdge, len(n.edges))
	for first, end := 0, 0; first < len(n.edges); first = end {
		l := &n.lines.Items[n.edges[first].Line]
		isFirstLine := l.source.made == 0
		for ; end < len(n.edges) && n.edges[end].Line == n.edges[first].Line; end++ {
			e := &n.edges[end]
			e.number = l.source.nextNumber()
			starts[end], numbers[end] = edgeStart{e.Offsets[0], int32(end)}, numberedEdge{e.number, int32(end)}
			if n.countEnds(e, +1); !isFirstLine {
				l.source.add(numbers[end])
			}
		}
		if l.edges = sorted.Of(starts[first:end:end]); isFirstLine {
			l.source.edges, l.source.first = sorted.Of(numbers[first:end:end]), int32(first)
		}
	}
}

// weighEdges shares the cost of each row among its edges.
func (n *Network) weighEdges(rows []row) []float64 {
	weights := make([]float64, 0, len(n.edges))
	linesSoFar := int32(0)
	for _, r := range rows {
		linesSoFar += r.lines
		edges, count := n.edges[len(weights):], 0
		for count < len(edges) && edges[count].Line < linesSoFar {
			count++
		}
		share(r.cost, edges[:count], func(_ int, weight float64) { weights = append(weights, weight) })
	}
	return weights
}
