package linkcut

// expose makes the way from the root to x one preferred path, with x at the
// top of its splay tree.
func (f *Forest) expose(x int32) {
	f.joinPaths(x)
	f.splay(x)
}

// joinPaths is expose without its last splay. It returns the root of the splay tree.
func (f *Forest) joinPaths(x int32) (root int32) {
	for ; x != none; x, root = f.nodes[x].hangsFrom(), x {
		f.splay(x)
		f.replaceChild(x, deep, root)
	}
	return root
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

// exposePath returns the path from x to y in three parts: its shallowest node, which
// is a splay root, and the splay trees of the two legs below that. A missing part is
// none, and all are if the trees differ.
//
// It joins the paths above x, and then those above y until it comes upon the first:
//
//	  root
//	   ║
//	  top        The leg to x is the deep child of top,
//	 ╱╱  ╲       and the leg to y hangs from top.
//	○     ○
//	║     ║
//	x     y
func (f *Forest) exposePath(x, y int32) (top int32, legs [2]int32) {
	first := f.joinPaths(x)
	for below := int32(none); y != none; y, below = f.nodes[y].hangsFrom(), y {
		f.splay(y)
		if y == first || !f.nodes[first].isSplayRoot() { // only a splay in its own tree displaces a root
			return y, [2]int32{f.childOf(y, deep), below}
		}
		f.replaceChild(y, deep, below)
	}
	return none, legs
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
