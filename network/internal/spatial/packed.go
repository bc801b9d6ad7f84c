package spatial

import (
	"math"

	"github.com/paulmach/orb"
)

const fanout = 4

// A packedTree is a tree of boxes with no pointers, in under half the memory of a
// Tree. Its items are numbered in the order of its leaves, and can only be hidden.
// The first level has their boxes. Box i of each further level is the union of the
// boxes fanout·i and following of the one before, and the last level has one box.
type packedTree [][]orb.Bound

// nowhere is the box of a hidden item.
var nowhere = orb.Bound{Min: orb.Point{math.Inf(1), math.Inf(1)}, Max: orb.Point{math.Inf(-1), math.Inf(-1)}}

func isNowhere(box *orb.Bound) bool { return box.Min[0] > box.Max[0] }

// pack returns the tree of some boxes, of which neighbours should be near each other.
func pack(boxes []orb.Bound) packedTree {
	t := packedTree{boxes}
	for len(boxes) > 1 {
		boxes = make([]orb.Bound, (len(boxes)+fanout-1)/fanout)
		for i := range boxes {
			boxes[i] = t.unionOf(len(t)-1, i)
		}
		t = append(t, boxes)
	}
	return t
}

// group returns the boxes of a level that have the given parent.
func (t packedTree) group(level, parent int) []orb.Bound {
	return t[level][fanout*parent : min(fanout*parent+fanout, len(t[level]))]
}

func (t packedTree) unionOf(level, parent int) orb.Bound {
	all := nowhere
	for _, box := range t.group(level, parent) {
		all = union(all, box)
	}
	return all
}

// hide keeps an item out of all later searches, in O(log n).
func (t packedTree) hide(item int32) {
	for level, i, box := 0, int(item), nowhere; level < len(t) && t[level][i] != box; level, i = level+1, i/fanout {
		t[level][i] = box
		box = t.unionOf(level, i/fanout)
	}
}

// search calls visit for each item whose box meets accepts, as it does those above
// it. It stops and reports false when visit does.
func (t packedTree) search(meets func(*orb.Bound) bool, visit func(item int32) bool) bool {
	return t.searchGroup(len(t)-1, 0, meets, visit)
}

func (t packedTree) searchGroup(level, parent int, meets func(*orb.Bound) bool, visit func(item int32) bool) bool {
	boxes := t.group(level, parent)
	for k := range boxes {
		switch i := fanout*parent + k; {
		case isNowhere(&boxes[k]) || !meets(&boxes[k]):
		case level == 0 && !visit(int32(i)), level > 0 && !t.searchGroup(level-1, i, meets, visit):
			return false
		}
	}
	return true
}

// nearest is that of a Tree, and returns the least distance that visit has seen.
func (t packedTree) nearest(best float64, lowerBound func(orb.Bound) float64, visit func(item int32) float64) float64 {
	return t.nearestInGroup(len(t)-1, 0, best, lowerBound, visit)
}

func (t packedTree) nearestInGroup(level, parent int, best float64, lowerBound func(orb.Bound) float64, visit func(item int32) float64) float64 {
	var space [fanout]branch
	branches := space[:0] // nearest first
	for k, box := range t.group(level, parent) {
		if isNowhere(&box) {
			continue
		}
		branches = append(branches, branch{int32(fanout*parent + k), lowerBound(box)})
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
