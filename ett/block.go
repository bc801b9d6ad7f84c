package ett

import (
	"slices"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

const (
	none    = -1
	fanout  = 16
	minFill = 6 // of any block but a root
)

// A block is a node of a tour's B-tree. Its items are tour elements in a leaf,
// and blocks above. Each has its number of vertices and total of marks beside it.
type block[M comparable] struct {
	items  [fanout]int32
	sizes  [fanout]int32
	totals [fanout]M
}

// A header is kept apart from its block, so that a climb reads little memory.
type header struct {
	parent int32
	count  int8
	height int8 // 0 for a leaf
	stale  bool // its size and total must be recomputed, and so must those of the blocks above
}

var freeHeader = header{parent: none, height: -1}

// blocks holds the B-trees of all tours. The tour of a lone vertex has no block.
type blocks[M comparable] struct {
	bodies  []block[M]
	headers []header
	leafOf  []int32 // by element, or none
	free    []int32
	short   []int32 // may need mending when the update ends
}

func (t *blocks[M]) allocate(height int8) int32 {
	b := int32(len(t.headers))
	if last := len(t.free) - 1; last >= 0 {
		b, t.free = t.free[last], t.free[:last]
	} else {
		t.bodies, t.headers = slab.Extend(t.bodies, 1, block[M]{}), slab.Extend(t.headers, 1, freeHeader)
		t.free = slab.Reserve(t.free, len(t.headers)) // so that a release never allocates
	}
	t.headers[b] = header{parent: none, height: height}
	return b
}

func (t *blocks[M]) release(b int32) {
	t.headers[b] = freeHeader
	t.free = append(t.free, b)
}

func (t *blocks[M]) count(b int32) int { return int(t.headers[b].count) }

func (t *blocks[M]) items(b int32) []int32 { return t.bodies[b].items[:t.count(b)] }

func (t *blocks[M]) indexIn(b, item int32) int { return slices.Index(t.bodies[b].items[:], item) }

func (t *blocks[M]) root(b int32) int32 {
	for t.headers[b].parent != none {
		b = t.headers[b].parent
	}
	return b
}

// setParent points items of a block of that height to parent.
func (t *blocks[M]) setParent(items []int32, height int8, parent int32) {
	for _, item := range items {
		if height == 0 {
			t.leafOf[item] = parent
		} else {
			t.headers[item].parent = parent
		}
	}
}

// touch marks b and the blocks above it as stale.
func (t *blocks[M]) touch(b int32) {
	for ; b != none && !t.headers[b].stale; b = t.headers[b].parent {
		t.headers[b].stale = true
	}
}

// resize opens a gap of n entries at i in b, or with a negative n removes those before i.
func (t *blocks[M]) resize(b int32, i, n int) {
	body, count := &t.bodies[b], t.count(b)
	if i < count {
		copyEntries(body, i+n, body, i, count)
	}
	t.headers[b].count += int8(n)
	t.touch(b)
}

func copyEntries[M comparable](to *block[M], at int, from *block[M], lo, hi int) {
	copy(to.items[at:], from.items[lo:hi])
	copy(to.sizes[at:], from.sizes[lo:hi])
	copy(to.totals[at:], from.totals[lo:hi])
}

// move moves the entries lo..hi-1 of one block to position at in another, which has room.
func (t *blocks[M]) move(to int32, at int, from int32, lo, hi int) {
	t.resize(to, at, hi-lo)
	copyEntries(&t.bodies[to], at, &t.bodies[from], lo, hi)
	t.setParent(t.bodies[from].items[lo:hi], t.headers[to].height, to)
	t.resize(from, hi, lo-hi)
}

// insert puts one entry at position i of b, splitting b if it is full.
func (t *blocks[M]) insert(b int32, i int, item, size int32, total M) {
	if t.count(b) == fanout {
		if right := t.split(b, fanout/2); i > fanout/2 {
			b, i = right, i-fanout/2
		}
	}
	t.resize(b, i, 1)
	body := &t.bodies[b]
	body.items[i], body.sizes[i], body.totals[i] = item, size, total
	t.setParent(body.items[i:i+1], t.headers[b].height, b)
}

// remove drops the entry of item from b.
func (t *blocks[M]) remove(b, item int32) {
	t.resize(b, t.indexIn(b, item)+1, -1)
	t.short = append(t.short, b)
}

// parentOf returns b's parent, which it makes if b is a root.
func (t *blocks[M]) parentOf(b int32) int32 {
	if t.headers[b].parent == none {
		var unmarked M
		root := t.allocate(t.headers[b].height + 1)
		t.touch(b)
		t.insert(root, 0, b, 0, unmarked)
		t.short = append(t.short, root)
	}
	return t.headers[b].parent
}

// follow makes the root sibling the next block after b.
func (t *blocks[M]) follow(b, sibling int32) {
	var unmarked M
	p := t.parentOf(b)
	t.touch(sibling)
	t.insert(p, t.indexIn(p, b)+1, sibling, 0, unmarked)
	t.short = append(t.short, b, sibling)
}

// split moves the entries of b from i on into a new block after it. It returns
// the block that then has entry i, which is b if either part would be empty.
func (t *blocks[M]) split(b int32, i int) int32 {
	if i == 0 || i == t.count(b) {
		return b
	}
	right := t.allocate(t.headers[b].height)
	t.move(right, 0, b, i, t.count(b))
	t.follow(b, right)
	return right
}
