package linkcut

import (
	"errors"

	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/float"
)

var (
	// ErrNode is returned by an update that names a node out of range.
	ErrNode = errors.New("linkcut: no such node")
	// ErrCycle is returned for a link between two nodes of one tree.
	ErrCycle = errors.New("linkcut: link would close a cycle")
	// ErrNotLinked is returned for a cut between nodes that are not neighbours.
	ErrNotLinked = errors.New("linkcut: nodes are not linked")
	// ErrNotOnPath is returned by Swap for a link that is not on the path
	// between the ends of the new one.
	ErrNotOnPath = errors.New("linkcut: link is not on the path")
	// ErrWeight is returned for a weight that is NaN or infinite.
	ErrWeight = errors.New("linkcut: weight is not finite")
	// ErrNotEmpty is returned by Load on a forest that has links.
	ErrNotEmpty = errors.New("linkcut: forest already has links")
)

// Forest is a forest of rooted trees on the nodes 0..n-1. The zero value has no
// nodes.
//
// An update that returns an error has changed nothing. A query on a node out of
// range panics. Queries restructure the forest, so no method is safe for
// concurrent use.
type Forest struct {
	nodes    []node
	weights  []float64
	lightest []int32 // the twin of node.heaviest; nil until the first PathMin
	heavier  func(u, v int) bool
	links    int
}

// New returns a forest of lone nodes without weights, in O(n).
func New(nodes int) *Forest {
	f := new(Forest)
	f.AddNodes(nodes)
	return f
}

// AddNodes adds n lone nodes and returns the first, in O(n) amortized. It
// panics past 2^30 - 2 nodes.
func (f *Forest) AddNodes(n int) int {
	first := len(f.nodes)
	if n < 0 || n > maxNodes-first {
		panic("linkcut: node count out of range")
	}
	f.nodes = slab.Extend(f.nodes, n, loneNode)
	f.weights = slab.Extend(f.weights, n, 0)
	if f.lightest != nil {
		f.lightest = slab.Extend(f.lightest, n, none)
	}
	return first
}

// Nodes returns the number of nodes, in O(1).
func (f *Forest) Nodes() int { return len(f.nodes) }

// Links returns the number of links, in O(1).
func (f *Forest) Links() int { return f.links }

// Link makes u the root of its tree and then a child of v. O(log n) amortized.
func (f *Forest) Link(u, v int) error {
	if !f.has(u) || !f.has(v) {
		return ErrNode
	}
	if !f.exposeApart(int32(u), int32(v)) {
		return ErrCycle
	}
	child := &f.nodes[u]
	child.state ^= flipBit
	child.hangFrom(int32(v))
	f.links++
	return nil
}

// Cut removes the link between u and v, in either order. The child becomes the
// root of its subtree. O(log n) amortized.
func (f *Forest) Cut(u, v int) error {
	if !f.has(u) || !f.has(v) {
		return ErrNode
	}
	x, y := int32(u), int32(v)
	f.splay(x)
	f.splay(y)
	if !f.cutWithinPath(x, y) && !f.cutHangingPath(x, y) && !f.cutHangingPath(y, x) {
		return ErrNotLinked
	}
	f.links--
	return nil
}

// Swap links u and v in place of the link between a and b, which is on the path
// between them. The root stays where it is. O(log n) amortized, and quicker
// than Cut and Link when the path is short.
func (f *Forest) Swap(u, v, a, b int) error {
	if !f.has(u) || !f.has(v) || !f.has(a) || !f.has(b) {
		return ErrNode
	}
	top, hanging := f.meet(int32(u), int32(v))
	if top == none {
		return ErrNotOnPath
	}
	// Nothing above the top changes, so for the while the top is made a root.
	above, hangsFrom := f.childOf(top, shallow), f.nodes[top].hangsFrom()
	f.replaceChild(top, shallow, none)
	f.nodes[top].hangFrom(none)
	err := ErrNotOnPath
	if f.inEither(int32(a), top, hanging) && f.inEither(int32(b), top, hanging) && f.Cut(a, b) == nil {
		err = f.Link(u, v)
		f.evert(top)
	}
	f.splay(top)
	f.nodes[top].hangFrom(hangsFrom)
	f.replaceChild(top, shallow, above)
	if err != nil { // pay for the climbs
		f.splay(int32(a))
		f.splay(int32(b))
	}
	return err
}

// Evert makes v the root of its tree. O(log n) amortized.
func (f *Forest) Evert(v int) error {
	if !f.has(v) {
		return ErrNode
	}
	f.evert(int32(v))
	return nil
}

// Root returns the root of v's tree. O(log n) amortized.
func (f *Forest) Root(v int) int {
	x := f.index(v)
	f.expose(x)
	return int(f.splayEnd(x, shallow))
}

// Parent returns v's neighbour on the way to its root. It reports false for a
// root. O(log n) amortized.
func (f *Forest) Parent(v int) (int, bool) {
	x := f.index(v)
	f.splay(x)
	parent := f.nodes[x].hangsFrom()
	if above := f.childOf(x, shallow); above != none {
		parent = f.splayEnd(above, deep^f.nodes[x].flip())
	}
	return int(parent), parent != none
}

// LCA returns the lowest common ancestor of u and v, where a node counts as its
// own ancestor. It reports false if they are in different trees.
// O(log n) amortized.
func (f *Forest) LCA(u, v int) (int, bool) {
	top, _ := f.meet(f.index(u), f.index(v))
	return int(top), top != none
}

// Connected reports whether u and v are in one tree. O(log n) amortized.
func (f *Forest) Connected(u, v int) bool {
	top, _ := f.meet(f.index(u), f.index(v))
	return top != none
}

// Weight returns v's weight, if it has one, in O(1).
func (f *Forest) Weight(v int) (w float64, ok bool) {
	return f.weights[v], f.nodes[v].state&weightedBit != 0
}

// SetWeight gives v the finite weight w. O(log n) amortized.
func (f *Forest) SetWeight(v int, w float64) error {
	if !f.has(v) {
		return ErrNode
	}
	if !float.Finite(w) {
		return ErrWeight
	}
	f.nodes[v].state |= weightedBit
	f.weights[v] = w
	if !f.repairAbove(int32(v)) {
		f.splay(int32(v))
		f.nodes[v].markStale()
	}
	return nil
}

// splayEnd splays and returns the last node on one side of the subtree at x. The
// side is given as x's parent sees it.
func (f *Forest) splayEnd(x int32, side uint32) int32 {
	for side ^= f.nodes[x].flip(); f.nodes[x].child[side] != none; side ^= f.nodes[x].flip() {
		x = f.nodes[x].child[side]
	}
	f.splay(x)
	return x
}

func (f *Forest) has(v int) bool { return uint(v) < uint(len(f.nodes)) }

// index narrows v, and panics if it is out of range.
func (f *Forest) index(v int) int32 {
	_ = f.nodes[v]
	return int32(v)
}
