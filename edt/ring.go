package edt

import (
	"github.com/planemsf/planemsf/internal/ds/treap"
	"github.com/planemsf/planemsf/internal/invariant"
)

// Next returns the slot after the given one around its vertex. O(log n) expected.
func (f *Forest) Next(slot int) int {
	if next := f.rings.Next(f.index(slot)); next != treap.None {
		return int(next)
	}
	return int(f.rings.First(f.rings.Root(int32(slot))))
}

// Prev returns the slot before the given one around its vertex.
// O(log n) expected.
func (f *Forest) Prev(slot int) int {
	if prev := f.rings.Prev(f.index(slot)); prev != treap.None {
		return int(prev)
	}
	return int(f.rings.Last(f.rings.Root(int32(slot))))
}

// Ends returns the slots after and before the gap in the given slot's ring.
// O(log n) expected.
func (f *Forest) Ends(slot int) (first, last int) {
	root := f.rings.Root(f.index(slot))
	return int(f.rings.First(root)), int(f.rings.Last(root))
}

// SameVertex reports whether the slots a and b are in one ring.
// O(log n) expected.
func (f *Forest) SameVertex(a, b int) bool { return f.rings.Together(f.index(a), f.index(b)) }

// Cycle moves the gap in the slot's ring to just after it. The cyclic order
// stays. O(log n) amortized.
func (f *Forest) Cycle(slot int) error {
	if !f.hasSlot(slot) {
		return ErrEdge
	}
	f.cycle(int32(slot))
	return nil
}

// Split parts one vertex, and with it its tree, in two. One gets the slots
// after a up to b, the other those after b up to a. O(log n) amortized.
func (f *Forest) Split(a, b int) error {
	if !f.hasSlot(a) || !f.hasSlot(b) {
		return ErrEdge
	}
	if a == b || !f.SameVertex(a, b) {
		return ErrNotSplittable
	}
	front, back := f.cutAfter(int32(a))
	if f.rings.Root(int32(b)) == back {
		_, back = f.cutAfter(int32(b))
	} else {
		front, _ = f.cutAfter(int32(b))
	}
	f.chain(front, back)
	return nil
}

// Merge makes one vertex of two in different trees: a is followed by what
// followed b, and b by what followed a. O(log n) amortized.
func (f *Forest) Merge(a, b int) error {
	if !f.hasSlot(a) || !f.hasSlot(b) {
		return ErrEdge
	}
	if f.Connected(a, b) {
		return ErrCycle
	}
	host, guest := int32(a), int32(b)
	if f.rings.Next(host) == treap.None { // the gap is after it already, so it needs no cycle
		host, guest = guest, host
	}
	inserted := f.cycle(guest)
	front, back := f.cutAfter(host)
	f.chain(f.chain(front, inserted), back)
	return nil
}

// cycle makes slot the last of its chain, and returns the chain.
func (f *Forest) cycle(slot int32) int32 {
	front, back := f.cutAfter(slot)
	return f.chain(back, front)
}

// cutAfter parts a chain behind slot, in the treap and in the link-cut tree.
// The second part may be empty.
func (f *Forest) cutAfter(slot int32) (front, back int32) {
	front, back = f.rings.SplitAfter(slot)
	if back != treap.None {
		invariant.Must(f.paths.Cut(slotNode(int(slot)), slotNode(int(f.rings.First(back)))))
	}
	return front, back
}

// chain undoes cutAfter, for any two chains in different trees.
func (f *Forest) chain(front, back int32) int32 {
	if front != treap.None && back != treap.None {
		invariant.Must(f.paths.Link(slotNode(int(f.rings.First(back))), slotNode(int(f.rings.Last(front)))))
	}
	return f.rings.Join(front, back)
}

// index narrows slot, and panics if it is out of range.
func (f *Forest) index(slot int) int32 {
	_ = f.rings[slot]
	return int32(slot)
}
