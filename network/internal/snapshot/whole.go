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

	gone    []removed.Edge // by edge, from Open on
	blocked []removed.Stretches
}

// AsWhole returns s as if no edge had ever been removed from it, in O(1).
func (s *Snapshot) AsWhole() *Whole { return &Whole{Snapshot: s, Open: s.Edges()} }

// Blocked reports whether an edge has a point that cannot be passed, from one share of its length to another.
func (w *Whole) Blocked(edge int, from, to float64) bool {
	return edge >= w.Open && w.blocked[edge-w.Open].Meet(from, to)
}

// BlockedShare returns how much of all that blocks an edge lies from one share of its length to another.
func (w *Whole) BlockedShare(edge int, from, to float64) float64 {
	if edge < w.Open {
		return 0
	}
	return w.blocked[edge-w.Open].Share(from, to)
}

// Deleted reports whether an edge went by a delete.
func (w *Whole) Deleted(edge int) bool { return edge >= w.Open && !w.gone[edge-w.Open].Closed }

// Gone returns the rank from which on lines came after an edge was removed, or 0 if it is open.
func (w *Whole) Gone(edge int) uint32 {
	if edge < w.Open {
		return 0
	}
	return w.gone[edge-w.Open].NextLine
}

// InOrder returns the edges in the order made, in O(n log n).
func (w *Whole) InOrder() []int32 {
	order := make([]int32, w.Edges())
	for i := range order {
		order[i] = int32(i)
	}
	if w.Open < w.Edges() {
		slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(w.Ranks[a], w.Ranks[b]) })
	}
	return order
}

// InsertedFirst returns the edges of the inserted lines, from the latest, and then the others in the order made, in O(n log n).
func (w *Whole) InsertedFirst() []int32 {
	order := w.InOrder()
	turn := func(edge int32) int { return max(int(w.Line(int(edge)).Rank), w.BuiltLines-1) }
	slices.SortStableFunc(order, func(a, b int32) int { return turn(b) - turn(a) })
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
	restorer, owners := junctionRestorer{s, c.Junctions, map[topology.Position]int32{}}, s.ownersOfIDs()
	for _, e := range s.Removed {
		if owners[e.Line.Source.ID] != e.Line.Source {
			continue // a later road has its id, and so its place
		}
		piece := topology.Piece{Line: int32(len(c.Lines)), Offsets: e.Offsets, Ends: [2]int32{restorer.of(e.Ends[0]), restorer.of(e.Ends[1])}}
		ends := c.Junctions.Ends(piece.Ends)
		c.Lines, c.ByLine = append(c.Lines, e.Line), append(c.ByLine, int32(len(c.Ends)))
		c.Ends, c.Pieces, c.Numbers, c.Ranks = append(c.Ends, ends), append(c.Pieces, piece), append(c.Numbers, e.Number), append(c.Ranks, e.Rank)
		c.Weight, c.Length, c.InForest = append(c.Weight, e.Weight), append(c.Length, e.Length), append(c.InForest, false)
		if w.gone = append(w.gone, e); e.Line.Unplaced() {
			c.Unplaced++
		}
	}
	w.Snapshot, w.blocked = New(c), removed.Blocked(s.Frame.Metric, w.gone, s.Areas)
	return w
}

// ownersOfIDs returns the latest feature that has had the id of each removed edge.
func (s *Snapshot) ownersOfIDs() map[string]*ids.Source {
	owners := map[string]*ids.Source{}
	for _, e := range s.Removed {
		owners[e.Line.Source.ID] = e.Line.Source
	}
	for i := range s.Lines {
		if l := &s.Lines[i]; !l.Free() && int(l.Rank) >= s.BuiltLines {
			owners[l.Source.ID] = l.Source
		}
	}
	return owners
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
