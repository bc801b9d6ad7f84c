// Package spatial indexes boxes in the plane, and with them the segments of paths.
//
// A Tree is a binary tree with an item in each leaf and, in each inner node,
// the box around its two children. Build packs the leaves along a Hilbert curve.
// Insert and Remove keep the heights of siblings within one of each other, as
// in an AVL tree, so both take O(log n) in the worst case whatever the boxes.
// A search takes O(log n) plus its results when the boxes overlap little.
// Searches only read, and may run concurrently.
package spatial

import "github.com/paulmach/orb"

// A Leaf is the handle of an item in a Tree.
type Leaf int32

// none is no node. Slot 0 of Tree.nodes stays unused.
const none = 0

type node struct {
	box      orb.Bound
	children [2]int32 // in a leaf, the first is the item
	parent   int32    // in a free node, the next free one
	height   int32    // 0 in a leaf
}

// A Tree holds numbered items, each with a box. Use Build or Clear to make one.
type Tree struct {
	nodes      []node
	strips     []strip // by node; nil until Narrow
	root, free int32
}

// Clear empties the tree, and keeps its memory.
func (t *Tree) Clear() { *t = Tree{nodes: append(t.nodes[:0], node{})} }

// Bound returns the box of all items, of which there must be one.
func (t *Tree) Bound() orb.Bound { return t.nodes[t.root].box }

// Insert adds an item.
func (t *Tree) Insert(box orb.Bound, item int32) Leaf {
	leaf := t.allocate(node{box: box, children: [2]int32{item}})
	if t.root == none {
		t.root = leaf
		return Leaf(leaf)
	}
	sibling := t.closestLeaf(box)
	fork := t.allocate(node{children: [2]int32{sibling, leaf}})
	t.replace(sibling, fork)
	t.nodes[sibling].parent, t.nodes[leaf].parent = fork, fork
	t.repair(fork)
	return Leaf(leaf)
}

// Remove takes an item out. Its handle must not be used again.
func (t *Tree) Remove(leaf Leaf) {
	fork := t.nodes[leaf].parent
	t.release(int32(leaf))
	if fork == none {
		t.root = none
		return
	}
	sibling := t.nodes[fork].children[1-t.side(fork, int32(leaf))]
	t.replace(fork, sibling)
	t.release(fork)
	t.repair(t.nodes[sibling].parent)
}

// closestLeaf descends to the side whose box grows least by taking in box.
func (t *Tree) closestLeaf(box orb.Bound) int32 {
	growth := func(i int32) float64 { return Size(union(t.nodes[i].box, box)) - Size(t.nodes[i].box) }
	at := t.root
	for t.nodes[at].height > 0 {
		left, right := t.nodes[at].children[0], t.nodes[at].children[1]
		if at = left; growth(right) < growth(left) {
			at = right
		}
	}
	return at
}

// repair restores balance, heights and boxes from at up to the root.
func (t *Tree) repair(at int32) {
	for ; at != none; at = t.nodes[at].parent {
		tall, short := t.byHeight(at)
		if t.nodes[tall].height > t.nodes[short].height+1 {
			// Children have no order, so one exchange always rebalances.
			lifted, kept := t.byHeight(tall)
			t.adopt(tall, kept, short)
			tall, short = lifted, tall
		}
		t.adopt(at, tall, short)
	}
}

func (t *Tree) byHeight(fork int32) (tall, short int32) {
	tall, short = t.nodes[fork].children[0], t.nodes[fork].children[1]
	if t.nodes[tall].height < t.nodes[short].height {
		return short, tall
	}
	return tall, short
}

// adopt makes left and right the children of fork.
func (t *Tree) adopt(fork, left, right int32) {
	f, l, r := &t.nodes[fork], &t.nodes[left], &t.nodes[right]
	f.children = [2]int32{left, right}
	f.box, f.height = union(l.box, r.box), 1+max(l.height, r.height)
	l.parent, r.parent = fork, fork
}

// replace hangs successor where old hangs.
func (t *Tree) replace(old, successor int32) {
	parent := t.nodes[old].parent
	t.nodes[successor].parent = parent
	if parent == none {
		t.root = successor
		return
	}
	t.nodes[parent].children[t.side(parent, old)] = successor
}

func (t *Tree) side(fork, child int32) int {
	if t.nodes[fork].children[0] == child {
		return 0
	}
	return 1
}

func (t *Tree) allocate(n node) int32 {
	i := t.free
	if i == none {
		t.nodes = append(t.nodes, n)
		return int32(len(t.nodes) - 1)
	}
	t.free, t.nodes[i] = t.nodes[i].parent, n
	return i
}

func (t *Tree) release(i int32) { t.nodes[i].parent, t.free = t.free, i }
