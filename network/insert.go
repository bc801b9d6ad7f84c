package network

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/topology"
)

// insert checks and then adds a feature under a free id.
func (n *Network) insert(id string, f *Feature, asked cost) error {
	if n.find(id) != nil {
		return ErrIDInUse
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
	if err := checkSize(n.graph.Edges() + countSegments(lines)); err != nil {
		return err
	}
	var c cost
	if asked.given {
		c, err = n.opts.givenCost(asked.weight)
	} else {
		c, err = n.opts.cost(f)
	}
	if err != nil {
		return err
	}
	return n.addFeature(id, lines, c)
}

// addFeature finds the junctions of all the lines before it makes an edge, since
// they may meet each other. After an error, its steps must be taken back.
func (n *Network) addFeature(id string, lines []line, c cost) error {
	owner := &source{id: id}
	n.sources[id] = owner
	n.rows++
	ids := n.pending.lineIDs[:0]
	for i := range lines {
		ids = append(ids, n.addLine(lines[i], owner))
		n.join(ids[i])
	}
	n.pending.lineIDs = ids
	if !n.joinsByGeometry() {
		n.addEdges(owner, n.piecesOf(ids, nil), c)
		return nil
	}
	cuts, err := n.meet(ids)
	if err != nil {
		return n.tangled(err)
	}
	n.addEdges(owner, n.piecesOf(ids, cuts), c)
	for _, id := range ids {
		n.segments.Set(id, n.lines.Items[id].points)
	}
	for _, c := range cuts {
		n.dropIfBare(c.At)
	}
	return nil
}

// piecesOf returns the pieces of new lines, until it is called again.
func (n *Network) piecesOf(ids []int32, cuts []topology.Cut) []topology.Piece {
	pieces := n.pending.pieces[:0]
	for _, id := range ids {
		before := len(pieces)
		pieces = n.places.AppendPieces(pieces, id, n.lines.Items[id].points, n.joinsInner(), topology.OfLine(cuts, id))
		n.lines.Items[id].stretches = make([]stretch, 0, len(pieces)-before)
	}
	n.pending.pieces = pieces
	return pieces
}

func (n *Network) addEdges(owner *source, pieces []topology.Piece, c cost) {
	edges := n.pending.edges[:0]
	for _, p := range pieces {
		edges = append(edges, n.measure(p))
	}
	owner.edges = make([]int32, 0, len(edges))
	c.share(edges, func(i int, weight float64) { n.addEdge(edges[i], weight) })
	n.pending.edges = edges
}

// join makes the junctions of a new line, and claims its other positions.
func (n *Network) join(id int32) {
	points := n.lines.Items[id].points
	n.places.Prefetch(points)
	n.needJunction(points[0])
	n.needJunction(points[len(points)-1])
	if !n.joinsInner() {
		return
	}
	twins := topology.NewTwinTest(n.metric, points)
	for i := 1; i < len(points)-1; i++ {
		place := n.places.Get(points[i])
		_, isJunction := place.Junction()
		switch owner, at, owned := place.Line(); {
		case isJunction:
		case owned && owner != id && twins.Matches(owner, n.lines.Items[owner].points):
		case owned && n.inUse(owner, at):
			n.needJunction(points[i])
		default:
			n.setPlace(points[i], topology.OnLine(id, i))
		}
	}
	n.joinTwins(id, twins.Twin())
}

// inUse reports whether a line or its twin still passes through the line's i-th
// position. It may not, since deleting one edge leaves its positions in Network.places.
func (n *Network) inUse(id int32, i int) bool {
	for twin, at := range n.twinsAt(id, i) {
		beingInserted := len(n.lines.Items[twin].stretches) == 0
		if beingInserted || n.edgeThrough(twin, at) != gone {
			return true
		}
	}
	return false
}

// needJunction makes sure of a junction at p, and splits the edges that pass through.
func (n *Network) needJunction(p orb.Point) int32 {
	place := n.places.Get(p)
	if id, exists := place.Junction(); exists {
		return id
	}
	middle := n.addJunction(p)
	owner, i, owned := place.Line()
	if !owned {
		return middle
	}
	cuts := n.pending.cuts[:0]
	for twin, at := range n.twinsAt(owner, i) {
		if e := n.edgeThrough(twin, at); e != gone {
			cuts = append(cuts, n.cutOf(e, topology.AtPosition(at)))
		}
	}
	n.split(cuts, middle)
	n.pending.cuts = cuts
	return middle
}
