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

// exposeApart exposes x and y and reports whether their trees differ. Within one
// tree the second exposure would put x below y.
func (f *Forest) exposeApart(x, y int32) bool {
	f.expose(x)
	f.survey(y, none) // only to load the climb
	f.expose(y)
	return x != y && f.nodes[x].hangsFrom() == none
}

// meet exposes from x and from y by turns, only until one comes upon the path of
// the other. It returns their lowest common ancestor, or none. The top is a splay
// root. The way from it to end, which is x or y, is the splay tree at hanging, and
// the way to the other is its deep child. Either way may be none.
//
// It follows a survey of x and y. If that found their joint, neither climbs beyond its path.
func (f *Forest) meet(x, y, joint int32) (top, hanging, end int32) {
	// Each climber has the splay tree of its way so far, and the node above that.
	way, next := int32(none), x
	otherWay, otherNext := int32(none), y
	if joint != none {
		paths, otherPaths := f.pathsLeft(&f.climbs[0]), f.pathsLeft(&f.climbs[1])
		way, next = f.exposePaths(x, paths)
		otherWay, otherNext = f.exposePaths(y, otherPaths)
	}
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

// exposePaths joins the way from x through so many preferred paths into one. It
// returns the splay tree of that, and the node above.
func (f *Forest) exposePaths(x int32, paths uint32) (way, next int32) {
	for range paths {
		f.splay(x)
		f.replaceChild(x, deep, way)
		way, x = x, f.nodes[x].hangsFrom()
	}
	return way, x
}

// cut unlinks x and y. It returns the child and its former parent, which are both
// splay roots then, or none if they are not linked.
func (f *Forest) cut(x, y int32) (lower, upper int32) {
	f.splay(x)
	f.splay(y)
	nx, ny := &f.nodes[x], &f.nodes[y]
	// The splays leave a neighbour on y's path a child of y, with no child on the side that faces y.
	switch side := ny.sideOf(x); {
	case nx.parent == y && nx.child[(side^nx.flip()^1)&1] == none:
		lower, upper = x, y
		f.replaceChild(y, side^ny.flip(), none)
		if side^ny.flip() == shallow {
			lower, upper, nx.parent = y, x, ny.parent
		}
	case f.headsPathFrom(x, y):
		lower, upper = x, y
	case f.headsPathFrom(y, x):
		lower, upper = y, x
	default:
		return none, none
	}
	f.nodes[lower].hangFrom(none)
	return lower, upper
}

// headsPathFrom reports whether x is a splay root, heads its path, and that path hangs from y.
func (f *Forest) headsPathFrom(x, y int32) bool {
	return f.nodes[x].hangsFrom() == y && f.childOf(x, shallow) == none
}
