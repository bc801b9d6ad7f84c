package steiner

import "slices"

// A role is what an edge is to a smaller mesh.
type role int8

const (
	absent role = iota
	held        // there, and free
	open        // to be chosen or not
)

func roleOf(isOpen, isHeld bool) role {
	switch {
	case isOpen:
		return open
	case isHeld:
		return held
	}
	return absent
}

// A meshCore is a smaller mesh with the same optimum, less the edges that every solution has.
type meshCore struct {
	*mesh
	fixed []int32   // in the original's edges
	parts [][]int32 // by edge: the open edges of the original that it stands for, free ones aside
}

// expand marks the edges of the original that a solution of the core stands for.
func (c *meshCore) expand(inner, chosen []bool) {
	for _, e := range append(slices.Concat(gather(c.parts, members(inner))...), c.fixed...) {
		chosen[e] = true
	}
}

// restrict is the inverse of expand.
func (c *meshCore) restrict(chosen []bool) []bool {
	inner := make([]bool, len(c.edges))
	for e, parts := range c.parts {
		inner[e] = !slices.ContainsFunc(parts, func(part int32) bool { return !chosen[part] })
	}
	return inner
}

// reduce returns the core of the mesh in which each edge has some role. The rules
// leave O(k) edges where k are open:
//
//   - A bridge is fixed if a terminal lies beyond it. If not, it goes with all that does.
//   - Vertices that free edges give two routes to each other become one.
//   - A dead end goes. If it has a need, its edge is fixed and the need moves up.
//   - The two edges of a vertex become one. If it needs two routes, both are fixed
//     first. If it needs one, an edge must be free, and the need moves over it.
func (m *mesh) reduce(roles func(e int32) role) *meshCore {
	c, ids := &meshCore{mesh: &mesh{work: m.work, root: m.root, needs: m.needs}}, ascending(len(m.edges))
	var edges []Edge
	for i, e := range m.edges {
		var parts []int32
		switch r := roles(int32(i)); {
		case r == absent:
			continue
		case r == held:
			e.Weight = 0
		case e.Weight > 0:
			parts = ids[i : i+1 : i+1]
		}
		edges, c.parts, c.isShared = append(edges, e), append(c.parts, parts), append(c.isShared, m.isShared[i])
	}
	c.graph = newGraph(m.vertices(), edges)
	c.settleBridges()
	for before := 2*len(edges) + 1; 10*len(c.edges) < 9*before; {
		before = len(c.edges)
		c.renumber(c.freeBlocks())
		c.shorten()
		c.renumber(ascending(c.vertices()))
		c.spend(20 * before)
	}
	return c
}

// settleBridges applies the first rule. A bridge that is fixed is left free and shared, for the second.
func (c *meshCore) settleBridges() {
	s, isWanted := c.newSurvey(c.all()), marks(c.vertices(), []int32{c.root})
	for _, v := range s.order[1:] {
		p := &s.places[v]
		isWanted[v] = isWanted[s.parent(v)] && (p.label != 0 || p.terminals > 0)
		if isWanted[v] && p.label == 0 {
			c.fix(p.up)
			c.isShared[p.up] = true
		}
	}
	for i, e := range c.edges {
		if !isWanted[e.U] || !isWanted[e.V] {
			c.edges[i] = Edge{}
		}
	}
	c.graph = newGraph(c.vertices(), c.edges)
}

func (c *meshCore) fix(e int32) {
	c.fixed, c.parts[e], c.edges[e].Weight = append(c.fixed, c.parts[e]...), nil, 0
}

// freeBlocks returns for each vertex the one that it merges with by the second rule.
func (m *mesh) freeBlocks() []int32 {
	s, blocks := &survey{mesh: m, chosen: m.free(), places: make([]place, m.vertices())}, ascending(m.vertices())
	for start := range int32(m.vertices()) {
		if s.places[start].isReached {
			continue
		}
		s.order = s.order[:0]
		s.explore(start, none)
		s.sumUp(s.order)
		for _, v := range s.order[1:] {
			if !s.belowBridge(v) {
				blocks[v] = blocks[s.parent(v)]
			}
		}
	}
	return blocks
}

