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
	parent int32 // in the splay tree; at its root negative, see hangsFrom
	state  uint32
}

var loneNode = node{child: [2]int32{none, none}, parent: none}

func (n *node) flip() uint32    { return n.state & flipBit }
func (n *node) stale() bool     { return n.state>>heaviestShift == 0 }
func (n *node) markStale()      { n.state &= flipBit | weightedBit }
func (n *node) heaviest() int32 { return int32(n.state>>heaviestShift) - 2 }

// A splay root keeps the node that its path hangs from, or none, as a negative
// parent. So a splay knows that it is done without reading another node.
func (n *node) isSplayRoot() bool   { return n.parent < 0 }
func (n *node) hangsFrom() int32    { return -2 - n.parent }
func (n *node) hangFrom(from int32) { n.parent = -2 - from }

// sideOf returns where x is among n's children, given that it is one.
func (n *node) sideOf(x int32) uint32 {
	if n.child[1] == x {
		return 1
	}
	return 0
}

// splay makes x the root of its splay tree.
func (f *Forest) splay(x int32) {
	nodes := f.nodes
	nx := &nodes[x]
	// The parent still holds the node whose place x took last.
	for held := x; !nx.isSplayRoot(); {
		p := nx.parent
		np := &nodes[p]
		side := np.sideOf(held)
		if np.isSplayRoot() {
			rotate(nodes, x, p, side)
			return
		}
		g := np.parent
		if above := nodes[g].sideOf(p); above == side^np.flip() {
			rotate(nodes, p, g, above)
			rotate(nodes, x, p, side)
		} else {
			rotate(nodes, x, p, side)
			rotate(nodes, x, g, above)
		}
		held = g
	}
}

// rotate lifts x over its parent p, on whose given side it is, and keeps the
// order of the path. It leaves the grandparent's child pointer as it was.
func rotate(nodes []node, x, p int32, side uint32) {
	nx, np := &nodes[x], &nodes[p]
	flip := nx.flip()
	inward := (side ^ flip ^ 1) & 1
	moved := nx.child[inward]
	np.child[side&1], nx.child[inward] = moved, p
	nx.parent, np.parent = np.parent, x
	nx.state = nx.state&(flipBit|weightedBit) ^ np.flip()
	np.state = np.state&weightedBit | flip
	if moved != none {
		nodes[moved].parent = p
		nodes[moved].state ^= flip
	}
}

// replaceChild puts the splay tree at child on one side of the splay root x.
// The old child's path then hangs from x.
func (f *Forest) replaceChild(x int32, side uint32, child int32) {
	n := &f.nodes[x]
	flip := n.flip()
	place := &n.child[(side^flip)&1]
	if *place == child {
		return
	}
	if *place != none {
		f.nodes[*place].hangFrom(x)
		f.nodes[*place].state ^= flip
	}
	if child != none {
		f.nodes[child].parent = x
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
