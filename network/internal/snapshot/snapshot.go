// Package snapshot holds one state of a network for analyses to read: one topology,
// and a column for each thing that is known of the edges.
//
// An edge is its index in the columns, which is the order in which edges were made.
// Nothing here changes once made, and each index is built when it is first needed, so
// any number of goroutines may read one snapshot. Callers must not write to a column.
package snapshot

import (
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/crs"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/lines"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/routing"
	"github.com/planemsf/planemsf/network/internal/rules"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Columns are what a network copies of itself. Those from Ends on are by edge.
type Columns struct {
	Rules     *rules.Rules
	Frame     *crs.Frame
	Junctions *junctions.Table
	Lines     []lines.Facts
	Noise     float64 // the distance within which ends differ only by rounding
	Unplaced  int     // the edges that have no positions
	// BuiltLines is above the rank of each line of the build, and of no inserted one.
	BuiltLines int
	// ByLine lists the edges by their line, and in order along each.
	ByLine []int32
	// Removed has the edges that deletes and closes took, in the order made, and Areas those closes.
	Removed []removed.Edge
	Areas   []removed.Area

	Ends           [][2]int32 // vertices
	Weight, Length []float64
	InForest       []bool
	Pieces         []topology.Piece
	Numbers        []int32 // in their ids
	Ranks          []int64 // nil if no edge was removed
}

// A Snapshot is columns with their indexes.
type Snapshot struct {
	Columns
	vertices int
	geometry topology.Map

	// Components returns the number of each vertex's, from 1 in the order of their first edges.
	Components func() []int32
	// NeedsNodeIDs reports whether positions alone would not tell which ends join.
	NeedsNodeIDs func() bool
	// Router returns the one that goes by [Snapshot.Travel].
	Router func() *routing.Router

	// Whole returns the roads as they would be with nothing closed or deleted.
	Whole func() *Whole

	travel    func() Travel
	closed    func() *removed.Index
	byID      func() map[edgeID]int32
	positions func() *topology.Index
	segments  func() *spatial.Paths
}

// New takes over the columns, in O(n). The first use of each index costs O(n log n) at most.
func New(c Columns) *Snapshot {
	s := &Snapshot{Columns: c}
	for _, ends := range c.Ends {
		s.vertices = max(s.vertices, int(ends[0])+1, int(ends[1])+1)
	}
	s.geometry = topology.Map{
		Metric:   c.Frame.Metric,
		Points:   func(id int32) []orb.Point { return s.Lines[id].Points() },
		Profile:  func(id int32) *levels.Profile { return s.Lines[id].Profile() },
		Junction: c.Junctions.At,
	}
	s.Components = sync.OnceValue(func() []int32 { return junctions.Components(s.Vertices(), slices.Values(s.Ends)) })
	s.NeedsNodeIDs = sync.OnceValue(func() bool { return s.Junctions.NeedsIDs(s.Noise) })
	s.Whole = sync.OnceValue(s.newWhole)
	s.travel, s.Router = sync.OnceValue(s.measureTravel), sync.OnceValue(s.newRouter)
	s.closed = sync.OnceValue(func() *removed.Index { return removed.NewIndex(c.Frame.Metric, c.Removed) })
	s.byID, s.positions, s.segments = sync.OnceValue(s.indexIDs), sync.OnceValue(s.indexPositions), sync.OnceValue(s.indexSegments)
	return s
}

// Edges counts them.
func (s *Snapshot) Edges() int { return len(s.Ends) }

// Vertices returns a number above that of every vertex.
func (s *Snapshot) Vertices() int { return s.vertices }

// Placed reports whether the network can be drawn: it has no edges, or one with positions.
func (s *Snapshot) Placed() bool { return s.Unplaced == 0 || s.Unplaced < s.Edges() }

// Line returns the one that an edge is a piece of.
func (s *Snapshot) Line(edge int) *lines.Facts { return &s.Lines[s.Pieces[edge].Line] }

// InsertedExtent returns that of the lines that came after the build, closed ones included, in O(m).
func (s *Snapshot) InsertedExtent() (extent geodesy.Extent) {
	add := func(l *lines.Facts) {
		if int(l.Rank) >= s.BuiltLines {
			extent.Add(l.OnMap()...)
		}
	}
	for edge := range s.Edges() {
		add(s.Line(edge))
	}
	for i := range s.Removed {
		add(&s.Removed[i].Line)
	}
	return extent
}

// Span returns where an edge runs.
func (s *Snapshot) Span(edge int) lines.Span { return s.Line(edge).Span(s.Pieces[edge], &s.geometry) }

// Component returns the number of an edge's.
func (s *Snapshot) Component(edge int) int { return int(s.Components()[s.Ends[edge][0]]) }

// LevelAt returns the level that an edge runs on where it is nearest to p.
func (s *Snapshot) LevelAt(edge int, p orb.Point) float64 {
	return s.Span(edge).LevelAt(p, s.Line(edge).Properties, s.Rules.Levels, s.Frame.Metric)
}

// A Holder lets the public snapshot share this one with the other packages of this
// module. Embedded under an unexported alias, it adds nothing to that type's API.
type Holder struct{ held *Snapshot }

// Hold returns a holder of s.
func Hold(s *Snapshot) Holder { return Holder{s} }

func (h *Holder) snapshot() *Snapshot { return h.held }

// Of returns what is inside a network.Snapshot.
func Of(holder interface{ snapshot() *Snapshot }) *Snapshot { return holder.snapshot() }
