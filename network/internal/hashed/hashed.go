// Package hashed is a hash table that stores no keys, for values from which their
// key can be found. It keeps 32 bits of each hash, so a key is looked at only when
// it is nearly sure to match. Unlike a Go map it can be sized exactly, and removal
// leaves no tombstone.
package hashed

import (
	"iter"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// A Table holds values by linear probing. Each operation takes expected O(1), amortized.
type Table[V any] struct {
	slots []slot[V]
	used  int
}

type slot[V any] struct {
	tag   uint32 // the upper half of the hash, made odd; 0 in an empty slot
	value V
}

// A Place is where a value is, or would go. It is good until the table changes.
type Place struct {
	slot int
	tag  uint32
}

// New returns an empty table with room for so many values.
func New[V any](values int) Table[V] { return Table[V]{slots: slab.Make[slot[V]](values*7/5 + 8)} }

// Len returns the number of values.
func (t *Table[V]) Len() int { return t.used }

// Find returns the place of the value with this hash that matches, and that value or else the zero one.
func (t *Table[V]) Find(hash uint64, matches func(V) bool) (Place, V) {
	tag := uint32(hash>>32) | 1
	for i := t.home(tag); ; i = t.next(i) {
		if s := &t.slots[i]; s.tag == 0 || s.tag == tag && matches(s.value) {
			return Place{i, tag}, s.value
		}
	}
}

// Touch loads the first slot that Find would look at, and returns a number to keep alive.
func (t *Table[V]) Touch(hash uint64) uint32 { return t.slots[t.home(uint32(hash>>32)|1)].tag }

// Put stores a value.
func (t *Table[V]) Put(at Place, value V) {
	if t.slots[at.slot].tag == 0 {
		t.used++
	}
	if t.slots[at.slot] = (slot[V]{at.tag, value}); t.used > len(t.slots)/4*3 {
		t.grow()
	}
}

// Remove takes out the value at a place, if there is one.
func (t *Table[V]) Remove(at Place) {
	hole := at.slot
	if t.slots[hole].tag == 0 {
		return
	}
	t.used--
	// Pull back each later slot whose probe would otherwise stop at the hole.
	for i := t.next(hole); t.slots[i].tag != 0; i = t.next(i) {
		if t.steps(t.home(t.slots[i].tag), i) >= t.steps(hole, i) {
			t.slots[hole], hole = t.slots[i], i
		}
	}
	t.slots[hole] = slot[V]{}
}

// All yields the values in no order.
func (t *Table[V]) All() iter.Seq[V] {
	return func(yield func(V) bool) {
		for _, s := range t.slots {
			if s.tag != 0 && !yield(s.value) {
				return
			}
		}
	}
}

func (t *Table[V]) home(tag uint32) int { return int(uint64(tag) * uint64(len(t.slots)) >> 32) }

func (t *Table[V]) next(i int) int {
	if i+1 == len(t.slots) {
		return 0
	}
	return i + 1
}

func (t *Table[V]) steps(from, to int) int {
	if to < from {
		to += len(t.slots)
	}
	return to - from
}

func (t *Table[V]) grow() {
	old := t.slots
	t.slots = slab.Make[slot[V]](2 * len(old))
	for _, s := range old {
		if s.tag != 0 {
			free, _ := t.Find(uint64(s.tag)<<32, func(V) bool { return false })
			t.slots[free.slot] = s
		}
	}
}
