package linkcut

// Where keys cannot settle a query, the extremes of subtrees are found and kept.

import "github.com/planemsf/planemsf/internal/ds/slab"

func (f *Forest) newExtremes() []int32 { return slab.Extend(nil, len(f.nodes), int32(none)) }

func (f *Forest) forgetExtremes() {
	for i := range f.nodes {
		f.nodes[i].state &^= knownBit
	}
}

// heaviestOf returns the heaviest among the node x and two subtrees, given the
// greatest key among them.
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
