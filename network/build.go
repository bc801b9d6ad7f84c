package network

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/internal/remedy"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/rules"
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
	if n.opts.Lazy {
		layout.Index = nil // its memory serves the rest of the build
	}
	embedded := make(chan embedding.Embedding)
	go func() { embedded <- embedding.Of(n.metric, paths, layout) }()
	n.makeSources(rows)
	n.adoptLayout(layout)
	n.still = &stillForest{weights: n.weighEdges(rows)}
	if n.opts.Lazy {
		n.findStillForest()
	}
	n.noteHiddenEdges(rows)
	if n.still.embedding = <-embedded; !n.opts.Lazy {
		n.needTrees()
	}
	for i := 0; i < len(n.edges) && n.rules.Existing != ""; i++ {
		if n.inForest(&n.edges[i]) {
			n.tally(&n.edges[i], +1)
		}
	}
	return n, nil
}

// read returns a network that has its lines, and nothing else yet.
func (b *Builder) read() (*Network, []row, error) {
	if b.badRules != nil {
		return nil, nil, b.badRules
	}
	if err := b.audit.Err(); err != nil && b.rows > 0 {
		return nil, nil, err
	}
	n := &Network{heldRules: b.heldRules, opts: b.opts, rules: b.rules, rows: b.rows, leftOut: b.leftOut, aliases: map[alias][]int32{}}
	n.nodes.given, n.rowIDs.builtRows = b.nodePoints, b.rows
	b.settleCRS(n)
	n.geometry = n.newGeometry()
	n.seen.unusedClasses = b.audit.Warnings()
	if n.rules.FromPoints {
		links, err := n.linkPoints(slices.Concat(b.features...))
		if b.features = slices.Collect(slices.Chunk(links, featuresPerBlock)); err != nil {
			return nil, nil, err
		}
	}
	if len(b.features) > 0 {
		n.seen.columns = props.Names(b.features[0][0].Properties)
	}
	if n.rules.ByNodes() {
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
	if n.rules.MergeTwins {
		rows = n.mergeTwins(rows)
	}
	return n, rows, nil
}

// reserve returns so many zero values, with room for more if edits are expected.
func reserve[T any](n *Network, count int) []T {
	if n.opts.Lazy {
		return slab.Make[T](count)
	}
	return slab.Reserve[T](nil, count)[:count]
}

// A row is a feature that has lines, during a build.
type row struct {
	id     string // "" until nameRows if the feature has none
	cost   rules.Cost
	number int32
	lines  int32
}

// readFeatures checks the features, and makes their lines. Each block writes to
// its own part of the arrays, which are closed up afterwards.
func (n *Network) readFeatures(features featureList) ([]row, error) {
	mostLines, lineCount := make([]int, len(features)), 0
	for i, block := range features {
		for j := range block {
			mostLines[i] += max(len(block[j].Lines), 1)
		}
		lineCount += mostLines[i]
	}
	rows, lines := make([]row, 0, min(len(features)*featuresPerBlock, lineCount)), reserve[line](n, lineCount)[:0]
	batches, start := make([]batch, len(features)), 0
	for i, most := range mostLines {
		batches[i], start = batch{rows: rows[i*featuresPerBlock : i*featuresPerBlock], lines: lines[start : start : start+most]}, start+most
	}
	for _, b := range parallel.MapEach(len(features), func(i int) batch { return n.readBatch(batches[i], features[i]) }) {
		if b.err != nil {
			return nil, b.err
		}
		rows, lines = append(rows, b.rows...), append(lines, b.lines...)
		if n.notes.ShortLines == 0 {
			n.seen.firstShort = b.firstShort
		}
		n.notes.ShortLines += b.shortLines
	}
	clear(lines[len(lines):lineCount])
	n.lines.Items = lines
	return rows, nil
}

type batch struct {
	rows       []row
	lines      []line
	shortLines int
	firstShort FeatureError
	err        error
}

func (n *Network) readBatch(b batch, features []numberedFeature) batch {
	for i := range features {
		f, before := &features[i].Feature, len(b.lines)
		r := row{id: n.rules.Name(f.ID, f.Properties), number: int32(features[i].row)}
		var err error
		b.lines, err = n.appendLines(b.lines, f)
		if r.lines = int32(len(b.lines) - before); err == nil && r.lines > 0 {
			r.cost, err = n.costOf(b.lines[before:], nil)
			b.rows = append(b.rows, r)
		}
		if err != nil {
			return batch{err: &FeatureError{Row: features[i].row, ID: cmp.Or(r.id, rowID(features[i].row)), Err: err}}
		}
		if short := len(f.Lines) - int(r.lines); short > 0 {
			if b.shortLines == 0 {
				b.firstShort = FeatureError{Row: features[i].row, ID: r.id}
			}
			b.shortLines += short
		}
	}
	return b
}

// costOf returns the cost of a feature's lines: the one asked for, or else that of its properties.
func (n *Network) costOf(lines []line, asked *float64) (c rules.Cost, err error) {
	if asked != nil {
		return n.rules.GivenCost(*asked)
	}
	if c, err = n.rules.CostOf(lines[0].properties); err == nil && !c.IsWhole() && lines[0].unplaced() {
		nodes := lines[0].rare.nodes
		err = remedy.Errorf("%w: the link from node %q to %q has no geometry, and so no length; "+
			"%v names the property with its cost, and %v gives the nodes positions", ErrNoLine, nodes[0], nodes[1], remedy.Weight, remedy.NodeFile)
	}
	return c, err
}
