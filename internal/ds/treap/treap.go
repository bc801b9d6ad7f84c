// Package treap keeps disjoint sequences of nodes under split and join.
//
// A sequence is a binary tree in sequence order and a heap by a hash of the
// node's index, so it is O(log n) deep in expectation whatever was done to it,
// and reading it changes nothing. Every operation is O(log n) expected.
package treap

import (
	"fmt"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// None is the empty sequence, and the missing neighbour.
const None = -1

// Node is one element.
type Node struct{ Left, Right, Parent int32 }

// Forest is a set of sequences over the nodes 0..len-1, each named by its root.
type Forest []Node

// Extend adds n sequences of one node.
func (f *Forest) Extend(n int) { *f = slab.Extend(*f, n, Node{None, None, None}) }

// priority is a bijection, so no two nodes tie.
func priority(x int32) uint32 {
	h := uint32(x) * 0x9e3779b1
	h = (h ^ h>>15) * 0x85ebca6b
	return (h ^ h>>13) * 0xc2b2ae35
}

// Root returns the root of x's sequence.
func (f Forest) Root(x int32) int32 {
	for f[x].Parent != None {
		x = f[x].Parent
	}
	return x
}

// Together reports whether x and y are in one sequence. The two climbs go in
// step so that their cache misses overlap.
func (f Forest) Together(x, y int32) bool {
	for x != y {
		aboveX, aboveY := f[x].Parent, f[y].Parent
		switch {
		case aboveX == None:
			return f.Root(y) == x
		case aboveY == None:
			return f.Root(x) == y
		}
		x, y = aboveX, aboveY
	}
	return true
}

// First returns the first node of the subtree at x.
func (f Forest) First(x int32) int32 {
	for f[x].Left != None {
		x = f[x].Left
	}
	return x
}

// Last returns the last node of the subtree at x.
func (f Forest) Last(x int32) int32 {
	for f[x].Right != None {
		x = f[x].Right
	}
	return x
}

// Next returns the node after x, or None.
func (f Forest) Next(x int32) int32 {
	if f[x].Right != None {
		return f.First(f[x].Right)
	}
	for f[x].Parent != None && f[f[x].Parent].Right == x {
		x = f[x].Parent
	}
	return f[x].Parent
}

// Prev returns the node before x, or None.
func (f Forest) Prev(x int32) int32 {
	if f[x].Left != None {
		return f.Last(f[x].Left)
	}
	for f[x].Parent != None && f[f[x].Parent].Left == x {
		x = f[x].Parent
	}
	return f[x].Parent
}

// SplitAfter divides x's sequence behind x and returns the two parts.
func (f Forest) SplitAfter(x int32) (left, right int32) {
	right = f[x].Right
	f[x].Right = None
	return f.splitAbove(x, x, right)
}

// SplitAround takes x out and returns what came before and after it.
func (f Forest) SplitAround(x int32) (left, right int32) {
	left, right = f.splitAbove(x, f[x].Left, f[x].Right)
	f[x] = Node{None, None, None}
	return left, right
}

// SplitWhere divides the sequence at root before its first node that is beyond,
// given that all later ones are too.
func (f Forest) SplitWhere(root int32, beyond func(x int32) bool) (left, right int32) {
	last := int32(None)
	for x := root; x != None; {
		if beyond(x) {
			x = f[x].Left
		} else {
			last, x = x, f[x].Right
		}
	}
	if last == None {
		return None, root
	}
	return f.SplitAfter(last)
}

// splitAbove finishes a split at x, whose subtree is divided into left and right
// already. Each ancestor joins the part on its side of x.
func (f Forest) splitAbove(x, left, right int32) (int32, int32) {
	for p := f[x].Parent; p != None; x, p = p, f[p].Parent {
		if f[p].Left == x {
			f[p].Left = right
			f.setParent(right, p)
			right = p
		} else {
			f[p].Right = left
			f.setParent(left, p)
			left = p
		}
	}
	f.setParent(left, None)
	f.setParent(right, None)
	return left, right
}

func (f Forest) setParent(x, parent int32) {
	if x != None {
		f[x].Parent = parent
	}
}

// Join appends the sequence right to the sequence left and returns the root.
func (f Forest) Join(left, right int32) int32 {
	root, parent := int32(None), int32(None)
	hole := &root
	for left != None && right != None {
		if priority(left) > priority(right) {
			*hole, f[left].Parent = left, parent
			parent, hole, left = left, &f[left].Right, f[left].Right
		} else {
			*hole, f[right].Parent = right, parent
			parent, hole, right = right, &f[right].Left, f[right].Left
		}
	}
	*hole = max(left, right) // the one that is not None
	f.setParent(*hole, parent)
	return root
}

// Append puts the lone node x behind last, which ends a sequence or is None.
// Building a whole sequence this way takes O(1) a node.
func (f Forest) Append(last, x int32) {
	below := int32(None)
	for last != None && priority(last) < priority(x) {
		below, last = last, f[last].Parent
	}
	f[x].Left, f[x].Parent = below, last
	f.setParent(below, x)
	if last != None {
		f[last].Right = x
	}
}

// Check verifies the links and the heap order, in O(n).
func (f Forest) Check() error {
	for i, n := range f {
		x := int32(i)
		if n.Parent != None && f[n.Parent].Left != x && f[n.Parent].Right != x {
			return fmt.Errorf("treap: node %d is no child of its parent", x)
		}
		for _, child := range [...]int32{n.Left, n.Right} {
			switch {
			case child == None:
			case f[child].Parent != x:
				return fmt.Errorf("treap: node %d is not the parent of its child", x)
			case priority(child) >= priority(x):
				return fmt.Errorf("treap: node %d breaks the heap order", x)
			}
		}
	}
	return nil
}
