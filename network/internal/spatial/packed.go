package spatial

import (
	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
)

const fanout = 4 // boxes, which fill a cache line

// A packedTree is a tree of boxes with no pointers, in a quarter of the memory of a
// Tree. Its items are numbered in the order of its leaves, and can only be hidden.
type packedTree struct {
	// The first level has the items' boxes. Box i of each further one is the union of
	// the boxes from fanout·i on of the level before, and the last level has one box.
	levels [][]smallBox
	frame  frame
}

// pack returns the tree of some boxes, given what alongCurve says of them.
func pack(given []orb.Bound, order []int32, extent orb.Bound) (t packedTree) {
	boxes := make([]smallBox, len(order))
	if t.levels = [][]smallBox{boxes}; len(order) == 0 {
		return t
	}
	t.frame = newFrame(given[order[len(order)/2]].Min, Size(extent))
	parallel.Each(len(order), func(i int) { boxes[i] = t.frame.shrink(given[order[i]]) })
	for len(boxes) > 1 {
		boxes = make([]smallBox, (len(boxes)+fanout-1)/fanout)
		for i := range boxes {
			boxes[i] = t.unionOf(len(t.levels)-1, i)
		}
		t.levels = append(t.levels, boxes)
	}
	return t
}

// group returns the boxes of a level that have the given parent.
func (t *packedTree) group(level, parent int) []smallBox {
	return t.levels[level][fanout*parent : min(fanout*parent+fanout, len(t.levels[level]))]
}

func (t *packedTree) unionOf(level, parent int) smallBox {
	all := hidden
	for _, box := range t.group(level, parent) {
		all = all.union(box)
	}
	return all
}

// hide keeps an item out of all later searches, in O(log n).
func (t *packedTree) hide(item int32) {
	for level, i, box := 0, int(item), hidden; level < len(t.levels) && t.levels[level][i] != box; level, i = level+1, i/fanout {
		t.levels[level][i] = box
		box = t.unionOf(level, i/fanout)
	}
}

// search calls visit for each item whose box meets accepts, as it does those above
// it. It stops and reports false when visit does.
func (t *packedTree) search(meets func(orb.Bound) bool, visit func(item int32) bool) bool {
	return t.searchGroup(len(t.levels)-1, 0, meets, visit)
}

func (t *packedTree) searchGroup(level, parent int, meets func(orb.Bound) bool, visit func(item int32) bool) bool {
	for k, box := range t.group(level, parent) {
		switch i := fanout*parent + k; {
		case box == hidden || !meets(t.frame.expand(box)):
		case level == 0 && !visit(int32(i)), level > 0 && !t.searchGroup(level-1, i, meets, visit):
			return false
		}
	}
	return true
}

// nearest is that of a Tree, and returns the least distance that visit has seen.
func (t *packedTree) nearest(best float64, lowerBound func(orb.Bound) float64, visit func(item int32) float64) float64 {
	return t.nearestInGroup(len(t.levels)-1, 0, best, lowerBound, visit)
}

func (t *packedTree) nearestInGroup(level, parent int, best float64, lowerBound func(orb.Bound) float64, visit func(item int32) float64) float64 {
	var space [fanout]branch
	branches := space[:0] // nearest first
	for k, box := range t.group(level, parent) {
		if box == hidden {
			continue
		}
		branches = append(branches, branch{int32(fanout*parent + k), lowerBound(t.frame.expand(box))})
		for i := len(branches) - 1; i > 0 && branches[i].bound < branches[i-1].bound; i-- {
			branches[i], branches[i-1] = branches[i-1], branches[i]
		}
	}
	for _, b := range branches {
		switch {
		case b.bound > best:
		case level == 0:
			best = visit(b.at)
		default:
			best = t.nearestInGroup(level-1, int(b.at), best, lowerBound, visit)
		}
	}
	return best
}
