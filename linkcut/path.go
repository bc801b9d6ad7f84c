package linkcut

// PathMax returns the heaviest node on the path from u to v, ends included. It
// reports false if there is no such path or no node on it has a weight. The
// root stays where it is. O(log n) amortized.
func (f *Forest) PathMax(u, v int) (node int, ok bool) {
	x, y := f.index(u), f.index(v)
	joint := f.survey(x, y)
	if f.isShort(joint) {
		switch first, second := f.greatestParts(joint); {
		case first.key() == 0:
			return outside(none)
		case first.key() == second.key():
		case first.isSubtree():
			return outside(f.followKey(first.node(), f.nodes[first.node()].child, first.key()))
		default:
			return outside(first.node())
		}
	}
	top, legs := f.exposePath(x, y, joint)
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
	if f.heaviest == nil {
		if best := f.heaviestOfFew(x, subtrees, key); best != none {
			return best
		}
		f.heaviest = f.newExtremes()
	}
	return f.heaviestOf(x, subtrees, key)
}

// heaviestOfFew is heaviestOf if few nodes have the key, and returns none if many
// do. It keeps nothing, and pays for the walks to those nodes by splaying them.
func (f *Forest) heaviestOfFew(x int32, subtrees [2]int32, key uint32) (best int32) {
	const few = 32
	var space [2][few + 2]int32
	found, unvisited := space[0][:0], space[1][:0] // each of the latter has the key in its subtree
	for {
		if f.ownKey(x, &f.nodes[x]) == key {
			found = append(found, x)
		}
		for _, root := range subtrees {
			if f.nodes[root].key() == key {
				unvisited = append(unvisited, root)
			}
		}
		if len(found)+len(unvisited) > few {
			return none
		}
		if len(unvisited) == 0 {
			break
		}
		x, unvisited = unvisited[len(unvisited)-1], unvisited[:len(unvisited)-1]
		subtrees = f.nodes[x].child
	}
	for _, x := range found {
		f.splay(x)
		best = f.heavierOf(best, x)
	}
	return best
}

// PathMin is PathMax for the lightest node. Its first call takes O(n).
func (f *Forest) PathMin(u, v int) (node int, ok bool) {
	x, y := f.index(u), f.index(v)
	if f.lightest == nil {
		f.heaviest, f.lightest = f.newExtremes(), f.newExtremes()
		f.forgetExtremes()
	}
	return outside(f.lightestOf(f.exposePath(x, y, f.survey(x, y))))
}

// BreakTies sets which of two nodes of equal weight counts as heavier; by
// default it is the higher numbered. The order must be strict and total, and a
// node's place in it may change only just before a SetWeight on that node. O(n).
func (f *Forest) BreakTies(heavier func(u, v int) bool) {
	f.heavier = heavier
	f.forgetExtremes()
}

// exposePath returns the path from x to y in three parts: its shallowest node, and
// the splay trees of the two legs below that. A missing part is none. It follows a survey, as meet does.
func (f *Forest) exposePath(x, y, joint int32) (top int32, legs [2]int32) {
	top, hanging, _ := f.meet(x, y, joint)
	return top, [2]int32{hanging, f.childOf(top, deep)}
}
