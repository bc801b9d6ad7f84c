package steiner

// A tree is a solution: edges that join the terminals.
type tree struct {
	edges  []int32
	weight float64
}

func (t tree) lighter(other tree) bool { return t.weight < other.weight*(1-tolerance) }

// span returns the minimum spanning forest of the edges among some vertices,
// which may repeat, less its dead ends. No other way to join them all is lighter.
func (s *solver) span(vertices []int32) tree { return s.spanKeeping(nil, vertices) }

// spanKeeping is span for a forest that starts with some edges.
func (s *solver) spanKeeping(kept, vertices []int32) tree {
	seen := make([]bool, s.vertices())
	among := make([]link, 0, len(kept)+min(len(vertices), s.vertices()))
	for _, e := range kept {
		among = append(among, link{-1, s.edges[e].U, s.edges[e].V, e})
	}
	for _, v := range vertices {
		if seen[v] {
			continue
		}
		seen[v] = true
		for _, a := range s.from(v) {
			if seen[a.to] {
				among = append(among, link{a.weight, v, a.to, a.edge})
			}
		}
	}
	s.spend(len(vertices)*(2+len(s.arcs)/s.vertices()) + s.vertices()/2)
	edges := make([]int32, 0, len(among))
	for _, l := range s.spanLinks(among, s.vertices()) {
		edges = append(edges, l.edge)
	}
	edges = s.peel(edges, s.isTerminal)
	return tree{edges, s.weigh(edges)}
}

// respan returns the span of the vertices of a tree.
func (s *solver) respan(t tree) tree { return s.span(s.appendEnds(nil, t.edges)) }

// A rooted is a tree that hangs from a terminal, with its nodes in preorder. So a
// subtree is a range of nodes, and so is a key path.
type rooted struct {
	nodes    []node
	vertexOf []int32 // by node
}

type node struct {
	parent int32 // none at a root
	end    int32 // of its subtree
	// The key path that the node lies on runs down from top's parent to key.
	// A key node belongs to the path above it.
	top, key int32
	weight   float64 // of that path, down to this node
	edge     int32   // to the parent
}

func (s *solver) root(t tree) *rooted {
	open := marks(len(s.edges), t.edges)
	placed := make([]bool, s.vertices())
	size := len(t.edges) + 1
	r := &rooted{make([]node, 0, size), make([]int32, 0, size)}
	type visit struct {
		vertex, parent, edge int32
		weight               float64
	}
	var pending []visit
	for _, terminal := range s.terminals {
		if !placed[terminal] {
			pending = append(pending, visit{terminal, none, none, 0})
		}
		for len(pending) > 0 {
			next, others := pending[len(pending)-1], len(pending)-1
			pending, placed[next.vertex] = pending[:others], true
			for _, a := range s.from(next.vertex) {
				if open[a.edge] && !placed[a.to] {
					pending = append(pending, visit{a.to, int32(len(r.nodes)), a.edge, a.weight})
				}
			}
			r.add(next.vertex, next.parent, next.edge, next.weight, s.isTerminal[next.vertex] || len(pending) > others+1)
		}
	}
	r.finish()
	s.spend(len(r.nodes) * (6 + len(s.arcs)/s.vertices()))
	return r
}

func (r *rooted) add(vertex, parent, edge int32, weight float64, isKey bool) {
	i := int32(len(r.nodes))
	n := node{parent: parent, end: i + 1, top: i, key: none, weight: weight, edge: edge}
	if parent != none && r.nodes[parent].key == none {
		n.top, n.weight = r.nodes[parent].top, r.nodes[parent].weight+weight
	}
	if isKey {
		n.key = i
	}
	r.nodes, r.vertexOf = append(r.nodes, n), append(r.vertexOf, vertex)
}

// finish fills in what depends on the nodes below.
func (r *rooted) finish() {
	for i := len(r.nodes) - 1; i >= 0; i-- {
		n := &r.nodes[i]
		if n.key == none {
			n.key = r.nodes[i+1].key
		}
		if n.parent != none {
			r.nodes[n.parent].end = max(r.nodes[n.parent].end, n.end)
		}
	}
}

// holds reports whether node i is in the subtree of top.
func (r *rooted) holds(top, i int32) bool { return top <= i && i < r.nodes[top].end }

// keyAbove returns the upper end of the key path that node i lies on.
func (r *rooted) keyAbove(i int32) int32 { return r.nodes[r.nodes[i].top].parent }

// keysBelow returns the lower ends of the key paths that hang from a key node, ascending.
func (r *rooted) keysBelow(key int32) (keys []int32) {
	for child := key + 1; child < r.nodes[key].end; child = r.nodes[child].end {
		keys = append(keys, r.nodes[child].key)
	}
	return keys
}
