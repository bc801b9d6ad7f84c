package network

import (
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// insert checks and then adds a feature under a free id.
func (n *Network) insert(id string, f *Feature, asked *float64) error {
	if n.idInUse(id) {
		return ErrIDInUse
	}
	n.rows++
	if n.rules.Where.Excludes(f.Properties) || asked == nil && n.rules.ClosedBothWays(f.Properties) {
		n.leftOut++
		n.pending.changes.leftOut = true
		return nil
	}
	lines, err := n.appendLines(n.pending.lines[:0], f)
	n.pending.lines = lines
	defer clear(lines)
	if err != nil {
		return err
	}
	if len(lines) == 0 {
		return ErrNoLine
	}
	if err := checkSize(n.edgeCount() + countSegments(lines)); err != nil {
		return err
	}
	if err := n.checkExtent(extentOf(lines)); err != nil {
		return err
	}
	c, err := n.costOf(lines, asked)
	if err != nil {
		return err
	}
	if n.rules.MergeTwins {
		if lines, c = n.mergeInserted(id, lines, c); len(lines) == 0 {
			return nil
		}
	}
	return n.addFeature(id, lines, c)
}

// addFeature finds the junctions of all the lines before it makes an edge, since
// they may meet each other. After an error, its steps must be taken back.
func (n *Network) addFeature(id string, lines []line, c rules.Cost) (err error) {
	owner := &source{id: id}
	n.listSource(owner)
	ids, tolerance := n.pending.lineIDs[:0], n.tolerance(lines)
	n.pending.ends.Clear()
	for i := range lines {
		if ids = append(ids, n.addLine(lines[i], owner)); !n.rules.ByNodes() {
			n.join(ids[i], tolerance)
		}
	}
	n.pending.lineIDs = ids
	var splits []topology.Split
	if n.rules.JoinsByGeometry() {
		if splits, err = n.meet(ids, tolerance); err != nil {
			return n.tangled(err)
		}
	}
	n.addEdges(n.piecesOf(ids, splits), c)
	for i := 0; i < len(ids) && n.segments != nil; i++ {
		n.segments.Add(ids[i])
	}
	for _, s := range splits {
		n.dropIfBareAt(n.geometry.Position(s))
	}
	return nil
}

// piecesOf returns the pieces of new lines, until it is called again.
func (n *Network) piecesOf(ids []int32, splits []topology.Split) []topology.Piece {
	if n.rules.ByNodes() {
		return n.piecesBetweenNodes(ids)
	}
	pieces := n.pending.pieces[:0]
	for _, id := range ids {
		pieces = n.geometry.AppendPieces(pieces, n.positions, id, n.rules.JoinsInner(), topology.OfLine(splits, id))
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
	points, profile := n.lines.Items[id].points(), n.lines.Items[id].profile()
	n.positions.Prefetch(points)
	for end := range 2 {
		p := n.geometry.End(id, end)
		if _, parted := n.positions.Get(topology.Position{Point: p.Point, Level: profile.AtEnd(end)}).Junction(); parted {
			profile.KeepApart(end) // the levels have a junction each there
		} else if _, exists := n.positions.Get(p).Junction(); !exists {
			n.pending.ends.Insert(spatial.Around(p.Point), n.makeJunction(p, n.leaderNear(p, tolerance)))
		}
	}
	if !n.rules.JoinsInner() {
		return
	}
	twins := topology.NewTwinTest(n.metric, points)
	for i := 1; i < len(points)-1; i++ {
		p := n.lines.Items[id].inner(i)
		use := n.positions.Get(p)
		_, isJunction := use.Junction()
		switch owner, at, owned := use.Line(); {
		case isJunction:
		case owned && owner != id && twins.Matches(owner, n.lines.Items[owner].points()):
		case owned && n.inUse(owner, at):
			n.needJunction(p)
		default:
			n.setInnerUse(id, i, topology.OnLine(id, i))
		}
	}
	n.joinTwins(id, twins.Twin())
}

// inUse reports whether a line or its twin still passes through the line's i-th
// position. It may not, since deleting one edge leaves its positions in Network.positions.
func (n *Network) inUse(id int32, i int) bool {
	for twin, at := range n.twinsAt(id, i) {
		beingInserted := n.lines.Items[twin].edges.Empty()
		if beingInserted || n.edgeThrough(twin, at) != none {
			return true
		}
	}
	return false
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
	middle := n.addJunction(junctionFacts{position: p, leader: leader})
	owner, i, owned := use.Line()
	if !owned {
		return middle
	}
	splits := n.pending.splits[:0]
	for twin, at := range n.twinsAt(owner, i) {
		if e := n.edgeThrough(twin, at); e != none {
			splits = append(splits, n.splitOf(e, topology.AtPosition(at)))
		}
	}
	n.split(splits, middle)
	n.pending.splits = splits
	return middle
}
