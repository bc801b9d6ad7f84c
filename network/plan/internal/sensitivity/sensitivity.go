// Package sensitivity says, for every edge of a graph at once, what it would take
// to change that edge's place in the minimum spanning forest.
//
// An edge outside the forest closes a cycle with a path of the forest. It can
// replace any edge of that path, and would push out the heaviest. So take the
// outside edges lightest first, and let each claim the unclaimed edges of its
// path, jumping over the claimed ones; what is never claimed is a bridge. The
// heaviest edge of a path is the one whose union first joined the path's ends.
package sensitivity

import (
	"cmp"
	"math"
	"slices"
)

// None stands for no edge.
const None = -1

// A Graph is three columns, by edge. Of equal weights the earlier edge is the lighter.
type Graph struct {
	Ends     [][2]int32
	Weight   []float64
	InForest []bool
}

// An Answer is what holds for one edge.
type Answer struct {
	// Rival is the edge that would replace a forest edge, or that any other edge
	// would push out. A bridge and a loop have None.
	Rival int32
	// CutOff is the number of vertices on the smaller side of a bridge, and else 0.
	CutOff int32
}

// Analyze answers for each edge, in O(m log m). The edges marked InForest must be
// the minimum spanning forest.
func Analyze(vertices int, g Graph) []Answer {
	answers := make([]Answer, len(g.Ends))
	for i := range answers {
		answers[i].Rival = None
	}
	forest, _ := hang(vertices, g)
	order, history := byWeight(g.Weight), newHistory(vertices)
	// A path's edges are all lighter than the edge that closes it, so they come first.
	for time, next := range order {
		switch e := g.Ends[next.edge]; {
		case g.InForest[next.edge]:
			history.unite(e[0], e[1], int32(time))
		case e[0] != e[1]:
			answers[next.edge].Rival = order[history.joinedAt(e[0], e[1])].edge
			forest.claim(e[0], e[1], func(claimed int32) { answers[claimed].Rival = next.edge })
		}
	}
	for _, n := range forest {
		if n.edge != None && answers[n.edge].Rival == None {
			answers[n.edge].CutOff = min(n.size, forest[n.root].size-n.size)
		}
	}
	return answers
}

type weighed struct {
	weight float64
	edge   int32
}

func byWeight(weights []float64) []weighed {
	order := make([]weighed, len(weights))
	for i, weight := range weights {
		order[i] = weighed{weight, int32(i)}
	}
	slices.SortFunc(order, func(a, b weighed) int { return cmp.Or(cmp.Compare(a.weight, b.weight), int(a.edge-b.edge)) })
	return order
}

// A rootedForest has a node for each vertex.
type rootedForest []node

type node struct {
	parent, edge int32 // edge is None at a root
	root, size   int32
	jump         int32 // an ancestor that claimed edges lead to, or the node itself
}

// hang roots the forest by stripping leaves. It needs no lists of neighbours: at
// a leaf, the exclusive or of its edges is its one edge. It also returns the
// vertices other than roots, each after all its children.
func hang(vertices int, g Graph) (_ rootedForest, stripped []int32) {
	f, degree := make(rootedForest, vertices), make([]int32, vertices)
	for v := range f {
		f[v] = node{root: int32(v), size: 1, jump: int32(v)}
	}
	for i, e := range g.Ends {
		if g.InForest[i] {
			degree[e[0]]++
			degree[e[1]]++
			f[e[0]].edge ^= int32(i)
			f[e[1]].edge ^= int32(i)
		}
	}
	stripped = make([]int32, 0, vertices)
	for start := range f {
		for v := int32(start); degree[v] == 1; v = f[v].parent {
			n := &f[v]
			n.parent = g.Ends[n.edge][0] ^ g.Ends[n.edge][1] ^ v
			f[n.parent].edge ^= n.edge
			f[n.parent].size += n.size
			degree[n.parent]--
			degree[v], stripped = None, append(stripped, v)
		}
	}
	for _, v := range slices.Backward(stripped) {
		f[v].root = f[f[v].parent].root
	}
	for v := range f {
		if f[v].root == int32(v) {
			f[v].edge = None
		}
	}
	return f, stripped
}

// claim reports each edge between u and v that no earlier call has.
func (f rootedForest) claim(u, v int32, report func(edge int32)) {
	for u, v = f.top(u), f.top(v); u != v; u = f.top(u) {
		// The smaller subtree cannot hold the other.
		if f[u].size > f[v].size {
			u, v = v, u
		}
		report(f[u].edge)
		f[u].jump = f[u].parent
	}
}

func (f rootedForest) top(v int32) int32 {
	for f[v].jump != v {
		f[v].jump = f[f[v].jump].jump
		v = f[v].jump
	}
	return v
}

// A history is a union-find that shortens no path, and so remembers when each
// union was made. Union by size keeps it O(log n) deep.
type history []struct{ parent, size, time int32 }

const never = math.MaxInt32

func newHistory(vertices int) history {
	h := make(history, vertices)
	for v := range h {
		h[v].size, h[v].time = 1, never
	}
	return h
}

func (h history) find(v int32) int32 {
	for h[v].time != never {
		v = h[v].parent
	}
	return v
}

func (h history) unite(u, v, time int32) {
	if u, v = h.find(u), h.find(v); h[u].size > h[v].size {
		u, v = v, u
	}
	h[u].parent, h[u].time = v, time
	h[v].size += h[u].size
}

// joinedAt returns the time of the union that joined two distinct vertices.
func (h history) joinedAt(u, v int32) (time int32) {
	for u != v {
		if h[u].time > h[v].time {
			u, v = v, u
		}
		time, u = h[u].time, h[u].parent
	}
	return time
}
