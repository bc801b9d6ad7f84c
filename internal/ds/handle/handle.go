// Package handle hands out reusable array indexes and recognises stale ones.
package handle

import (
	"iter"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// ID is an index together with the use of it that is meant. The zero ID is
// never live.
type ID struct {
	Index      int32
	Generation uint32 // odd; the index's count of takes and releases
}

// Table knows which IDs are live. The zero value is empty.
type Table struct {
	generations []uint32
	free        []int32
	live        int
}

// NewTable returns a table in which the indexes 0..n-1 are taken.
func NewTable(n int) Table {
	return Table{generations: slab.Extend(nil, n, uint32(1)), live: n}
}

// Take returns a new ID, on the index released last if there is one.
func (t *Table) Take() ID {
	index := int32(len(t.generations))
	if last := len(t.free) - 1; last >= 0 {
		index, t.free = t.free[last], t.free[:last]
	} else {
		t.generations = slab.Extend(t.generations, 1, 0)
	}
	t.generations[index]++
	t.live++
	return ID{index, t.generations[index]}
}

// Release ends the live ID on the given index.
func (t *Table) Release(index int32) {
	t.generations[index]++
	t.live--
	// An index whose count wraps is retired, or its old IDs would revive.
	if t.generations[index] != 0 {
		t.free = append(t.free, index)
	}
}

// Live reports whether id was taken and not released.
func (t *Table) Live(id ID) bool {
	return id.Generation != 0 && int(id.Index) < len(t.generations) && t.generations[id.Index] == id.Generation
}

// Taken reports whether a live ID has the given index.
func (t *Table) Taken(index int32) bool { return t.generations[index]&1 == 1 }

// At returns the live ID on a taken index, and the zero ID for a negative one.
func (t *Table) At(index int32) ID {
	if index < 0 {
		return ID{}
	}
	return ID{index, t.generations[index]}
}

// Len returns the number of live IDs.
func (t *Table) Len() int { return t.live }

// All yields the live IDs by index.
func (t *Table) All() iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for index := range int32(len(t.generations)) {
			if t.Taken(index) && !yield(t.At(index)) {
				return
			}
		}
	}
}
