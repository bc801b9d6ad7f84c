// Package sorted has a list that stays cheap to change in the middle however long it grows.
package sorted

import (
	"iter"
	"slices"
	"sort"
	"unsafe"
)

// chunkSize is the most items that one change moves.
const chunkSize = 512

// A List keeps items in an order that its user knows. A short one is a plain
// slice, and a long one a slice of chunks, so a change takes O(log n) comparisons
// and moves O(chunkSize + n/chunkSize) words. The zero value is empty.
//
// A network has two lists for each feature, so both forms share two words. Only
// the functions from short to setChunk know how.
type List[T any] struct {
	data         unsafe.Pointer // the first item or, in a long list, a [][]T of two or more chunks, none empty
	length, room int32          // of a short list; room is -1 in a long one
}

// A Cursor is a place in a list. It is good until the list changes.
type Cursor struct{ chunk, index int }

// Of returns the list of some items in order. It keeps their array, and may use its spare capacity.
func Of[T any](items []T) List[T] {
	if len(items) <= chunkSize {
		return short(items)
	}
	return long(slices.Collect(slices.Chunk(items, chunkSize)))
}

func short[T any](items []T) List[T] {
	return List[T]{unsafe.Pointer(unsafe.SliceData(items)), int32(len(items)), int32(min(cap(items), chunkSize+1))}
}

func long[T any](chunks [][]T) List[T] { return List[T]{data: unsafe.Pointer(&chunks), room: -1} }

// chunks returns nil for a short list.
func (l *List[T]) chunks() [][]T {
	if l.room >= 0 {
		return nil
	}
	return *(*[][]T)(l.data)
}

func (l *List[T]) chunk(i int) []T {
	if l.room >= 0 {
		return unsafe.Slice((*T)(l.data), l.room)[:l.length]
	}
	return l.chunks()[i]
}

func (l *List[T]) setChunk(i int, items []T) {
	if l.room >= 0 {
		*l = short(items)
	} else {
		l.chunks()[i] = items
	}
}

func (l *List[T]) lastChunk() int { return max(len(l.chunks())-1, 0) }

// Empty reports whether l has no item.
func (l *List[T]) Empty() bool { return len(l.chunk(0)) == 0 }

// End returns the place after the last item. The zero Cursor is that of the first.
func (l *List[T]) End() Cursor { return Cursor{l.lastChunk(), len(l.chunk(l.lastChunk()))} }

// Search returns the place of the first item for which reached is true, or else
// the end. It must be true for all later items too.
func (l *List[T]) Search(reached func(T) bool) (c Cursor) {
	c.chunk = sort.Search(l.lastChunk(), func(i int) bool { return reached(l.chunk(i)[len(l.chunk(i))-1]) })
	items := l.chunk(c.chunk)
	c.index = sort.Search(len(items), func(i int) bool { return reached(items[i]) })
	return c
}

// At returns the item at c, unless that is the end.
func (l *List[T]) At(c Cursor) (item T, ok bool) {
	if items := l.chunk(c.chunk); c.index < len(items) {
		return items[c.index], true
	}
	return item, false
}

// Before returns the item before c, if there is one.
func (l *List[T]) Before(c Cursor) (item T, ok bool) {
	switch {
	case c.index > 0:
		return l.chunk(c.chunk)[c.index-1], true
	case c.chunk > 0:
		items := l.chunk(c.chunk - 1)
		return items[len(items)-1], true
	}
	return item, false
}

// From yields the items from c on, with their places.
func (l *List[T]) From(c Cursor) iter.Seq2[Cursor, T] {
	return func(yield func(Cursor, T) bool) {
		for at := c; at.chunk <= l.lastChunk(); at = (Cursor{chunk: at.chunk + 1}) {
			for items := l.chunk(at.chunk); at.index < len(items); at.index++ {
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
	items := slices.Insert(l.chunk(c.chunk), c.index, item)
	if len(items) <= chunkSize {
		l.setChunk(c.chunk, items)
		return
	}
	chunks := l.chunks()
	*l = long(slices.Replace(chunks, c.chunk, min(c.chunk+1, len(chunks)), items[:chunkSize/2], slices.Clone(items[chunkSize/2:])))
}

// Delete removes the item at c.
func (l *List[T]) Delete(c Cursor) {
	items, chunks := slices.Delete(l.chunk(c.chunk), c.index, c.index+1), l.chunks()
	switch {
	case len(items) > 0 || chunks == nil:
		l.setChunk(c.chunk, items)
	case len(chunks) == 2:
		*l = short(chunks[1-c.chunk])
	default:
		*l = long(slices.Delete(chunks, c.chunk, c.chunk+1))
	}
}
