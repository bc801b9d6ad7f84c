package removed

import (
	"cmp"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/pool"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/ids"
)

// leastKept is how many deleted edges of inserted lines, and how many needless areas, even a small network keeps.
const leastKept = 1000

// The edges lie in two rings, in the order of their edits. Each starts at a slot that holds no edge.
const (
	lasting   = iota
	withdrawn // the deleted edges of inserted lines
	rings
)

// A List holds those of one network, each in a slot. If its changes are taken back
// in reverse, every edge gets its old slot and its old neighbours. The zero value is empty.
type List struct {
	// Areas are in the order of their edits.
	Areas []Area

	slots             pool.Pool[Edge]
	closed, withdrawn int
	// These count the areas that the last pruning kept, and those added since, even if undone.
	keptAreas, newAreas int

	// These are nil until needed.
	index *Index
	names *ids.Table // with slots in place of lines
}

// Reserve makes room for so many more edges.
func (l *List) Reserve(edges int) { l.slots.Reserve(rings + edges) }

// Any reports whether there is an edge.
func (l *List) Any() bool { return l.slots.Len() > rings }

// AnyClosed reports whether a close took one of the edges.
func (l *List) AnyClosed() bool { return l.closed > 0 }

// Surplus returns the slot of an edge that must go before e is added, if one must. Inserts and deletes
// by turns have no end, so of their edges the list keeps as many as the build had lines, or leastKept.
func (l *List) Surplus(e *Edge, builtLines int) (slot int32, found bool) {
	if l.withdrawn < max(builtLines, leastKept) || !e.isWithdrawn(builtLines) {
		return 0, false
	}
	return l.slots.Items[withdrawn].newer, true
}

func (e *Edge) isWithdrawn(builtLines int) bool { return !e.Closed && int(e.Line.Rank) >= builtLines }

// Add enters an edge of the latest edit, and returns its slot. Like Take and PutBack it costs
// O(1) amortized, and O(log k) for each few positions of a closed edge while there is an [Index].
func (l *List) Add(e *Edge, builtLines int) int32 {
	for ring := int32(len(l.slots.Items)); ring < rings; ring++ {
		l.slots.Add(Edge{older: ring, newer: ring})
	}
	if e.ring = lasting; e.isWithdrawn(builtLines) {
		e.ring = withdrawn
	}
	e.older, e.newer = l.slots.Items[e.ring].older, int32(e.ring)
	l.PutBack(e)
	return e.Slot
}

// PutBack is the inverse of Take.
func (l *List) PutBack(e *Edge) {
	e.Slot = l.slots.Take()
	items := l.slots.Items
	items[e.Slot], items[e.older].newer, items[e.newer].older = *e, e.Slot, e.Slot
	l.count(e, +1)
	if l.names != nil {
		l.names.AddAliases(e.Slot, e.aliases())
	}
	if l.index != nil && e.Closed {
		l.index.add(e)
	}
}

// Take removes the edge in a slot, and returns it.
func (l *List) Take(slot int32) Edge {
	items := l.slots.Items
	e := items[slot]
	items[slot], items[e.older].newer, items[e.newer].older = Edge{}, e.newer, e.older
	l.slots.Free(slot)
	l.count(&e, -1)
	if l.names != nil {
		l.names.RemoveAliases(slot, e.aliases())
	}
	if l.closed == 0 {
		l.index = nil // so that closes which are undone unasked, as those of scenarios are, index nothing
	} else if l.index != nil && e.Closed {
		l.index.remove(&e)
	}
	return e
}

func (l *List) count(e *Edge, direction int) {
	if e.Closed {
		l.closed += direction
	} else if e.ring == withdrawn {
		l.withdrawn += direction
	}
}

// AddArea enters that of the latest edit, unless no edge is closed.
func (l *List) AddArea(a Area) {
	if l.AnyClosed() {
		l.Areas, l.newAreas = append(l.Areas, a), l.newAreas+1
	}
}

// PruneAreas drops those that no longer block anything, since closes and reopens by turns have no end. It waits
// until enough have come to pay for the search, and returns the former areas, or nil while it waits.
func (l *List) PruneAreas(metric geodesy.Metric) (former []Area) {
	if l.newAreas <= max(l.keptAreas+l.slots.Len(), leastKept) {
		return nil
	}
	former, l.Areas = l.Areas, blocking(metric, l.slots.Items, l.Areas)
	l.keptAreas, l.newAreas = len(l.Areas), 0
	return former
}

// KeepAreasUpTo drops those of the edits after so many.
func (l *List) KeepAreasUpTo(edits int) {
	for last := len(l.Areas) - 1; last >= 0 && l.Areas[last].Edit > edits; last-- {
		l.Areas = slices.Delete(l.Areas, last, last+1)
	}
}

// After returns copies of the k edges that the edits after so many took, in the order made, in O(k log k).
func (l *List) After(edits int) []Edge {
	var slots []int32
	for ring := range min(rings, len(l.slots.Items)) {
		for slot := l.slots.Items[ring].older; l.slots.Items[slot].Edit > edits; slot = l.slots.Items[slot].older {
			slots = append(slots, slot)
		}
	}
	return l.inOrder(slots)
}

// Answering returns copies of the k edges whose lines went by an id, as their own, a merged twin's or an item of a list.
// They are in the order made. It takes O(k log k), but the first call indexes all.
func (l *List) Answering(id string) []Edge {
	if l.names == nil {
		l.names = ids.New(0, 0)
		for slot := range l.slots.Items {
			if e := &l.slots.Items[slot]; !e.Line.Free() {
				l.names.AddAliases(e.Slot, e.aliases())
			}
		}
	}
	return l.inOrder(l.names.AppendAnswering(nil, id, l.names.MergedInto(id) != nil))
}

func (e *Edge) aliases() (aliases []ids.Alias) {
	for _, name := range e.Line.Names() {
		aliases = append(aliases, ids.OfTwin(name)...)
	}
	return aliases
}

func (l *List) inOrder(slots []int32) []Edge {
	slices.SortFunc(slots, func(a, b int32) int { return cmp.Compare(l.slots.Items[a].Rank, l.slots.Items[b].Rank) })
	edges := slices.Grow([]Edge(nil), len(slots))
	for _, slot := range slices.Compact(slots) {
		edges = append(edges, l.slots.Items[slot])
	}
	return edges
}

// A Holder lets a network share its list with the other packages of this module.
type Holder struct{ held *List }

// Hold returns a holder of l.
func Hold(l *List) Holder { return Holder{l} }

func (h *Holder) removedEdges() *List { return h.held }

// Of returns the list of a network.
func Of(holder interface{ removedEdges() *List }) *List { return holder.removedEdges() }
