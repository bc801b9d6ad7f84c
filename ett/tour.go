package ett

import "slices"

// The operations on whole tours. Each leaves short blocks behind until mendAll.

// extract moves the elements x and y of one tour, and those between them, into
// a tour of their own.
func (t *blocks[M]) extract(x, y int32) {
	if !t.precedes(x, y) {
		x, y = y, x
	}
	left, right := t.leafOf[x], t.leafOf[y]
	for left != right {
		x = t.split(left, t.indexIn(left, x))
		t.split(right, t.indexIn(right, y)+1)
		y = right
		left, right = t.headers[x].parent, t.headers[y].parent
	}
	root := t.allocate(t.headers[left].height)
	t.move(root, 0, left, t.indexIn(left, x), t.indexIn(left, y)+1)
	t.short = append(t.short, left, root)
}

func (t *blocks[M]) precedes(x, y int32) bool {
	a, b := t.leafOf[x], t.leafOf[y]
	for a != b {
		x, y, a, b = a, b, t.headers[a].parent, t.headers[b].parent
	}
	return t.indexIn(a, x) < t.indexIn(a, y)
}

// rotate makes x the last element of its tour, and returns the root.
func (t *blocks[M]) rotate(x int32) int32 {
	b := t.leafOf[x]
	for t.headers[b].parent != none {
		t.split(b, t.indexIn(b, x)+1)
		x, b = b, t.headers[b].parent
	}
	body, i, count := &t.bodies[b], t.indexIn(b, x)+1, t.count(b)
	rotateLeft(body.items[:count], i)
	rotateLeft(body.sizes[:count], i)
	rotateLeft(body.totals[:count], i)
	return b
}

func rotateLeft[T any](s []T, n int) {
	slices.Reverse(s[:n])
	slices.Reverse(s[n:])
	slices.Reverse(s)
}

// graft puts the tour at the root guest behind the element x of another.
func (t *blocks[M]) graft(x, guest int32) {
	b := t.leafOf[x]
	for t.headers[b].height < t.headers[guest].height {
		t.split(b, t.indexIn(b, x)+1)
		x, b = b, t.parentOf(b)
	}
	at := t.indexIn(b, x) + 1
	if t.count(b)+t.count(guest) > fanout {
		t.split(b, at)
		t.follow(b, guest)
		return
	}
	t.move(b, at, guest, 0, t.count(guest))
	t.release(guest)
}

func (t *blocks[M]) mendAll() {
	for len(t.short) > 0 {
		b := t.short[len(t.short)-1]
		t.short = t.short[:len(t.short)-1]
		t.mend(b)
	}
}

// mend fills up b, unless it was released meanwhile. It recurses only upward.
func (t *blocks[M]) mend(b int32) {
	for b != none && t.headers[b] != freeHeader && t.count(b) < minFill {
		switch p := t.headers[b].parent; {
		case p == none:
			b = t.lower(b)
		case t.count(p) == 1:
			t.mend(p)
		default:
			b = t.fillFromSibling(b, p)
		}
	}
}

// lower removes a root with one entry, and returns the new root if there is one.
func (t *blocks[M]) lower(root int32) int32 {
	if t.count(root) > 1 {
		return none
	}
	height, only := t.headers[root].height, t.bodies[root].items[0]
	t.setParent(t.items(root), height, none)
	t.release(root)
	if height == 0 {
		return none
	}
	return only
}

// fillFromSibling merges b into a neighbour or, if that is too full, takes from
// it. It returns the block that has b's entries.
func (t *blocks[M]) fillFromSibling(b, parent int32) int32 {
	i := t.indexIn(parent, b)
	first := i == 0
	if first {
		i += 2
	}
	sibling := t.bodies[parent].items[i-1]
	own, others := t.count(b), t.count(sibling)
	share := (others - own) / 2
	switch fits := own+others <= fanout; {
	case !fits && first:
		t.move(b, own, sibling, 0, share)
		return b
	case !fits:
		t.move(b, 0, sibling, others-share, others)
		return b
	case first:
		t.move(sibling, 0, b, 0, own)
	default:
		t.move(sibling, others, b, 0, own)
	}
	t.remove(parent, b)
	t.release(b)
	return sibling
}
