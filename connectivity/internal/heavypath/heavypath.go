// Package heavypath finds the edge with the highest key on a path of a changing
// forest, with every operation in O(log² n) in the worst case. Package linkcut is
// quicker on average, but one of its operations can take O(n).
//
// This is the partition by size of Sleator and Tarjan, on AVL trees. Vertices and
// edges are both nodes of a rooted forest, which is divided into paths. A path is
// a sequence from shallow to deep, and hangs from the parent of its head. One
// rule holds between operations: a hanging path has at most half of the
// descendants of the node that it hangs from. So the way from any node to the
// root changes paths log₂ n times at most.
//
// An operation first exposes a node, which makes that way one path. Then it reads,
// splits, joins or reverses the path. Last it conceals it, which restores the
// rule. For that, a node weighs one more than all that hangs from it. Above the
// weighted median of a path the rule cannot be broken, since more than half lies
// further down. So only the median is looked at, and then the part below it, which
// weighs half as much at most.
//
// The paths that hang from one node are a weighted sequence too, of one hook each.
// If any of them breaks the rule, it is the median of that sequence.
package heavypath

import "github.com/planemsf/planemsf/internal/ds/slab"

// Forest is a forest on the vertices 0..n-1. The caller numbers the edges, from
// 0 to n-2. Every method writes.
type Forest struct {
	items sequences // node x has the items x and x+len(nodes), its hook
	nodes []node    // none, then the vertices, then the edges
}

type node struct {
	hangsFrom int32 // for the head of a path that is not a root's
	hooks     int32
}

// New returns a forest of lone vertices, in O(n).
func New(vertices int) *Forest {
	f := &Forest{nodes: slab.Make[node](1 + 2*vertices)}
	f.items = slab.Make[item](2 * len(f.nodes))
	for x := int32(1); int(x) < len(f.nodes); x++ {
		f.rejoin(none, x, none)
	}
	return f
}

func vertexNode(v int) int32 { return int32(1 + v) }

func (f *Forest) edgeNode(e int) int32 { return int32(1 + len(f.nodes)/2 + e) }

func (f *Forest) hookOf(head int32) int32 { return head + int32(len(f.nodes)) }

func (f *Forest) headOf(hook int32) int32 { return hook - int32(len(f.nodes)) }

// Link joins the trees of u and v, which differ, by the unused edge e. Its key
// is positive.
func (f *Forest) Link(e, u, v int, key int16) {
	above, below := f.expose(vertexNode(u)), f.expose(vertexNode(v))
	f.items.reverse(below)
	f.items[f.edgeNode(e)].key = key
	f.conceal(f.rejoin(above, f.edgeNode(e), below))
}

// Cut removes the edge e.
func (f *Forest) Cut(e int) {
	x := f.edgeNode(e)
	f.expose(x)
	above, _ := f.items.split(x)
	f.unhang(f.headOf(f.nodes[x].hooks)) // an edge has one child
	f.rejoin(none, x, none)
	f.conceal(above)
}

// Highest returns the edge with the highest key between two vertices of one
// tree, and of several the nearest to u. So nothing but the path decides.
func (f *Forest) Highest(u, v int) int {
	path := f.expose(vertexNode(u))
	f.items.reverse(path)
	f.conceal(path)
	path = f.expose(vertexNode(v))
	x := f.items.firstMax(path)
	f.conceal(path)
	return int(x - f.edgeNode(0))
}

// expose makes one path from the root to x, and returns it.
func (f *Forest) expose(x int32) (path int32) {
	for x != none {
		above, below := f.items.split(x)
		f.hang(below, x)
		path = f.rejoin(above, x, path)
		x = f.unhang(f.items.first(path))
	}
	return path
}

// conceal restores the rule along a path, and returns the path that then has
// its head. It recurses log₂ n deep at most.
func (f *Forest) conceal(path int32) int32 {
	if path == none {
		return none
	}
	s := f.items
	x := s.median(path)
	above, below := s.split(x)
	descendants := s[x].weight + s[below].total
	below = f.conceal(below)
	if hooks := f.nodes[x].hooks; hooks != none {
		if hook := s.median(hooks); s[hook].weight > descendants/2 {
			f.unhang(f.headOf(hook))
			f.hang(below, x)
			below = s.root(f.headOf(hook))
		}
	}
	return f.rejoin(above, x, below)
}

// rejoin weighs the loose node x, and puts it between two paths.
func (f *Forest) rejoin(above, x, below int32) int32 {
	f.items[x].weight = 1 + f.items[f.nodes[x].hooks].total
	return f.items.join(above, x, below)
}

// hang hangs a path, which may be empty, from x.
func (f *Forest) hang(path, x int32) {
	if path == none {
		return
	}
	head := f.items.first(path)
	f.nodes[head].hangsFrom = x
	f.items[f.hookOf(head)].weight = f.items[path].total
	f.nodes[x].hooks = f.items.join(f.nodes[x].hooks, f.hookOf(head), none)
}

// unhang frees the path with that head, and returns what it hung from, or none.
func (f *Forest) unhang(head int32) int32 {
	x := f.nodes[head].hangsFrom
	if x != none {
		f.nodes[head].hangsFrom, f.nodes[x].hooks = none, f.items.remove(f.hookOf(head))
	}
	return x
}
