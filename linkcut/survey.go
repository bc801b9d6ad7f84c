package linkcut

// A climb is the list of nodes that the parent fields lead through, within splay
// trees and from one to the next. A survey reads the climbs from both ends of a path
// until they reach a common node, the joint. In a map most paths are short, and so
// are most climbs. A query or a swap can then work on what was read, in O(1), where
// an exposure would go on to the root and rewrite every node on its way.
//
// The survey changes nothing and has a fixed limit, so the bounds hold whether or not
// it succeeds. Without it, a reweight in a city takes 20 to 30% longer, and
// Connected for two random vertices 45% longer.

import "runtime"

const (
	// maxClimb bounds the nodes that a survey reads from each end.
	maxClimb = 64
	// Two climbs with no more nodes than this are not worth splaying.
	shortClimbs = 32
)

// A climb holds its nodes from the end of the path upwards.
type climb struct {
	nodes  [maxClimb]int32
	length int
	places [256]uint8 // where in nodes to look for an index, by its last byte; an entry may be stale
}

func (c *climb) push(x int32) {
	c.nodes[c.length&(maxClimb-1)], c.places[uint8(x)] = x, uint8(c.length)
	c.length++
}

// endAt makes x the last node if it is among them, and reports that. It overlooks x
// if a later node has the same last byte.
func (c *climb) endAt(x int32) bool {
	i := int(c.places[uint8(x)]) & (maxClimb - 1)
	if c.nodes[i] != x || i >= c.length {
		return false
	}
	c.length = i + 1
	return true
}

// survey returns the joint of x and y, and leaves the nodes below it in f.climbs. It
// returns none if those are more than shortClimbs, or if it finds no joint.
//
// It also loads the children and the weight of each node, which a query or a splay
// reads next. In a large forest most of that misses the cache, and in this short loop
// the misses overlap. Without these loads, an edit in a city takes 6% longer.
func (f *Forest) survey(x, y int32) (joint int32) {
	if f.plain {
		return none
	}
	nodes, weights, strideBits := f.nodes, f.weights, f.strideBits&31
	var read uint32
	above := func(x int32) int32 {
		n := &nodes[x]
		read += nodes[n.child[0]].state + nodes[n.child[1]].state + uint32(weights[x>>strideBits])
		return n.above()
	}
	a, b := &f.climbs[0], &f.climbs[1]
	a.length, b.length = 0, 0
	for steps := 0; ; steps++ {
		if steps == maxClimb || x == none && y == none {
			return none
		}
		if x != none {
			if a.push(x); b.endAt(x) {
				break
			}
			x = above(x)
		}
		if y != none {
			if b.push(y); a.endAt(y) {
				break
			}
			y = above(y)
		}
	}
	runtime.KeepAlive(read)
	// Both climbs end with the same node. If endAt overlooked the joint, they share more.
	for a.length > 0 && b.length > 0 && a.nodes[a.length-1] == b.nodes[b.length-1] {
		a.length, b.length = a.length-1, b.length-1
	}
	if a.length+b.length > shortClimbs {
		return none
	}
	return a.nodes[a.length]
}

// heaviestSurveyed returns the heaviest node, or none, of the path that the last survey
// found. It settles nothing if two parts of the path tie for the greatest key. If
// every query exposed its path instead, a reweight in a city would take 7 to 12% longer.
func (f *Forest) heaviestSurveyed(joint int32) (heaviest int32, settled bool) {
	switch first, second := f.greatestParts(joint); {
	case first.key() == 0:
		return none, true
	case first.key() == second.key():
		return none, false
	case first.isSubtree():
		return f.findHeaviest(first.node(), f.nodes[first.node()].child, first.key()), true
	default:
		return first.node(), true
	}
}

// A part of a path is one node or a whole subtree. It is packed with its greatest
// key in the upper half, so that max picks among parts without a branch.
type part uint64

func nodePart(key uint32, x int32) part    { return part(key)<<32 | part(x)<<1 }
func subtreePart(key uint32, x int32) part { return nodePart(key, x) | 1 }

func (p part) key() uint32     { return uint32(p >> 32) }
func (p part) node() int32     { return int32(uint32(p) >> 1) }
func (p part) isSubtree() bool { return p&1 != 0 }

// greatestParts returns the two parts with the greatest keys of the path that the
// last survey found.
//
// The inner side of a node on a climb is that on which the path goes on towards the
// joint. In the joint's own splay tree it faces the joint. In any other it is the
// shallow side, since the path leaves that tree by its shallowest node. If the climb
// comes up from the inner side, the node lies beyond the path. Otherwise the node and
// its whole inner subtree are on it. With the shallow side on the left:
//
//	    joint
//	   ╱     ╲
//	  a       b          The climbs are x, a and y, d, c, b.
//	 ╱ ╲     ╱ ╲
//	·   x   c   ·        The path is x, X, joint, C, c, D, d, Y, y.
//	   ╱ ╲ ╱ ⋱
//	  ·  X C   d         The climbs enter a and b from the inner side.
//	          ╱ ╲
//	         D   y       The splay tree at d hangs from c.
//	            ╱ ╲
//	           Y   ·
func (f *Forest) greatestParts(joint int32) (first, second part) {
	nodes := f.nodes
	first = nodePart(f.ownKey(joint, &nodes[joint]), joint)
	for side := range f.climbs {
		c := f.climbs[side].nodes[:f.climbs[side].length]
		if len(c) == 0 {
			continue
		}
		// Flip bits are relative to the parent, so the climb is read downwards. Before
		// each step, inner is the inner side as an index of the children of x's parent.
		inner := nodes[joint].sideOf(c[len(c)-1]) ^ 1
		for i := len(c) - 1; i >= 0; i-- {
			x, n := c[i], &nodes[c[i]]
			if n.isSplayRoot() {
				inner = shallow
			}
			inner ^= n.flip()
			child := n.child[inner&1]
			own, subtree := nodePart(f.ownKey(x, n), x), subtreePart(nodes[child].key(), child)
			if cameFrom := c[max(i-1, 0)]; cameFrom == child {
				own, subtree = 0, 0
			}
			greater, lesser := max(own, subtree), min(own, subtree)
			first, second = max(first, greater), max(second, lesser, min(first, greater))
		}
	}
	return first, second
}
