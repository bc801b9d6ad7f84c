// Package pairtable maps unordered pairs of vertices to numbers. Unlike a Go
// map it answers from one cache line, and never allocates under churn.
package pairtable

import (
	"math/bits"
	"math/rand/v2"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// Table is a hash table with linear probing. Its operations take O(1) expected
// and amortized time. The zero value is empty. Vertices are in 0..2^31-2.
type Table struct {
	slots []slot
	used  int
	seed  uint64 // random, so that no input can be made to collide
}

type slot struct {
	key   key
	value int32
}

// A key is the lower vertex and the higher plus one, so that zero is no key.
type key [2]uint32

func keyOf(u, v int) key { return key{uint32(min(u, v)), uint32(max(u, v)) + 1} }

// Len returns the number of pairs.
func (t *Table) Len() int { return t.used }

// Get returns the value of a pair, if it has one.
func (t *Table) Get(u, v int) (value int32, ok bool) {
	if t.used == 0 {
		return 0, false
	}
	s := t.slots[t.find(keyOf(u, v))]
	return s.value, s.key != key{}
}

// Set gives a pair a value.
func (t *Table) Set(u, v int, value int32) {
	t.Reserve(1)
	s := &t.slots[t.find(keyOf(u, v))]
	if s.key == (key{}) {
		t.used++
	}
	*s = slot{keyOf(u, v), value}
}

// Delete removes a pair, if it is there.
func (t *Table) Delete(u, v int) {
	if _, ok := t.Get(u, v); !ok {
		return
	}
	t.used--
	hole, mask := t.find(keyOf(u, v)), len(t.slots)-1
	// Later slots move up unless that would put them before their home.
	for i := (hole + 1) & mask; t.slots[i].key != (key{}); i = (i + 1) & mask {
		if (i-t.home(t.slots[i].key))&mask >= (i-hole)&mask {
			t.slots[hole], hole = t.slots[i], i
		}
	}
	t.slots[hole] = slot{}
}

// Reserve makes room for n more pairs.
func (t *Table) Reserve(n int) {
	wanted := (t.used+n)*3/2 + 1
	if wanted <= len(t.slots) {
		return
	}
	old := t.slots
	t.slots, t.seed = slab.Make[slot](1<<bits.Len(uint(wanted))), rand.Uint64()
	for _, s := range old {
		if s.key != (key{}) {
			t.slots[t.find(s.key)] = s
		}
	}
}

// find returns the slot that holds k, or the empty one where it belongs.
func (t *Table) find(k key) int {
	i := t.home(k)
	for t.slots[i].key != k && t.slots[i].key != (key{}) {
		i = (i + 1) & (len(t.slots) - 1)
	}
	return i
}

func (t *Table) home(k key) int {
	const golden = 0x9e3779b97f4a7c15
	hi, lo := bits.Mul64(uint64(k[0])<<32^uint64(k[1])^t.seed, golden)
	return int((hi ^ lo) * golden >> bits.LeadingZeros64(uint64(len(t.slots)-1)))
}
