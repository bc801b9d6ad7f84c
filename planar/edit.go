package planar

import (
	"github.com/planemsf/planemsf/dual"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/internal/invariant"
)

// Insert adds an edge of weight w from u to v. It follows afterU
// counterclockwise around u, and afterV around v. If both name one corner, the
// loop's head follows its tail. O(log n) amortized.
func (g *Graph) Insert(u int, afterU Dart, v int, afterV Dart, w float64) (Edge, Change, error) {
	return g.InsertRanked(u, afterU, v, afterV, w, g.nextRank)
}

// InsertRanked is Insert with the rank that breaks the edge's ties, so that a
// deleted edge can come back as it was. Equal ranks are ordered by index.
func (g *Graph) InsertRanked(u int, afterU Dart, v int, afterV Dart, w float64, rank int64) (Edge, Change, error) {
	switch {
	case !g.hasVertex(u) || !g.hasVertex(v):
		return Edge{}, Change{}, ErrVertex
	case !g.isCorner(u, afterU) || !g.isCorner(v, afterV):
		return Edge{}, Change{}, ErrCorner
	case !float.Finite(w):
		return Edge{}, Change{}, ErrWeight
	}
	e := g.takeLooseEdge()
	tail, head := 2*e.id.Index, 2*e.id.Index+1
	afterTail, afterHead := afterU.number(), afterV.number()
	if u == v && afterU == afterV {
		afterHead = int(tail)
	}
	invariant.Must(g.octuples.SetWeight(e.Index(), w, rank))
	if g.octuples.Attach(e.Index(), afterTail, afterHead) != nil {
		g.edges.Release(e.id.Index)
		return Edge{}, Change{}, ErrNotPlanar
	}
	g.origins[tail], g.origins[head] = int32(u), int32(v)
	g.anyDart[u], g.anyDart[v] = tail, head
	g.nextRank = max(g.nextRank, rank, rank+1) // rank+1 may overflow

	if !g.octuples.InTree(e.Index()) {
		return e, g.promote(e.Index()), nil
	}
	g.weight.Add(w)
	g.forestEdges++
	return e, Change{Entered: e}, nil
}

// Delete removes the edge e. O(log n) amortized.
func (g *Graph) Delete(e Edge) (Change, error) {
	if !g.Has(e) {
		return Change{}, ErrEdge
	}
	var change Change
	if g.IsBridge(e) {
		g.weight.Sub(g.octuples.Weight(e.Index()))
		g.forestEdges--
		change.Left = e
	} else if replacement, ok := g.octuples.Replacement(e.Index()); ok {
		change = g.swap(replacement, e.Index())
	}
	g.forgetDart(2 * e.id.Index)
	g.forgetDart(2*e.id.Index + 1)
	invariant.Must(g.octuples.Detach(e.Index()))
	g.edges.Release(e.id.Index)
	return change, nil
}

// Reweight gives e the weight w and keeps its rank. O(log n) amortized.
func (g *Graph) Reweight(e Edge, w float64) (Change, error) {
	if !g.Has(e) {
		return Change{}, ErrEdge
	}
	if !float.Finite(w) {
		return Change{}, ErrWeight
	}
	i := e.Index()
	old, inForest := g.octuples.Weight(i), g.octuples.InTree(i)
	invariant.Must(g.octuples.SetWeight(i, w, g.octuples.Rank(i)))
	if inForest {
		g.weight.Sub(old)
		g.weight.Add(w)
	}
	switch {
	case inForest && w > old:
		return g.demote(i), nil
	case !inForest && w < old:
		return g.promote(i), nil
	}
	return Change{}, nil
}

// promote lets e into the forest if it is lighter than an edge on its cycle.
func (g *Graph) promote(e int) Change {
	if heaviest, ok := g.octuples.Heaviest(2*e, 2*e+1); ok && g.octuples.Lighter(e, heaviest) {
		return g.swap(e, heaviest)
	}
	return Change{}
}

// demote takes e out of the forest if it is heavier than an edge across its cut.
func (g *Graph) demote(e int) Change {
	if lightest, ok := g.octuples.Replacement(e); ok && g.octuples.Lighter(lightest, e) {
		return g.swap(lightest, e)
	}
	return Change{}
}

func (g *Graph) swap(enter, leave int) Change {
	invariant.Must(g.octuples.Swap(enter, leave))
	g.weight.Add(g.octuples.Weight(enter))
	g.weight.Sub(g.octuples.Weight(leave))
	return Change{Entered: g.edgeAt(enter), Left: g.edgeAt(leave)}
}

// takeLooseEdge returns a handle on a free octuple, making one if none is left.
func (g *Graph) takeLooseEdge() Edge {
	e := Edge{g.edges.Take()}
	if e.Index() == g.octuples.Edges() {
		g.octuples.AddEdge()
		g.origins = slab.Extend(g.origins, 2, 0)
	}
	return e
}

// forgetDart makes d's vertex remember a dart of another edge, if it has one.
func (g *Graph) forgetDart(d int32) {
	remembered := &g.anyDart[g.origins[d]]
	if *remembered>>1 != d>>1 {
		return
	}
	other := g.octuples.Next(int(d))
	if other == int(d^1) { // a loop
		other = g.octuples.Next(other)
	}
	if other == int(d) {
		other = dual.None
	}
	*remembered = int32(other)
}
