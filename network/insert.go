package network

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/topology"
)

// longPath is the number of segments from which a split avoids measuring a piece.
const longPath = 1024

// A cut is an inner position of an edge at which it is to be split.
type cut struct {
	edge     edge
	weight   float64
	position int32
}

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
	segments := 0
	for i := range lines {
		segments += len(lines[i].points) - 1
	}
	if err := checkSize(n.graph.Edges() + segments); err != nil {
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
	n.addFeature(id, lines, c)
	return nil
}

// addFeature finds the junctions of all the lines before it makes an edge, since they may meet each other.
func (n *Network) addFeature(id string, lines []line, c cost) {
	owner := &source{id: id}
	n.sources[id] = owner
	n.rows++
	ids, edges := n.pending.lineIDs[:0], n.pending.edges[:0]
	for i := range lines {
		ids = append(ids, n.addLine(lines[i], owner))
		n.join(ids[i])
	}
	for _, id := range ids {
		before := len(edges)
		for piece := range n.places.Pieces(id, n.lines[id].points, n.joinsInner()) {
			edges = append(edges, n.measure(piece))
		}
		n.lines[id].stretches = make([]stretch, 0, len(edges)-before)
	}
	owner.edges = make([]int32, 0, len(edges))
	c.share(edges, func(i int, weight float64) { n.addEdge(edges[i], weight) })
	n.pending.lineIDs, n.pending.edges = ids, edges
}

// join makes the junctions of a new line, and claims its other positions.
func (n *Network) join(id int32) {
	points := n.lines[id].points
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
		case owned && owner != id && twins.Matches(owner, n.lines[owner].points):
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
		beingInserted := len(n.lines[twin].stretches) == 0
		if beingInserted || n.edgeThrough(twin, at) != gone {
			return true
		}
	}
	return false
}

// needJunction makes sure of a junction at p, and splits the edges that pass through.
func (n *Network) needJunction(p orb.Point) {
	place := n.places.Get(p)
	if _, exists := place.Junction(); exists {
		return
	}
	middle := n.addJunction(p)
	owner, i, owned := place.Line()
	if !owned {
		return
	}
	cuts := n.pending.cuts[:0]
	for twin, at := range n.twinsAt(owner, i) {
		if e := n.edgeThrough(twin, at); e != gone {
			cuts = append(cuts, cut{n.edges[e], n.graph.EdgeWeight(n.edges[e].handle), int32(at)})
		}
	}
	n.split(cuts, middle)
	n.pending.cuts = cuts
}

// split replaces each edge by two pieces that meet at the junction middle.
func (n *Network) split(cuts []cut, middle int32) {
	if len(cuts) == 1 {
		// With its pieces beside it, the edge's removal needs no search for a replacement.
		n.addPieces(&cuts[0], middle)
		n.removeEdge(int32(cuts[0].edge.handle.Index()))
		return
	}
	// A twin left whole would stand between the junction and the pieces of the next.
	slices.SortFunc(cuts, func(a, b cut) int { return cmp.Compare(a.edge.rank, b.edge.rank) })
	for i := range cuts {
		n.removeEdge(int32(cuts[i].edge.handle.Index()))
	}
	for i := range cuts {
		n.addPieces(&cuts[i], middle)
	}
}

func (n *Network) addPieces(c *cut, middle int32) {
	before, after := c.edge.Piece, c.edge.Piece
	before.Last, before.Ends[1] = c.position, middle
	after.First, after.Ends[0] = c.position, middle
	pieces := [2]edge{n.outline(before), n.outline(after)}
	n.divideLength(c.edge.length, &pieces[0], &pieces[1])
	whole := cost{weight: c.weight, given: c.weight != c.edge.length}
	whole.share(pieces[:], func(i int, weight float64) { n.addEdge(pieces[i], weight) })
}

// divideLength sets the lengths of the two pieces of an edge. A piece with far
// more positions than the other gets what is left, so that cutting many short
// pieces off a huge line does not measure it again each time.
func (n *Network) divideLength(whole float64, few, many *edge) {
	if few.Last-few.First > many.Last-many.First {
		few, many = many, few
	}
	few.length = n.metric.Length(n.path(few.Piece))
	many.length = whole - few.length
	if many.Last-many.First < max(longPath, 2*(few.Last-few.First)) || many.length < few.length {
		many.length = n.metric.Length(n.path(many.Piece))
	}
}
