package network

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/sorted"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Build makes the network of the features added, in O(n log n) for n positions,
// on all cores. A network with no edges is valid. The first feature at fault is
// reported as a [*FeatureError]. Build leaves the Builder without features, so
// that their memory is free for the network.
func (b *Builder) Build() (*Network, error) {
	n, rows, err := b.read()
	if b.reset(); err != nil {
		return nil, err
	}
	paths := make([][]orb.Point, len(n.lines.Items))
	for i := range n.lines.Items {
		paths[i] = n.lines.Items[i].drawn()
	}
	layout, err := n.layOut(paths)
	if err != nil {
		return nil, err
	}
	if err := checkSize(len(layout.Pieces)); err != nil {
		return nil, err
	}
	rotations := make(chan [][]int)
	go func() { rotations <- embedding.Propose(n.metric, paths, layout) }()
	n.adoptLayout(layout)
	graph, handles, err := nearplanar.Build(n.weighEdges(rows), <-rotations)
	if err != nil {
		return nil, fmt.Errorf("building the forest: %w", err)
	}
	n.graph = graph
	for i, handle := range handles {
		n.edges[i].handle = handle
		if n.opts.Existing != "" && graph.InForest(handle) {
			n.tally(&n.edges[i], +1)
		}
	}
	n.noteHiddenEdges(rows)
	return n, nil
}

// read returns a network that has its lines and sources, and nothing else yet.
func (b *Builder) read() (*Network, []row, error) {
	if b.badRules != nil {
		return nil, nil, b.badRules
	}
	if err := b.checkProperties(); err != nil {
		return nil, nil, err
	}
	n := &Network{opts: b.rules, rows: b.rows, leftOut: b.leftOut, aliases: map[alias][]int32{}}
	n.nodes.given, n.rowIDs.builtRows = b.nodePoints, b.rows
	b.settleCRS(n)
	n.geometry = n.newGeometry()
	n.seen.unusedClasses = slices.Sorted(maps.Keys(b.unseenClasses))
	if n.opts.FromPoints {
		links, err := n.linkPoints(b.features)
		if b.features = links; err != nil {
			return nil, nil, err
		}
	}
	if len(b.features) > 0 {
		n.seen.columns = props.Names(b.features[0].Properties)
	}
	if n.opts.Nodes != "" {
		n.placeNodesByLines(b.features)
		defer func() { n.nodes.byLines = nil }()
	}
	rows, err := n.readFeatures(b.features)
	if err != nil {
		return nil, nil, err
	}
	if n.metric != geodesy.LonLat {
		n.extent = extentOf(n.lines.Items)
	}
	nameRows(rows, b.idsLikeRow)
	if n.opts.MergeTwins {
		rows = n.mergeTwins(rows)
	}
	n.makeSources(rows)
	return n, rows, nil
}

// A row is a feature that has lines, during a build.
type row struct {
	id     string // "" until nameRows if the feature has none
	cost   cost
	number int
	lines  int
}

// readFeatures checks the features, and makes their lines.
func (n *Network) readFeatures(features []numberedFeature) ([]row, error) {
	batches := parallel.Map(len(features), func(lo, hi int) batch { return n.readBatch(features[lo:hi]) })
	rowCount, lineCount := 0, 0
	for _, b := range batches {
		if b.err != nil {
			return nil, b.err
		}
		rowCount, lineCount = rowCount+len(b.rows), lineCount+len(b.lines)
		if n.notes.ShortLines == 0 {
			n.seen.firstShort = b.firstShort
		}
		n.notes.ShortLines += b.shortLines
	}
	rows := make([]row, 0, rowCount)
	n.lines.Items = slab.Reserve[line](nil, lineCount)
	for _, b := range batches {
		rows, n.lines.Items = append(rows, b.rows...), append(n.lines.Items, b.lines...)
	}
	return rows, nil
}

type batch struct {
	rows       []row
	lines      []line
	shortLines int
	firstShort FeatureError
	err        error
}

func (n *Network) readBatch(features []numberedFeature) batch {
	b := batch{rows: make([]row, 0, len(features)), lines: make([]line, 0, len(features))}
	for i := range features {
		f, before := &features[i].Feature, len(b.lines)
		r := row{id: n.opts.name(f), number: features[i].row}
		var err error
		b.lines, err = n.appendLines(b.lines, f)
		if r.lines = len(b.lines) - before; err == nil && r.lines > 0 {
			r.cost, err = n.costOf(b.lines[before:], cost{})
			b.rows = append(b.rows, r)
		}
		if err != nil {
			return batch{err: &FeatureError{Row: r.number, ID: cmp.Or(r.id, rowID(r.number)), Err: err}}
		}
		if short := len(f.Lines) - r.lines; short > 0 {
			if b.shortLines == 0 {
				b.firstShort = FeatureError{Row: r.number, ID: r.id}
			}
			b.shortLines += short
		}
	}
	return b
}

// costOf returns the cost of a feature's lines: the one asked for, or else that of its properties.
func (n *Network) costOf(lines []line, asked cost) (c cost, err error) {
	if asked.given {
		return n.opts.givenCost(asked.weight)
	}
	if c, err = n.opts.cost(lines[0].properties); err == nil && !c.isWhole() && lines[0].unplaced() {
		nodes := lines[0].rare.nodes
		err = fmt.Errorf("%w: the link from node %q to %q has no geometry, and so no length; "+
			"--weight names the property with its cost, and --node-file gives the nodes positions", ErrNoLine, nodes[0], nodes[1])
	}
	return c, err
}

// makeSources gives each line its source, which the rows with one id share.
func (n *Network) makeSources(rows []row) {
	n.sources = make(map[string]*source, len(rows))
	sources := make([]source, len(rows))
	for i, r := range rows {
		owner := n.sources[r.id]
		if owner == nil {
			owner = &sources[i]
			owner.id = r.id
			n.listSource(owner)
		}
		for range r.lines {
			n.adoptLine(int32(n.linesMade), owner)
		}
	}
}

// adoptLayout makes the junctions and edges.
func (n *Network) adoptLayout(layout *topology.Layout) {
	n.positions, n.raised, n.followers = layout.Index, maps.Clone(layout.Levels), len(layout.Leaders)
	n.junctions.Items = slab.Reserve[junction](nil, len(layout.Junctions))[:len(layout.Junctions)]
	for i, at := range layout.Junctions {
		n.junctions.Items[i] = junction{at: at, leader: layout.Leader(int32(i))}
	}
	for i, twin := range layout.Twins {
		n.joinTwins(int32(i), twin)
	}
	n.edges = slab.Reserve[edge](nil, len(layout.Pieces))[:len(layout.Pieces)]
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
			l.source.edges = sorted.Of(numbers[first:end:end])
		}
	}
}

// weighEdges shares the cost of each row among its edges.
func (n *Network) weighEdges(rows []row) []nearplanar.EdgeSpec {
	specs := make([]nearplanar.EdgeSpec, 0, len(n.edges))
	linesSoFar := int32(0)
	for _, r := range rows {
		linesSoFar += int32(r.lines)
		edges, count := n.edges[len(specs):], 0
		for count < len(edges) && edges[count].Line < linesSoFar {
			count++
		}
		r.cost.share(edges[:count], func(i int, weight float64) {
			u, v := n.vertices(&edges[i])
			specs = append(specs, nearplanar.EdgeSpec{U: u, V: v, Weight: weight})
		})
	}
	return specs
}
