package linkcut

import (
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
		for x := range int32(len(f.nodes)) {
			if !f.nodes[x].isSplayRoot() {
				continue
			}
			above := f.nodes[x].hangsFrom()
			path = f.appendPath(path[:0], x)
			for _, y := range path {
				if above != none && !yield(int(y), int(above)) {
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
	for x := range int32(len(f.nodes)) {
		if parent := f.nodes[x].above(); parent != none && !trees.Union(int(x), int(parent)) {
			return fmt.Errorf("linkcut: node %d is its own ancestor", x)
		}
		if err := f.checkNode(x); err != nil {
			return err
		}
	}
	if links := len(f.nodes) - trees.Components(); links != f.links {
		return fmt.Errorf("linkcut: %d links, but %d counted", links, f.links)
	}
	return nil
}

// above returns the node that n points to, in its splay tree or beyond.
func (n *node) above() int32 { return max(n.parent, n.hangsFrom()) }

func (f *Forest) checkNode(x int32) error {
	n := f.nodes[x]
	if !n.isSplayRoot() && !slices.Contains(f.nodes[n.parent].child[:], x) {
		return fmt.Errorf("linkcut: node %d is no child of its parent", x)
	}
	if slices.ContainsFunc(n.child[:], func(c int32) bool { return c != none && f.nodes[c].parent != x }) {
		return fmt.Errorf("linkcut: node %d is not the parent of its child", x)
	}
	if n.stale() {
		return nil
	}
	heaviest, lightest := f.ifWeighted(x), f.ifWeighted(x)
	for _, child := range n.child {
		if child != none && f.nodes[child].stale() {
			return fmt.Errorf("linkcut: node %d is fresh above a stale child", x)
		}
		heaviest = f.heavierOf(heaviest, f.heaviestIn(child))
		if f.lightest != nil {
			lightest = f.lighterOf(lightest, f.lightestIn(child))
		}
	}
	if heaviest != n.heaviest() || f.lightest != nil && lightest != f.lightest[x] {
		return fmt.Errorf("linkcut: node %d has a wrong extreme", x)
	}
	return nil
}
