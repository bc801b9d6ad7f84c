package reach

// hubs is a set of vertices with a tree each way at every one: the sample of
// Henzinger and King, the insertion centres or the pivots.
type hubs struct {
	trees    [2]*table
	columnOf []int32 // for each vertex one more than its column, or 0
}

func newHubs(g *digraph, room int) hubs {
	stride := strideFor(room)
	return hubs{
		trees:    [2]*table{Out: newForest[uint16](g, Out, stride), In: newForest[uint16](g, In, stride)},
		columnOf: make([]int32, g.vertices()),
	}
}

func (h *hubs) len() int { return len(h.trees[Out].shapes) }

func (h *hubs) has(v int32) bool { return h.columnOf[v] != 0 }

func (h *hubs) clear() {
	clear(h.columnOf)
	for _, t := range h.trees {
		t.shapes = t.shapes[:0]
	}
}

// put adds a hub or gives it a new shape, and returns its column, which the
// caller must plant.
func (h *hubs) put(s shape) int {
	if !h.has(s.root) {
		for _, t := range h.trees {
			if len(t.shapes) == t.stride {
				t.widen(strideFor(min(2*t.stride+1, len(h.columnOf))))
			}
			t.shapes = append(t.shapes, s)
		}
		h.columnOf[s.root] = int32(h.len())
	}
	i := int(h.columnOf[s.root]) - 1
	h.trees[Out].shapes[i], h.trees[In].shapes[i] = s, s
	return i
}

// plant puts one hub and builds its trees.
func (h *hubs) plant(s shape, c *crew) {
	i := h.put(s)
	for _, t := range h.trees {
		c.add(t, i, i+1)
	}
	c.run(plantTrees)
}

// A route is the best way from one vertex to another that a query has found.
type route struct {
	hops   int
	via    *hubs // nil for a path in the first vertex's own tree
	column int
	source source
}

// improve replaces r by the shortest route from u to v through a hub, if that
// is shorter. It stops at the first route of at most enough hops.
func (h *hubs) improve(r *route, u, v, enough int, from source) {
	if r.hops <= enough {
		return
	}
	if hops, column := leastSum(h.trees[In].row(u), h.trees[Out].row(v), r.hops, enough); column >= 0 {
		*r = route{hops, h, column, from}
	}
}
