// Package sorted has a list that stays cheap to change in the middle however long it grows.
package sorted

import (
	"iter"
	"slices"
	"sort"
)

// chunkSize is the most items that one change moves.
const chunkSize = 512

// A List keeps items in an order that its user knows. A short one is a plain
// slice, and a long one a slice of chunks, so a change takes O(log n) comparisons
// and moves O(chunkSize + n/chunkSize) words. The zero value is empty.
type List[T any] struct {
	short  []T
	chunks *[][]T // if set, two or more, and none empty
}

// A Cursor is a place in a list. It is good until the list changes.
type Cursor struct{ chunk, index int }

// Of returns the list of some items in order. It keeps their array, and may use its spare capacity.
func Of[T any](items []T) List[T] {
	if len(items) <= chunkSize {
		return List[T]{short: items}
	}
	return List[T]{chunks: new(slices.Collect(slices.Chunk(items, chunkSize)))}
}

func (l *List[T]) chunk(i int) *[]T {
	if l.chunks == nil {
		return &l.short
	}
	return &(*l.chunks)[i]
}

func (l *List[T]) lastChunk() int {
	if l.chunks == nil {
		return 0
	}
	return len(*l.chunks) - 1
}

// Empty reports whether l has no item.
func (l *List[T]) Empty() bool { return l.chunks == nil && len(l.short) == 0 }

// End returns the place after the last item. The zero Cursor is that of the first.
func (l *List[T]) End() Cursor { return Cursor{l.lastChunk(), len(*l.chunk(l.lastChunk()))} }

// Search returns the place of the first item for which reached is true, or else
// the end. It must be true for all later items too.
func (l *List[T]) Search(reached func(T) bool) (c Cursor) {
	c.chunk = sort.Search(l.lastChunk(), func(i int) bool { return reached((*l.chunks)[i][len((*l.chunks)[i])-1]) })
	items := *l.chunk(c.chunk)
	c.index = sort.Search(len(items), func(i int) bool { return reached(items[i]) })
	return c
}

// At returns the item at c, unless that is the end.
func (l *List[T]) At(c Cursor) (item T, ok bool) {
	if items := *l.chunk(c.chunk); c.index < len(items) {
		return items[c.index], true
	}
	return item, false
}

// Before returns the item before c, if there is one.
func (l *List[T]) Before(c Cursor) (item T, ok bool) {
	switch {
	case c.index > 0:
		return (*l.chunk(c.chunk))[c.index-1], true
	case c.chunk > 0:
		items := *l.chunk(c.chunk - 1)
		return items[len(items)-1], true
	}
	return item, false
}

// From yields the items from c on, with their places.
func (l *List[T]) From(c Cursor) iter.Seq2[Cursor, T] {
	return func(yield func(Cursor, T) bool) {
		for at := c; at.chunk <= l.lastChunk(); at = (Cursor{chunk: at.chunk + 1}) {
			for items := *l.chunk(at.chunk); at.index < len(items); at.index++ {
				if !yield(at, items[at.index]) {
					return
				}
			}
		}
	}
}

// All is From the first item.
func (l *List[T]) All() iter.Seq2[Cursor, T] { return l.From(Cursor{}) }

// Insert puts an item before c.
func (l *List[T]) Insert(c Cursor, item T) {
	items := l.chunk(c.chunk)
	if *items = slices.Insert(*items, c.index, item); len(*items) <= chunkSize {
		return
	}
	front, back := (*items)[:chunkSize/2], slices.Clone((*items)[chunkSize/2:])
	if l.chunks == nil {
		*l = List[T]{chunks: &[][]T{front, back}}
		return
	}
	*l.chunks = slices.Replace(*l.chunks, c.chunk, c.chunk+1, front, back)
}

// Delete removes the item at c.
func (l *List[T]) Delete(c Cursor) {
	items := l.chunk(c.chunk)
	if *items = slices.Delete(*items, c.index, c.index+1); len(*items) > 0 || l.chunks == nil {
		return
	}
	if *l.chunks = slices.Delete(*l.chunks, c.chunk, c.chunk+1); len(*l.chunks) == 1 {
		*l = List[T]{short: (*l.chunks)[0]}
	}
}
