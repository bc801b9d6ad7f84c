package nearplanar

import "iter"

// Weight returns the correctly rounded sum of the forest's weights, in O(1).
func (g *Graph) Weight() float64 { return g.weight.Value() }

// InForest reports whether e is in the minimum spanning forest, in O(1).
func (g *Graph) InForest(e Edge) bool { return g.record(e).inForest }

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

// Components returns the number of components, isolated vertices included,
// in O(1).
func (g *Graph) Components() int { return g.Vertices() - g.ForestEdges() }

// Connected reports whether a path joins u and v, in O(log n).
func (g *Graph) Connected(u, v int) bool { return g.connected(g.index(u), g.index(v)) }

// ComponentSize returns the number of vertices in v's component.
// O(log n) amortized.
func (g *Graph) ComponentSize(v int) int { return int(g.componentSize(g.index(v))) }

// Heaviest returns the heaviest edge on the forest's path between u and v: the
// one that a lighter edge from u to v would push out. It reports false if u is
// v or no path joins them. O(log n) amortized.
func (g *Graph) Heaviest(u, v int) (Edge, bool) {
	if !g.Connected(u, v) { // also checks the range, before u and v are narrowed
		return Edge{}, false
	}
	// F joins the ends of each edge of the core's path by edges no heavier. So if
	// it has the heaviest of them, that one is the heaviest on its own path too.
	if inCore, ok := g.core.Heaviest(u, v); ok && g.edges[g.ofCore(inCore)].inForest {
		return g.edgeAt(g.ofCore(inCore)), true
	}
	e := g.heaviestBetween(int32(u), int32(v))
	g.finish()
	return g.edgeAt(e), e != none
}

// Replacement returns the edge that would enter the forest if e were deleted.
// It reports false for a bridge and for an edge outside the forest.
// O((1 + j) log n) amortized, for j spares passed over.
func (g *Graph) Replacement(e Edge) (Edge, bool) {
	record := g.record(e)
	if !record.inForest {
		return Edge{}, false
	}
	candidate, _ := g.core.Replacement(record.core)
	best := g.replacement(e.id.Index, g.ofCore(candidate))
	g.finish()
	return g.edgeAt(best), best != none
}

// CutSizes returns the number of vertices on each side of the forest edge e
// within its tree, or zeros for any other edge. O(log n) amortized.
func (g *Graph) CutSizes(e Edge) (tailSide, headSide int) {
	if !g.InForest(e) {
		return 0, 0
	}
	total := g.componentSize(g.record(e).ends[0])
	atTail := g.tailSideSize(e.id.Index, total)
	return int(atTail), int(total - atTail)
}

// exchange puts one edge into F and takes another out. Either may be none, and
// an edge that takes its own place changes nothing.
func (g *Graph) exchange(enter, leave int32) Change {
	if enter == leave {
		return Change{}
	}
	if enter != none {
		g.edges[enter].inForest = true
		g.weight.Add(g.edges[enter].weight)
		g.forestEdges++
		g.noteChange(g.edges[enter].chain)
	}
	if leave != none {
		g.edges[leave].inForest = false
		g.weight.Sub(g.edges[leave].weight)
		g.forestEdges--
		g.noteChange(g.edges[leave].chain)
	}
	return Change{Entered: g.edgeAt(enter), Left: g.edgeAt(leave)}
}
