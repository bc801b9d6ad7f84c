package network

import (
	"cmp"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/layout"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
	"github.com/planemsf/planemsf/network/internal/twins"
)

// insert checks and then adds a feature under a free id.
func (n *Network) insert(id string, f *Feature, asked *float64) error {
	if n.idInUse(id) {
		return ErrIDInUse
	}
	n.rows++
	n.setGone(id, "")
	if n.rules.Where.Excludes(f.Properties) || n.rules.RefusesUnbuilt(f.Properties) || asked == nil && n.rules.ClosedBothWays(f.Properties) {
		n.leftOut++
		n.pending.changes.leftOut = true
		return nil
	}
	fresh, err := n.appendLines(n.pending.lines[:0], f)
	n.pending.lines = fresh
	defer clear(fresh)
	if err != nil {
		return err
	}
	if len(fresh) == 0 {
		return ErrNoLine
	}
	for i := range fresh {
		fresh[i].SetNameProperty(cmp.Or(f.nameProperty(), n.rules.Origin.File.Name))
	}
	if err := checkSize(n.forest.Edges() + lines.CountSegments(fresh)); err != nil {
		return err
	}
	if err := n.frame.CheckExtent(lines.Extent(fresh)); err != nil {
		return err
	}
	c, err := n.reader().Cost(fresh, asked)
	if err != nil {
		return err
	}
	if n.rules.MergeTwins {
		fresh, c = n.twins().MergeInserted(&n.lines, fresh, c, func(into int32, twin *twins.Priced) { n.mergeInto(into, id, twin) })
		if len(fresh) == 0 {
			return nil
		}
	}
	return n.addFeature(id, fresh, c)
}

// addFeature finds the junctions of all the lines before it makes an edge, since
// they may meet each other. After an error, its steps must be taken back.
func (n *Network) addFeature(id string, fresh []lines.Line, c rules.Cost) (err error) {
	owner := &ids.Source{ID: id}
	n.lines.IDs.List(owner)
	added, tolerance := n.pending.lineIDs[:0], n.tolerance(fresh)
	n.pending.ends.Clear()
	for i := range fresh {
		if fresh[i].HasConnectors && !n.rules.ByNodes() && !n.rules.AtCrossings {
			layout.FollowConnectors(&n.lines, &fresh[i])
		}
		added = append(added, n.lines.Insert(fresh[i], owner))
		n.history.Record(step{kind: lineAdded, id: added[i]})
		if !n.rules.ByNodes() {
			n.join(added[i], tolerance)
		}
	}
	n.pending.lineIDs = added
	var splits []topology.Split
	if n.rules.JoinsByGeometry() {
		if splits, err = n.meet(added, tolerance); err != nil {
			return layout.Tangled(n.rules, err)
		}
	}
	n.addEdges(n.piecesOf(added, splits), c)
	for _, id := range added {
		n.lines.Show(id)
	}
	for _, s := range splits {
		n.dropIfBareAt(n.geometry.Position(s))
	}
	return nil
}

// piecesOf returns the pieces of new lines, until it is called again.
func (n *Network) piecesOf(added []int32, splits []topology.Split) []topology.Piece {
	pieces := n.pending.pieces[:0]
	for _, id := range added {
		if n.rules.ByNodes() {
			pieces = append(pieces, n.pieceBetweenNodes(id))
		} else {
			pieces = n.geometry.AppendPieces(pieces, n.positions, id, n.rules.JoinsInner(), topology.OfLine(splits, id))
		}
	}
	n.pending.pieces = pieces
	return pieces
}

func (n *Network) addEdges(pieces []topology.Piece, c rules.Cost) {
	edges := n.pending.edges[:0]
	for _, p := range pieces {
		edges = append(edges, n.measure(p))
	}
	share(c, edges, func(i int, weight float64) { n.addEdge(edges[i], weight) })
	n.pending.edges = edges
}

// join makes the junctions of a new line, and claims its other positions.
func (n *Network) join(id int32, tolerance float64) {
	points, profile := n.lines.Items[id].Points(), n.lines.Items[id].Profile()
	n.positions.Prefetch(points)
	for end := range 2 {
		p := n.geometry.End(id, end)
		_, parted := n.positions.Get(topology.Position{Point: p.Point, Level: profile.AtEnd(end)}).Junction()
		if parted && p.Level.Group() == 0 {
			profile.KeepApart(end) // the levels have a junction each there
		} else if _, exists := n.positions.Get(p).Junction(); !exists {
			n.pending.ends.Insert(spatial.Around(p.Point), n.makeJunction(p, n.leaderNear(p, tolerance, nil)))
		}
	}
	if !n.rules.JoinsInner() {
		return
	}
	test := topology.NewTwinTest(n.metric, points)
	for i := 1; i < len(points)-1; i++ {
		p := n.lines.Items[id].Inner(i)
		use := n.positions.Get(p)
		_, isJunction := use.Junction()
		switch owner, at, owned := use.Line(); {
		case isJunction:
		case owned && owner != id && test.Matches(owner, n.lines.Items[owner].Points()):
		case owned && n.lines.InUse(owner, at):
			n.needJunction(p)
		default:
			n.setInnerUse(id, i, topology.OnLine(id, i))
		}
	}
	n.lines.JoinTwins(id, test.Twin())
}

// needJunction makes sure of a junction at p.
func (n *Network) needJunction(p topology.Position) int32 {
	if id, exists := n.positions.Get(p).Junction(); exists {
		return id
	}
	return n.makeJunction(p, none)
}

// makeJunction makes one at p that follows a leader, or none, and splits the edges that pass through.
func (n *Network) makeJunction(p topology.Position, leader int32) int32 {
	use := n.positions.Get(p)
	middle := n.addJunction(junctions.Facts{Position: p, Leader: leader})
	owner, i, owned := use.Line()
	if !owned {
		return middle
	}
	splits := n.pending.splits[:0]
	for twin, at := range n.lines.TwinsAt(owner, i) {
		if e := n.lines.EdgeThrough(twin, at); e != none {
			splits = append(splits, n.splitOf(e, topology.AtPosition(at)))
		}
	}
	n.split(splits, middle)
	n.pending.splits = splits
	return middle
}

// appendLines checks the lines of f, and appends those that can be edges.
func (n *Network) appendLines(read []lines.Line, f *Feature) ([]lines.Line, error) {
	parts := drawnParts(make([]*lines.Drawn, 0, 4), f) // on the stack
	all, err := n.reader().Append(read, parts, f.Properties)
	for i := len(read); i < len(all); i++ {
		all[i].SetNameProperty(f.nameProperty())
	}
	return all, err
}

func drawnParts(parts []*lines.Drawn, f *Feature) []*lines.Drawn {
	for i := range f.Lines {
		parts = append(parts, (*lines.Drawn)(&f.Lines[i]))
	}
	return parts
}

// readerOf returns the one for the N-th row of the build.
func (n *Network) readerOf(row int) lines.Reader {
	reader := n.reader()
	if n.saved != nil {
		reader.Saved = &n.saved.Edges[row-1].Nodes
	}
	return reader
}

func (n *Network) reader() lines.Reader {
	return lines.Reader{Rules: n.rules, Frame: n.frame, Nodes: n.junctions.Nodes}
}

// tolerance returns the distance within which ends are one junction. The lines
// about to be inserted give the scale in a network that was built empty.
func (n *Network) tolerance(fresh []lines.Line) float64 {
	if n.noise == 0 {
		return max(n.rules.Tolerance, layout.Noise(n.frame.Unit, fresh))
	}
	return max(n.rules.Tolerance, n.noise)
}
