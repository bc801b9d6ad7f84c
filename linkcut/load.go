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
	plan := make([]planned, len(f.nodes))
	count := 0
	for u, v := range links {
		if !f.has(u) || !f.has(v) {
			return ErrNode
		}
		plan[u].meet(int32(v), 1)
		plan[v].meet(int32(u), 1)
		count++
	}
	if peelLeaves(plan) != count {
		return ErrCycle
	}
	f.links = count
	var path []int32
	for head := range int32(len(plan)) {
		parent := plan[head].parent()
		if parent != none && plan[parent].heavyChild == head {
			continue
		}
		path = append(path[:0], head)
		for x := head; plan[x].descendants > 0; x = plan[x].heavyChild {
			path = append(path, plan[x].heavyChild)
		}
		f.nodes[f.balance(plan, path, 0, none)].hangFrom(parent)
	}
	return nil
}

// planned is a node while Load roots the forest. A leaf knows its one neighbour
// from the XOR of all, so no adjacency lists are needed.
type planned struct {
	neighbours  int32 // the XOR of those that remain
	degree      int32 // or peeled
	descendants int32
	heavyChild  int32 // the child with most descendants, if there are any
}

const peeled = -1

func (p *planned) meet(neighbour, change int32) {
	p.neighbours ^= neighbour
	p.degree += change
}

func (p *planned) parent() int32 {
	if p.degree != peeled {
		return none
	}
	return p.neighbours
}

// peelLeaves hangs leaves under their neighbours until only roots and cycles
// remain, and returns how many it hung.
func peelLeaves(plan []planned) (count int) {
	for start := range int32(len(plan)) {
		for x := start; plan[x].degree == 1; x = plan[x].neighbours {
			leaf, parent := &plan[x], &plan[plan[x].neighbours]
			leaf.degree = peeled
			parent.meet(x, -1)
			if parent.descendants == 0 || leaf.descendants > plan[parent.heavyChild].descendants {
				parent.heavyChild = x
			}
			parent.descendants += leaf.descendants + 1
			count++
		}
	}
	return count
}

// balance builds the splay tree of a stretch of a heavy path, below whose last
// node the path goes on with a subtree of the given size. Each level halves the
// number of nodes that hang from the stretch, so it recurses at most 30 deep.
func (f *Forest) balance(plan []planned, stretch []int32, beyond, parent int32) int32 {
	if len(stretch) == 0 {
		return none
	}
	half := (plan[stretch[0]].descendants + beyond) / 2
	middle := sort.Search(len(stretch)-1, func(i int) bool { return plan[stretch[i+1]].descendants < half })
	x := stretch[middle]
	n := &f.nodes[x]
	n.parent = parent
	n.state &= weightedBit
	n.child[shallow] = f.balance(plan, stretch[:middle], plan[x].descendants+1, x)
	n.child[deep] = f.balance(plan, stretch[middle+1:], beyond, x)
	f.summarise(x)
	return x
}
