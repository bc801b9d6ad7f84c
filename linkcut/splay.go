package linkcut

const (
	none     = -1
	maxNodes = 1<<30 - 2
)

// The sides of a node that is not mirrored.
const (
	shallow = 0
	deep    = 1
)

// The parts of node.state.
const (
	flipBit       = 1 << 0 // the subtree is mirrored, relative to the parent
	weightedBit   = 1 << 1
	heaviestShift = 2 // the subtree's heaviest node plus 2, or 0 while stale
)

// A node is 16 bytes, so that four share a cache line. Within a splay tree the
// ancestors of a stale node are stale.
type node struct {
	child  [2]int32
	parent int32 // in the splay tree or, at its root, the node that the path hangs from
	state  uint32
}

var loneNode = node{child: [2]int32{none, none}, parent: none}

func (n *node) flip() uint32    { return n.state & flipBit }
func (n *node) stale() bool     { return n.state>>heaviestShift == 0 }
func (n *node) markStale()      { n.state &= flipBit | weightedBit }
func (n *node) heaviest() int32 { return int32(n.state>>heaviestShift) - 2 }

// sideOf returns where x is among n's children, given that it is one.
func (n *node) sideOf(x int32) uint32 {
	if n.child[1] == x {
		return 1
	}
	return 0
}

func (n *node) holds(x int32) bool { return n.child[0] == x || n.child[1] == x }

// rotate lifts x over its parent p and keeps the order of the path. It leaves
// the grandparent's child pointer to the caller.
func rotate(nodes []node, x, p int32) {
	nx, np := &nodes[x], &nodes[p]
	side, flip := np.sideOf(x), nx.flip()
	inward := (side ^ flip ^ 1) & 1
	moved := nx.child[inward]
	np.child[side], nx.child[inward] = moved, p
	nx.parent, np.parent = np.parent, x
	nx.state = nx.state&(flipBit|weightedBit) ^ np.flip()
	np.state = np.state&weightedBit | flip
	if moved != none {
		nodes[moved].parent = p
		nodes[moved].state ^= flip
	}
}

// splay makes x the root of its splay tree.
func (f *Forest) splay(x int32) {
	nodes := f.nodes
	// The parent holds x under the name of the node whose place x last took.
	for held := x; ; {
		p := nodes[x].parent
		if p == none || !nodes[p].holds(held) {
			return
		}
		np := &nodes[p]
		side := np.sideOf(held)
		np.child[side] = x
		g := np.parent
		if g == none || !nodes[g].holds(p) {
			rotate(nodes, x, p)
			return
		}
		if above := nodes[g].sideOf(p); above == side^np.flip() {
			rotate(nodes, p, g)
			rotate(nodes, x, p)
		} else {
			rotate(nodes, x, p)
			nodes[g].child[above] = x
			rotate(nodes, x, g)
		}
		held = g
	}
}

// replaceChild puts the splay tree at child on one side of the splay root x.
// The old child still points to x, as a hanging path does.
func (f *Forest) replaceChild(x int32, side uint32, child int32) {
	n := &f.nodes[x]
	flip := n.flip()
	place := &n.child[(side^flip)&1]
	if *place == child {
		return
	}
	if *place != none {
		f.nodes[*place].state ^= flip
	}
	if child != none {
		f.nodes[child].state ^= flip
	}
	*place = child
	n.markStale()
}

// childOf returns the child on one side of the splay root x.
func (f *Forest) childOf(x int32, side uint32) int32 {
	n := &f.nodes[x]
	return n.child[(side^n.flip())&1]
}

// expose makes the way from the root to x one preferred path, with x at the
// top of its splay tree.
func (f *Forest) expose(x int32) {
	for y, below := x, int32(none); y != none; y, below = f.nodes[y].parent, y {
		f.splay(y)
		f.replaceChild(y, deep, below)
	}
	f.splay(x)
}

func (f *Forest) evert(x int32) {
	f.expose(x)
	f.nodes[x].state ^= flipBit
}

// exposeApart exposes x and y and reports whether their trees differ: only
// then has the second exposure left x on top.
func (f *Forest) exposeApart(x, y int32) bool {
	f.expose(x)
	f.expose(y)
	return x != y && f.nodes[x].parent == none
}

// meet exposes from x and from y by turns, only until one comes upon the path of
// the other. It returns their lowest common ancestor, or none. The top is a splay
// root whose deep child is the way on to one of the two, and the way to the other
// is the splay tree at hanging, which may be none.
func (f *Forest) meet(x, y int32) (top, hanging int32) {
	// Each climber has the splay tree of its way so far, and the node above that.
	way, next := int32(none), x
	otherWay, otherNext := int32(none), y
	for next != none {
		f.splay(next)
		// A splay in the other's tree has given its root a new parent.
		if otherWay != none && (next == otherWay || f.nodes[otherWay].parent != otherNext) {
			return next, way
		}
		f.replaceChild(next, deep, way)
		way, next = next, f.nodes[next].parent
		if otherNext != none {
			way, next, otherWay, otherNext = otherWay, otherNext, way, next
		}
	}
	return none, none
}

func (f *Forest) isSplayChild(x int32) bool {
	p := f.nodes[x].parent
	return p != none && f.nodes[p].holds(x)
}

// inEither reports whether x is in one of two splay trees.
func (f *Forest) inEither(x, root, otherRoot int32) bool {
	for f.isSplayChild(x) {
		x = f.nodes[x].parent
	}
	return x == root || x == otherRoot
}

func (f *Forest) setParent(x, parent int32) {
	if x != none {
		f.nodes[x].parent = parent
	}
}

// cutWithinPath cuts between x and y if they are neighbours on one preferred
// path. x and then y were just splayed, which leaves such an x a child of y.
func (f *Forest) cutWithinPath(x, y int32) bool {
	nx, ny := &f.nodes[x], &f.nodes[y]
	if !ny.holds(x) || nx.child[(ny.sideOf(x)^nx.flip()^1)&1] != none {
		return false
	}
	side := ny.sideOf(x) ^ ny.flip()
	f.replaceChild(y, side, none)
	if side == deep {
		nx.parent = none
	} else {
		nx.parent, ny.parent = ny.parent, none
	}
	return true
}

// cutHangingPath cuts between x and y if x is a splay root, heads its path, and
// that path hangs from y.
func (f *Forest) cutHangingPath(x, y int32) bool {
	if f.nodes[x].parent != y || f.nodes[y].holds(x) || f.childOf(x, shallow) != none {
		return false
	}
	f.nodes[x].parent = none
	return true
}
