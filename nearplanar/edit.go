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
	return g.edgeAt(e), g.offer(e, g.ofCore(moved.Left)), nil
}

// InsertOffPlane adds an edge outside the core, for a caller who knows that it
// crosses others: in the core it might block many later ones. For a new edge's
// rank pass NextRank. O(log n) amortized.
func (g *Graph) InsertOffPlane(u, v int, w float64, rank int64) (Edge, Change, error) {
	if err := g.validate(u, v, w); err != nil {
		return Edge{}, Change{}, err
	}
	e := g.add(u, v, w, rank)
	return g.edgeAt(e), g.offer(e, none), nil
}

// Delete removes the edge e. O((1 + j) log n) amortized, for j spares passed over.
func (g *Graph) Delete(e Edge) (Change, error) {
	if !g.Has(e) {
		return Change{}, ErrEdge
	}
	i := e.id.Index
	record := &g.edges[i]
	if g.isSpare(i) {
		g.removeSpare(i)
	}
	successor := int32(none)
	if !record.offPlane() {
		moved, err := g.core.Delete(record.core)
		invariant.Must(err)
		successor = g.ofCore(moved.Entered)
	}
	var change Change
	if record.inForest() {
		change = g.replace(i, successor)
	} else {
		g.addSpare(successor)
	}
	invariant.Must(g.paths.Cut(g.tailLink(i)))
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
	old, wasSpare := record.weight, g.isSpare(i)
	if wasSpare {
		g.removeSpare(i)
	}
	g.setWeight(i, w)

	// The successor is what stands for e in H from now on.
	successor, displaced := i, int32(none)
	if !record.offPlane() {
		moved, err := g.core.Reweight(record.core, w)
		invariant.Must(err)
		switch {
		case moved.Left == record.core:
			successor = g.ofCore(moved.Entered)
		case moved.Entered == record.core:
			displaced = g.ofCore(moved.Left)
		case !wasSpare && !record.inForest():
			return Change{}, nil
		}
	}
	switch {
	case record.inForest() && w > old:
		return g.replace(i, successor), nil
	case record.inForest():
	case w < old:
		return g.offer(i, displaced), nil
	default:
		g.addSpare(successor)
	}
	return Change{}, nil
}

// offer lets e, new to H or lighter than it was, into F or among the spares. It
// has displaced an edge from the core's forest, or none; that one leaves H.
func (g *Graph) offer(e, displaced int32) Change {
	switch ends := g.edges[e].ends; {
	case displaced != none && g.edges[displaced].inForest():
		g.cutTour(displaced) // it is the heaviest on a cycle, so it must leave F too
		return g.exchange(e, displaced)
	case displaced != none:
		g.removeSpare(displaced)
	case !g.Connected(int(ends[0]), int(ends[1])):
		return g.exchange(e, none)
	}
	heaviest := g.heaviest(g.edges[e].ends)
	if heaviest == none || g.lighter(heaviest, e) {
		g.addSpare(e)
		return Change{}
	}
	g.cutTour(heaviest)
	g.addSpare(heaviest)
	return g.exchange(e, heaviest)
}

// replace gives the place of the forest edge e to the candidate, or to a spare
// that is lighter. The candidate is new to H, or e itself, or none.
func (g *Graph) replace(e, candidate int32) Change {
	if candidate == e && g.OffPlaneEdges() == 0 {
		return Change{}
	}
	g.cutTour(e)
	best := g.lightestAcross(g.edges[e].ends, candidate)
	if best == e {
		g.linkTour(e)
		return Change{}
	}
	if best != candidate {
		g.removeSpare(best)
		g.addSpare(candidate)
	}
	return g.exchange(best, e)
}

func (g *Graph) add(u, v int, w float64, rank int64) int32 {
	e := g.handles.Take().Index
	g.reserve(int(e) + 1)
	g.edges[e] = edge{weight: w, rank: rank, ends: [2]int32{int32(u), int32(v)}}
	invariant.Must(g.paths.Link(g.tailLink(e)))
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
