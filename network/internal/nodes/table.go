// Package nodes keeps the node ids of a network whose ends join by id, and not by position.
//
// A node may have a position from three sources, which count in this order: a table
// of nodes, its junction if it has one, and the end of some line of the build.
// Each operation takes O(1) expected.
package nodes

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A Node is an id and, if Placed is set, its position.
type Node struct {
	ID     string
	At     orb.Point
	Placed bool
}

// A Table maps ids to junctions and back.
type Table struct {
	metric    geodesy.Metric
	given     map[string]orb.Point // never changes
	byLines   map[string]orb.Point // during a build that needs it
	junctions map[string]int32
	list      []Node // by junction
}

// New returns a table with no junctions, which keeps the given positions.
func New(metric geodesy.Metric, given map[string]orb.Point) *Table {
	return &Table{metric: metric, given: given}
}

// HasGiven reports whether any position was given.
func (t *Table) HasGiven() bool { return len(t.given) > 0 }

// SeeLineEnd notes that a line ends at a node. Should such ends differ, the least
// wins, whatever their order.
func (t *Table) SeeLineEnd(id string, p orb.Point) {
	if t.byLines == nil {
		t.byLines = map[string]orb.Point{}
	}
	if other, known := t.byLines[id]; !known || t.metric.Compare(p, other) < 0 {
		t.byLines[id] = p
	}
}

// StartJunctions forgets the ends of the lines, which have all been read, and makes room for so many junctions.
func (t *Table) StartJunctions(room int) { t.byLines, t.junctions = nil, make(map[string]int32, room) }

// Place returns the node with its position, if it has one.
func (t *Table) Place(id string) Node {
	if p, ok := t.given[id]; ok {
		return Node{id, p, true}
	}
	if junction, ok := t.junctions[id]; ok {
		return t.list[junction]
	}
	p, ok := t.byLines[id]
	return Node{id, p, ok}
}

// Junction returns that of a node, if it has one.
func (t *Table) Junction(id string) (int32, bool) {
	junction, ok := t.junctions[id]
	return junction, ok
}

// At returns the node of a junction.
func (t *Table) At(junction int32) Node { return t.list[junction] }

// Set gives a node its junction.
func (t *Table) Set(junction int32, node Node) {
	t.list = slab.Cover(t.list, int(junction), Node{})
	t.list[junction], t.junctions[node.ID] = node, junction
}

// Remove is the inverse of Set.
func (t *Table) Remove(junction int32) {
	delete(t.junctions, t.list[junction].ID)
	t.list[junction] = Node{}
}

// Clone returns a copy that later changes do not touch, in O(n).
func (t *Table) Clone() *Table {
	return &Table{metric: t.metric, given: t.given, junctions: maps.Clone(t.junctions), list: slices.Clone(t.list)}
}
