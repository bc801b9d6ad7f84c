package linkcut

import (
	"iter"

	"github.com/planemsf/planemsf/internal/parallel"
)

// Load makes all the given links in a forest that has none, in O(n) on all cores, and picks
// a root for each tree. Set the weights first: Load leaves every node O(log n)
// steps from its root, so that the first operations cost no more than later ones.
func (f *Forest) Load(links iter.Seq2[int, int]) error {
	if f.links > 0 {
		return ErrNotEmpty
	}
	if err := f.hangAll(links); err != nil {
		f.unlinkAll()
		return err
	}
	nodes := f.nodes
	for x := int32(firstIndex); int(x) < len(nodes); x++ {
		n := &nodes[x]
		nodes[n.child[heavyChild]].parent = x
		n.state = n.state&weightedBit | f.ownKey(x, n)
	}
	isHead := make([]bool, len(nodes)) // of a heavy path with more than one node
	for x := firstIndex; x < len(nodes); x++ {
		isHead[x] = nodes[x].isSplayRoot() && nodes[x].child[heavyChild] != none
	}
	parallel.Ranges(len(nodes), func(lo, hi int) {
		var space [64]int32
		path := space[:0]
		for head := int32(lo); head < int32(hi); head++ {
			if isHead[head] {
				path = path[:0]
				for x := head; x != none; x = nodes[x].child[heavyChild] {
					path = append(path, x)
				}
				f.balance(path, 0, nodes[head].parent)
			}
		}
	})
	return nil
}

// Until a node is balanced, its child fields hold its number of descendants and its
// heavy child. Until it is hung, its state holds its number of neighbours in place of a key.
const (
	descendants  = 0
	heavyChild   = 1 // the child with most descendants
	oneNeighbour = ownBits + 1
)

func (f *Forest) unlinkAll() {
	for x := range int32(len(f.nodes)) {
		n := &f.nodes[x]
		*n = node{parent: loneNode.parent, state: n.state&weightedBit | f.ownKey(x, n)}
	}
}

// Meanwhile hangsFrom is the XOR of all neighbours, so a leaf hangs from its one neighbour.
func (n *node) addNeighbour(x int32)    { n.parent, n.state = n.parent^x, n.state+oneNeighbour }
func (n *node) removeNeighbour(x int32) { n.parent, n.state = n.parent^x, n.state-oneNeighbour }
func (n *node) isLeaf() bool            { return n.state/oneNeighbour == 1 }

// hangAll roots the forest without adjacency lists: it hangs leaves from their
// neighbours until only roots, or cycles, remain.
func (f *Forest) hangAll(links iter.Seq2[int, int]) error {
	nodes, count := f.nodes, 0
	for x := range nodes {
		nodes[x] = node{parent: loneNode.parent, state: nodes[x].state & weightedBit}
	}
	for u, v := range links {
		if !f.has(u) || !f.has(v) {
			return ErrNode
		}
		if count++; count >= f.Nodes() {
			return ErrCycle
		}
		x, y := inside(u), inside(v)
		nodes[x].addNeighbour(y)
		nodes[y].addNeighbour(x)
	}
	hung := 0
	for start := range int32(len(nodes)) {
		for x := start; nodes[x].isLeaf(); x = nodes[x].hangsFrom() {
			leaf, parent := &nodes[x], &nodes[nodes[x].hangsFrom()]
			leaf.state &= ownBits
			parent.removeNeighbour(x)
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
	nodes := f.nodes
	half := (nodes[stretch[0]].child[descendants] + beyond) / 2
	middle := 0 // the last node with at least half below it
	for last := len(stretch) - 1; middle < last; {
		if i := (middle + last + 1) / 2; nodes[stretch[i]].child[descendants] >= half {
			middle = i
		} else {
			last = i - 1
		}
	}
	x := stretch[middle]
	n := &nodes[x]
	var children [2]int32
	if middle > 0 {
		children[shallow] = f.balance(stretch[:middle], n.child[descendants]+1, x)
	}
	if middle+1 < len(stretch) {
		children[deep] = f.balance(stretch[middle+1:], beyond, x)
	}
	n.child, n.parent = children, parent
	n.state = n.state&ownBits | f.greatestKey(x, n)
	return x
}
