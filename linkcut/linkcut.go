package linkcut

import (
	"errors"
	"math/bits"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

var (
	// ErrNode is returned by an update that names a node out of range, and by
	// SetWeight for a node that [NewSparse] left without room for a weight.
	ErrNode = errors.New("linkcut: no such node")
	// ErrCycle is returned for a link between two nodes of one tree.
	ErrCycle = errors.New("linkcut: link would close a cycle")
	// ErrNotLinked is returned by Cut for nodes that are not neighbours.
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
	nodes  []node
	links  int
	climbs [2]climb // of the last survey
	plain  bool     // no fast path is taken; only tests set it

	weights    []sortableWeight // that of index x is at x>>strideBits
	strideBits uint
	heavier    func(u, v int) bool

	// The extremes of each subtree that has the knownBit.
	heaviest []int32 // nil until a query meets many ties, or is a PathMin
	lightest []int32 // nil until the first PathMin
}

// New returns a forest of lone nodes without weights, in O(n).
func New(nodes int) *Forest {
	f := new(Forest)
	f.AddNodes(nodes)
	return f
}

// NewSparse is New for a forest in which only the nodes 0, stride, 2·stride and so
// on can get a weight. That saves memory and time. It panics unless stride is 1, 2 or 4.
func NewSparse(nodes, stride int) *Forest {
	if stride <= 0 || firstIndex%stride != 0 {
		panic("linkcut: stride is not 1, 2 or 4")
	}
	f := &Forest{strideBits: uint(bits.TrailingZeros(uint(stride)))}
	f.AddNodes(nodes)
	return f
}

// AddNodes adds n lone nodes and returns the first, in O(n) amortized. It
// panics past 2^30 - 2 nodes.
func (f *Forest) AddNodes(n int) int {
	first := f.Nodes()
	if n < 0 || n > maxNodes-first {
		panic("linkcut: node count out of range")
	}
	last := firstIndex + first + n - 1
	f.nodes = slab.Cover(f.nodes, last, loneNode)
	f.weights = slab.Cover(f.weights, last>>f.strideBits, 0)
	if f.heaviest != nil {
		f.heaviest = slab.Cover(f.heaviest, last, none)
	}
	if f.lightest != nil {
		f.lightest = slab.Cover(f.lightest, last, none)
	}
	return first
}

// Nodes returns the number of nodes, in O(1).
func (f *Forest) Nodes() int { return max(len(f.nodes)-firstIndex, 0) }

// Links returns the number of links, in O(1).
func (f *Forest) Links() int { return f.links }

// Link makes u the root of its tree and then a child of v. O(log n) amortized.
func (f *Forest) Link(u, v int) error {
	if !f.has(u) || !f.has(v) {
		return ErrNode
	}
	x, y := inside(u), inside(v)
	if !f.exposeApart(x, y) {
		return ErrCycle
	}
	f.hangReversed(x, y)
	f.links++
	return nil
}

// Cut removes the link between u and v, in either order. The child becomes the
// root of its subtree. O(log n) amortized.
func (f *Forest) Cut(u, v int) error {
	if !f.has(u) || !f.has(v) {
		return ErrNode
	}
	if lower, _ := f.cut(inside(u), inside(v)); lower == none {
		return ErrNotLinked
	}
	f.links--
	return nil
}

// hangReversed reverses the path whose splay root is x, and hangs it from y.
func (f *Forest) hangReversed(x, y int32) {
	f.nodes[x].state ^= flipBit
	f.nodes[x].hangFrom(y)
}

// Evert makes v the root of its tree. O(log n) amortized.
func (f *Forest) Evert(v int) error {
	if !f.has(v) {
		return ErrNode
	}
	f.evert(inside(v))
	return nil
}

// Root returns the root of v's tree. O(log n) amortized.
func (f *Forest) Root(v int) int {
	x := f.index(v)
	f.expose(x)
	return int(f.splayEnd(x, shallow) - firstIndex)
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
	return outside(parent)
}

// LCA returns the lowest common ancestor of u and v, where a node counts as its
// own ancestor. It reports false if they are in different trees.
// O(log n) amortized.
func (f *Forest) LCA(u, v int) (int, bool) {
	x, y := f.index(u), f.index(v)
	f.survey(x, y) // only to load the climbs
	top, _ := f.exposePath(x, y)
	return outside(top)
}

// Connected reports whether u and v are in one tree. O(log n) amortized.
func (f *Forest) Connected(u, v int) bool {
	x, y := f.index(u), f.index(v)
	if f.survey(x, y) != none {
		return true
	}
	top, _ := f.exposePath(x, y)
	return top != none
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

func (f *Forest) has(v int) bool { return v >= 0 && v < len(f.nodes)-firstIndex }

// inside returns the index of the node v.
func inside(v int) int32 { return int32(v + firstIndex) }

// outside returns the node that has the index x, or -1 and false for none.
func outside(x int32) (v int, ok bool) { return max(int(x-firstIndex), -1), x != none }

// index is inside, but panics if v is out of range.
func (f *Forest) index(v int) int32 {
	_ = f.nodes[firstIndex:][v]
	return inside(v)
}
