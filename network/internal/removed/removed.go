// Package removed keeps the edges that deletes and closes took from a network. People
// still live along such a road, so a site attaches to it, and a trip can start on it.
// A reopen takes it out again. An edge that was only split or extended is not here.
package removed

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/area"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/nodes"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// An Edge is one as it was when it went. It holds no number of a line or a junction, since those are used again.
type Edge struct {
	Line           lines.Facts
	Offsets        [2]topology.Offset
	Ends           [2]End
	Rank           int64
	Weight, Length float64
	Moment
	Number   int32
	Closed   bool // and not deleted
	OffPlane bool

	// Its place in a list.
	ring               uint8
	Slot, older, newer int32
}

// An End says where an edge ended, and at which vertex.
type End struct {
	At     orb.Point
	Vertex topology.Position
	Node   *nodes.Node // nil unless ends join by id
}

// A Moment is that of an edit.
type Moment struct {
	// Edit counts the deletes, closes and reopens that stand, up to this one.
	Edit int
	// NextLine is above the rank of every line made before it, and of no other.
	NextLine uint32
}

// An Area is that of a close.
type Area struct {
	area.Packed
	Where rules.Filter
	Moment
}

// WithRank returns the one among edges in the order made, or nil, in O(log k).
func WithRank(edges []Edge, rank int64) *Edge {
	if i, found := slices.BinarySearchFunc(edges, rank, func(e Edge, rank int64) int { return cmp.Compare(e.Rank, rank) }); found {
		return &edges[i]
	}
	return nil
}

// Path returns the positions of an edge, or nil if it had none.
func (e *Edge) Path() []orb.Point {
	geometry := topology.Map{Junction: func(end int32) orb.Point { return e.Ends[end].At }}
	return e.Line.Span(topology.Piece{Offsets: e.Offsets, Ends: [2]int32{0, 1}}, &geometry).Path()
}
