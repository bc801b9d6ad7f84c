package linkcut

import (
	"math"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// PathMax returns the heaviest node on the path from u to v, ends included. It
// reports false if there is no such path or no node on it has a weight. The
// root stays where it is. O(log n) amortized.
func (f *Forest) PathMax(u, v int) (node int, ok bool) {
	top, legs := f.exposePath(f.index(u), f.index(v))
	return outside(f.heaviestOf(top, legs, max(f.ownKey(top, &f.nodes[top]), f.nodes[legs[0]].key(), f.nodes[legs[1]].key())))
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

// keyOf returns the leading bits of a finite weight, as a number above 0. A
// greater key means a greater weight, but equal keys say nothing.
func keyOf(w float64) uint32 {
	const zero = 1 << 31
	magnitude := uint32(math.Float64bits(math.Abs(w))>>32) & keyBits
	if w < 0 {
		return zero - magnitude
	}
	return zero + magnitude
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
	if key == 0 {
		return none
	}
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

// repairSteps bounds the work that a change of weight does without a splay.
const repairSteps = 8

// repairAbove updates x and its ancestors after a change of x's weight, neither
// from nor to a key above the given one. It can mostly stop soon, at a subtree that
// holds a greater key.
func (f *Forest) repairAbove(x int32, key uint32) {
	for y, steps := x, 0; steps < repairSteps && f.lightest == nil; steps++ {
		n := &f.nodes[y]
		if n.key() > key {
			return
		}
		n.state = n.state&ownBits | f.greatestKey(y, n)
		if y = n.parent; y < 0 {
			return
		}
	}
	f.splay(x)
	n := &f.nodes[x]
	n.state = n.state&ownBits | f.greatestKey(x, n)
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
	if wx, wy := f.weights[x>>f.strideBits], f.weights[y>>f.strideBits]; wx != wy {
		return wx > wy
	}
	if f.heavier == nil {
		return x > y
	}
	return f.heavier(int(x-firstIndex), int(y-firstIndex))
}
