package lines

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/ds/pool"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/levels"
	"github.com/planemsf/planemsf/network/internal/sorted"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A Line is one in a network. It lives while it has an edge.
type Line struct {
	Facts
	edges sorted.List[Start] // in order along it

	// Twins form a ring. The index of positions names one of them for an inner position, and means all.
	previousTwin, nextTwin int32
}

// A Table holds the lines of one network, and keeps their names listed. Numbers are
// reused last in, first out, so that undo restores them.
type Table struct {
	pool.Pool[Line]
	// IDs has the sources and aliases of the lines, once they have been named.
	IDs *ids.Table
	// Geometry reads the lines, and the junctions at their ends.
	Geometry topology.Map
	// Built counts the lines of the build, which have the ranks below it.
	Built int

	piece    func(edge int32) topology.Piece
	made     uint32         // lines so far, for their ranks
	segments *spatial.Paths // nil until needed
}

// Init prepares an empty table, given where a junction is and which piece an edge covers.
func (t *Table) Init(metric geodesy.Metric, junction func(int32) orb.Point, piece func(edge int32) topology.Piece) {
	t.piece = piece
	t.Geometry = topology.Map{
		Metric:   metric,
		Points:   func(id int32) []orb.Point { return t.Items[id].Points() },
		Profile:  func(id int32) *levels.Profile { return t.Items[id].Profile() },
		Junction: junction,
	}
}

// Name gives the lines of a build their sources, in O(n) expected. The input had so many rows, also those left out.
func (t *Table) Name(rows []Row, allRows int) {
	t.IDs = ids.New(len(rows), allRows)
	for i, source := range t.IDs.Sources(len(rows), func(i int) string { return rows[i].ID }) {
		for range rows[i].Lines {
			t.adopt(int32(t.made), source)
		}
	}
	t.Built = int(t.made)
}

// Insert stores a new line of a listed source, as yet with no edge.
func (t *Table) Insert(l Line, source *ids.Source) int32 {
	id := t.Add(l)
	t.adopt(id, source)
	return id
}

func (t *Table) adopt(id int32, source *ids.Source) {
	l := &t.Items[id]
	l.Source, l.Rank, l.previousTwin, l.nextTwin = source, t.made, id, id
	t.made++
	if aliases := ids.AppendOfList(l.Aliases(), source.ID); aliases != nil {
		l.needRare().aliases = aliases
		t.IDs.AddAliases(id, aliases)
	}
}

// Remove frees a line that has no edge, and the id of its source if that has none either.
func (t *Table) Remove(id int32) {
	l := &t.Items[id]
	if l.Source.Empty() {
		t.IDs.Unlist(l.Source)
	}
	t.IDs.RemoveAliases(id, l.Aliases())
	t.Items[l.previousTwin].nextTwin, t.Items[l.nextTwin].previousTwin = l.nextTwin, l.previousTwin
	if t.segments != nil {
		t.segments.Remove(id)
	}
	*l = Line{}
	t.Free(id)
}

// Restore is the inverse of Remove, given the line as it was.
func (t *Table) Restore(l Line) {
	id := t.Add(l)
	t.Items[l.previousTwin].nextTwin, t.Items[l.nextTwin].previousTwin = id, id
	t.IDs.List(l.Source)
	t.IDs.AddAliases(id, l.Aliases())
	t.Show(id)
}

// Revive stores a line that was freed, with its rank and its names, as yet with no edge and no twin.
func (t *Table) Revive(facts Facts) int32 {
	id := t.Take()
	t.Items[id] = Line{Facts: facts, previousTwin: id, nextTwin: id}
	t.IDs.List(facts.Source)
	t.IDs.AddAliases(id, facts.Aliases())
	return id
}

// AddAliases gives a line more of them.
func (t *Table) AddAliases(id int32, aliases []ids.Alias) {
	l := &t.Items[id]
	l.SetAliases(append(l.Aliases(), aliases...))
	t.IDs.AddAliases(id, aliases)
}

// DropAliases is the inverse of AddAliases, given their number.
func (t *Table) DropAliases(id int32, count int) {
	l := &t.Items[id]
	kept := len(l.Aliases()) - count
	t.IDs.RemoveAliases(id, l.Aliases()[kept:])
	l.SetAliases(l.Aliases()[:kept:kept]) // a copy of the facts may hold the rest
}

// Segments returns the index of the lines that have been shown. The first call makes
// it of all that have edges, in O(n log n).
func (t *Table) Segments() *spatial.Paths {
	if t.segments == nil {
		t.segments = spatial.NewLivePaths(t.Geometry.Metric, len(t.Items), func(id int32) []orb.Point { return t.Items[id].OnMap() })
		for id := range int32(len(t.Items)) {
			if t.Items[id].Bare() { // it is being inserted
				t.segments.Remove(id)
			}
		}
	}
	return t.segments
}

// Show enters an inserted line among the segments.
func (t *Table) Show(id int32) {
	if t.segments != nil {
		t.segments.Add(id)
	}
}

// Freeze returns the facts of every line, by number, in O(n).
func (t *Table) Freeze() []Facts {
	facts := make([]Facts, len(t.Items))
	for i := range facts {
		facts[i] = t.Items[i].Facts
	}
	return facts
}

// Check verifies the lines and their names, given how many edges there are, in O(n log n).
func (t *Table) Check(edges int) error {
	free, listed := 0, 0
	for id := range int32(len(t.Items)) {
		l := &t.Items[id]
		if l.Free() {
			free++
			continue
		}
		listed += len(l.AppendEdges(nil))
		next, twins := &t.Items[l.nextTwin], topology.NewTwinTest(t.Geometry.Metric, l.Points())
		switch {
		case l.Bare():
			return fault.Mismatch("a line of %q has no edge", l.Source.ID)
		case next.previousTwin != id || !twins.Matches(l.nextTwin, next.Points()):
			return fault.Mismatch("a line of %q is in a broken ring of twins", l.Source.ID)
		case t.segments != nil && !l.Unplaced() && !t.isShown(id):
			return fault.Mismatch("a line of %q is not among the segments", l.Source.ID)
		}
	}
	if listed != edges {
		return fault.Mismatch("the lines have %d edges, but the graph has %d", listed, edges)
	}
	if free != len(t.Freed()) {
		return fault.Mismatch("%d lines are free, but %d are listed", free, len(t.Freed()))
	}
	return t.IDs.Check(edges, len(t.Items), func(id int32) []ids.Alias { return t.Items[id].Aliases() })
}

func (t *Table) isShown(id int32) (found bool) {
	start := t.Items[id].Tip(0)
	t.segments.Near(start, start, 0, func(s spatial.Segment) bool {
		found = s.Path == id
		return !found
	})
	return found
}

// NextRank returns the rank that the next line will get.
func (t *Table) NextRank() uint32 { return t.made }
