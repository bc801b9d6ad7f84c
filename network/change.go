package network

// An edit is made from three steps that cannot fail: addEdge, removeEdge and
// setWeight. Junctions, lines and sources that the steps leave without an edge
// are freed only when the edit ends, so the steps may come in any order. Each
// enters itself in the journal, and leaves the work to a function that undo shares.

import (
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/forest"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// An edge is a piece of a line in the graph, which holds its weight. It fills one cache line.
type edge struct {
	topology.Piece
	number    int32           // in its id; 0 in a free edge
	handle    nearplanar.Edge // zero until the trees are built
	rank      int64           // the order in which edges were made
	length    float64
	headings  [2]embedding.Heading
	lineRank  uint32 // a copy, so that a walk around a junction reads no line
	backwards bool   // a loop whose tail in the graph is its last position
}

func (e *edge) free() bool { return e.number == 0 }

// index is its place in Network.edges, once the trees are built.
func (e *edge) index() int32 { return int32(e.handle.Index()) }

// end returns 0 if a dart of e is at its first position, and 1 if at its last.
func (e *edge) end(d nearplanar.Dart) int {
	if d.IsTail() != e.backwards {
		return 0
	}
	return 1
}

// dart is the inverse of end.
func (e *edge) dart(end int) nearplanar.Dart {
	if e.end(e.handle.Tail()) == end {
		return e.handle.Tail()
	}
	return e.handle.Head()
}

// pending is the state of the edit under way. Its arrays are reused.
type pending struct {
	moves   []move // of the forest
	changes changeLog
	removed []topology.Piece

	lines   []lines.Line     // read from an inserted feature
	lineIDs []int32          // the same, once stored
	pieces  []topology.Piece // of those lines
	edges   []edge           // that share a cost
	found   []int32          // by an id
	splits  []edgeSplit
	ends    spatial.Tree // the junctions made at the ends of those lines

}

// outline returns the edge along p, without its length.
func (n *Network) outline(p topology.Piece) edge {
	tips := n.geometry.Tips(p)
	return edge{Piece: p, lineRank: n.lines.Items[p.Line].Rank, headings: embedding.Headings(n.metric, tips[:])}
}

// measure returns the edge along p.
func (n *Network) measure(p topology.Piece) edge {
	e := n.outline(p)
	e.length = n.geometry.Length(p)
	return e
}

func (n *Network) edgeID(e *edge) EdgeID {
	return EdgeID{n.lines.Items[e.Line].Source.ID, int(e.number)}
}

// addEdge puts e into the graph as the newest edge of its source.
func (n *Network) addEdge(e edge, weight float64) {
	e.number, e.rank = n.lines.Items[e.Line].Source.NextNumber(), n.graph.NextRank()
	n.history.Record(step{edgeAdded, e.Line, e.number})
	if n.lines.Items[e.Line].Unplaced() {
		n.attachOffPlane(e, weight)
		return
	}
	n.attachEdge(e, weight, [2]nearplanar.Dart{n.corner(&e, 0), n.corner(&e, 1)})
}

// attachEdge proposes e for the corners after two darts.
func (n *Network) attachEdge(e edge, weight float64, after [2]nearplanar.Dart) {
	// A loop in one corner gets its tail first, whichever way it runs on the map.
	e.backwards = after[0] == after[1] && after[0] != (nearplanar.Dart{}) &&
		embedding.Between(n.dartBearing(after[0]), n.bearing(&e, 1), n.bearing(&e, 0))
	u, v := n.vertices(&e)
	handle, change, err := n.graph.InsertRanked(u, after[0], v, after[1], weight, e.rank)
	n.storeEdge(e, handle, change, err)
}

func (n *Network) attachOffPlane(e edge, weight float64) {
	u, v := n.vertices(&e)
	handle, change, err := n.graph.InsertOffPlane(u, v, weight, e.rank)
	n.storeEdge(e, handle, change, err)
}

// storeEdge completes e with what the graph answered to its insertion.
func (n *Network) storeEdge(e edge, handle nearplanar.Edge, change nearplanar.Change, err error) {
	invariant.Must(err)
	e.handle = handle
	n.edges = slab.Cover(n.edges, handle.Index(), edge{})
	n.edges[handle.Index()] = e
	n.countEnds(&e, +1)
	n.lines.AddEdge(ids.Numbered{Number: e.number, Edge: int32(handle.Index())}, e.Piece)
	n.enterRouters(&e)
	if n.widestGap != nil {
		n.noteGaps(&e)
	}
	n.record(change)
	n.pending.changes.made = append(n.pending.changes.made, n.move(&e, +1))
}

func (n *Network) removeEdge(i int32) {
	e := &n.edges[i]
	n.history.Record(step{kind: edgeRemoved})
	n.journal.edges.Push(n.remember(e))
	n.pending.removed = append(n.pending.removed, e.Piece)
	n.detachEdge(i)
}

func (n *Network) detachEdge(i int32) {
	e := &n.edges[i]
	gone := n.describe(e)
	gone.InForest = false
	n.pending.changes.removed = append(n.pending.changes.removed, gone)
	change, err := n.graph.Delete(e.handle)
	invariant.Must(err)
	n.record(change)
	n.pending.changes.made = append(n.pending.changes.made, n.move(e, -1))

	n.leaveRouters(e)
	n.countEnds(e, -1)
	n.lines.RemoveEdge(ids.Numbered{Number: e.number, Edge: i}, e.Piece)
	*e = edge{}
}

func (n *Network) setWeight(e *edge, weight float64) {
	n.history.Record(step{weightSet, e.Line, e.number})
	n.journal.weights.Push(n.weightOf(e))
	n.applyWeight(e, weight)
}

func (n *Network) applyWeight(e *edge, weight float64) {
	if still, ok := n.forest.(*forest.Still); ok {
		n.pending.changes.reweighted = append(n.pending.changes.reweighted, reweighting{e.rank, int(e.rank)})
		still.Weights[e.rank], n.stale, n.routers.byWeight = weight, true, nil
		return
	}
	n.pending.changes.reweighted = append(n.pending.changes.reweighted, reweighting{e.rank, e.handle.Index()})
	change, err := n.graph.Reweight(e.handle, weight)
	invariant.Must(err)
	n.record(change)
	if n.routers.byWeight != nil {
		n.reenterRouters(e)
	}
}

// sweep frees what the edit has left without an edge.
func (n *Network) sweep() {
	for _, p := range n.pending.removed {
		n.dropIfBare(p.Ends[0])
		n.dropIfBare(p.Ends[1])
		if l := &n.lines.Items[p.Line]; !l.Free() && l.Bare() {
			n.dropLine(p.Line)
		}
	}
	n.pending.removed = n.pending.removed[:0]
}

// share sets the weights of edges that bear a cost together.
func share(c rules.Cost, edges []edge, set func(i int, weight float64)) {
	total := 0.0
	for i := range edges {
		total += edges[i].length
	}
	for i := range edges {
		set(i, c.Of(edges[i].length, total, len(edges)))
	}
}

// dropLine frees a line that has no edge left. A twin inherits its positions.
func (n *Network) dropLine(id int32) {
	l := &n.lines.Items[id]
	n.positions.Prefetch(l.Points())
	for i := 1; i < len(l.Points())-1 && n.rules.JoinsInner(); i++ {
		if n.positions.Get(l.Inner(i)) == topology.OnLine(id, i) {
			n.setInnerUse(id, i, n.lines.Heir(id, i))
		}
	}
	n.history.Record(step{kind: lineDropped})
	n.journal.lines.Push(*l)
	n.lines.Remove(id)
}
