package heavypath

// none is the empty sequence. Its item exists, and has no weight, key or height.
const none = 0

// An item is a node of an AVL tree, which holds a sequence and is named by its root.
type item struct {
	left, right, parent int32
	weight, total       int32
	key, maxKey         int16
	height              int8
	flipped             bool // the subtree is yet to be reversed
}

// sequences holds all items. Each operation takes O(log n) in the worst case,
// and recurses no deeper than a tree is high.
type sequences []item

// build makes x the root over two trees of about one height.
func (s sequences) build(left, x, right int32) int32 {
	it, l, r := &s[x], &s[left], &s[right]
	it.left, it.right, it.parent, it.flipped = left, right, none, false
	it.total, it.maxKey, it.height = l.total+it.weight+r.total, max(l.maxKey, it.key, r.maxKey), 1+max(l.height, r.height)
	l.parent, r.parent = x, x
	return x
}

// children returns x's subtrees in order. No ancestor of x may be flipped.
func (s sequences) children(x int32) (left, right int32) {
	it := &s[x]
	if it.flipped {
		it.left, it.right, it.flipped = it.right, it.left, false
		s.reverse(it.left)
		s.reverse(it.right)
	}
	return it.left, it.right
}

func (s sequences) reverse(root int32) { s[root].flipped = !s[root].flipped }

// balance is build for heights that may differ by two.
func (s sequences) balance(left, x, right int32) int32 {
	switch tilt := s[left].height - s[right].height; {
	case tilt > 1:
		outer, inner := s.children(left)
		if s[outer].height >= s[inner].height {
			return s.build(outer, left, s.build(inner, x, right))
		}
		a, b := s.children(inner)
		return s.build(s.build(outer, left, a), inner, s.build(b, x, right))
	case tilt < -1:
		inner, outer := s.children(right)
		if s[outer].height >= s[inner].height {
			return s.build(s.build(left, x, inner), right, outer)
		}
		a, b := s.children(inner)
		return s.build(s.build(left, x, a), inner, s.build(b, right, outer))
	}
	return s.build(left, x, right)
}

// join returns the sequence of before, the loose item x, and after.
func (s sequences) join(before, x, after int32) int32 {
	switch tilt := s[before].height - s[after].height; {
	case tilt > 1:
		left, right := s.children(before)
		return s.balance(left, before, s.join(right, x, after))
	case tilt < -1:
		left, right := s.children(after)
		return s.balance(s.join(before, x, left), after, right)
	}
	return s.build(before, x, after)
}

// split makes x loose, and returns what was before and after it.
func (s sequences) split(x int32) (before, after int32) {
	s.unflipDownTo(x)
	before, after = s[x].left, s[x].right
	for parent := s[x].parent; parent != none; {
		above := s[parent]
		if above.left == x {
			after = s.join(after, parent, above.right)
		} else {
			before = s.join(above.left, parent, before)
		}
		x, parent = parent, above.parent
	}
	s[before].parent, s[after].parent = none, none
	return before, after
}

func (s sequences) unflipDownTo(x int32) {
	if x != none {
		s.unflipDownTo(s[x].parent)
		s.children(x)
	}
}

// remove makes x loose, and returns the rest of its sequence.
func (s sequences) remove(x int32) int32 {
	before, after := s.split(x)
	if after == none {
		return before
	}
	next := s.first(after)
	_, after = s.split(next)
	return s.join(before, next, after)
}

func (s sequences) root(x int32) int32 {
	for s[x].parent != none {
		x = s[x].parent
	}
	return x
}

func (s sequences) first(x int32) int32 {
	for left, _ := s.children(x); left != none; left, _ = s.children(x) {
		x = left
	}
	return x
}

// median returns the last item that, with those after it, has more than half of
// the weight.
func (s sequences) median(x int32) int32 {
	for half := s[x].total / 2; ; {
		left, right := s.children(x)
		if s[right].total > half {
			x = right
		} else if half -= s[right].total + s[x].weight; half >= 0 {
			x = left
		} else {
			return x
		}
	}
}

// firstMax returns the first item with the highest key.
func (s sequences) firstMax(x int32) int32 {
	for highest := s[x].maxKey; ; {
		switch left, right := s.children(x); {
		case left != none && s[left].maxKey == highest:
			x = left
		case s[x].key == highest:
			return x
		default:
			x = right
		}
	}
}
