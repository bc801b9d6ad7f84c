package network

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/network/internal/area"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/snapshot"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

func init() { snapshot.NewTrials = func(n *Network) any { return newTrials(n) } }

// trials tell what edits would do to a network, in terms of its snapshot at the start, the base.
type trials struct {
	n      *Network
	start  Mark
	base   *snapshot.Snapshot
	ranks  []int64     // of its edges
	taken  []bool      // by edge of the base; all false between calls
	frozen *ids.Frozen // nil until a scenario has many deletes

	// The trial under way:
	undoLimit int
	firstLine uint32
	removals  int
	touched   map[int64]touch // by rank
	made      []int32         // the edges that Changes found
}

// A touch is the net effect of a trial on one edge.
type touch struct {
	id         EdgeID
	made       int // +1, or -1 if it is gone
	reweighted bool
}

func newTrials(n *Network) *trials {
	t := &trials{n: n, start: n.Mark(), base: snapshot.Of(n.Snapshot()), removals: n.removals}
	for _, i := range n.edgesInOrder() {
		t.ranks = append(t.ranks, n.edges[i].rank)
	}
	t.taken = make([]bool, len(t.ranks))
	return t
}

// inBase returns the number there of the edge with a rank.
func (t *trials) inBase(rank int64) (int32, bool) {
	if rank < int64(len(t.ranks)) && t.ranks[rank] == rank {
		return int32(rank), true
	}
	i, found := slices.BinarySearch(t.ranks, rank)
	return int32(i), found
}

// goneInBase returns the edge with a rank if it was removed there, or else nil.
func (t *trials) goneInBase(rank int64) *removed.Edge { return removed.WithRank(t.base.Removed, rank) }

// Removal makes no edit, and builds no trees. It reports false unless all the edits are deletes and
// closes that plainly succeed. It costs what finding the edges does, and once O(m) for m edges.
func (t *trials) Removal(edits []Edit) (r *snapshot.Removal, ok bool) {
	n := t.n
	deleted, closed := make([]int32, 0, len(edits)), []int32(nil)
	take := func(into *[]int32, edge int32) {
		if !t.taken[edge] {
			t.taken[edge], *into = true, append(*into, edge)
		}
	}
	takeLive := func(into *[]int32, edges []int32) {
		for _, i := range edges {
			edge, _ := t.inBase(n.edges[i].rank)
			take(into, edge)
		}
	}
	var known [ids.Batch]ids.Run
	r, ok = new(snapshot.Removal), true
	for i := 0; ok && i < len(edits); i++ {
		if i%ids.Batch == 0 && len(edits) >= ids.Batch && edits[i].Op == OpDelete {
			known = t.findAll(edits[i:min(i+ids.Batch, len(edits))])
		}
		run, before := &known[i%ids.Batch], len(deleted)
		switch e := &edits[i]; {
		case e.Op == OpDelete && n.savedNumbers == nil:
			if run.First == run.End {
				takeLive(&deleted, n.find(n.editedID(&e.Feature)))
			}
			for ; run.First < run.End; run.First++ {
				take(&deleted, run.First)
			}
			ok = len(deleted) > before
		case e.Op == OpClose && n.checkArea(e.Area) == nil:
			packed := area.Pack(e.Area)
			takeLive(&closed, n.closedBy(packed, e.Where))
			r.Areas = append(r.Areas, removed.Area{Packed: packed, Where: e.Where.parsed})
			r.Doubt = cmp.Or(r.Doubt, n.doubtOfClosure(e.Where, nil))
		default:
			ok = false
		}
		*run = ids.Run{}
	}
	slices.Sort(closed)
	r.Deleted, deleted = len(deleted), append(deleted, closed...)
	r.Edges = deleted
	for _, edge := range r.Edges {
		t.taken[edge] = false
	}
	return r, ok
}

// findAll looks up the ids of a batch of edits in the base.
func (t *trials) findAll(edits []Edit) [ids.Batch]ids.Run {
	if t.frozen == nil {
		t.frozen = t.n.lines.IDs.Freeze(t.base.Numbers, func(edge int) *ids.Source { return t.base.Line(edge).Source })
	}
	var texts [ids.Batch]string
	for i := range edits {
		texts[i] = t.n.editedID(&edits[i].Feature)
	}
	return t.frozen.Find(texts[:len(edits)])
}

// Begin starts a trial, all of which can be undone.
func (t *trials) Begin() {
	t.undoLimit, t.firstLine, t.touched = t.n.history.SetLimit(math.MaxInt), t.n.lines.NextRank(), map[int64]touch{}
}

// End takes the network back to the base.
func (t *trials) End() {
	invariant.Must(t.n.RollBack(t.start))
	t.n.history.SetLimit(t.undoLimit)
}

