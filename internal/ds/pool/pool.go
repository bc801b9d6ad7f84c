// Package pool keeps records in one array and reuses the places of freed ones.
package pool

import (
	"slices"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// Pool is an array with a free list. The zero value is empty.
type Pool[T any] struct {
	// Items holds every record, freed ones as they were left.
	Items []T
	free  []int32
}

// Add stores item and returns its index, in O(1) amortized.
func (p *Pool[T]) Add(item T) int32 {
	i := p.Take()
	p.Items[i] = item
	return i
}

// Take returns the index of a freed record, which is as it was left, or else of
// a new zero one. O(1) amortized.
func (p *Pool[T]) Take() int32 {
	last := len(p.free) - 1
	if last < 0 {
		var zero T
		p.Items = slab.Extend(p.Items, 1, zero)
		return int32(len(p.Items) - 1)
	}
	i := p.free[last]
	p.free = p.free[:last]
	return i
}

// Free lets a later Add use index i.
func (p *Pool[T]) Free(i int32) { p.free = append(p.free, i) }

// Freed returns the indexes that await an Add, for an audit.
func (p *Pool[T]) Freed() []int32 { return p.free }

// Len returns the number of records that are not freed.
func (p *Pool[T]) Len() int { return len(p.Items) - len(p.free) }

// Reserve makes room for n more records.
func (p *Pool[T]) Reserve(n int) { p.Items = slab.Reserve(p.Items, n) }

// Clone returns a copy, in O(n).
func (p *Pool[T]) Clone() Pool[T] { return Pool[T]{slices.Clone(p.Items), slices.Clone(p.free)} }
