package dual

import "github.com/planemsf/planemsf/internal/invariant"

// Next returns the dart after d counterclockwise around its vertex.
// O(log n) expected.
func (g *Graph) Next(d int) int { return dartOf(g.trees.Next(vertexSlot(d))) }

// Prev returns the dart before d counterclockwise around its vertex.
// O(log n) expected.
func (g *Graph) Prev(d int) int { return dartOf(g.trees.Prev(vertexSlot(d))) }

// NextInFace returns the dart after d on a walk that keeps their face on the
// left. O(log n) expected.
func (g *Graph) NextInFace(d int) int { return dartOf(g.trees.Prev(faceSlot(d))) }

// SameFace reports whether the darts a and b have one face on their left. The
// two darts of an edge do exactly if it is a bridge. O(log n) expected.
func (g *Graph) SameFace(a, b int) bool { return g.trees.SameVertex(faceSlot(a), faceSlot(b)) }

// Attach puts the tail and the head of the loose edge e into the corners after
// two darts. At None that end stays a vertex of its own. To make a loop whose
// head follows its tail, pass e's own tail as afterHead.
//
// An edge between two components joins the tree and merges two faces. One within
// a component joins the cotree and splits a face. O(log n) amortized.
func (g *Graph) Attach(e, afterTail, afterHead int) error {
	if !g.hasEdge(e) || !g.hasCorner(afterTail) || !g.hasCorner(afterHead) {
		return ErrEdge
	}
	tail, head := 2*e, 2*e+1
	if g.Next(tail) != tail || g.Next(head) != head || afterTail == tail || afterTail == head || afterHead == head {
		return ErrNotLoose
	}
	splitsFace := afterHead == tail
	if !splitsFace && afterTail != None && afterHead != None {
		splitsFace = g.SameFace(afterTail, afterHead)
		if !splitsFace && g.Connected(afterTail, afterHead) {
			return ErrNotPlanar
		}
	}
	g.join(afterTail, tail)
	if !splitsFace {
		g.join(afterHead, head)
		return nil
	}
	invariant.Must(g.trees.Cut(primalEdge(e)))
	invariant.Must(g.trees.Merge(vertexSlot(afterHead), vertexSlot(head)))
	invariant.Must(g.trees.Split(faceSlot(afterHead), faceSlot(head)))
	invariant.Must(g.trees.Link(dualEdge(e)))
	return nil
}

// Detach makes e loose. It must be a bridge or a cotree edge.
// O(log n) amortized.
func (g *Graph) Detach(e int) error {
	if !g.hasEdge(e) {
		return ErrEdge
	}
	tail, head := 2*e, 2*e+1
	switch {
	case !g.InTree(e):
		before := g.Prev(head)
		invariant.Must(g.trees.Split(vertexSlot(before), vertexSlot(head)))
		invariant.Must(g.trees.Contract(dualEdge(e), faceSlot(before), faceSlot(head)))
		g.part(tail)
		invariant.Must(g.trees.Link(primalEdge(e))) // last, when both trees are tiny
	case g.SameFace(tail, head):
		g.part(head)
		g.part(tail)
	default:
		return ErrInTree
	}
	return nil
}

// join splices d, alone at its vertex, into a corner of another component.
func (g *Graph) join(corner, d int) {
	if corner != None {
		invariant.Must(g.trees.Merge(vertexSlot(corner), vertexSlot(d)))
		invariant.Must(g.trees.Merge(faceSlot(corner), faceSlot(d)))
	}
}

// part undoes join, for a dart of a bridge.
func (g *Graph) part(d int) {
	if corner := g.Prev(d); corner != d {
		invariant.Must(g.trees.Split(vertexSlot(corner), vertexSlot(d)))
		invariant.Must(g.trees.Split(faceSlot(corner), faceSlot(d)))
	}
}

func (g *Graph) hasCorner(d int) bool { return d >= None && d < 2*len(g.ranks) }
