package edt

import (
	"errors"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/ds/treap"
	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/linkcut"
)

var (
	// ErrEdge is returned by an update that names an edge or slot out of range.
	ErrEdge = errors.New("edt: no such edge")
	// ErrCycle is returned for a link or a merge within one tree.
	ErrCycle = errors.New("edt: update would close a cycle")
	// ErrNotLinked is returned by Cut for an edge that is not linked.
	ErrNotLinked = errors.New("edt: edge is not linked")
	// ErrNotOnPath is returned by Swap unless the edge that enters is unlinked and
	// the one that leaves is on the path between its ends, and by Contract for an
	// edge that is not on the path between the two slots.
	ErrNotOnPath = errors.New("edt: edge is not on the path")
	// ErrNotSplittable is returned for a split that is not given two different
	// slots of one vertex.
	ErrNotSplittable = errors.New("edt: not two slots of one vertex")
	// ErrWeight is returned for a weight that is NaN or infinite.
	ErrWeight = errors.New("edt: weight is not finite")
	// ErrRings is returned by Build when the successors do not form rings.
	ErrRings = errors.New("edt: successors are not a permutation of the slots")
)

// Forest is a forest of the edges 0..m-1, whose ends are the slots 0..2m-1.
//
// An update that returns an error has changed nothing. A query on an edge or
// slot out of range panics. Connected, PathMax and PathMin restructure the
// forest; the other queries may run concurrently with each other.
type Forest struct {
	paths  linkcut.Forest
	rings  treap.Forest
	linked []bool
}

const nodesPerEdge = 4

// Each slot follows its half.
func halfNode(slot int) int { return 2 * slot }
func slotNode(slot int) int { return 2*slot + 1 }

func halvesOf(e int) (weighted, plain int) { return halfNode(2 * e), halfNode(2*e + 1) }

// New returns a forest without edges. Of two edges of equal weight, heavier
// says which counts as the heavier; if it is nil, the higher numbered does. The
// order must be strict and total, and an edge's place in it may change only
// just before a SetWeight on that edge.
func New(heavier func(e, f int) bool) *Forest {
	f := &Forest{paths: *linkcut.NewSparse(0, nodesPerEdge)}
	if heavier != nil {
		f.paths.BreakTies(func(u, v int) bool { return heavier(u/nodesPerEdge, v/nodesPerEdge) })
	}
	return f
}

// AddEdge adds an unlinked edge of weight zero, each end a vertex of its own, and
// returns it. O(1) amortized.
func (f *Forest) AddEdge() int {
	e := f.Edges()
	f.paths.AddNodes(nodesPerEdge)
	f.rings.Extend(2)
	f.linked = slab.Extend(f.linked, 1, false)
	invariant.Must(f.SetWeight(e, 0))
	for slot := 2 * e; slot < 2*e+2; slot++ {
		invariant.Must(f.paths.Link(halfNode(slot), slotNode(slot)))
	}
	return e
}

// Edges returns the number of edges, linked or not, in O(1).
func (f *Forest) Edges() int { return len(f.linked) }

// Link joins two trees by the edge e. It is quickest when slot 2e is in the
// smaller. O(log n) amortized.
func (f *Forest) Link(e int) error {
	if !f.hasEdge(e) {
		return ErrEdge
	}
	if f.paths.Link(halvesOf(e)) != nil {
		return ErrCycle
	}
	f.linked[e] = true
	return nil
}

// Cut parts a tree at the edge e, which stays in its rings. O(log n) amortized.
func (f *Forest) Cut(e int) error {
	if !f.hasEdge(e) {
		return ErrEdge
	}
	if f.paths.Cut(halvesOf(e)) != nil {
		return ErrNotLinked
	}
	f.linked[e] = false
	return nil
}

// Swap links one edge and cuts another, which is on the path between the ends
// of the first. O(log n) amortized, and quicker than Cut and Link.
func (f *Forest) Swap(enter, leave int) error {
	if !f.hasEdge(enter) || !f.hasEdge(leave) {
		return ErrEdge
	}
	u, v := halvesOf(enter)
	a, b := halvesOf(leave)
	if enter == leave || f.paths.Swap(u, v, a, b) != nil {
		return ErrNotOnPath
	}
	f.linked[enter], f.linked[leave] = true, false
	return nil
}

// Linked reports whether e is linked, in O(1).
func (f *Forest) Linked(e int) bool { return f.linked[e] }

// Weight returns e's weight, in O(1).
func (f *Forest) Weight(e int) float64 {
	half, _ := halvesOf(e)
	w, _ := f.paths.Weight(half)
	return w
}

// SetWeight gives e the finite weight w. O(log n) amortized.
func (f *Forest) SetWeight(e int, w float64) error {
	if !f.hasEdge(e) {
		return ErrEdge
	}
	if !float.Finite(w) {
		return ErrWeight
	}
	half, _ := halvesOf(e)
	return f.paths.SetWeight(half, w)
}

// Connected reports whether the slots a and b are in one tree.
// O(log n) amortized.
func (f *Forest) Connected(a, b int) bool { return f.paths.Connected(slotNode(a), slotNode(b)) }

// PathMax returns the heaviest edge between the vertices of the slots a and b.
// It reports false if they are one vertex or not connected. O(log n) amortized.
func (f *Forest) PathMax(a, b int) (edge int, ok bool) {
	half, ok := f.paths.PathMax(slotNode(a), slotNode(b))
	return half / nodesPerEdge, ok
}

// PathMin is PathMax for the lightest edge. Its first call takes O(n).
func (f *Forest) PathMin(a, b int) (edge int, ok bool) {
	half, ok := f.paths.PathMin(slotNode(a), slotNode(b))
	return half / nodesPerEdge, ok
}

func (f *Forest) hasEdge(e int) bool    { return uint(e) < uint(len(f.linked)) }
func (f *Forest) hasSlot(slot int) bool { return uint(slot) < uint(len(f.rings)) }
