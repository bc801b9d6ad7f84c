package snapshot

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/junctions"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A Whole is a snapshot with its removed edges put back, after the others. Those, and
// their vertices, keep their numbers. It serves to attach sites, and has no forest.
type Whole struct {
	*Snapshot
	// Open counts the edges that are not removed.
	Open int

	closed  []bool // by edge, from Open on
	blocked []removed.Stretches
}

// AsWhole returns s as if no edge had ever been removed from it, in O(1).
func (s *Snapshot) AsWhole() *Whole { return &Whole{Snapshot: s, Open: s.Edges()} }

// Blocked reports whether an edge has a point that cannot be passed, from one share of its length to another.
func (w *Whole) Blocked(edge int, from, to float64) bool {
	return edge >= w.Open && w.blocked[edge-w.Open].Meet(from, to)
}

// Deleted reports whether an edge went by a delete.
func (w *Whole) Deleted(edge int) bool { return edge >= w.Open && !w.closed[edge-w.Open] }

// ByAge returns the edges in the order in which they were made, in O(n log n).
func (w *Whole) ByAge() []int32 {
	order := make([]int32, w.Edges())
	for i := range order {
		order[i] = int32(i)
	}
	if w.Open < w.Edges() {
		slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(w.Ranks[a], w.Ranks[b]) })
	}
	return order
}

func (s *Snapshot) newWhole() *Whole {
	if len(s.Removed) == 0 {
		return s.AsWhole()
	}
	c := s.Columns
	c.Junctions, c.Removed, c.Areas = s.Junctions.Clone(), nil, nil
	c.Lines, c.ByLine, c.Ends, c.Pieces = slices.Clip(c.Lines), slices.Clip(c.ByLine), slices.Clip(c.Ends), slices.Clip(c.Pieces)
	c.Weight, c.Length, c.InForest = slices.Clip(c.Weight), slices.Clip(c.Length), slices.Clip(c.InForest)
	c.Numbers, c.Ranks = slices.Clip(c.Numbers), slices.Clip(c.Ranks)
	w := &Whole{Open: s.Edges()}
	restorer, isReplaced := junctionRestorer{s, c.Junctions, map[topology.Position]int32{}}, s.replacements()
	var kept []removed.Edge
	for _, e := range s.Removed {
		piece := topology.Piece{Line: int32(len(c.Lines)), Offsets: e.Offsets, Ends: [2]int32{restorer.of(e.Ends[0]), restorer.of(e.Ends[1])}}
		ends := c.Junctions.Ends(piece.Ends)
		if isReplaced(&e, ends) {
			continue
		}
		c.Lines, c.ByLine = append(c.Lines, e.Line), append(c.ByLine, int32(len(c.Ends)))
		c.Ends, c.Pieces, c.Numbers, c.Ranks = append(c.Ends, ends), append(c.Pieces, piece), append(c.Numbers, e.Number), append(c.Ranks, e.Rank)
		c.Weight, c.Length, c.InForest = append(c.Weight, e.Weight), append(c.Length, e.Length), append(c.InForest, false)
		if kept, w.closed = append(kept, e), append(w.closed, e.Closed); e.Line.Unplaced() {
			c.Unplaced++
		}
	}
	w.Snapshot, w.blocked = New(c), removed.Blocked(s.Frame.Metric, kept, s.Areas)
	return w
}

// replacements returns a test of whether a later road has taken the place of a removed edge
// between two vertices: one with its id, or one as long between the same two.
func (s *Snapshot) replacements() func(*removed.Edge, [2]int32) bool {
	type course struct {
		low, high int32
		length    float64
	}
	courseOf := func(ends [2]int32, length float64) course {
		return course{min(ends[0], ends[1]), max(ends[0], ends[1]), length}
	}
	earliest := slices.MinFunc(s.Removed, func(a, b removed.Edge) int { return cmp.Compare(a.NextRank, b.NextRank) }).NextRank
	first, _ := slices.BinarySearch(s.Ranks, earliest)
	ranks, sources := map[course]int64{}, map[string]*ids.Source{}
	for _, e := range s.Removed {
		sources[e.Line.Source.ID] = e.Line.Source
	}
	for i := first; i < s.Edges(); i++ {
		source := s.Line(i).Source
		ranks[courseOf(s.Ends[i], s.Length[i])], sources[source.ID] = s.Ranks[i], source
	}
	return func(e *removed.Edge, ends [2]int32) bool {
		rank, found := ranks[courseOf(ends, e.Length)]
		return sources[e.Line.Source.ID] != e.Line.Source || found && rank >= e.NextRank && !e.Line.Unplaced()
	}
}

// A junctionRestorer gives the ends of removed edges their junctions in a copy of the table.
type junctionRestorer struct {
	from     *Snapshot
	table    *junctions.Table
	restored map[topology.Position]int32
}

func (r *junctionRestorer) of(end removed.End) int32 {
	vertex := r.vertexOf(end)
	if end.Node != nil || r.table.At(vertex) == end.At {
		return vertex
	}
	return r.table.Add(junctions.Facts{Position: topology.Position{Point: end.At}, Leader: vertex})
}

func (r *junctionRestorer) vertexOf(end removed.End) (vertex int32) {
	var found bool
	facts := junctions.Facts{Position: end.Vertex, Leader: junctions.None}
	if end.Node != nil {
		facts.Node = *end.Node
		vertex, found = r.table.Nodes.Junction(end.Node.ID)
	} else if vertex, found = r.from.positions().Get(end.Vertex).Junction(); !found {
		vertex, found = r.restored[end.Vertex]
	}
	if !found {
		vertex = r.table.Add(facts)
		r.restored[end.Vertex] = vertex
	}
	return r.table.Vertex(vertex)
}
