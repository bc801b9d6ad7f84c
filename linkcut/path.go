package linkcut

import "github.com/planemsf/planemsf/internal/ds/slab"

// PathMax returns the heaviest node on the path from u to v, ends included. It
// reports false if there is no such path or no node on it has a weight. The
// root stays where it is. O(log n) amortized.
func (f *Forest) PathMax(u, v int) (node int, ok bool) {
	top, legs := f.exposePath(f.index(u), f.index(v))
	key := max(f.ownKey(top, &f.nodes[top]), f.nodes[legs[0]].key(), f.nodes[legs[1]].key())
	if key == 0 {
		return outside(none)
	}
	return outside(f.followKey(top, legs, key))
}

// followSteps bounds the work that followKey does without keeping what it finds.
const followSteps = 24

// followKey is heaviestOf, but quicker for as long as only one part has the key.
func (f *Forest) followKey(x int32, subtrees [2]int32, key uint32) int32 {
	for range followSteps {
		own := f.ownKey(x, &f.nodes[x]) == key
		first, second := f.nodes[subtrees[0]].key() == key, f.nodes[subtrees[1]].key() == key
		if own && !first && !second {
			return x
		}
		if own || first == second {
			break
		}
		x = subtrees[asIndex(second)]
		subtrees = f.nodes[x].child
	}
	return f.heaviestOf(x, subtrees, key)
}

// PathMin is PathMax for the lightest node. Its first call takes O(n).
func (f *Forest) PathMin(u, v int) (node int, ok bool) {
	x, y := f.index(u), f.index(v)
	if f.lightest == nil {
		f.lightest = slab.Extend(nil, len(f.nodes), int32(none))
		f.forgetExtremes()
	}
	return outside(f.lightestOf(f.exposePath(x, y)))
}

// BreakTies sets which of two nodes of equal weight counts as heavier; by
// default it is the higher numbered. The order must be strict and total, and a
// node's place in it may change only just before a SetWeight on that node. O(n).
func (f *Forest) BreakTies(heavier func(u, v int) bool) {
	f.heavier = heavier
	f.forgetExtremes()
}

func (f *Forest) forgetExtremes() {
	for i := range f.nodes {
		f.nodes[i].state &^= knownBit
	}
}

// exposePath returns the path from x to y in three parts: its shallowest node, and
// the splay trees of the two legs below that. A missing part is none.
func (f *Forest) exposePath(x, y int32) (top int32, legs [2]int32) {
	top, hanging, _ := f.meet(x, y)
	return top, [2]int32{hanging, f.childOf(top, deep)}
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
