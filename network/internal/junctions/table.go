// Package junctions keeps the places at which a network's edges end.
//
// Line ends that lie within the tolerance of each other keep a junction each, so that
// no line moves, and all follow one leader. Only a leader's number is in use as a
// vertex of the graph. Numbers are reused last in, first out, so that undo restores them.
// Unless stated, an operation takes O(1) expected.
package junctions

import (
	"iter"
	"maps"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/pool"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/nodes"
	"github.com/planemsf/planemsf/network/internal/props"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// None stands for a junction that is not there.
const None = -1

// A Junction is the record of one.
type Junction struct {
	at     orb.Point
	leader int32 // most often itself
	degree int32 // a leader's counts its followers' too; -1 in a free junction
}

// Facts are all that it takes to make a junction.
type Facts struct {
	Position topology.Position
	Leader   int32 // or None
	Node     nodes.Node
}

// A Table holds the junctions of one network.
type Table struct {
	// Nodes has their ids. It is nil unless ends join by id.
	Nodes *nodes.Table

	metric    geodesy.Metric
	pool      pool.Pool[Junction]
	followers int                    // the junctions that are no leader
	raised    map[int32]levels.Level // those that join off the ground
	census    *topology.Census       // nil until needed
}

// New returns an empty table. ids is nil unless ends join by id.
func New(metric geodesy.Metric, ids *nodes.Table) Table { return Table{Nodes: ids, metric: metric} }

// Adopt enters the junctions of a build, as yet with no edges, into as many zero records.
func (t *Table) Adopt(layout *topology.Layout, records []Junction) {
	t.pool.Items, t.raised, t.followers = records, maps.Clone(layout.Levels), len(layout.Leaders)
	for i, at := range layout.Junctions {
		records[i] = Junction{at: at, leader: layout.Leader(int32(i))}
	}
}

// Clone returns a copy that later changes do not touch, in O(n).
func (t *Table) Clone() *Table {
	c := &Table{metric: t.metric, pool: t.pool.Clone(), followers: t.followers, raised: maps.Clone(t.raised)}
	if t.Nodes != nil {
		c.Nodes = t.Nodes.Clone()
	}
	return c
}

// Limit returns a number above that of every junction.
func (t *Table) Limit() int { return len(t.pool.Items) }

// Vertices counts the junctions that follow no other.
func (t *Table) Vertices() int { return t.pool.Len() - t.followers }

// All yields the junctions in order.
func (t *Table) All(yield func(int32) bool) {
	for id := range int32(len(t.pool.Items)) {
		if t.pool.Items[id].degree >= 0 && !yield(id) {
			return
		}
	}
}

// At returns where a junction is.
func (t *Table) At(id int32) orb.Point { return t.pool.Items[id].at }

// Position is At with the level.
func (t *Table) Position(id int32) topology.Position {
	return topology.Position{Point: t.At(id), Level: t.raised[id]}
}

// Vertex returns the leader of a junction.
func (t *Table) Vertex(id int32) int32 { return t.pool.Items[id].leader }

// Ends returns the vertices of the junctions at an edge's ends. Most networks need no lookup for that.
func (t *Table) Ends(junctions [2]int32) [2]int32 {
	if t.followers == 0 {
		return junctions
	}
	return [2]int32{t.Vertex(junctions[0]), t.Vertex(junctions[1])}
}

// Degree counts the ends of edges at a junction's vertex.
func (t *Table) Degree(id int32) int { return int(t.pool.Items[t.Vertex(id)].degree) }

// IsBare reports whether a junction exists, and neither it nor a follower has an edge.
func (t *Table) IsBare(id int32) bool { return t.pool.Items[id].degree == 0 }

// CountEnds counts an edge into (+1) or out of (-1) its junctions.
func (t *Table) CountEnds(junctions [2]int32, direction int32) {
	for _, id := range junctions {
		j := &t.pool.Items[id]
		if j.degree += direction; j.leader != id {
			t.pool.Items[j.leader].degree += direction
		}
	}
}

// Add makes a junction, as yet with no edge.
func (t *Table) Add(facts Facts) int32 {
	id := t.pool.Add(Junction{at: facts.Position.Point, leader: facts.Leader})
	if facts.Leader == None {
		t.pool.Items[id].leader = id
	} else {
		t.followers++
	}
	if t.census != nil {
		t.census.Count(facts.Position.Point, +1)
	}
	if facts.Position.Level != (levels.Level{}) {
		t.raised[id] = facts.Position.Level
	}
	if t.Nodes != nil {
		t.Nodes.Set(id, facts.Node)
	}
	return id
}

// Remove frees a bare junction, and returns what would make it again.
func (t *Table) Remove(id int32) Facts {
	facts := Facts{Position: t.Position(id), Leader: None}
	if t.Vertex(id) != id {
		facts.Leader = t.Vertex(id)
		t.followers--
	}
	if t.census != nil {
		t.census.Count(facts.Position.Point, -1)
	}
	if t.Nodes != nil {
		facts.Node = t.Nodes.At(id)
		t.Nodes.Remove(id)
	}
	delete(t.raised, id)
	t.pool.Items[id] = Junction{degree: -1}
	t.pool.Free(id)
	return facts
}

// MayBeNear is false only if no junction lies within a distance of p. That must be
// the same in every call, of which the first takes O(n).
func (t *Table) MayBeNear(p orb.Point, distance float64) bool {
	if t.census == nil {
		t.census = topology.NewCensus(t.metric, distance, t.pool.Len()*9/8) // with room for inserts
		for id := range t.All {
			t.census.Count(t.At(id), +1)
		}
	}
	return t.census.MayBeNear(p)
}

// Named returns the junction of the node that a user's text names, if there is one.
func (t *Table) Named(text string) (int32, bool) {
	if t.Nodes == nil {
		return 0, false
	}
	return t.Nodes.Junction(props.NodeOf(text))
}

// NodeID returns a vertex's own id or, if ends join by position, makes one up.
func (t *Table) NodeID(vertex int32) string {
	if t.Nodes != nil {
		return t.Nodes.At(vertex).ID
	}
	return strconv.Itoa(int(vertex) + 1)
}

// Enter puts the junctions into an index, unless they are found by id. It takes O(n).
func (t *Table) Enter(positions *topology.Index) {
	if t.Nodes != nil {
		return
	}
	for id := range t.All {
		positions.Set(t.Position(id), topology.AtJunction(id))
	}
}

// Check verifies the table against the ends of all edges and the index of positions, in O(n).
func (t *Table) Check(edges iter.Seq[[2]int32], positions *topology.Index) error {
	degrees := make([]int32, t.Limit())
	for ends := range edges {
		for _, id := range ends {
			if degrees[id]++; t.Vertex(id) != id {
				degrees[t.Vertex(id)]++
			}
		}
	}
	for _, id := range t.pool.Freed() {
		degrees[id]--
	}
	for id := range int32(t.Limit()) {
		switch j := t.pool.Items[id]; {
		case j.degree != degrees[id] || j.degree == 0:
			return fault.Mismatch("junction %d has degree %d, but counts %d", id, degrees[id], j.degree)
		case j.degree < 0:
		case t.Vertex(j.leader) != j.leader:
			return fault.Mismatch("junction %d follows one that follows another", id)
		case t.Nodes != nil:
			if found, ok := t.Nodes.Junction(t.NodeID(id)); !ok || found != id {
				return fault.Mismatch("junction %d is not found by its id", id)
			}
		case positions.Get(t.Position(id)) != topology.AtJunction(id):
			return fault.Mismatch("junction %d is not found at %v", id, j.at)
		}
	}
	return nil
}
