package history

import "iter"

const blockSize = 256

// A Deque grows at the back and shrinks at both ends, each in O(1) in the worst
// case. It never copies its items, and uses its blocks again. The zero value is empty.
type Deque[T any] struct {
	front, back, spare *block[T]
	start, end         int // the first item of front, and past the last of back
	len                int
}

type block[T any] struct {
	previous, next *block[T]
	items          [blockSize]T
}

// Len returns the number of items.
func (d *Deque[T]) Len() int { return d.len }

// Push adds the newest item.
func (d *Deque[T]) Push(item T) {
	if d.back == nil || d.end == blockSize {
		d.grow()
	}
	d.back.items[d.end] = item
	d.end++
	d.len++
}

func (d *Deque[T]) grow() {
	b := d.spare
	if b == nil {
		b = new(block[T])
	}
	d.spare, b.previous, b.next = b.next, d.back, nil
	if d.back == nil {
		d.front = b
	} else {
		d.back.next = b
	}
	d.back, d.end = b, 0
}

// Pop removes the newest item.
func (d *Deque[T]) Pop() (item T) {
	if d.end == 0 {
		emptied := d.back
		d.back, d.end = emptied.previous, blockSize
		emptied.next, d.spare = d.spare, emptied
	}
	d.end--
	d.len--
	item, d.back.items[d.end] = d.back.items[d.end], item
	return item
}

// Shift removes the oldest item.
func (d *Deque[T]) Shift() (item T) {
	if d.start == blockSize {
		emptied := d.front
		d.front, d.start = emptied.next, 0
		emptied.next, d.spare = d.spare, emptied
	}
	item, d.front.items[d.start] = d.front.items[d.start], item
	d.start++
	d.len--
	return item
}

// Backward yields the items from the newest.
func (d *Deque[T]) Backward() iter.Seq[T] {
	return func(yield func(T) bool) {
		b, end := d.back, d.end
		for range d.len {
			if end == 0 {
				b, end = b.previous, blockSize
			}
			if end--; !yield(b.items[end]) {
				return
			}
		}
	}
}
