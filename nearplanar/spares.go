package nearplanar

import (
	"math"

	"github.com/planemsf/planemsf/internal/invariant"
)

// spareMark sums up the spares at a vertex, or in a part of a tour. Loops cross
// no cut and are not counted.
type spareMark struct {
	darts    int32
	lightest key
}

// A key is a dart with enough of its edge's weight to order it, mostly, without
// a look at the record.
type key struct{ coarse, dart int32 }

// noKey stands for no edge, and follows every other.
var noKey = key{math.MaxInt32, none}

func (k key) edge() int32 { return k.dart >> 1 } // none stays none

// keyOf returns noKey for a negative dart.
func (g *Graph) keyOf(dart int32) key {
	if dart < 0 {
		return noKey
	}
	return key{coarse(g.edges[dart/2].weight), dart}
}

func (g *Graph) precedes(a, b key) bool {
	return a.coarse < b.coarse || a.coarse == b.coarse && g.winsTie(a, b)
}

func (g *Graph) winsTie(a, b key) bool {
	if a.edge() == b.edge() {
		return a.dart < b.dart
	}
	return g.lighter(a.edge(), b.edge())
}

func (g *Graph) combine(a, b spareMark) spareMark {
	if g.precedes(b.lightest, a.lightest) {
		a.lightest = b.lightest
	}
	a.darts += b.darts
	return a
}

// coarse keeps the order of weights, but not all differences.
func coarse(w float64) int32 {
	magnitude := int32(math.Float64bits(math.Abs(w)) >> 32)
	if w < 0 {
		return -magnitude
	}
	return magnitude
}

func (g *Graph) isLoop(e int32) bool { return g.edges[e].ends[0] == g.edges[e].ends[1] }

// isSpare reports whether e is in H but not in F. It holds between edits only.
func (g *Graph) isSpare(e int32) bool {
	record := &g.edges[e]
	return !record.inForest() && (record.offPlane() || g.core.InForest(record.core))
}

func (g *Graph) origin(dart int32) int { return int(g.edges[dart/2].ends[dart%2]) }

// spareList returns the root of v's list of spares, or none.
func (g *Graph) spareList(v int) int32 {
	if mark := g.tours.Mark(v); mark.darts > 0 {
		return g.spareLists.Root(mark.lightest.dart)
	}
	return none
}

// markOf returns the mark of a vertex whose list has that root and length.
func (g *Graph) markOf(root, darts int32) spareMark {
	if darts == 0 {
		return spareMark{}
	}
	return spareMark{darts, g.keyOf(g.spareLists.First(root))}
}

// relist makes the list at root v's, which is longer than before by change.
func (g *Graph) relist(v int, root, change int32) {
	invariant.Must(g.tours.SetMark(v, g.markOf(root, g.tours.Mark(v).darts+change)))
}

// addSpare lists e, unless it is none, at both its ends.
func (g *Graph) addSpare(e int32) {
	if e == none || g.isLoop(e) {
		return
	}
	lists := g.spareLists
	for dart := 2 * e; dart < 2*e+2; dart++ {
		v := g.origin(dart)
		lighter, heavier := lists.SplitWhere(g.spareList(v), func(other int32) bool { return g.lighter(e, other/2) })
		g.relist(v, lists.Join(lists.Join(lighter, dart), heavier), +1)
	}
}

func (g *Graph) removeSpare(e int32) {
	if g.isLoop(e) {
		return
	}
	for dart := 2 * e; dart < 2*e+2; dart++ {
		g.relist(g.origin(dart), g.spareLists.Join(g.spareLists.SplitAround(dart)), -1)
	}
}
