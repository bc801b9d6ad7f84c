package spatial

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/parallel"
)

// An Entry is an item and its box.
type Entry struct {
	Box  orb.Bound
	Item int32
}

// Build returns the tree of n entries, in O(n log n). BuiltLeaf gives their handles.
func Build(n int, entry func(i int) Entry) *Tree {
	t := &Tree{nodes: make([]node, n+1, 2*n+1)}
	if n == 0 {
		return t
	}
	for i := range n {
		e := entry(i)
		t.nodes[BuiltLeaf(i)] = node{box: e.Box, children: [2]int32{e.Item}}
	}
	order, _ := alongCurve(n, func(i int) orb.Bound { return t.nodes[BuiltLeaf(i)].box })
	t.root = t.pack(order)
	return t
}

// alongCurve returns the numbers of n boxes in the order of a Hilbert curve, and their union.
func alongCurve(n int, box func(i int) orb.Bound) (order []int32, extent orb.Bound) {
	extent = nowhere
	for i := range n {
		extent = union(extent, box(i))
	}
	along := make([]float64, n)
	parallel.Each(n, func(i int) { along[i] = float64(hilbert(box(i).Center(), extent)) })
	return kruskal.Order(n, func(i int) float64 { return along[i] }), extent
}

// BuiltLeaf returns the handle of the i-th entry given to Build.
func BuiltLeaf(i int) Leaf { return Leaf(i + 1) }

func (t *Tree) pack(order []int32) int32 {
	if len(order) == 1 {
		return int32(BuiltLeaf(int(order[0])))
	}
	fork, half := t.allocate(node{}), len(order)/2
	t.adopt(fork, t.pack(order[:half]), t.pack(order[half:]))
	return fork
}

// hilbert returns how far p lies along a Hilbert curve through the square around extent.
func hilbert(p orb.Point, extent orb.Bound) uint64 {
	side := max(extent.Max[0]-extent.Min[0], extent.Max[1]-extent.Min[1], math.SmallestNonzeroFloat64)
	x := uint32((p[0] - extent.Min[0]) / side * math.MaxUint32)
	y := uint32((p[1] - extent.Min[1]) / side * math.MaxUint32)
	var distance uint64
	for bit := 31; bit >= 0; bit-- {
		right, up := x>>bit&1, y>>bit&1
		distance = distance<<2 | uint64(3*right^up)
		// The lower quadrants are transposed, and the lower right is mirrored
		// too. Masks do it without a branch that cannot be predicted.
		lower := up - 1
		mirror, swap := lower&-right, lower&(x^y)
		x, y = x^mirror^swap, y^mirror^swap
	}
	return distance
}
