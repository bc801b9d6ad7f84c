package linkcut

import "runtime"

const (
	// maxClimb bounds the nodes that a survey reads from each end.
	maxClimb = 64
	// Two climbs with no more nodes than this are not worth splaying.
	shortClimbs = 32
)

// A climb lists the nodes that the parent fields lead through, from one end of a path.
type climb struct {
	nodes  [maxClimb]int32
	length int
	places [256]uint8 // where in nodes to look for an index, by its last byte; an entry may be stale
}

func (c *climb) push(x int32) {
	c.nodes[c.length&(maxClimb-1)], c.places[uint8(x)] = x, uint8(c.length)
	c.length++
}

// endAt makes x the last node if it is among them, and reports that. It may overlook x.
func (c *climb) endAt(x int32) bool {
	i := int(c.places[uint8(x)]) & (maxClimb - 1)
	if c.nodes[i] != x || i >= c.length {
		return false
	}
	c.length = i + 1
	return true
}

// survey climbs from x and from y until the two climbs join, and changes no node. It
// returns where they join, and leaves the nodes below that in f.climbs. If it gives
// up, or the trees differ, it returns none.
//
// It also loads what a splay or a query will read beside those nodes. In a large
// forest most of that misses the cache, and in this short loop the misses overlap.
func (f *Forest) survey(x, y int32) (joint int32) {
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
	for a.length > 0 && b.length > 0 && a.nodes[a.length-1] == b.nodes[b.length-1] {
		a.length, b.length = a.length-1, b.length-1
	}
	return a.nodes[a.length]
}

// isShort reports whether the last survey, which ended at joint, found a short way.
func (f *Forest) isShort(joint int32) bool {
	return joint != none && f.climbs[0].length+f.climbs[1].length <= shortClimbs
}

// pathsLeft counts the preferred paths that a climb leaves.
func (f *Forest) pathsLeft(c *climb) (count uint32) {
	for _, x := range c.nodes[:c.length] {
		count += asIndex(f.nodes[x].isSplayRoot())
	}
	return count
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
// last survey found. The path is the joint, and each node of a climb that is not
// entered from its inner side, with the subtree on that side. The inner side is the
// shallow one or, in the joint's own splay tree, the one that faces the joint.
func (f *Forest) greatestParts(joint int32) (first, second part) {
	nodes := f.nodes
	first = nodePart(f.ownKey(joint, &nodes[joint]), joint)
	for side := range f.climbs {
		c := f.climbs[side].nodes[:f.climbs[side].length]
		if len(c) == 0 {
			continue
		}
		inner := nodes[joint].sideOf(c[len(c)-1]) ^ 1
		for i := len(c) - 1; i >= 0; i-- {
			x, n := c[i], &nodes[c[i]]
			inner = inner&asIndex(!n.isSplayRoot()) ^ n.flip()
			child := n.child[inner&1]
			onPath := -part(asIndex(child != c[max(i-1, 0)]))
			own, subtree := nodePart(f.ownKey(x, n), x)&onPath, subtreePart(nodes[child].key(), child)&onPath
			greater := max(own, subtree)
			first, second = max(first, greater), max(second, min(own, subtree), min(first, greater))
		}
	}
	return first, second
}
