package planar

import (
	"iter"

	"github.com/planemsf/planemsf/dual"
)

// AnyDart returns some dart at v, or the zero Dart if v is isolated, in O(1).
func (g *Graph) AnyDart(v int) Dart { return g.dartAt(int(g.anyDart[v])) }

// Next returns the dart after d counterclockwise around its vertex.
// O(log n) expected.
func (g *Graph) Next(d Dart) Dart { return g.step(d, (*dual.Graph).Next) }

// Prev returns the dart before d counterclockwise around its vertex.
// O(log n) expected.
func (g *Graph) Prev(d Dart) Dart { return g.step(d, (*dual.Graph).Prev) }

// Rotation yields the darts around v counterclockwise, from any one of them, in
// O(1) amortized each. No edge may be inserted or deleted during the loop.
func (g *Graph) Rotation(v int) iter.Seq[Dart] { return g.orbit(g.AnyDart(v), (*dual.Graph).Next) }

// Face yields, from d on, the darts that have d's face on their left, in O(1)
// amortized each. No edge may be inserted or deleted during the loop.
func (g *Graph) Face(d Dart) iter.Seq[Dart] { return g.orbit(d, (*dual.Graph).NextInFace) }

// SameFace reports whether the corners after a and b lie on one face.
// O(log n) expected.
func (g *Graph) SameFace(a, b Dart) bool {
	return g.Has(a.Edge()) && g.Has(b.Edge()) && g.octuples.SameFace(a.number(), b.number())
}

// Faces returns the number of faces, in O(1). Each component has an outer face
// of its own, even an isolated vertex.
func (g *Graph) Faces() int { return g.Edges() - g.forestEdges + g.Components() }

func (g *Graph) step(d Dart, next func(*dual.Graph, int) int) Dart {
	if !g.Has(d.Edge()) {
		return Dart{}
	}
	return g.dartAt(next(g.octuples, d.number()))
}

func (g *Graph) orbit(first Dart, next func(*dual.Graph, int) int) iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		for d := first; g.Has(d.Edge()) && yield(d); {
			if d = g.step(d, next); d == first {
				return
			}
		}
	}
}

func (g *Graph) isCorner(v int, d Dart) bool {
	if d == (Dart{}) {
		return g.anyDart[v] == dual.None
	}
	return g.Has(d.Edge()) && int(g.origins[d.number()]) == v
}

func (g *Graph) dartAt(number int) Dart { return Dart{g.edges.DartAt(int32(number))} }

// number returns d as package dual names it.
func (d Dart) number() int {
	if d == (Dart{}) {
		return dual.None
	}
	return int(d.id.Number)
}
