package nearplanar

import (
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/internal/treap"
)

// spareMark sums up the spares at a vertex, or at all vertices of a tree. Loops
// cross no cut and are not counted.
type spareMark struct {
	darts    int32
	lightest int32 // a dart, if there are any
}

func (g *Graph) combine(a, b spareMark) spareMark {
	// Darts, not edges, are compared, so that combine is commutative.
	if a.lightest/2 == b.lightest/2 {
		a.lightest = min(a.lightest, b.lightest)
	} else if g.lighter(b.lightest/2, a.lightest/2) {
		a.lightest = b.lightest
	}
	a.darts += b.darts
	return a
}

func (g *Graph) isLoop(e int32) bool { return g.edges[e].ends[0] == g.edges[e].ends[1] }

// isSpare reports whether e is in H but not in F. It holds between edits only.
func (g *Graph) isSpare(e int32) bool {
	record := &g.edges[e]
	return !record.inForest() && (record.offPlane() || g.core.InForest(record.core))
}

func (g *Graph) origin(dart int32) int { return int(g.edges[dart/2].ends[dart%2]) }

func (g *Graph) setMark(v int, darts, lightest int32) {
	mark := spareMark{darts, lightest}
	if darts == 0 {
		mark = spareMark{}
	}
	invariant.Must(g.tours.SetMark(v, mark))
}

// addSpare lists e, unless it is none, at both its ends.
func (g *Graph) addSpare(e int32) {
	if e == none || g.isLoop(e) {
		return
	}
	lists := g.spareLists
	for dart := 2 * e; dart < 2*e+2; dart++ {
		mark := g.tours.Mark(g.origin(dart))
		lighter, heavier := int32(treap.None), int32(treap.None)
		if mark.darts > 0 {
			lighter, heavier = lists.SplitWhere(lists.Root(mark.lightest), func(other int32) bool {
				return g.lighter(e, other/2)
			})
		}
		g.setMark(g.origin(dart), mark.darts+1, lists.First(lists.Join(lists.Join(lighter, dart), heavier)))
	}
}

func (g *Graph) removeSpare(e int32) {
	if g.isLoop(e) {
		return
	}
	for dart := 2 * e; dart < 2*e+2; dart++ {
		mark := g.tours.Mark(g.origin(dart))
		if mark.lightest == dart {
			mark.lightest = g.spareLists.Next(dart)
		}
		g.spareLists.Join(g.spareLists.SplitAround(dart))
		g.setMark(g.origin(dart), mark.darts-1, mark.lightest)
	}
}

// lightestAcross returns the lightest spare between the two trees at ends, or
// the candidate, which may be none, if no spare beats it.
func (g *Graph) lightestAcross(ends [2]int32, candidate int32) int32 {
	if g.OffPlaneEdges() == 0 {
		return candidate
	}
	side := int(ends[0])
	total := g.tours.Total(side)
	if other := g.tours.Total(int(ends[1])); other.darts < total.darts {
		side, total = int(ends[1]), other
	}
	best := candidate
	for ; total.darts > 0; total = g.tours.Total(side) {
		dart := total.lightest
		if candidate != none && g.lighter(candidate, dart/2) {
			break
		}
		if !g.tours.Connected(g.origin(dart), g.origin(dart^1)) {
			best = dart / 2
			break
		}
		g.passOver(dart)
	}
	g.restorePassed()
	return best
}

// passOver hides the lightest dart at its vertex from the marks.
func (g *Graph) passOver(dart int32) {
	v := g.origin(dart)
	g.setMark(v, g.tours.Mark(v).darts-1, g.spareLists.Next(dart))
	g.passed = append(g.passed, dart)
}

func (g *Graph) restorePassed() {
	for i := len(g.passed) - 1; i >= 0; i-- {
		v := g.origin(g.passed[i])
		g.setMark(v, g.tours.Mark(v).darts+1, g.passed[i])
	}
	g.passed = g.passed[:0]
}
