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
	x, y := int32(a), int32(b)
	front, rest := f.rings.SplitAfter(x)
	var middle, back int32
	if f.rings.Root(y) == rest {
		middle, back = f.rings.SplitAfter(y)
	} else {
		x, y, back = y, x, rest
		front, middle = f.rings.SplitAfter(x)
	}
	// The chain was front, up to x, then middle, up to y, and then back.
	if back != treap.None {
		next := f.rings.First(back)
		f.relink(x, next, y, next)
	}
	invariant.Must(f.paths.Cut(ringNode(x), ringNode(f.rings.First(middle))))
	f.rings.Join(front, back)
	return nil
}

// Merge makes one vertex of two in different trees: a is followed by what
// followed b, and b by what followed a. O(log n) amortized.
func (f *Forest) Merge(a, b int) error {
	if !f.hasSlot(a) || !f.hasSlot(b) {
		return ErrEdge
	}
	return f.merge(a, b, func(u, v int) error {
		if f.paths.Link(u, v) != nil {
			return ErrCycle
		}
		return nil
	})
}

// Contract cuts the edge e, which is on the path between the slots a and b, and then
// merges their vertices. O(log n) amortized, and quicker than Cut and Merge.
func (f *Forest) Contract(e, a, b int) error {
	if !f.hasEdge(e) || !f.hasSlot(a) || !f.hasSlot(b) {
		return ErrEdge
	}
	return f.merge(a, b, func(u, v int) error {
		if half, other := halvesOf(e); f.paths.Swap(u, v, half, other) != nil {
			return ErrNotOnPath
		}
		f.linked[e] = false
		return nil
	})
}

// merge has connect link a node of b's ring and one of a's, and unless that fails does the rest.
func (f *Forest) merge(a, b int, connect func(u, v int) error) error {
	// The guest's ring is opened after it, and goes into the host's chain.
	host, guest, u, v := a, b, f.Next(b), a
	if f.rings.Next(int32(a)) == treap.None { // the gap is after it already
		host, guest, u, v = b, a, b, f.Next(a)
	}
	if err := connect(slotNode(u), slotNode(v)); err != nil {
		return err
	}
	inserted := f.cycle(int32(guest))
	front, back := f.rings.SplitAfter(int32(host))
	if back != treap.None {
		next := f.rings.First(back)
		f.relink(int32(guest), next, int32(host), next)
	}
	f.rings.Join(f.rings.Join(front, inserted), back)
	return nil
}

// cycle makes slot the last of its chain, and returns the chain.
func (f *Forest) cycle(slot int32) int32 {
	front, back := f.rings.SplitAfter(slot)
	if back != treap.None {
		f.relink(f.rings.First(front), f.rings.Last(back), slot, f.rings.First(back))
	}
	return f.rings.Join(back, front)
}

// relink links the slots u and v in place of a and b, which lie between them. Unlike
// a cut and a link, that stays among those slots, and never climbs to the root.
func (f *Forest) relink(u, v, a, b int32) {
	if u != a || v != b {
		invariant.Must(f.paths.Swap(ringNode(u), ringNode(v), ringNode(a), ringNode(b)))
	}
}

func ringNode(slot int32) int { return slotNode(int(slot)) }

// index narrows slot, and panics if it is out of range.
func (f *Forest) index(slot int) int32 {
	_ = f.rings[slot]
	return int32(slot)
}
