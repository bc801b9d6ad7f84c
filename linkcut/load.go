package linkcut

import (
	"iter"
	"sort"
)

// Load makes all the given links in a forest that has none, in O(n), and picks
// a root for each tree. Set the weights first: Load leaves every node O(log n)
// steps from its root, so that the first operations cost no more than later ones.
func (f *Forest) Load(links iter.Seq2[int, int]) error {
	if f.links > 0 {
		return ErrNotEmpty
	}
	f.unlinkAll(0)
	if err := f.hangAll(links); err != nil {
		f.unlinkAll(none)
		return err
	}
	for x := range int32(len(f.nodes)) {
		if heavy := f.nodes[x].child[heavyChild]; heavy != none {
			f.nodes[heavy].parent = x
		}
	}
	var path []int32
	for head := range int32(len(f.nodes)) {
		if n := f.nodes[head]; n.isSplayRoot() && n.stale() {
			path = path[:0]
			for x := head; x != none; x = f.nodes[x].child[heavyChild] {
				path = append(path, x)
			}
			f.balance(path, 0, n.parent)
		}
	}
	return nil
}

// Load needs no memory of its own. Until a node is balanced, its child fields
// hold these two, and its state has its degree in place of the heaviest node.
const (
	descendants = 0
	heavyChild  = 1 // the child with most descendants
	oneDegree   = 1 << heaviestShift
)

func (f *Forest) unlinkAll(firstChild int32) {
	for i := range f.nodes {
		f.nodes[i] = node{[2]int32{firstChild, none}, none, f.nodes[i].state & weightedBit}
	}
}

// toggle adds or removes a neighbour in the XOR of all that parent holds, which
// is coded so that a node with one neighbour left hangs from it.
func (n *node) toggle(neighbour int32) { n.parent ^= neighbour + 1 }

// hangAll roots the forest without adjacency lists: it hangs leaves from their
// neighbours until only roots, or cycles, remain.
func (f *Forest) hangAll(links iter.Seq2[int, int]) error {
	nodes, count := f.nodes, 0
	for u, v := range links {
		if !f.has(u) || !f.has(v) {
			return ErrNode
		}
		if count++; count >= len(nodes) {
			return ErrCycle
		}
		nodes[u].toggle(int32(v))
		nodes[v].toggle(int32(u))
		nodes[u].state += oneDegree
		nodes[v].state += oneDegree
	}
	hung := 0
	for start := range int32(len(nodes)) {
		for x := start; nodes[x].state/oneDegree == 1; x = nodes[x].hangsFrom() {
			leaf, parent := &nodes[x], &nodes[nodes[x].hangsFrom()]
			leaf.state -= oneDegree
			parent.state -= oneDegree
			parent.toggle(x)
			if heavy := parent.child[heavyChild]; heavy == none || leaf.child[descendants] > nodes[heavy].child[descendants] {
				parent.child[heavyChild] = x
			}
			parent.child[descendants] += leaf.child[descendants] + 1
			hung++
		}
	}
	if hung != count {
		return ErrCycle
	}
	f.links = count
	return nil
}

// balance builds the splay tree of a stretch of a heavy path, below whose last
// node the path goes on with a subtree of the given size. Each level halves the
// number of nodes that hang from the stretch, so it recurses at most 30 deep.
func (f *Forest) balance(stretch []int32, beyond, parent int32) int32 {
	if len(stretch) == 0 {
		return none
	}
	below := func(i int) int32 { return f.nodes[stretch[i]].child[descendants] }
	half := (below(0) + beyond) / 2
	middle := sort.Search(len(stretch)-1, func(i int) bool { return below(i+1) < half })
	x := stretch[middle]
	f.nodes[x].child = [2]int32{
		shallow: f.balance(stretch[:middle], below(middle)+1, x),
		deep:    f.balance(stretch[middle+1:], beyond, x),
	}
	f.nodes[x].parent = parent
	f.summarise(x)
	return x
}
