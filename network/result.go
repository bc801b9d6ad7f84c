package network

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/nearplanar"
)

// Changes are the net effect of an edit on the set of edges, each list in the
// order in which the edges were made. A split edge is removed, and its pieces are added.
type Changes struct {
	Added, Removed, Reweighted []EdgeID
}

// LastChanges returns what the last edit or undo that
// succeeded did to the edges; after [Network.RollBack], what its last undo did.
// It costs O(k log k) for k edges.
func (n *Network) LastChanges() Changes {
	var c Changes
	c.Added, c.Removed = netMoves(slices.Clone(n.lastChanges.made))
	reweighted := slices.SortedFunc(slices.Values(n.lastChanges.reweighted), func(a, b reweighting) int { return cmp.Compare(a.rank, b.rank) })
	for _, r := range slices.Compact(reweighted) {
		if e := &n.edges[r.edge]; !e.free() && e.rank == r.rank { // an insert may merge with an edge, and then split it
			c.Reweighted = append(c.Reweighted, n.edgeID(e))
		}
	}
	return c
}

// LastRemoved returns the edges of [Changes.Removed], with the geometry, the
// properties and the weight that they had. InForest is false in all; [Result.Left]
// names those that were in the forest. It costs O(k log k) for k edges.
func (n *Network) LastRemoved() (edges []Edge) {
	log := &n.lastChanges
	newestFirst := func(a, b move) int { return cmp.Compare(b.rank, a.rank) }
	if len(log.made) == len(log.removed) && slices.IsSortedFunc(log.made, newestFirst) { // as after a delete, which then costs a copy
		edges = append(edges, log.removed...)
		slices.Reverse(edges)
		return edges
	}
	byID := make(map[EdgeID]Edge, len(log.removed))
	for _, e := range log.removed {
		byID[e.ID] = e
	}
	for _, id := range n.LastChanges().Removed {
		edges = append(edges, byID[id])
	}
	return edges
}

// A changeLog is the raw material of Changes.
type changeLog struct {
	made       []move
	reweighted []reweighting
	removed    []Edge // also those that the same edit made
	leftOut    bool   // the edit was an insert that the options left out
	where      Filter // of a closure
}

// A reweighting leaves it to LastChanges to look up the edge's id, which takes two cache misses.
type reweighting struct {
	rank int64
	edge int
}

func (l changeLog) emptied() changeLog {
	return changeLog{made: l.made[:0], reweighted: l.reweighted[:0], removed: l.removed[:0]}
}

func (n *Network) publishChanges() {
	n.lastChanges, n.pending.changes = n.pending.changes, n.lastChanges.emptied()
}

// A move is an edge entering (+1) or leaving (-1) the forest or the network.
type move struct {
	id        EdgeID
	rank      int64
	direction int
}

func (n *Network) move(e *edge, direction int) move { return move{n.edgeID(e), e.rank, direction} }

func (n *Network) record(change nearplanar.Change) {
	n.recordMove(change.Entered, +1)
	n.recordMove(change.Left, -1)
}

func (n *Network) recordMove(handle nearplanar.Edge, direction int) {
	if handle != (nearplanar.Edge{}) {
		e := &n.edges[handle.Index()]
		n.pending.moves = append(n.pending.moves, n.move(e, direction))
		n.tally(e, direction)
	}
}

// A runningTally is a Tally that does not depend on its history.
type runningTally struct {
	edges  int
	length exactsum.Sum
}

func (t *runningTally) value() *Tally { return &Tally{t.edges, t.length.Value()} }

// tally counts an edge into or out of the forest, as built or new.
func (n *Network) tally(e *edge, direction int) {
	if n.rules.Existing == "" {
		return
	}
	t := &n.toBuild
	if n.lines.Items[e.Line].Existing {
		t = &n.built
	}
	t.edges += direction
	t.length.Add(float64(direction) * e.length)
}

// result describes the edit that has just ended, given the forest's weight before it.
func (n *Network) result(op Op, id string, before float64) Result {
	r := Result{Op: op, ID: id, Weight: n.Weight(), Components: n.components()}
	r.Delta = r.Weight - before
	r.Entered, r.Left = netMoves(n.pending.moves)
	n.pending.moves = n.pending.moves[:0]
	return r
}

// netMoves cancels the moves that undo each other, and spoils its argument.
func netMoves(moves []move) (entered, left []EdgeID) {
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
