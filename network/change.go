package network

// Every edit is checked first, and then made from three steps that cannot fail:
// addEdge, removeEdge and setWeight. Junctions, lines and sources that the steps
// leave without an edge are freed only when the edit ends, so the steps may come
// in any order.

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/embedding"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/internal/slab"
	"github.com/planemsf/planemsf/internal/topology"
	"github.com/planemsf/planemsf/nearplanar"
)

// An edge is a piece of a line in the graph, which holds its weight.
type edge struct {
	topology.Piece
	number    int32           // in its id
	handle    nearplanar.Edge // zero in a free edge
	backwards bool            // a loop whose tail in the graph is its last position
	rank      int64           // the order in which edges were made
	lineRank  int64           // a copy, so that a walk around a junction reads no line
	length    float64
	headings  [2]float64
}

func (e *edge) free() bool { return e.handle == nearplanar.Edge{} }

// pending is the state of the edit under way. Its arrays are reused.
type pending struct {
	moves   []move
	removed []topology.Piece

	lines   []line  // read from an inserted feature
	lineIDs []int32 // the same, once stored
	edges   []edge  // that share a cost
	cuts    []cut
}

// A move is an edge entering (+1) or leaving (-1) the forest.
type move struct {
	id        EdgeID
	rank      int64
	direction int
}

func (n *Network) path(p topology.Piece) []orb.Point {
	return n.lines[p.Line].points[p.First : p.Last+1]
}

// outline returns the edge along p, without its length.
func (n *Network) outline(p topology.Piece) edge {
	return edge{Piece: p, lineRank: n.lines[p.Line].rank, headings: embedding.Headings(n.metric, n.path(p))}
}

// measure returns the edge along p.
func (n *Network) measure(p topology.Piece) edge {
	e := n.outline(p)
	e.length = n.metric.Length(n.path(p))
	return e
}

func (n *Network) edgeID(e *edge) EdgeID { return EdgeID{n.lines[e.Line].source.id, int(e.number)} }

// addEdge puts e into the graph as the newest edge of its source.
func (n *Network) addEdge(e edge, weight float64) {
	e.number, e.rank = n.lines[e.Line].source.nextNumber(), n.graph.NextRank()
	afterTail, afterHead := n.corners(&e)
	handle, change, err := n.graph.Insert(int(e.Ends[0]), afterTail, int(e.Ends[1]), afterHead, weight)
	invariant.Must(err)
	e.handle = handle
	n.edges = slab.Cover(n.edges, handle.Index(), edge{})
	n.edges[handle.Index()] = e
	n.register(int32(handle.Index()))
	n.record(change)
}

// register enters an edge with its junctions, line and source.
func (n *Network) register(i int32) {
	e := &n.edges[i]
	n.junctions[e.Ends[0]].degree++
	n.junctions[e.Ends[1]].degree++
	l := &n.lines[e.Line]
	l.stretches = slices.Replace(l.stretches, l.findStretch(e.First), l.findStretch(e.Last), stretch{e.First, i})
	l.live++
	l.source.edges[e.number-1] = i
	l.source.live++
}

func (n *Network) removeEdge(i int32) {
	e := &n.edges[i]
	change, err := n.graph.Delete(e.handle)
	invariant.Must(err)
	n.record(change)

	n.junctions[e.Ends[0]].degree--
	n.junctions[e.Ends[1]].degree--
	l := &n.lines[e.Line]
	if s := &l.stretches[l.findStretch(e.First)]; s.edge == i { // else a piece has taken its place
		s.edge = gone
	}
	l.live--
	l.source.edges[e.number-1] = gone
	l.source.live--
	n.pending.removed = append(n.pending.removed, e.Piece)
	*e = edge{}
}

func (n *Network) setWeight(handle nearplanar.Edge, weight float64) {
	change, err := n.graph.Reweight(handle, weight)
	invariant.Must(err)
	n.record(change)
}

func (n *Network) record(change nearplanar.Change) {
	n.recordMove(change.Entered, +1)
	n.recordMove(change.Left, -1)
}

func (n *Network) recordMove(handle nearplanar.Edge, direction int) {
	if handle != (nearplanar.Edge{}) {
		e := &n.edges[handle.Index()]
		n.pending.moves = append(n.pending.moves, move{n.edgeID(e), e.rank, direction})
	}
}

// sweep frees what the edit has left without an edge.
func (n *Network) sweep() {
	for _, p := range n.pending.removed {
		for _, id := range p.Ends {
			if n.junctions[id].degree == 0 {
				n.dropJunction(id)
			}
		}
		if l := &n.lines[p.Line]; l.points != nil && l.live == 0 {
			if l.source.live == 0 {
				delete(n.sources, l.source.id)
				l.source.edges = nil
			}
			n.dropLine(p.Line)
		}
	}
	n.pending.removed = n.pending.removed[:0]
}

// netMoves returns the edit's net change to the forest.
func (n *Network) netMoves() (entered, left []EdgeID) {
	moves := n.pending.moves
	n.pending.moves = moves[:0]
	slices.SortFunc(moves, func(a, b move) int { return cmp.Compare(a.rank, b.rank) })
	net := moves[:0]
	for _, m := range moves {
		if last := len(net) - 1; last >= 0 && net[last].rank == m.rank && net[last].direction != m.direction {
			net = net[:last]
		} else {
			net = append(net, m)
		}
	}
	ids := make([]EdgeID, 0, len(net)) // one allocation for both lists
	entered = appendMoved(ids, net, +1)
	left = appendMoved(ids[len(entered):len(entered)], net, -1)
	return entered, left
}

func appendMoved(ids []EdgeID, moves []move, direction int) []EdgeID {
	for _, m := range moves {
		if m.direction == direction {
			ids = append(ids, m.id)
		}
	}
	if len(ids) == 0 {
		return nil
	}
	return slices.Clip(ids)
}
