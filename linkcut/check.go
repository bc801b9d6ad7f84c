package linkcut

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// All yields every link as a child and its parent, in O(n), without
// restructuring. The forest must not be used during the loop.
func (f *Forest) All() iter.Seq2[int, int] {
	return func(yield func(child, parent int) bool) {
		var path []int32
		for x := int32(firstIndex); int(x) < len(f.nodes); x++ {
			if !f.nodes[x].isSplayRoot() {
				continue
			}
			above := f.nodes[x].hangsFrom()
			path = f.appendPath(path[:0], x)
			for _, y := range path {
				if above != none && !yield(int(y-firstIndex), int(above-firstIndex)) {
					return
				}
				above = y
			}
		}
	}
}

// appendPath appends the nodes of the splay tree at root, from shallow to deep.
func (f *Forest) appendPath(path []int32, root int32) []int32 {
	mirrored := f.nodes[root].flip()
	for x, from := root, f.nodes[root].parent; ; {
		n := &f.nodes[x]
		first, second := n.child[mirrored], n.child[mirrored^1]
		to := n.parent
		switch {
		case from == n.parent && first != none:
			to = first
		case from == n.parent || from == first:
			path = append(path, x)
			if second != none {
				to = second
			}
		}
		switch {
		case to != n.parent:
			mirrored ^= f.nodes[to].flip()
		case x == root:
			return path
		default:
			mirrored ^= n.flip()
		}
		from, x = x, to
	}
}

// Check verifies every invariant, in O(n).
func (f *Forest) Check() error {
	trees := unionfind.New(len(f.nodes))
	for x := int32(firstIndex); int(x) < len(f.nodes); x++ {
		if parent := f.nodes[x].above(); parent != none && !trees.Union(int(x), int(parent)) {
			return fmt.Errorf("linkcut: node %d is its own ancestor", x-firstIndex)
		}
		if err := f.checkNode(x); err != nil {
			return fmt.Errorf("linkcut: node %d %w", x-firstIndex, err)
		}
	}
	if links := len(f.nodes) - trees.Components(); links != f.links {
		return fmt.Errorf("linkcut: %d links, but %d counted", links, f.links)
	}
	return nil
}

func (f *Forest) checkNode(x int32) error {
	n := &f.nodes[x]
	switch {
	case !n.isSplayRoot() && !slices.Contains(f.nodes[n.parent].child[:], x):
		return errors.New("is no child of its parent")
	case slices.ContainsFunc(n.child[:], func(c int32) bool { return c != none && f.nodes[c].parent != x }):
		return errors.New("is not the parent of its child")
	case n.key() != f.greatestKey(x, n):
		return errors.New("has a wrong key")
	case !n.known():
		return nil
	case f.heaviest == nil:
		return errors.New("knows extremes that are not kept")
	}
	for _, child := range n.child {
		if c := &f.nodes[child]; !c.known() && (c.key() == n.key() || c.key() != 0 && f.lightest != nil) {
			return errors.New("knows its extremes, but a child that may hold one does not")
		}
	}
	if f.heaviest[x] != f.heaviestOf(x, n.child, n.key()) || f.lightest != nil && f.lightest[x] != f.lightestOf(x, n.child) {
		return errors.New("has a wrong extreme")
	}
	return nil
}
