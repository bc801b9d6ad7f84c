package linkcut

// Swap links u and v in place of the link between a and b, which is on the path
// between them. The root stays where it is. O(log n) amortized, and quicker
// than Cut and Link when the path is short.
func (f *Forest) Swap(u, v, a, b int) error {
	if !f.has(u) || !f.has(v) || !f.has(a) || !f.has(b) {
		return ErrNode
	}
	x, y := inside(u), inside(v)
	top := f.bringNear(x, y)
	if top == none {
		return ErrNotOnPath
	}
	lower, upper := f.cut(inside(a), inside(b))
	if lower == none {
		return ErrNotOnPath
	}
	cameOff := func(x int32) bool {
		for x != lower && x != upper && (x != top || !f.nodes[x].isSplayRoot()) {
			x = f.nodes[x].above()
		}
		return x == lower
	}
	switch first, second := cameOff(x), cameOff(y); {
	case first == second:
		f.nodes[lower].hangFrom(upper)
		return ErrNotOnPath
	case second:
		x, y = y, x
	}
	// Only the part that came off is exposed. The nodes that gain descendants lie between y and top.
	f.expose(x)
	f.hangReversed(x, y)
	return nil
}

// bringNear returns a splay root that the climbs from x and from y both reach in
// O(1) steps, or none if their trees differ. It splays only if there is no such root yet.
func (f *Forest) bringNear(x, y int32) int32 {
	joint := f.survey(x, y)
	if f.isShort(joint) {
		for root, steps := joint, 0; steps < shortClimbs; root, steps = f.nodes[root].parent, steps+1 {
			if f.nodes[root].isSplayRoot() {
				return root
			}
		}
	}
	top, _, hangingEnd := f.meet(x, y, joint)
	if top == none {
		return none
	}
	f.splay(x)
	f.splay(y)
	return x ^ y ^ hangingEnd
}
