package network

// The history lists the steps of the recent edits, and the journal what each destroyed.
// Taking steps back strictly in reverse restores more than the graph. Free lists
// are stacks, so every line and junction gets its old number. An edge gets its
// old rank, and so wins the same ties. And the plane core is as it was when the
// edge left, so the edge fits it again.

import (
	"cmp"

	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/history"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/topology"
)

type stepKind uint8

const (
	edgeAdded stepKind = iota
	edgeReopened
	edgeRemoved
	removalAdded
	removalDropped
	areasPruned
	weightSet
	junctionAdded
	junctionDropped
	lineAdded
	lineDropped
	lineDescribed
	unmetNoted
	twinsJoined
	aliasesAdded
	goneSet
	useSet
	positionClaimed  // a line took one that was free
	positionReleased // a line gave one up
)

type step struct {
	kind   stepKind
	id     int32 // a junction, a line, or the slot of a removed edge
	number int32 // of an edge or a position of that line, its twin, or how many aliases
}

// A journal holds what the steps in the history destroyed, by kind.
type journal struct {
	edges     history.Deque[removedEdge]
	removals  history.Deque[removed.Edge]
	areas     history.Deque[[]removed.Area]
	weights   history.Deque[float64]
	junctions history.Deque[junctions.Facts]
	lines     history.Deque[lines.Line]
	gone      history.Deque[goneTwin]
	positions history.Deque[formerUse]
}

type removedEdge struct {
	edge     edge
	weight   float64
	offPlane bool
	after    *[2]dartName // nil but at a junction too busy to search
}

// A dartName is an end of an edge, in terms that outlast its handle. The zero value is none.
type dartName struct{ line, number, end int32 }

type formerUse struct {
	at  topology.Position
	use topology.Use
}

// forget drops what the oldest step destroyed.
func (j *journal) forget(s step) {
	switch s.kind {
	case edgeRemoved:
		j.edges.Shift()
	case removalDropped:
		j.removals.Shift()
	case areasPruned:
		j.areas.Shift()
	case weightSet:
		j.weights.Shift()
	case junctionDropped:
		j.junctions.Shift()
	case lineDropped, lineDescribed, unmetNoted:
		j.lines.Shift()
	case goneSet:
		j.gone.Shift()
	case useSet:
		j.positions.Shift()
	}
}

// setUse puts a use, or nothing, at p.
func (n *Network) setUse(p topology.Position, use topology.Use) {
	n.history.Record(step{kind: useSet})
	n.journal.positions.Push(formerUse{p, n.positions.Set(p, use)})
}

// setInnerUse is setUse for a line's i-th position. Most such changes take a free
// position for that line or give it up, and then the step alone tells what was there.
func (n *Network) setInnerUse(id int32, i int, use topology.Use) {
	p := n.lines.Items[id].Inner(i)
	switch former := n.positions.Set(p, use); former {
	case topology.Use{}:
		n.history.Record(step{positionClaimed, id, int32(i)})
	case topology.OnLine(id, i):
		n.history.Record(step{positionReleased, id, int32(i)})
	default:
		n.history.Record(step{kind: useSet})
		n.journal.positions.Push(formerUse{p, former})
	}
}

// reverse takes back the newest step.
func (n *Network) reverse(s step) {
	j := &n.journal
	switch s.kind {
	case edgeAdded:
		owner := n.lines.Items[s.id].Source
		n.detachEdge(owner.Edge(s.number))
		owner.TakeBack(s.number)
	case edgeReopened:
		n.detachEdge(n.numbered(s.id, s.number).index())
	case edgeRemoved:
		n.restoreEdge(j.edges.Pop())
	case removalAdded:
		n.removed.Take(s.id)
	case removalDropped:
		n.removed.PutBack(new(j.removals.Pop()))
	case areasPruned:
		n.removed.Areas = j.areas.Pop()
	case weightSet:
		n.applyWeight(n.numbered(s.id, s.number), j.weights.Pop())
	case junctionAdded:
		n.junctions.Remove(s.id)
	case junctionDropped:
		n.storeJunction(j.junctions.Pop())
	case lineAdded:
		n.lines.Remove(s.id)
	case lineDropped:
		n.lines.Restore(j.lines.Pop())
	case lineDescribed:
		n.describeAs(s.id, new(j.lines.Pop()))
	case unmetNoted:
		n.lines.Items[s.id].Facts = j.lines.Pop().Facts
	case twinsJoined:
		n.lines.JoinTwins(s.id, s.number)
	case aliasesAdded:
		n.lines.DropAliases(s.id, int(s.number))
	case goneSet:
		n.storeGone(j.gone.Pop())
	case useSet:
		former := j.positions.Pop()
		n.positions.Set(former.at, former.use)
	case positionClaimed:
		n.positions.Set(n.lines.Items[s.id].Inner(int(s.number)), topology.Use{})
	case positionReleased:
		n.positions.Set(n.lines.Items[s.id].Inner(int(s.number)), topology.OnLine(s.id, int(s.number)))
	}
}

// numbered returns the edge with this number in the source of a line.
func (n *Network) numbered(line, number int32) *edge {
	return &n.edges[n.lines.Items[line].Source.Edge(number)]
}

// remember returns what restoreEdge needs.
func (n *Network) remember(e *edge) removedEdge {
	r := removedEdge{edge: *e, weight: n.weightOf(e), offPlane: n.graph.OffPlane(e.handle)}
	for end, junction := range e.Ends {
		if !r.offPlane && n.junctions.Degree(junction) > maxCornerSearch {
			r.after = cmp.Or(r.after, new([2]dartName))
			r.after[end] = n.dartBefore(e, end)
		}
	}
	return r
}

// dartBefore returns the nearest dart of another edge, clockwise from an end of e.
func (n *Network) dartBefore(e *edge, end int) dartName {
	d := e.dart(end)
	for range 2 {
		if d = n.graph.Prev(d); d.Edge() != e.handle {
			other := &n.edges[d.Edge().Index()]
			return dartName{other.Line, other.number, int32(other.end(d))}
		}
	}
	return dartName{}
}

func (n *Network) restoreEdge(r removedEdge) {
	e := r.edge
	if r.offPlane {
		n.attachOffPlane(e, r.weight)
		return
	}
	var after [2]nearplanar.Dart
	for end := range after {
		if r.after == nil || r.after[end] == (dartName{}) {
			after[end] = n.corner(&e, end)
		} else {
			name := r.after[end]
			after[end] = n.numbered(name.line, name.number).dart(int(name.end))
		}
	}
	n.attachEdge(e, r.weight, after)
}
