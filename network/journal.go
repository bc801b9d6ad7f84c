package network

// The journal lists the steps of the recent edits, each with what it destroyed.
// Taking steps back strictly in reverse restores more than the graph. Free lists
// are stacks, so every line and junction gets its old number. An edge gets its
// old rank, and so wins the same ties. And the plane core is as it was when the
// edge left, so the edge fits it again.

import (
	"cmp"

	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/topology"
)

type stepKind uint8

const (
	edgeAdded stepKind = iota
	edgeRemoved
	weightSet
	junctionAdded
	junctionDropped
	lineAdded
	lineDropped
	lineDescribed
	aliasesAdded
	useSet
	positionClaimed  // a line took one that was free
	positionReleased // a line gave one up
)

type step struct {
	kind   stepKind
	id     int32 // a junction, or a line
	number int32 // of an edge or a position of that line, or how many aliases
}

type journal struct {
	steps deque[step]

	// What the steps destroyed, by kind.
	edges     deque[removedEdge]
	weights   deque[float64]
	junctions deque[junctionFacts]
	lines     deque[line]
	positions deque[formerUse]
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

// forget drops the oldest steps.
func (j *journal) forget(steps int) {
	for range steps {
		switch j.steps.shift().kind {
		case edgeRemoved:
			j.edges.shift()
		case weightSet:
			j.weights.shift()
		case junctionDropped:
			j.junctions.shift()
		case lineDropped, lineDescribed:
			j.lines.shift()
		case useSet:
			j.positions.shift()
		}
	}
}

// setUse puts a use, or nothing, at p.
func (n *Network) setUse(p topology.Position, use topology.Use) {
	n.journal.steps.push(step{kind: useSet})
	n.journal.positions.push(formerUse{p, n.positions.Set(p, use)})
}

// setInnerUse is setUse for a line's i-th position. Most such changes take a free
// position for that line or give it up, and then the step alone tells what was there.
func (n *Network) setInnerUse(id int32, i int, use topology.Use) {
	p := n.lines.Items[id].inner(i)
	switch former := n.positions.Set(p, use); former {
	case topology.Use{}:
		n.journal.steps.push(step{positionClaimed, id, int32(i)})
	case topology.OnLine(id, i):
		n.journal.steps.push(step{positionReleased, id, int32(i)})
	default:
		n.journal.steps.push(step{kind: useSet})
		n.journal.positions.push(formerUse{p, former})
	}
}

// takeBack reverses the newest steps.
func (n *Network) takeBack(steps int) {
	j := &n.journal
	for range steps {
		switch s := j.steps.pop(); s.kind {
		case edgeAdded:
			owner := n.lines.Items[s.id].source
			n.detachEdge(owner.edge(s.number))
			owner.made = s.number - 1
		case edgeRemoved:
			n.restoreEdge(j.edges.pop())
		case weightSet:
			n.applyWeight(n.numbered(s.id, s.number), j.weights.pop())
		case junctionAdded:
			n.freeJunction(s.id)
		case junctionDropped:
			n.storeJunction(j.junctions.pop())
		case lineAdded:
			n.freeLine(s.id)
		case lineDropped:
			n.restoreLine(j.lines.pop())
		case lineDescribed:
			n.describeAs(s.id, new(j.lines.pop()))
		case aliasesAdded:
			n.dropLastAliases(s.id, int(s.number))
		case useSet:
			former := j.positions.pop()
			n.positions.Set(former.at, former.use)
		case positionClaimed:
			n.positions.Set(n.lines.Items[s.id].inner(int(s.number)), topology.Use{})
		case positionReleased:
			n.positions.Set(n.lines.Items[s.id].inner(int(s.number)), topology.OnLine(s.id, int(s.number)))
		}
	}
}

// numbered returns the edge with this number in the source of a line.
func (n *Network) numbered(line, number int32) *edge {
	return &n.edges[n.lines.Items[line].source.edge(number)]
}

// remember returns what restoreEdge needs.
func (n *Network) remember(e *edge) removedEdge {
	r := removedEdge{edge: *e, weight: n.weightOf(e), offPlane: n.graph.OffPlane(e.handle)}
	for end, junction := range e.Ends {
		if !r.offPlane && n.degree(junction) > maxCornerSearch {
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
