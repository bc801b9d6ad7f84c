package linkcut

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

// exposeApart exposes x and y and reports whether their trees differ: only
// then has the second exposure left x on top.
func (f *Forest) exposeApart(x, y int32) bool {
	f.expose(x)
	f.expose(y)
	return x != y && f.nodes[x].parent == none
}

// meet exposes from x and from y by turns, only until one comes upon the path of
// the other. It returns their lowest common ancestor, or none. The top is a splay
// root whose deep child is the way on to one of the two, and the way to the other
// is the splay tree at hanging, which may be none.
func (f *Forest) meet(x, y int32) (top, hanging int32) {
	// Each climber has the splay tree of its way so far, and the node above that.
	way, next := int32(none), x
	otherWay, otherNext := int32(none), y
	for turn := 0; next != none; turn++ {
		if turn%2 == 0 {
			f.prefetchClimbs(next, otherNext)
		}
		f.splay(next)
		if otherWay != none && (next == otherWay || !f.nodes[otherWay].isSplayRoot()) {
			return next, way
		}
		f.replaceChild(next, deep, way)
		way, next = next, f.nodes[next].hangsFrom()
		if otherNext != none {
			way, next, otherWay, otherNext = otherWay, otherNext, way, next
		}
	}
	return none, none
}

// prefetchClimbs reads the ways up from x and y in step, until one reaches the
// root of its splay tree. So their cache misses overlap, which those of two splays
// do not. Either may be none.
func (f *Forest) prefetchClimbs(x, y int32) {
	for x >= 0 && y >= 0 {
		x, y = f.nodes[x].parent, f.nodes[y].parent
	}
}

// inEither reports whether x is in one of two splay trees.
func (f *Forest) inEither(x, root, otherRoot int32) bool {
	for !f.nodes[x].isSplayRoot() {
		x = f.nodes[x].parent
	}
	return x == root || x == otherRoot
}

// cutWithinPath cuts between x and y if they are neighbours on one preferred
// path. x and then y were just splayed, which leaves such an x a child of y.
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

// cutHangingPath cuts between x and y if x is a splay root, heads its path, and
// that path hangs from y.
func (f *Forest) cutHangingPath(x, y int32) bool {
	if f.nodes[x].hangsFrom() != y || f.childOf(x, shallow) != none {
		return false
	}
	f.nodes[x].hangFrom(none)
	return true
}
