package spatial

import "github.com/paulmach/orb"

// Within calls visit for each segment in a region of any shape, and for some near
// it. meets reports whether a box may have a point in the region. Across the
// antimeridian, a box reaches beyond ±180.
func (x *Paths) Within(meets func(orb.Bound) bool, visit func(Segment)) {
	if x.tree.root == none {
		return
	}
	for pending := []int32{x.tree.root}; len(pending) > 0; {
		n := &x.tree.nodes[pending[len(pending)-1]]
		pending = pending[:len(pending)-1]
		switch {
		case !meets(n.box):
		case n.height > 0:
			pending = append(pending, n.children[:]...)
		default:
			first := x.runs.Items[n.children[0]].Segment
			for i := range int32(len(x.runPoints(n.children[0])) - 1) {
				visit(Segment{first.Path, first.Index + i})
			}
		}
	}
}