// renumber merges the vertices of each block, and drops loops and lone vertices.
func (c *meshCore) renumber(blocks []int32) {
	number, count := nones(len(blocks)), int32(0)
	numbered := func(v int32) int32 {
		if number[blocks[v]] == none {
			number[blocks[v]] = count
			count++
		}
		return number[blocks[v]]
	}
	c.root = numbered(c.root)
	kept := 0
	for i, e := range c.edges {
		if blocks[e.U] != blocks[e.V] {
			c.edges[kept], c.parts[kept], c.isShared[kept] = Edge{numbered(e.U), numbered(e.V), e.Weight}, c.parts[i], c.isShared[i]
			kept++
		}
	}
	needs := make([]need, count)
	for v, n := range c.needs {
		if to := number[blocks[v]]; to != none {
			needs[to] = max(needs[to], n)
		}
	}
	c.graph, c.needs, c.parts, c.isShared = newGraph(int(count), c.edges[:kept]), needs, c.parts[:kept], c.isShared[:kept]
}

// shorten applies the other two rules. An edge that goes becomes a loop, and the
// arcs are stale until renumber.
func (c *meshCore) shorten() {
	into := climb(ascending(len(c.edges)))
	var around []int32
	for pending := ascending(c.vertices()); len(pending) > 0; {
		v := pending[len(pending)-1]
		pending, around = pending[:len(pending)-1], around[:0]
		for _, a := range c.from(v) {
			if e := into.next(a.edge); c.edges[e].U != c.edges[e].V && (c.edges[e].U == v || c.edges[e].V == v) {
				if around = append(around, e); len(around) > 2 {
					break
				}
			}
		}
		if v == c.root || len(around) == 0 || len(around) > 2 || !c.passNeed(v, around) {
			continue
		}
		a, b := around[0], around[len(around)-1]
		u, w := c.edges[a].other(v), c.edges[b].other(v)
		if len(c.parts[a]) < len(c.parts[b]) {
			a, b = b, a
		}
		if u == w {
			pending = append(pending, u)
		} else {
			c.parts[a], c.isShared[a] = append(c.parts[a], c.parts[b]...), c.isShared[a] && c.isShared[b]
		}
		c.edges[a] = Edge{u, w, c.edges[a].Weight + c.edges[b].Weight}
		c.edges[b], into[b] = Edge{}, a
	}
}

// passNeed moves the need of a vertex with one or two edges to its neighbours, if it can.
func (c *meshCore) passNeed(v int32, around []int32) bool {
	n, passed := c.needs[v], false
	if n == 0 {
		return true
	}
	isForced := len(around) == 1 || n == twoRoutes && !c.isShared[around[0]] && !c.isShared[around[1]]
	for _, e := range around {
		if isForced || n == oneRoute && c.edges[e].Weight == 0 {
			c.fix(e)
			to := c.edges[e].other(v)
			c.needs[to], c.needs[v], passed = max(c.needs[to], n), 0, true
		}
	}
	return passed
}

// sweep lets visit change a solution in one cell after another, with the rest held.
// Cells are by edge, and none leaves an edge as it is. Since it halves the cells
// and reduces each half, all the windows together take O(m log m) to make.
func (m *mesh) sweep(chosen []bool, cells []int32, visit func(window *mesh, chosen []bool)) {
	low, high := int32(none), int32(none)
	for _, cell := range cells {
		high = max(high, cell)
		if low == none || cell != none && cell < low {
			low = cell
		}
	}
	if high == none {
		return
	}
	middle := (low + high) / 2
	for _, half := range [2][2]int32{{low, middle}, {middle + 1, high}} {
		if half[0] > half[1] {
			continue
		}
		isOpen := func(e int32) bool { return half[0] <= cells[e] && cells[e] <= half[1] }
		c := m.reduce(func(e int32) role { return roleOf(isOpen(e), chosen[e]) })
		inner, innerCells := c.restrict(chosen), nones(len(c.edges))
		for e, parts := range c.parts {
			if len(parts) > 0 {
				innerCells[e] = cells[parts[0]]
			}
		}
		if half[0] == half[1] {
			visit(c.mesh, inner)
		} else {
			c.sweep(inner, innerCells, visit)
		}
		for i, e := range m.edges {
			chosen[i] = chosen[i] && (e.Weight == 0 || !isOpen(int32(i)))
		}
		c.expand(inner, chosen)
	}
}
