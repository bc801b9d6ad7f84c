package planar

import (
	"iter"

	"github.com/planemsf/planemsf/dual"
)

// Weight returns the correctly rounded sum of the forest's weights, in O(1).
func (g *Graph) Weight() float64 { return g.weight.Value() }

// InForest reports whether e is in the minimum spanning forest, in O(1).
func (g *Graph) InForest(e Edge) bool { return g.Has(e) && g.octuples.InTree(e.Index()) }

// ForestEdges returns the number of edges in the forest, in O(1).
func (g *Graph) ForestEdges() int { return g.forestEdges }

// Forest yields the edges of the forest, by index, in O(m). The graph must not
// change during the loop.
func (g *Graph) Forest() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for e := range g.All() {
			if g.InForest(e) && !yield(e) {
				return
			}
		}
	}
}

// Connected reports whether a path joins u and v. O(log n) amortized.
func (g *Graph) Connected(u, v int) bool {
	a, b := int(g.anyDart[u]), int(g.anyDart[v])
	return u == v || a != dual.None && b != dual.None && g.octuples.Connected(a, b)
}

// IsBridge reports whether deleting e would part a component.
// O(log n) expected.
func (g *Graph) IsBridge(e Edge) bool { return g.InForest(e) && g.SameFace(e.Tail(), e.Head()) }

// Replacement returns the edge that would enter the forest if e were deleted.
// It reports false for a bridge and for an edge outside the forest.
// O(log n) amortized.
func (g *Graph) Replacement(e Edge) (Edge, bool) {
	if !g.Has(e) {
		return Edge{}, false
	}
	return g.found(g.octuples.Replacement(e.Index()))
}

// Heaviest returns the heaviest edge on the forest's path between u and v: the
// one that a lighter edge from u to v would push out. It reports false if u is
// v or no path joins them. O(log n) amortized.
func (g *Graph) Heaviest(u, v int) (Edge, bool) {
	a, b := int(g.anyDart[u]), int(g.anyDart[v])
	if a == dual.None || b == dual.None {
		return Edge{}, false
	}
	return g.found(g.octuples.Heaviest(a, b))
}

func (g *Graph) found(index int, ok bool) (Edge, bool) {
	if !ok {
		return Edge{}, false
	}
	return g.edgeAt(index), true
}
