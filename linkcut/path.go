package linkcut

import "github.com/planemsf/planemsf/internal/ds/slab"

// PathMax returns the heaviest node on the path from u to v, ends included. It
// reports false if there is no such path or no node on it has a weight. The
// root stays where it is. O(log n) amortized.
func (f *Forest) PathMax(u, v int) (node int, ok bool) {
	best, below := f.exposePath(f.index(u), f.index(v))
	for _, part := range below {
		best = f.heavierOf(best, f.heaviestIn(part))
	}
	return int(best), best != none
}

// PathMin is PathMax for the lightest node. Its first call takes O(n).
func (f *Forest) PathMin(u, v int) (node int, ok bool) {
	x, y := f.index(u), f.index(v)
	if f.lightest == nil {
		f.lightest = slab.Extend(nil, len(f.nodes), int32(none))
		f.markAllStale()
	}
	best, below := f.exposePath(x, y)
	for _, part := range below {
		best = f.lighterOf(best, f.lightestIn(part))
	}
	return int(best), best != none
}

// BreakTies sets which of two nodes of equal weight counts as heavier; by
// default it is the higher numbered. The order must be strict and total, and a
// node's place in it may change only just before a SetWeight on that node. O(n).
func (f *Forest) BreakTies(heavier func(u, v int) bool) {
	f.heavier = heavier
	f.markAllStale()
}

func (f *Forest) markAllStale() {
	for i := range f.nodes {
		f.nodes[i].markStale()
	}
}

// exposePath returns the path from x to y in three parts: its shallowest node,
// if that has a weight, and the fresh splay trees of the two legs below it.
// A missing part is none.
func (f *Forest) exposePath(x, y int32) (top int32, legs [2]int32) {
	top, hanging := f.meet(x, y)
	if top == none {
		return none, [2]int32{none, none}
	}
	legs = [2]int32{hanging, f.childOf(top, deep)}
	f.refresh(legs[0])
	f.refresh(legs[1])
	return f.ifWeighted(top), legs
}

// refresh recomputes the stale nodes under root, children first.
func (f *Forest) refresh(root int32) {
	nodes := f.nodes
	for x := root; root != none && nodes[root].stale(); {
		n := &nodes[x]
		if left := n.child[0]; left != none && nodes[left].stale() {
			x = left
		} else if right := n.child[1]; right != none && nodes[right].stale() {
			x = right
		} else {
			f.summarise(x)
			x = n.parent
		}
	}
}

// repairSteps bounds the work that a change of weight does without a splay.
const repairSteps = 6

// repairAbove recomputes x, whose weight has changed, and its ancestors until one
// is unaffected, which is mostly soon. It reports whether it found that one.
func (f *Forest) repairAbove(x int32) bool {
	for y, steps := x, 0; steps < repairSteps && f.lightest == nil; steps++ {
		n := &f.nodes[y]
		if n.stale() {
			return true
		}
		before := n.heaviest()
		n.markStale()
		f.summarise(y)
		if n.isSplayRoot() || n.heaviest() == before && before != x {
			return true
		}
		y = n.parent
	}
	return false
}

// summarise makes the stale node x fresh, given that its children are.
func (f *Forest) summarise(x int32) {
	n := &f.nodes[x]
	own := f.ifWeighted(x)
	heaviest := f.heavierOf(f.heavierOf(own, f.heaviestIn(n.child[0])), f.heaviestIn(n.child[1]))
	n.state |= uint32(heaviest+2) << heaviestShift
	if f.lightest != nil {
		f.lightest[x] = f.lighterOf(f.lighterOf(own, f.lightestIn(n.child[0])), f.lightestIn(n.child[1]))
	}
}

func (f *Forest) ifWeighted(x int32) int32 {
	if f.nodes[x].state&weightedBit == 0 {
		return none
	}
	return x
}

func (f *Forest) heaviestIn(subtree int32) int32 {
	if subtree == none {
		return none
	}
	return f.nodes[subtree].heaviest()
}

func (f *Forest) lightestIn(subtree int32) int32 {
	if subtree == none {
		return none
	}
	return f.lightest[subtree]
}

func (f *Forest) heavierOf(x, y int32) int32 {
	if x == none || y != none && f.outweighs(y, x) {
		return y
	}
	return x
}

func (f *Forest) lighterOf(x, y int32) int32 {
	if x == none || y != none && f.outweighs(x, y) {
		return y
	}
	return x
}

func (f *Forest) outweighs(x, y int32) bool {
	if wx, wy := f.weights[x], f.weights[y]; wx != wy {
		return wx > wy
	}
	if f.heavier == nil {
		return x > y
	}
	return f.heavier(int(x), int(y))
}
