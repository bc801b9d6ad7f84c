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
	return x != y && f.nodes[x].hangsFrom() == none
}

// meet exposes from x and from y by turns, only until one comes upon the path of
// the other. It returns their lowest common ancestor, or none. The top is a splay
// root. The way from it to end, which is x or y, is the splay tree at hanging, and
// the way to the other is its deep child. Either way may be none.
func (f *Forest) meet(x, y int32) (top, hanging, end int32) {
	// Each climber has the splay tree of its way so far, and the node above that.
	way, next := int32(none), x
	otherWay, otherNext := int32(none), y
	for turn := 0; next != none; turn++ {
		if turn%2 == 0 && otherNext != none {
			f.prefetchClimbs(next, otherNext)
		}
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

// prefetchClimbs reads the ways up from x and y in step, until one reaches the
// root of its splay tree. So their cache misses overlap, which those of two splays
// do not.
func (f *Forest) prefetchClimbs(x, y int32) {
	for x >= 0 && y >= 0 {
		x, y = f.nodes[x].parent, f.nodes[y].parent
	}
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
