package nearplanar

import (
	"iter"

	"github.com/planemsf/planemsf/planar"
)

// OffPlane reports whether e is an edge outside the plane core, in O(1).
func (g *Graph) OffPlane(e Edge) bool { return g.Has(e) && g.record(e).offPlane() }

// OffPlaneEdges returns the number of edges outside the plane core, in O(1).
func (g *Graph) OffPlaneEdges() int { return g.Edges() - g.core.Edges() }

// AnyDart returns some dart of the core at v, or the zero Dart, in O(1).
func (g *Graph) AnyDart(v int) Dart { return g.dartOfCore(g.core.AnyDart(v)) }

// Next returns the core's dart after d counterclockwise around its vertex, or
// the zero Dart if d is not in the core. O(log n) expected.
func (g *Graph) Next(d Dart) Dart { return g.dartOfCore(g.core.Next(g.toCore(d))) }

// Prev is Next, clockwise.
func (g *Graph) Prev(d Dart) Dart { return g.dartOfCore(g.core.Prev(g.toCore(d))) }

// Rotation yields the core's darts around v counterclockwise, from any one of
// them, in O(1) amortized each. No edge may be inserted or deleted during the loop.
func (g *Graph) Rotation(v int) iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		for d := range g.core.Rotation(v) {
			if !yield(g.dartOfCore(d)) {
				return
			}
		}
	}
}

// mayPropose reports whether d is zero or a dart of the core at v.
func (g *Graph) mayPropose(v int, d Dart) bool {
	return d == Dart{} || !g.record(d.Edge()).offPlane() && int(g.edges.origin(d.id.Number)) == v
}

func (g *Graph) toCore(d Dart) planar.Dart {
	inCore := g.record(d.Edge()).core
	if d.IsTail() {
		return inCore.Tail()
	}
	return inCore.Head()
}

// ofCore returns the index of a core edge, or none for the zero Edge.
func (g *Graph) ofCore(e planar.Edge) int32 {
	if e == (planar.Edge{}) {
		return none
	}
	return g.fromCore[e.Index()]
}

func (g *Graph) dartOfCore(d planar.Dart) Dart {
	e := g.edgeAt(g.ofCore(d.Edge()))
	if d.IsTail() {
		return e.Tail()
	}
	return e.Head()
}
