package nearplanar

import (
	"iter"

	"github.com/planemsf/planemsf/ett"
	"github.com/planemsf/planemsf/internal/invariant"
)

// Weight returns the correctly rounded sum of the forest's weights, in O(1).
func (g *Graph) Weight() float64 { return g.weight.Value() }

// InForest reports whether e is in the minimum spanning forest, in O(1).
func (g *Graph) InForest(e Edge) bool { return g.record(e).inForest() }

// ForestEdges returns the number of edges in the forest, in O(1).
func (g *Graph) ForestEdges() int { return g.tours.Edges() }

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

// Components returns the number of components, isolated vertices included,
// in O(1).
func (g *Graph) Components() int { return g.Vertices() - g.ForestEdges() }

// Connected reports whether a path joins u and v, in O(log n).
func (g *Graph) Connected(u, v int) bool { return g.tours.Connected(u, v) }

// ComponentSize returns the number of vertices in v's component.
// O(log n) amortized.
func (g *Graph) ComponentSize(v int) int { return g.tours.Size(v) }

// Heaviest returns the heaviest edge on the forest's path between u and v: the
// one that a lighter edge from u to v would push out. It reports false if u is
// v or no path joins them. O(log n) amortized.
func (g *Graph) Heaviest(u, v int) (Edge, bool) {
	if !g.Connected(u, v) { // also checks the range, before u and v are narrowed
		return Edge{}, false
	}
	e := g.heaviest([2]int32{int32(u), int32(v)})
	return g.edgeAt(e), e != none
}

// Replacement returns the edge that would enter the forest if e were deleted.
// It reports false for a bridge and for an edge outside the forest.
// O((1 + j) log n) amortized, for j spares passed over.
func (g *Graph) Replacement(e Edge) (Edge, bool) {
	record := g.record(e)
	if !record.inForest() {
		return Edge{}, false
	}
	candidate, _ := g.core.Replacement(record.core)
	g.cutTour(e.id.Index)
	best := g.lightestAcross(record.ends, g.ofCore(candidate))
	g.linkTour(e.id.Index)
	return g.edgeAt(best), best != none
}

// CutSizes returns the number of vertices on each side of the forest edge e
// within its tree, or zeros for any other edge. O(log n) amortized.
func (g *Graph) CutSizes(e Edge) (tailSide, headSide int) {
	if !g.InForest(e) {
		return 0, 0
	}
	u, v := g.Ends(e)
	g.cutTour(e.id.Index)
	defer g.linkTour(e.id.Index)
	return g.tours.Size(u), g.tours.Size(v)
}

// The link-cut nodes of vertices and edges alternate, as both sets grow.
func vertexNode(v int32) int    { return 2 * int(v) }
func edgeNode(e int32) int      { return 2*int(e) + 1 }
func edgeOfNode(node int) int32 { return int32(node / 2) }

func (g *Graph) heaviest(ends [2]int32) int32 {
	if node, ok := g.paths.PathMax(vertexNode(ends[0]), vertexNode(ends[1])); ok {
		return edgeOfNode(node)
	}
	return none
}

func (g *Graph) setWeight(e int32, w float64) {
	record := &g.edges[e]
	if record.inForest() {
		g.weight.Sub(record.weight)
		g.weight.Add(w)
		invariant.Must(g.paths.SetWeight(edgeNode(e), w))
	}
	record.weight = w
}

// An edge's node always hangs from its tail, and is linked to its head while
// the edge is in F. So one link stands for the edge, and a swap stays local.
func (g *Graph) tailLink(e int32) (node, tail int) {
	return edgeNode(e), vertexNode(g.edges[e].ends[0])
}
func (g *Graph) headLink(e int32) (node, head int) {
	return edgeNode(e), vertexNode(g.edges[e].ends[1])
}

// exchange puts one edge into F and takes another out, which has left the tours
// already. Either may be none.
func (g *Graph) exchange(enter, leave int32) Change {
	if enter != none {
		g.linkTour(enter)
		g.weight.Add(g.edges[enter].weight)
		invariant.Must(g.paths.SetWeight(edgeNode(enter), g.edges[enter].weight))
	}
	if leave != none {
		g.weight.Sub(g.edges[leave].weight)
	}
	switch {
	case leave == none:
		invariant.Must(g.paths.Link(g.headLink(enter)))
	case enter == none:
		invariant.Must(g.paths.Cut(g.headLink(leave)))
	default:
		u, v := g.headLink(enter)
		a, b := g.headLink(leave)
		invariant.Must(g.paths.Swap(u, v, a, b))
	}
	return Change{Entered: g.edgeAt(enter), Left: g.edgeAt(leave)}
}

func (g *Graph) linkTour(e int32) {
	record := &g.edges[e]
	var err error
	record.tour, err = g.tours.Link(int(record.ends[0]), int(record.ends[1]))
	invariant.Must(err)
}

// cutTour takes e out of the tours alone, which is enough for a search. Either
// linkTour takes it back or exchange completes it.
func (g *Graph) cutTour(e int32) {
	invariant.Must(g.tours.Cut(g.edges[e].tour))
	g.edges[e].tour = ett.Edge{}
}
