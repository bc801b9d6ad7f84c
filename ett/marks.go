package ett

import (
	"iter"

	"github.com/planemsf/planemsf/internal/ds/slab"
)

// Mark returns v's mark, in O(1).
func (f *Forest[M]) Mark(v int) M { return f.marks[v] }

// SetMark replaces v's mark, in O(log n). The zero M removes it.
func (f *Forest[M]) SetMark(v int, mark M) error {
	if !f.has(v) {
		return ErrVertex
	}
	f.marks[v] = mark
	if leaf := f.leafIfAny(v); leaf != none {
		f.tours.bodies[leaf].totals[f.tours.indexIn(leaf, elementOf(v))] = mark
		f.tours.touch(leaf)
	}
	return nil
}

// Count returns how many vertices v counts for in Size, in O(1).
func (f *Forest[M]) Count(v int) int {
	if _ = f.marks[v]; v < len(f.counts) {
		return int(f.counts[v])
	}
	return 1
}

// SetCount makes v count for that many vertices in Size, as when it stands for a
// contracted part of a larger graph. The counts of a tree must add up to less than
// 2^31. O(log n) amortized.
func (f *Forest[M]) SetCount(v, count int) error {
	if !f.has(v) {
		return ErrVertex
	}
	f.counts = slab.Cover(f.counts, v, 1)
	f.counts[v] = int32(count)
	if leaf := f.leafIfAny(v); leaf != none {
		f.tours.bodies[leaf].sizes[f.tours.indexIn(leaf, elementOf(v))] = int32(count)
		f.tours.touch(leaf)
	}
	return nil
}

// Size returns the number of vertices in v's tree. O(log n) for each update
// since the tree's last Size, Total or Marked.
func (f *Forest[M]) Size(v int) int {
	size, _ := f.treeSummary(v)
	return int(size)
}

// Total returns the combination of all marks in v's tree. It costs what Size does.
func (f *Forest[M]) Total(v int) M {
	_, total := f.treeSummary(v)
	return total
}

// Marked yields the vertices of v's tree that have a wanted mark, each with its
// mark. It skips every part of the tour whose total is not wanted, so a total must
// be wanted if any mark in it is. wanted may grow stricter during the loop, but the
// forest must not change. It costs what Size does, and O(log n) for each vertex yielded.
func (f *Forest[M]) Marked(v int, wanted func(M) bool) iter.Seq2[int, M] {
	return func(yield func(int, M) bool) { f.search(v, wanted, yield) }
}

// Tree yields the vertices of v's tree in the order of its tour, in O(log n) and
// O(1) for each. The forest must not be linked or cut during the loop.
func (f *Forest[M]) Tree(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		f.search(v, nil, func(u int, _ M) bool { return yield(u) })
	}
}

// search yields the vertices of v's tree; with a nil wanted, all.
func (f *Forest[M]) search(v int, wanted func(M) bool, yield func(int, M) bool) {
	leaf := f.leafIfAny(v)
	if leaf == none {
		if admits(wanted, f.marks[v]) {
			yield(v, f.marks[v])
		}
		return
	}
	root := f.tours.root(leaf)
	if wanted != nil {
		f.refresh(root)
	}
	f.descend(root, wanted, yield)
}

func (f *Forest[M]) descend(b int32, wanted func(M) bool, yield func(int, M) bool) (more bool) {
	isLeaf, totals := f.tours.headers[b].height == 0, &f.tours.bodies[b].totals
	for i, item := range f.tours.items(b) {
		if !admits(wanted, totals[i]) {
			continue
		}
		if v, ok := vertexOf(item); isLeaf && ok && !yield(v, totals[i]) || !isLeaf && !f.descend(item, wanted, yield) {
			return false
		}
	}
	return true
}

func admits[M comparable](wanted func(M) bool, total M) bool {
	var unmarked M
	return wanted == nil || total != unmarked && wanted(total)
}

func (f *Forest[M]) treeSummary(v int) (size int32, total M) {
	leaf := f.leafIfAny(v)
	if leaf == none {
		return int32(f.Count(v)), f.marks[v]
	}
	root := f.tours.root(leaf)
	f.refresh(root)
	return f.sum(root)
}

// refresh recomputes the stale entries of b and below.
func (f *Forest[M]) refresh(b int32) {
	headers, body := f.tours.headers, &f.tours.bodies[b]
	if headers[b].stale && headers[b].height > 0 {
		for i, child := range f.tours.items(b) {
			if headers[child].stale {
				f.refresh(child)
				body.sizes[i], body.totals[i] = f.sum(child)
			}
		}
	}
	headers[b].stale = false
}

// sum adds up the entries of b, which are fresh.
func (f *Forest[M]) sum(b int32) (size int32, total M) {
	var unmarked M
	body := &f.tours.bodies[b]
	for i, mark := range body.totals[:f.tours.count(b)] {
		size += body.sizes[i]
		switch {
		case mark == unmarked:
		case total == unmarked:
			total = mark
		default:
			total = f.combine(total, mark)
		}
	}
	return size, total
}

// summary returns what belongs beside an item in a block of that height.
func (f *Forest[M]) summary(item int32, height int8) (size int32, total M) {
	if height > 0 {
		return f.sum(item)
	}
	if v, ok := vertexOf(item); ok {
		return int32(f.Count(v)), f.marks[v]
	}
	return 0, total
}
