package network

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A Builder collects the features of a network, for instance while a file is read.
type Builder struct {
	opts      Options
	features  []Feature
	crsMember []byte
}

// NewBuilder returns an empty Builder.
func NewBuilder(opts Options) *Builder { return &Builder{opts: opts.clone()} }

// Add appends a feature, in O(1) amortized. Add every row, also those without
// lines, so that row-N counts right. Faults are reported by Build.
func (b *Builder) Add(f Feature) {
	if len(b.features) == cap(b.features) {
		// Doubling leaves a quarter of the garbage that append's own growth does.
		b.features = slices.Grow(b.features, len(b.features))
	}
	b.features = append(b.features, f)
}

// SetCRS gives the raw JSON value of the file's crs member, at any time before Build.
func (b *Builder) SetCRS(member []byte) {
	if member = bytes.TrimSpace(member); props.Blank(member) {
		member = nil
	}
	b.crsMember = bytes.Clone(member)
}

// Build makes the network of the features added, in O(n log n) for n positions,
// on all cores. A network with no edges is valid. The first feature at fault is
// reported as a [*FeatureError]. Build leaves the Builder without features, so
// that their memory is free for the network.
func (b *Builder) Build() (*Network, error) {
	n, rows, err := b.read()
	if b.features = nil; err != nil {
		return nil, err
	}
	paths := make([][]orb.Point, len(n.lines.Items))
	for i := range n.lines.Items {
		paths[i] = n.lines.Items[i].points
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
	return n, nil
}

// read returns a network that has its lines and sources, and nothing else yet.
func (b *Builder) read() (*Network, []row, error) {
	if err := b.opts.validate(b.features); err != nil {
		return nil, nil, err
	}
	n := &Network{opts: b.opts, crsMember: b.crsMember, rows: len(b.features)}
	n.metric = b.metric(&n.notes)
	n.geometry = n.newGeometry()
	rows, err := n.readFeatures(b.features)
	return n, rows, err
}

// metric decides what the coordinates are, and notes its doubts.
func (b *Builder) metric(notes *Notes) geodesy.Metric {
	if b.opts.CRS != Auto {
		return geodesy.Of(b.opts.CRS)
	}
	metric, named := geodesy.Named(b.crsMember)
	if named {
		notes.DoubtfulPlanar = !geodesy.Known(b.crsMember) && len(b.features) > 0 && b.firstRowWhere(outOfRange) == 0
		return metric
	}
	row := b.firstRowWhere(outOfRange)
	if row == 0 {
		return geodesy.LonLat
	}
	notes.GuessedPlanar, notes.OutOfRangeRow = true, row
	notes.LooksSwapped = b.firstRowWhere(func(p orb.Point) bool { return outOfRange(orb.Point{p[1], p[0]}) }) == 0
	return geodesy.Planar
}

func outOfRange(p orb.Point) bool { return !geodesy.LonLat.Valid(p) }

// firstRowWhere returns the first feature with such a position, counted from 1, or else 0.
func (b *Builder) firstRowWhere(such func(orb.Point) bool) int {
	return 1 + slices.IndexFunc(b.features, func(f Feature) bool {
		return slices.ContainsFunc(f.Lines, func(l Line) bool { return slices.ContainsFunc(l.Points, such) })
	})
}

// A row is a feature that has lines, during a build.
type row struct {
	id    string
	cost  cost
	lines int
}

// readFeatures checks and names the features, and makes their lines and sources.
func (n *Network) readFeatures(features []Feature) ([]row, error) {
	batches := parallel.Map(len(features), func(lo, hi int) batch { return n.readBatch(features[lo:hi], lo) })
	rowCount, lineCount := 0, 0
	for _, b := range batches {
		if b.err != nil {
			return nil, b.err
		}
		rowCount, lineCount = rowCount+len(b.rows), lineCount+len(b.lines)
		n.notes.ShortLines += b.shortLines
	}
	rows := make([]row, 0, rowCount)
	n.lines.Items = slab.Reserve[line](nil, lineCount)
	for _, b := range batches {
		rows, n.lines.Items = append(rows, b.rows...), append(n.lines.Items, b.lines...)
	}

	n.sources = make(map[string]*source, len(rows))
	sources := make([]source, len(rows))
	for i, r := range rows {
		owner := n.sources[r.id]
		if owner == nil {
			owner = &sources[i]
			owner.id, n.sources[r.id] = r.id, owner
		}
		for range r.lines {
			n.adoptLine(int32(n.linesMade), owner)
		}
	}
	return rows, nil
}

type batch struct {
	rows       []row
	lines      []line
	shortLines int
	err        error
}

func (n *Network) readBatch(features []Feature, rowsBefore int) batch {
	b := batch{rows: make([]row, 0, len(features)), lines: make([]line, 0, len(features))}
	for i := range features {
		f, before := &features[i], len(b.lines)
		r := row{id: n.opts.name(f)}
		if r.id == "" {
			r.id = rowID(rowsBefore + i + 1)
		}
		var err error
		b.lines, err = n.appendLines(b.lines, f)
		if r.lines = len(b.lines) - before; err == nil && r.lines > 0 {
			r.cost, err = n.opts.cost(f)
			b.rows = append(b.rows, r)
		}
		if err != nil {
			return batch{err: &FeatureError{Row: rowsBefore + i + 1, ID: r.id, Err: err}}
		}
		b.shortLines += len(f.Lines) - r.lines
	}
	return b
}

// adoptLayout makes the junctions and edges.
func (n *Network) adoptLayout(layout *topology.Layout) {
	n.places = layout.Index
	n.junctions.Items = slab.Reserve[junction](nil, len(layout.Junctions))[:len(layout.Junctions)]
	for i, at := range layout.Junctions {
		n.junctions.Items[i].at = at
	}
	for i, twin := range layout.Twins {
		n.joinTwins(int32(i), twin)
	}
	n.edges = slab.Reserve[edge](nil, len(layout.Pieces))[:len(layout.Pieces)]
	parallel.Each(len(n.edges), func(i int) {
		n.edges[i] = n.measure(layout.Pieces[i])
		n.edges[i].rank = int64(i)
	})

	// The lists of each line are cut from one array, with no room to spare.
	stretches, start := make([]stretch, len(n.edges)), 0
	for i := range n.edges {
		e, l := &n.edges[i], &n.lines.Items[n.edges[i].Line]
		if i == 0 || e.Line != n.edges[i-1].Line {
			start = i
		}
		l.stretches = stretches[start : i : i+1]
		e.number = l.source.nextNumber()
		n.register(int32(i))
	}
}

// weighEdges shares the cost of each row among its edges.
func (n *Network) weighEdges(rows []row) []nearplanar.EdgeSpec {
	specs := make([]nearplanar.EdgeSpec, 0, len(n.edges))
	lines := n.lines.Items
	for _, r := range rows {
		count := 0
		for i := range r.lines {
			count += len(lines[i].stretches)
		}
		edges := n.edges[len(specs):][:count]
		r.cost.share(edges, func(i int, weight float64) {
			specs = append(specs, nearplanar.EdgeSpec{U: int(edges[i].Ends[0]), V: int(edges[i].Ends[1]), Weight: weight})
		})
		lines = lines[r.lines:]
	}
	return specs
}
