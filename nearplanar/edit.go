package nearplanar

import (
	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/internal/invariant"
)

// Insert adds an edge of weight w from u to v. It proposes the corners after
// two darts of the core, as in [planar.Graph.Insert]. The edge goes off-plane if
// it would cross another there, or if a dart is zero at a vertex that has core
// edges. O(log n) amortized.
func (g *Graph) Insert(u int, afterU Dart, v int, afterV Dart, w float64) (Edge, Change, error) {
	return g.InsertRanked(u, afterU, v, afterV, w, g.nextRank)
}

// InsertRanked is Insert with the rank that breaks the edge's ties, so that a
// deleted edge can come back as it was. Equal ranks are ordered arbitrarily.
func (g *Graph) InsertRanked(u int, afterU Dart, v int, afterV Dart, w float64, rank int64) (Edge, Change, error) {
	if err := g.validate(u, v, w); err != nil {
		return Edge{}, Change{}, err
	}
	if !g.mayPropose(u, afterU) || !g.mayPropose(v, afterV) {
		return Edge{}, Change{}, ErrCorner
	}
	inCore, moved, err := g.core.InsertRanked(u, g.toCore(afterU), v, g.toCore(afterV), w, rank)
	if err != nil { // all else was checked above, so the corners do not fit
		return g.InsertOffPlane(u, v, w, rank)
	}
	e := g.add(u, v, w, rank)
	g.edges[e].core, g.fromCore[inCore.Index()] = inCore, e
	if moved.Entered != inCore {
		return g.edgeAt(e), Change{}, nil
	}
	return g.edgeAt(e), g.admit(e, g.ofCore(moved.Left)), nil
}

// InsertOffPlane adds an edge outside the core, for a caller who knows that it
// crosses others: in the core it might block many later ones. For a new edge's
// rank pass NextRank. O(log n) amortized.
func (g *Graph) InsertOffPlane(u, v int, w float64, rank int64) (Edge, Change, error) {
	if err := g.validate(u, v, w); err != nil {
		return Edge{}, Change{}, err
	}
	e := g.add(u, v, w, rank)
	return g.edgeAt(e), g.admit(e, none), nil
}

// Delete removes the edge e. O((1 + j) log n) amortized, for j spares passed over.
func (g *Graph) Delete(e Edge) (Change, error) {
	if !g.Has(e) {
		return Change{}, ErrEdge
	}
	i := e.id.Index
	record := &g.edges[i]
	wasInH, successor := record.inH(), int32(none)
	if !record.offPlane() {
		moved, err := g.core.Delete(record.core)
		invariant.Must(err)
		successor = g.ofCore(moved.Entered)
	}
	var change Change
	if record.inForest {
		change = g.exchange(g.replacement(i, successor), i)
	}
	if wasInH {
		g.updateH(successor, i)
		g.finish()
	}
	g.handles.Release(i)
	return change, nil
}

// Reweight gives e the weight w and keeps its rank. O((1 + j) log n) amortized,
// for j spares passed over.
func (g *Graph) Reweight(e Edge, w float64) (Change, error) {
	if !g.Has(e) {
		return Change{}, ErrEdge
	}
	if !float.Finite(w) {
		return Change{}, ErrWeight
	}
	i := e.id.Index
	record := &g.edges[i]
	old, entered, left := record.weight, int32(none), int32(none)
	record.weight = w
	if record.inForest {
		g.weight.Sub(old)
		g.weight.Add(w)
	}
	if !record.offPlane() {
		moved, err := g.core.Reweight(record.core, w)
		invariant.Must(err)
		entered, left = g.ofCore(moved.Entered), g.ofCore(moved.Left)
	}
	if entered == none && record.chain == none { // e stays in its twig, or outside H
		return Change{}, nil
	}

	if !record.inForest && w < old {
		if entered == none {
			g.noteWeight(i, old)
		}
		return g.offer(i, entered, left), nil
	}
	var change Change
	switch {
	case record.inForest && left == i:
		change = g.exchange(g.replacement(i, entered), i)
	case record.inForest && w > old:
		change = g.exchange(g.replacement(i, i), i)
	}
	if entered == none {
		g.noteWeight(i, old)
	}
	g.updateH(entered, left)
	g.finish()
	return change, nil
}

// admit takes the new edge e into H. It has displaced an edge from the core's
// forest, or none.
func (g *Graph) admit(e, displaced int32) Change {
	if ends := g.edges[e].ends; displaced != none || g.connected(ends[0], ends[1]) {
		return g.offer(e, e, displaced)
	}
	change := g.exchange(e, none)
	g.addToH(e)
	g.finish()
	return change
}

// offer ends an edit by which one edge enters H and displaces another, as in
// updateH. It lets e into F if that is lighter than an edge on its cycle there.
func (g *Graph) offer(e, entered, displaced int32) Change {
	// The displaced edge is the heaviest on a cycle, so it cannot stay in F.
	leave := displaced
	if g.updateH(entered, displaced); displaced == none || !g.edges[displaced].inForest {
		leave = g.heaviestOnCycle(e)
	}
	change := g.exchange(e, leave)
	g.finish()
	return change
}

// updateH follows an edit by which one edge has entered H and another has left it.
// Either may be none.
func (g *Graph) updateH(entered, left int32) {
	if left != none {
		g.removeFromH(left)
	}
	if entered != none {
		g.addToH(entered)
	}
}

func (g *Graph) add(u, v int, w float64, rank int64) int32 {
	e := g.handles.Take().Index
	g.reserve(int(e) + 1)
	g.edges[e] = edge{weight: w, rank: rank, ends: [2]int32{int32(u), int32(v)}, chain: none}
	g.nextRank = max(g.nextRank, rank, rank+1) // rank+1 may overflow
	return e
}

func (g *Graph) validate(u, v int, w float64) error {
	if min(u, v) < 0 || max(u, v) >= g.Vertices() {
		return ErrVertex
	}
	if !float.Finite(w) {
		return ErrWeight
	}
	return nil
}
