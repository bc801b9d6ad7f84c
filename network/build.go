package network

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/internal/unread"
	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/history"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/layout"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/nodes"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Build makes the network of the features added, in O(n log n) for n positions,
// on all cores. A network with no edges is valid. The first feature at fault is
// reported as a [*FeatureError]. Build leaves the Builder without features, so
// that their memory is free for the network.
func (b *Builder) Build() (*Network, error) {
	b.needRules()
	n, rows, err := b.read()
	if b.reset(); err != nil {
		return nil, err
	}
	paths := make([][]orb.Point, len(n.lines.Items))
	for i := range n.lines.Items {
		paths[i] = n.lines.Items[i].OnMap()
	}
	found, err := n.layOut(paths, rows)
	if err != nil {
		return nil, err
	}
	if err := checkSize(len(found.Pieces)); err != nil {
		return nil, err
	}
	if !n.expectsEdits() {
		found.Index = nil // its memory serves the rest of the build
	}
	embedded := make(chan embedding.Embedding)
	go func() { embedded <- embedding.Of(n.metric, paths, found) }()
	n.lines.Name(rows, n.rows)
	n.adoptLayout(found, rows)
	n.noteHiddenEdges(rows)
	n.findForest(n.weighEdges(rows), embedded)
	n.noteLoneExisting()
	if n.saved != nil {
		n.endSaved(rows)
	} else {
		n.noteUnreadSaved()
	}
	return n, nil
}

// layOut finds the junctions of a build, whose lines have these points.
func (n *Network) layOut(paths [][]orb.Point, rows []lines.Row) (*topology.Layout, error) {
	if n.rules.ByNodes() {
		return layout.ByNodes(n.rules, &n.lines, n.junctions.Nodes), nil
	}
	n.noise = layout.Noise(n.frame.Unit, n.lines.Items)
	if n.saved != nil {
		return layout.AsSaved(n.rules, &n.lines, rows, paths, n.savedNodes(rows), n.noise)
	}
	return layout.ByPosition(n.rules, &n.lines, paths, n.tolerance(nil))
}

// newNetwork returns one that has its rules, its coordinate system and empty parts.
func (b *Builder) newNetwork() *Network {
	n := &Network{heldRules: b.heldRules, opts: b.opts, rules: b.rules, counts: b.counts}
	n.frame = crs.Settle(b.rules, b.crsMember, b.firstRowWhere)
	n.heldRemoved = removed.Hold(&n.removed)
	n.heldFrame, n.metric, n.geometry = crs.Hold(n.frame), n.frame.Metric, &n.lines.Geometry
	n.heldUnread = unread.Hold(n.noteUnread)
	var names *nodes.Table
	if b.rules.ByNodes() {
		names = nodes.New(n.metric, b.nodePoints)
	}
	n.junctions = junctions.New(n.metric, names)
	n.lines.Init(n.metric, n.junctions.At, func(i int32) topology.Piece { return n.edges[i].Piece })
	n.history = history.New[step, pastEdit](max(cmp.Or(n.opts.UndoLimit, DefaultUndoLimit), 0))
	return n
}

// read returns a network that has its lines, and nothing else yet.
func (b *Builder) read() (*Network, []lines.Row, error) {
	if b.badRules != nil {
		return nil, nil, b.badRules
	}
	if b.notSaved != nil {
		return nil, nil, b.notSaved
	}
	if err := b.audit.Err(); err != nil && b.rows > 0 {
		return nil, nil, err
	}
	if b.rules.Saved {
		b.followSaved()
	}
	n := b.newNetwork()
	if b.rules.Saved {
		n.saved, n.rows = new(b.saved), b.saved.Rows()
	}
	n.seen.doubtfulRules = b.audit.Warnings()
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
	}
	rows, err := n.readFeatures(b.features)
	if err != nil {
		return nil, nil, err
	}
	n.frame.Fix(func() geodesy.Extent { return lines.Extent(n.lines.Items) })
	ids.NameRows(len(rows), func(i int) (*string, int) { return &rows[i].ID, int(rows[i].Number) }, b.idsLikeRow)
	if n.rules.MergeTwins && n.saved == nil {
		n.lines.Items, rows = n.twins().Merge(n.lines.Items, rows)
	}
	return n, rows, nil
}

func (n *Network) expectsEdits() bool { return !n.opts.Lazy || n.opts.UndoLimit > 0 }

// reserve returns so many zero values, with room for more if edits are expected.
func reserve[T any](n *Network, count int) []T {
	if !n.expectsEdits() {
		return slab.Make[T](count)
	}
	return slab.Reserve[T](nil, count)[:count]
}

// readFeatures checks the features, and makes their lines. Each block writes to
// its own part of the arrays, which are closed up afterwards.
func (n *Network) readFeatures(features featureList) ([]lines.Row, error) {
	mostLines, lineCount := make([]int, len(features)), 0
	for i, block := range features {
		for j := range block {
			mostLines[i] += max(len(block[j].Lines), 1)
		}
		lineCount += mostLines[i]
	}
	rows, all := make([]lines.Row, 0, min(len(features)*featuresPerBlock, lineCount)), reserve[lines.Line](n, lineCount)[:0]
	batches, start := make([]batch, len(features)), 0
	for i, most := range mostLines {
		batches[i], start = batch{rows: rows[i*featuresPerBlock : i*featuresPerBlock], lines: all[start : start : start+most]}, start+most
	}
	for _, b := range parallel.MapEach(len(features), func(i int) batch { return n.readBatch(batches[i], features[i]) }) {
		if b.err != nil {
			return nil, b.err
		}
		rows, all = append(rows, b.rows...), append(all, b.lines...)
		n.seen.short.add(b.short)
		n.seen.unbuilt.add(b.unbuilt)
	}
	clear(all[len(all):lineCount])
	n.lines.Items = all
	return rows, nil
}

type batch struct {
	rows           []lines.Row
	lines          []lines.Line
	short, unbuilt sighting
	err            error
}

func (n *Network) readRow(read []lines.Line, f *numberedFeature) ([]lines.Line, lines.Row, error) {
	if n.saved != nil {
		return n.readSaved(read, f)
	}
	all, err := n.appendLines(read, &f.Feature)
	r := lines.Row{ID: f.ownID(n.rules), Number: int32(f.row), Lines: int32(len(all) - len(read))}
	if err == nil && r.Lines > 0 {
		r.Cost, err = n.reader().Cost(all[len(read):], nil)
	}
	return all, r, err
}

func (n *Network) readBatch(b batch, features []numberedFeature) batch {
	for i := range features {
		f, before := &features[i].Feature, len(b.lines)
		var r lines.Row
		var err error
		if b.lines, r, err = n.readRow(b.lines, &features[i]); r.Lines > 0 {
			b.rows = append(b.rows, r)
		}
		if err != nil {
			return batch{err: &FeatureError{Row: features[i].row, ID: cmp.Or(r.ID, ids.Row(features[i].row)), Err: err}}
		}
		place := FeatureError{Row: features[i].row, ID: r.ID}
		if short := len(f.Lines) - int(r.Lines); short > 0 {
			b.short.add(sighting{count: short, first: place, name: props.RoadName(f.Properties, f.nameProperty())})
		}
		if tag := props.Unbuilt(f.Properties); tag != "" && r.Lines > 0 {
			b.unbuilt.add(sighting{1, place, b.lines[before].Name(), tag})
		}
	}
	return b
}
