package linkcut

// Keys lead a query to the few nodes that may be the heaviest. Where they tie too
// often, and for the lightest, the extremes of subtrees are found and kept.

import "github.com/planemsf/planemsf/internal/ds/slab"

func (f *Forest) newExtremes() []int32 { return slab.Extend(nil, len(f.nodes), int32(none)) }

func (f *Forest) forgetExtremes() {
	for i := range f.nodes {
		f.nodes[i].state &^= knownBit
	}
}

// findHeaviest returns the heaviest among the node x and two subtrees, given the
// greatest key among them, which is not 0.
func (f *Forest) findHeaviest(x int32, subtrees [2]int32, key uint32) int32 {
	if f.heaviest == nil {
		if best := f.heaviestOfFew(x, subtrees, key); best != none {
			return best
		}
		f.heaviest = f.newExtremes()
	}
	return f.heaviestOf(x, subtrees, key)
}

// heaviestOfFew is findHeaviest if few nodes have the key, and returns none if many
// do. It keeps nothing, and pays for the walks to those nodes by splaying them.
//
// A node's key is the greatest in its subtree, so the walks enter only the subtrees
// that hold such a node. With each node's own key in brackets:
//
//	      7 (2)
//	     ╱     ╲
//	  7 (7)    7 (1)        The two nodes with (7) are found and compared
//	  ╱        ╱   ╲        by weight. Those with 4 and 5 are not entered.
//	4 (4)   7 (7)  5 (5)
//
// It gains memory and no time. A forest that never meets many ties needs no array
// of extremes, which would add 5% to a road network and 15% to its plane core.
func (f *Forest) heaviestOfFew(x int32, subtrees [2]int32, key uint32) (best int32) {
	if f.plain {
		return none
	}
	const few = 32
	var space [2][few + 2]int32
	found, unvisited := space[0][:0], space[1][:0] // each of the latter has the key in its subtree
	for {
		if f.ownKey(x, &f.nodes[x]) == key {
			found = append(found, x)
		}
		for _, root := range subtrees {
			if f.nodes[root].key() == key {
				unvisited = append(unvisited, root)
			}
		}
		if len(found)+len(unvisited) > few {
			return none
		}
		if len(unvisited) == 0 {
			break
		}
		x, unvisited = unvisited[len(unvisited)-1], unvisited[:len(unvisited)-1]
		subtrees = f.nodes[x].child
	}
	for _, x := range found {
		f.splay(x)
		best = f.heavierOf(best, x)
	}
	return best
}

// heaviestOf is findHeaviest for a forest that keeps the extremes of its subtrees.
func (f *Forest) heaviestOf(x int32, subtrees [2]int32, key uint32) int32 {
	best := int32(none)
	if f.ownKey(x, &f.nodes[x]) == key {
		best = x
	}
	for _, root := range subtrees {
		if f.nodes[root].key() == key {
			f.findExtremes(root)
			best = f.heavierOf(best, f.heaviest[root])
		}
	}
	return best
}

// lightestOf returns the lightest among the node x and two subtrees.
func (f *Forest) lightestOf(x int32, subtrees [2]int32) int32 {
	best := int32(none)
	if f.nodes[x].state&weightedBit != 0 {
		best = x
	}
	for _, root := range subtrees {
		if f.nodes[root].key() != 0 {
			f.findExtremes(root)
			best = f.lighterOf(best, f.lightest[root])
		}
	}
	return best
}

// findExtremes makes the extremes known of the subtree at root, which has a
// weight. It works from the leaves up, on the subtrees that can hold an extreme
// and are not known yet. Each visit is paid for by the rotation that made the node
// unknown. The calls from here to heaviestOf and lightestOf find all known, so
// they recurse no further.
func (f *Forest) findExtremes(root int32) {
	nodes := f.nodes
	// Only a subtree with the greatest key can hold the heaviest node, but any
	// with a weight can hold the lightest.
	least := nodes[root].key()
	if f.lightest != nil {
		least = 1
	}
	wanted := func(x int32) bool { return nodes[x].key() >= least && !nodes[x].known() }
	for x := root; !nodes[root].known(); {
		switch n := &nodes[x]; {
		case wanted(n.child[0]):
			x = n.child[0]
		case wanted(n.child[1]):
			x = n.child[1]
		default:
			f.heaviest[x] = f.heaviestOf(x, n.child, n.key())
			if f.lightest != nil {
				f.lightest[x] = f.lightestOf(x, n.child)
			}
			n.state |= knownBit
			x = n.parent
		}
	}
}

func (f *Forest) heavierOf(x, y int32) int32 {
	if x == none || f.outweighs(y, x) {
		return y
	}
	return x
}

func (f *Forest) lighterOf(x, y int32) int32 {
	if x == none || f.outweighs(x, y) {
		return y
	}
	return x
}

func (f *Forest) outweighs(x, y int32) bool {
	if wx, wy := f.weightAt(x), f.weightAt(y); wx != wy {
		return wx > wy
	}
	if f.heavier == nil {
		return x > y
	}
	return f.heavier(int(x-firstIndex), int(y-firstIndex))
}
