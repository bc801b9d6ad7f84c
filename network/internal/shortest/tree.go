package shortest

// When some edges go, only the vertices that hung on them in the tree of shortest ways
// get farther, and only those are searched again. The search counts what is added to
// each distance, and not the distance itself. Going down the tree then adds nothing,
// so a vertex that is settled takes along all that still hangs on it, with no queue:
//
//	root ──a──╳──b─────c──d       Without ab, the edge ec leads in at c and adds 5.
//	   ╲               │          That holds for d too. Then b is reached from c,
//	    ╰─────────e────╯          up the tree, which adds twice the length of bc more.
//
// With the vertices in preorder, what hangs on one is a range, which is read in order.

import (
	"math"
	"runtime"
	"slices"

	"github.com/planemsf/planemsf/internal/parallel"
)

// A Tree holds the shortest ways from one vertex, for asking what the loss of some edges
// would add to them. It never changes. Its nodes are the vertices that were reached, in preorder.
type Tree struct {
	nodes   []treeNode
	crosses []crossing // those of each node in turn
}

type treeNode struct {
	parent, end  int32 // end is the first later node that does not hang on this one
	group        int32 // of the edge to the parent
	crossingsEnd int32
	weighted     int32   // how many nodes before this one have a weight
	weight, up   float64 // up is what a step to the parent adds
}

// A crossing is an edge outside the tree, with what a step out along it adds, and one back in.
type crossing struct {
	to, group int32
	out, in   float64
}

// NewTree takes all the steps of a [Search.Spread] from one source, the group of each
// edge, which may be None, and the weight of each vertex. It takes time linear in the graph.
func NewTree(g *Graph, steps []Step, groups []int32, weights []float64) *Tree {
	sizes := make([]int32, g.Vertices())
	for _, s := range slices.Backward(steps) {
		if sizes[s.Vertex]++; s.Edge != None {
			sizes[s.Before] += sizes[s.Vertex]
		}
	}
	nodeOf, nextChild, stepAt := make([]int32, g.Vertices()), make([]int32, g.Vertices()), make([]Step, len(steps))
	for _, s := range steps {
		if s.Edge != None {
			nodeOf[s.Vertex] = nextChild[s.Before]
			nextChild[s.Before] += sizes[s.Vertex]
		}
		nextChild[s.Vertex], stepAt[nodeOf[s.Vertex]] = nodeOf[s.Vertex]+1, s
	}
	t := &Tree{nodes: make([]treeNode, len(steps)+1)}
	for i, s := range stepAt {
		n := &t.nodes[i]
		n.parent, n.end, n.group, n.weight = nodeOf[s.Before], int32(i)+sizes[s.Vertex], None, weights[s.Vertex]
		for _, arc := range g.Arcs(s.Vertex) {
			other := &stepAt[nodeOf[arc.To]]
			switch out := s.Distance + arc.Length - other.Distance; arc.Edge {
			case s.Edge:
				n.group, n.up = groups[arc.Edge], out
			case other.Edge:
			default:
				t.crosses = append(t.crosses, crossing{nodeOf[arc.To], groups[arc.Edge], out, other.Distance + arc.Length - s.Distance})
			}
		}
		if n.crossingsEnd, t.nodes[i+1].weighted = int32(len(t.crosses)), n.weighted; n.weight > 0 {
			t.nodes[i+1].weighted++
		}
	}
	return t
}

// crossingsAt returns those of any node but the root.
func (t *Tree) crossingsAt(v int32) []crossing {
	return t.crosses[t.nodes[v-1].crossingsEnd:t.nodes[v].crossingsEnd]
}

// groupsInTask is enough to make the handing out of tasks cheap.
const groupsInTask = 64

// AddedWithout returns, for each of so many groups, what the loss of its edges adds to the
// weighted sum of the distances of the vertices that can still be reached. It uses all
// cores, and takes O(k log k) for each group on which k vertices hang, if one has a weight.
func (t *Tree) AddedWithout(groups int) []float64 {
	hanging := make([][]int32, groups) // the nodes just below each group
	for v := int32(1); int(v) < len(t.nodes)-1; v++ {
		n := &t.nodes[v]
		if n.group == None {
			continue
		}
		if tops := hanging[n.group]; len(tops) == 0 || v >= t.nodes[tops[len(tops)-1]].end {
			hanging[n.group] = append(tops, v)
		}
	}
	added, regrowths := make([]float64, groups), make([]regrowth, runtime.GOMAXPROCS(0))
	parallel.Tasks((groups+groupsInTask-1)/groupsInTask, len(regrowths), func(worker, task int) {
		r := &regrowths[worker]
		if r.Tree == nil {
			r.Tree, r.added = t, slices.Repeat([]float64{settled}, len(t.nodes))
		}
		for group := task * groupsInTask; group < min((task+1)*groupsInTask, groups); group++ {
			added[group] = r.without(int32(group), hanging[group])
		}
	})
	return added
}

// settled stands for the addition of a node that is not being searched. No offer is lower.
const settled = -1

// A regrowth is the scratch space of one search at a time.
type regrowth struct {
	*Tree
	added []float64 // by node, the least so far
	queue queue
	taken []int32
	_     [64]byte // so that two cores do not write to one cache line
}

func (r *regrowth) without(group int32, tops []int32) (sum float64) {
	wanted := int32(0)
	for _, top := range tops {
		wanted += r.nodes[r.nodes[top].end].weighted - r.nodes[top].weighted
	}
	if wanted == 0 {
		return 0
	}
	r.fill(tops, math.Inf(1))
	defer r.fill(tops, settled)
	r.queue = r.queue[:0]
	for _, top := range tops {
		for v := top; v < r.nodes[top].end; v++ {
			for _, c := range r.crossingsAt(v) {
				if r.added[c.to] == settled && c.group != group {
					r.offer(v, c.in)
				}
			}
		}
	}
	for wanted > 0 && len(r.queue) > 0 {
		if next := r.queue.pop(); r.added[next.vertex] != settled {
			weight, count := r.settle(next, group)
			sum, wanted = sum+weight*next.distance, wanted-count
		}
	}
	return sum
}

func (r *regrowth) fill(tops []int32, value float64) {
	for _, top := range tops {
		below := r.added[top:r.nodes[top].end]
		for i := range below {
			below[i] = value
		}
	}
}

func (r *regrowth) offer(v int32, added float64) {
	if added < r.added[v] {
		r.added[v] = added
		r.queue.push(queued{added, v})
	}
}

// settle takes a node with all that still hangs on it, and returns their weight and how many have one.
func (r *regrowth) settle(top queued, group int32) (weight float64, count int32) {
	r.taken = r.taken[:0]
	for v, end := top.vertex, r.nodes[top.vertex].end; v < end; {
		n := &r.nodes[v]
		if r.added[v] == settled || n.group == group && v != top.vertex {
			v = n.end
			continue
		}
		if n.weight > 0 {
			weight, count = weight+n.weight, count+1
		}
		r.added[v], r.taken = settled, append(r.taken, v)
		v++
	}
	for _, v := range r.taken {
		for _, c := range r.crossingsAt(v) {
			if c.group != group {
				r.offer(c.to, top.distance+c.out)
			}
		}
	}
	if n := &r.nodes[top.vertex]; n.group != group {
		r.offer(n.parent, top.distance+n.up)
	}
	return weight, count
}
