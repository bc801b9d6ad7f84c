package spatial

import (
	"math"

	"github.com/paulmach/orb"
)

// maxHeight is more than the height of a balanced tree of 2^31 nodes.
const maxHeight = 64

// Search calls visit for each item whose box overlaps box, until it returns false.
func (t *Tree) Search(box orb.Bound, visit func(item int32) bool) {
	t.search(func(other orb.Bound) bool { return Overlap(&other, &box) }, visit)
}

// search is Search for the boxes that meets accepts.
func (t *Tree) search(meets func(orb.Bound) bool, visit func(item int32) bool) {
	if t.root == none {
		return
	}
	var space [maxHeight]int32
	for pending := append(space[:0], t.root); len(pending) > 0; {
		n := &t.nodes[pending[len(pending)-1]]
		pending = pending[:len(pending)-1]
		switch {
		case !meets(n.box):
		case n.height > 0:
			pending = append(pending, n.children[0], n.children[1])
		case !visit(n.children[0]):
			return
		}
	}
}

// Items yields every item, such that most are near the one before.
func (t *Tree) Items(yield func(item int32) bool) {
	if t.root != none {
		t.Search(t.nodes[t.root].box, yield)
	}
}

// Nearest calls visit for every item that could be the nearest to some target,
// or tie with it. lowerBound returns at most the distance from the target to
// anything in a box, and visit returns the least distance that it has seen.
func (t *Tree) Nearest(lowerBound func(orb.Bound) float64, visit func(item int32) (best float64)) {
	t.nearest(math.Inf(1), lowerBound, visit)
}

// A branch is a box that a search for the nearest item has yet to enter.
type branch struct {
	at    int32
	bound float64
}

// nearest is Nearest among the items that are at most best away.
func (t *Tree) nearest(best float64, lowerBound func(orb.Bound) float64, visit func(item int32) float64) {
	if t.root == none {
		return
	}
	var space [maxHeight]branch
	for pending := append(space[:0], branch{at: t.root}); len(pending) > 0; {
		b := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch n := &t.nodes[b.at]; {
		case b.bound > best:
		case n.height == 0:
			best = visit(n.children[0])
		default:
			near := branch{n.children[0], lowerBound(t.nodes[n.children[0]].box)}
			far := branch{n.children[1], lowerBound(t.nodes[n.children[1]].box)}
			if far.bound < near.bound {
				near, far = far, near
			}
			pending = append(pending, far, near)
		}
	}
}
