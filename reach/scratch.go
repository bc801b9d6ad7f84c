package reach

import "github.com/planemsf/planemsf/internal/ds/slab"

// scratch is the working space of one core.
type scratch struct {
	queue []int32
	moved buckets
	_     [64]byte // keeps two cores' scratch off one cache line
}

// buckets is a priority queue of vertices by level, with a list for each level.
// Emptying it costs the number of entries plus the span of their levels.
type buckets struct {
	first   []int32 // for each level one more than the index of an entry, or 0
	entries []bucketEntry
	waiting int
	lowest  int
}

type bucketEntry struct{ vertex, next int32 }

func (b *buckets) push(v int32, level int) {
	if b.waiting == 0 {
		b.entries, b.lowest = b.entries[:0], level
	}
	b.first = slab.Cover(b.first, level, 0)
	b.entries = append(b.entries, bucketEntry{v, b.first[level]})
	b.first[level] = int32(len(b.entries))
	b.lowest = min(b.lowest, level)
	b.waiting++
}

func (b *buckets) pop() (v int32, level int, ok bool) {
	if b.waiting == 0 {
		return 0, 0, false
	}
	for b.first[b.lowest] == 0 {
		b.lowest++
	}
	entry := b.entries[b.first[b.lowest]-1]
	b.first[b.lowest] = entry.next
	b.waiting--
	return entry.vertex, b.lowest, true
}