// Apply makes an edit of the trial.
func (t *trials) Apply(e Edit) (Result, error) {
	n := t.n
	if e.Op == OpUndo && n.Mark() == t.start {
		return Result{}, fmt.Errorf("%w: a scenario can take back only its own edits", ErrNothingToUndo)
	}
	result, err := n.Apply(e)
	if err != nil || e.Op.IsQuery() {
		return result, err
	}
	for _, m := range n.lastChanges.made {
		so := t.touched[m.rank]
		t.touched[m.rank] = touch{m.id, so.made + m.direction, so.reweighted}
	}
	for _, r := range n.lastChanges.reweighted {
		if e := &n.edges[r.edge]; !e.free() && e.rank == r.rank {
			t.touched[r.rank] = touch{n.edgeID(e), t.touched[r.rank].made, true}
		}
	}
	return result, nil
}

// Changes returns the edges of the base that are gone or reweighted, and the edges that are new or
// reweighted, in the order made. Those of inserted lines are roads, and the rest others.
func (t *trials) Changes() (gone []int32, roads, others []Edge) {
	n := t.n
	t.made = t.made[:0]
	for _, rank := range slices.Sorted(maps.Keys(t.touched)) {
		touch := t.touched[rank]
		i, isOld := t.inBase(rank)
		if isOld && (touch.made < 0 || touch.reweighted) {
			gone = append(gone, i)
		}
		if touch.made <= 0 && (!isOld || touch.made < 0 || !touch.reweighted) {
			continue
		}
		t.made = append(t.made, n.findEdge(touch.id))
		if e := &n.edges[t.made[len(t.made)-1]]; e.lineRank >= t.firstLine {
			roads = append(roads, n.describe(e))
		} else {
			others = append(others, n.describe(e))
		}
	}
	return gone, roads, others
}

// Removed returns the edges of earlier lines that the trial's deletes and closes have taken. It reports
// whether there are any such edits or reopens, even ones that took none of those, and whether a close took a new road.
func (t *trials) Removed() (edges []Edge, removes, closesOwn bool) {
	for _, e := range t.n.removed.After(t.removals) {
		if e.Line.Rank >= t.firstLine {
			closesOwn = closesOwn || e.Closed
		} else if t.goneInBase(e.Rank) == nil {
			edges = append(edges, Edge{
				ID: removedID(&e), Properties: e.Line.Properties, Span: Span{Before: e.Path()},
				Weight: e.Weight, Length: e.Length, Existing: e.Line.Existing, nameProperty: e.Line.NameProperty(),
			})
		}
	}
	return edges, t.n.removals > t.removals, closesOwn
}

// Reopened returns the weights of the edges that were removed in the base and are open now, whole or in pieces.
func (t *trials) Reopened() (weights []float64) {
	for rank, touch := range t.touched {
		switch was := t.goneInBase(rank); {
		case was == nil:
		case touch.made > 0:
			weights = append(weights, t.n.weightOf(&t.n.edges[t.n.findEdge(touch.id)]))
		case removed.WithRank(t.n.removed.Answering(was.Line.Source.ID), rank) == nil: // it has been split
			weights = append(weights, was.Weight)
		}
	}
	return weights
}

// Part returns the columns of the edges that Changes found, and of some that are as in the base, with a line
// for each. They are good until the next edit.
func (t *trials) Part(others []int32) snapshot.Columns {
	n, order := t.n, slices.Clone(t.made)
	for _, i := range others {
		order = append(order, n.findEdge(EdgeID{t.base.Line(int(i)).Source.ID, int(t.base.Numbers[i])}))
	}
	slices.SortFunc(order, n.compareRanks)
	c := n.columnsOf(order)
	for i := range c.Pieces {
		line := &n.lines.Items[c.Pieces[i].Line].Facts
		c.Pieces[i].Line, c.Lines = int32(i), append(c.Lines, *line)
		if line.Unplaced() {
			c.Unplaced++
		}
	}
	return c
}

// Degree counts the ends of edges at a vertex.
func (t *trials) Degree(vertex int64) int { return t.n.junctions.Degree(int32(vertex)) }

// HasTwin reports whether an edge of the base's lines has the ends and the length of a new one. It costs a search near one point.
func (t *trials) HasTwin(id EdgeID) (found bool) {
	const rounding = 1e-6
	n := t.n
	e := &n.edges[n.findEdge(id)]
	if n.lines.Items[e.Line].Unplaced() {
		return false
	}
	at, ends := n.junctions.At(e.Ends[0]), n.junctions.Ends(e.Ends)
	n.lines.Segments().Near(at, at, n.needWidestGap()+asNearAsDrawn(e), func(s spatial.Segment) bool {
		for i := range n.lines.EdgesAlong(s) {
			other := &n.edges[i]
			if its := n.junctions.Ends(other.Ends); other.lineRank < t.firstLine && (its == ends || its == [2]int32{ends[1], ends[0]}) {
				found = found || math.Abs(other.length-e.length) <= rounding*e.length
			}
		}
		return !found
	})
	return found
}
