package linkcut

import "runtime"

// expose makes the way from the root to x one preferred path, with x at the
// top of its splay tree.
func (f *Forest) expose(x int32) {
	for y, below := x, int32(none); y != none; y, below = f.nodes[y].hangsFrom(), y {
		f.splay(y)
		f.replaceChild(y, deep, below)
	}
	f.splay(x)
}

func (f *Forest) evert(x int32) {
	f.expose(x)
	f.nodes[x].state ^= flipBit
}

// exposeApart exposes x and y and reports whether their trees differ. Within one
// tree the second exposure would put x below y.
func (f *Forest) exposeApart(x, y int32) bool {
	f.expose(x)
	f.expose(y)
	return x != y && f.nodes[x].hangsFrom() == none
}

// meet exposes from x and from y by turns, only until one comes upon the path of
// the other. It returns their lowest common ancestor, or none. The top is a splay
// root. The way from it to end, which is x or y, is the splay tree at hanging, and
// the way to the other is its deep child. Either way may be none.
func (f *Forest) meet(x, y int32) (top, hanging, end int32) {
	f.prefetchClimbs(x, y)
	// Each climber has the splay tree of its way so far, and the node above that.
	way, next := int32(none), x
	otherWay, otherNext := int32(none), y
	for next != none {
		f.splay(next)
		if otherWay != none && (next == otherWay || !f.nodes[otherWay].isSplayRoot()) {
			return next, way, x
		}
		f.replaceChild(next, deep, way)
		way, next = next, f.nodes[next].hangsFrom()
		if otherNext != none {
			x, way, next, y, otherWay, otherNext = y, otherWay, otherNext, x, way, next
		}
	}
	return none, none, none
}

// prefetchClimbs reads the nodes that meet is about to splay, and changes nothing.
// In a large forest most of them miss the cache. In this short loop the processor
// waits for many at once, where a splay would wait for them one after the other.
func (f *Forest) prefetchClimbs(x, y int32) {
	const steps = 64
	nodes, weights, strideBits := f.nodes, f.weights, f.strideBits&31
	var read uint32
	visit := func(x int32) *node {
		n := &nodes[x]
		read += nodes[n.child[0]].state + nodes[n.child[1]].state + uint32(weights[x>>strideBits])
		return n
	}
	var seen [steps]int32 // a hash table that forgets on a collision
	for range steps {
		if seen[x&(steps-1)] == x || x == none {
			break
		}
		seen[x&(steps-1)] = x
		x = visit(x).above()
		if seen[y&(steps-1)] == y || y == none {
			x = y
			break
		}
		seen[y&(steps-1)] = y
		y = visit(y).above()
	}
	for i := 0; x > none && i < steps; i++ {
		x = visit(x).parent
	}
	runtime.KeepAlive(read)
}

// cutWithinPath unlinks x and y if they are neighbours on one preferred path, and
// reports whether they were. The caller has just splayed x and then y, which leaves
// such an x a child of y, with no child on the side that faces y.
func (f *Forest) cutWithinPath(x, y int32) bool {
	nx, ny := &f.nodes[x], &f.nodes[y]
	if nx.parent != y || nx.child[(ny.sideOf(x)^nx.flip()^1)&1] != none {
		return false
	}
	side := ny.sideOf(x) ^ ny.flip()
	f.replaceChild(y, side, none)
	if side == deep {
		nx.hangFrom(none)
	} else {
		nx.parent = ny.parent
		ny.hangFrom(none)
	}
	return true
}

// cutHangingPath unlinks x and y if x is a splay root, heads its path, and
// that path hangs from y.
func (f *Forest) cutHangingPath(x, y int32) bool {
	if f.nodes[x].hangsFrom() != y || f.childOf(x, shallow) != none {
		return false
	}
	f.nodes[x].hangFrom(none)
	return true
}
