package ett

import "github.com/planemsf/planemsf/internal/treap"

// Mark returns v's mark, in O(1).
func (f *Forest[M]) Mark(v int) M { return f.marks[v] }

// SetMark replaces v's mark; the zero M removes it. O(log n) expected.
func (f *Forest[M]) SetMark(v int, mark M) error {
	if !f.has(v) {
		return ErrVertex
	}
	f.marks[v] = mark
	f.tours.Touch(vertexNode(v))
	return nil
}

// Total returns the combination of all marks in v's tree. O(log n) expected for
// each update since the tree's last Size or Total.
func (f *Forest[M]) Total(v int) M { return f.totals[f.freshRoot(v)] }

func (f *Forest[M]) freshRoot(v int) int32 {
	root := f.tours.Root(f.node(v))
	f.tours.Refresh(root, f.summarise)
	return root
}

func (f *Forest[M]) summarise(x int32) { f.totals[x] = f.totalAt(x) }

// totalAt combines x's own mark with the totals of its children.
func (f *Forest[M]) totalAt(x int32) M {
	var total, unmarked M
	if x%nodesPerVertex == 0 {
		total = f.marks[x/nodesPerVertex]
	}
	for _, child := range [...]int32{f.tours[x].Left, f.tours[x].Right} {
		switch {
		case child == treap.None || f.totals[child] == unmarked:
		case total == unmarked:
			total = f.totals[child]
		default:
			total = f.combine(total, f.totals[child])
		}
	}
	return total
}
