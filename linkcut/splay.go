package linkcut

// Inside the package, node v has the index v + firstIndex. Index 0 is a dummy that
// stands for every missing child, so that a rotation need not test for one. Three
// more are unused, which keeps the nodes 4i to 4i+3 in one cache line.
const (
	none       = 0
	firstIndex = 4
	maxNodes   = 1<<30 - 2
)

// The sides of a node that is not mirrored.
const (
	shallow = 0
	deep    = 1
)

// The parts of node.state.
const (
	flipBit     = 1 << 0 // the subtree is mirrored, relative to the parent
	weightedBit = 1 << 1
	knownBit    = 1 << 2       // the subtree's extremes are in Forest.heaviest and Forest.lightest
	keyBits     = 1<<32 - 1<<3 // the greatest key in the subtree; see sortableWeight.key

	ownBits = flipBit | weightedBit // those that do not depend on the subtree
)

// A node is 16 bytes, so that four share a cache line. Its weight is in Forest.weights.
type node struct {
	child  [2]int32
	parent int32 // in the splay tree; at its root negative, see hangsFrom
	state  uint32
}

var loneNode = node{parent: ^none}

func (n *node) flip() uint32 { return n.state & flipBit }
func (n *node) key() uint32  { return n.state & keyBits }
func (n *node) known() bool  { return n.state&knownBit != 0 }

// A splay root keeps the node that its path hangs from, or none, as a negative
// parent. So a splay knows that it is done without reading another node.
func (n *node) isSplayRoot() bool   { return n.parent < 0 }
func (n *node) hangsFrom() int32    { return ^n.parent }
func (n *node) hangFrom(from int32) { n.parent = ^from }

// above returns the node that n points to, in its splay tree or beyond.
func (n *node) above() int32 { return n.parent ^ n.parent>>31 }

// sideOf returns where x is among n's children, given that it is one.
func (n *node) sideOf(x int32) uint32 { return asIndex(n.child[1] == x) }

// asIndex compiles to no branch.
func asIndex(second bool) uint32 {
	if second {
		return 1
	}
	return 0
}

// splay makes x the root of its splay tree.
func (f *Forest) splay(x int32) {
	if f.nodes[x].parent >= 0 {
		f.lift(x)
	}
}

// lift is splay for a node that is not the root yet. Each step takes x two levels
// up, by the same result as two rotations, and writes every node once. Below, a to
// d are subtrees, and the mirror images go alike.
//
//	      g         x                  g              x
//	     ╱ ╲       ╱ ╲                ╱ ╲           ╱   ╲
//	    p   d     a   p              p   d         p     g
//	   ╱ ╲    →      ╱ ╲            ╱ ╲      →    ╱ ╲   ╱ ╲
//	  x   c         b   g          a   x         a   b c   d
//	 ╱ ╲               ╱ ╲            ╱ ╲
//	a   b             c   d          b   c
//
// Every node keeps the orientation that it has in the whole tree, so only a node
// that gets a new parent gets a new flip bit.
func (f *Forest) lift(x int32) {
	nodes := f.nodes
	nx := &nodes[x]
	// The parent still has as its child the node whose place x took last.
	for replaced, p := x, nx.parent; p >= 0; p = nx.parent {
		np := &nodes[p]
		side := np.sideOf(replaced)
		flipX, flipP := nx.flip(), np.flip()
		inward := &nx.child[(side^flipX^1)&1]
		b := *inward
		*inward = p
		np.child[side] = b
		nodes[b].parent = p
		nodes[b].state ^= flipX
		g := np.parent
		np.parent = x
		if g < 0 {
			nx.parent, nx.state = g, nx.state&ownBits^flipP|np.key()
			np.state = np.state&weightedBit | flipX | f.greatestKey(p, np)
			return
		}
		ng := &nodes[g]
		above, flipG := ng.sideOf(p), ng.flip()
		nx.parent, nx.state = ng.parent, nx.state&ownBits^flipP^flipG|ng.key()
		// The subtree c moves to g, and g takes its place under x or, if x, p and g
		// are in a line, under p.
		holder, place, flipHolder := x, &nx.child[(side^flipX)&1], flipX^flipP
		if above == side^flipP {
			holder, place, flipHolder = p, &np.child[side^1], flipP
		}
		c := *place
		*place = g
		ng.child[above] = c
		nodes[c].parent = g
		nodes[c].state ^= flipHolder
		ng.parent, ng.state = holder, ng.state&weightedBit|flipHolder|f.greatestKey(g, ng)
		np.state = np.state&weightedBit | flipX | f.greatestKey(p, np)
		replaced = g
	}
}

// replaceChild puts the splay tree at child on one side of the splay root x.
// The old child's path then hangs from x.
func (f *Forest) replaceChild(x int32, side uint32, child int32) {
	nodes := f.nodes
	n := &nodes[x]
	flip := n.flip()
	place := &n.child[(side^flip)&1]
	nodes[*place].hangFrom(x)
	nodes[*place].state ^= flip
	nodes[child].parent = x
	nodes[child].state ^= flip
	*place = child
	n.state = n.state&ownBits | f.greatestKey(x, n)
}

// childOf returns the child on one side of the splay root x.
func (f *Forest) childOf(x int32, side uint32) int32 {
	n := &f.nodes[x]
	return n.child[(side^n.flip())&1]
}
