package steiner

import (
	"cmp"
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
)

// A Protection joins the terminals, and gives some of them a second route.
type Protection struct {
	// Tree is a forest whose leaves are terminals, ascending. It holds the first
	// routes, which are the shortest in Tree and Backup together.
	Tree []int32
	// Backup holds the other edges, ascending. They make the second routes.
	Backup []int32
	// Unprotected lists the protected vertices for which the graph has no two
	// routes, ascending.
	Unprotected []int32
	// LowerBound is at most the weight of the lightest protection.
	LowerBound float64
}

// Protect is Solve for a problem with no prizes whose Terminals[0] is the root.
// Each protected terminal gets two routes to the root that have no edge in common,
// but for the shared edges, which are paid once. Where the graph has no such
// routes, they have in common only the bridges that every route must cross.
// Terminals in other components are joined to each other, and not protected.
//
// No edge of the answer can be dropped. The answer does not depend on the number
// of cores. It takes O(m log m) for m edges on a typical graph, times the effort.
func (p Problem) Protect(protected, shared []int32) (s Protection) {
	isProtected, isShared := marks(p.Vertices, protected), marks(len(p.Edges), shared)
	isUnprotected := slices.Clone(isProtected)
	var bounds exactsum.Sum
	for _, c := range p.components() {
		root := int32(slices.Index(c.vertexIDs, p.Terminals[0]))
		if root == none {
			t, bound := c.join(c.terminals)
			s.Tree = appendMapped(s.Tree, t.edges, c.edgeIDs)
			bounds.Add(c.safeBound(bound))
			continue
		}
		m := &mesh{newGraph(c.vertices, c.edges), newWork(1), root, make([]need, c.vertices), gather(isShared, c.edgeIDs)}
		for _, t := range c.terminals {
			m.needs[t] = oneRoute
			if t == root || isProtected[c.vertexIDs[t]] {
				m.needs[t] = twoRoutes
			}
		}
		whole := m.newSurvey(m.all())
		for _, t := range c.terminals {
			if whole.places[t].isSafe {
				isUnprotected[c.vertexIDs[t]] = false
			}
		}
		for _, v := range whole.order {
			if whole.belowBridge(v) {
				m.isShared[whole.places[v].up] = true
			}
		}
		chosen, bound := m.solve(c.effort)
		first, second := m.split(m.minimal(chosen))
		s.Tree, s.Backup = appendMapped(s.Tree, first, c.edgeIDs), appendMapped(nil, second, c.edgeIDs)
		bounds.Add(c.safeBound(bound))
	}
	slices.Sort(s.Tree)
	slices.Sort(s.Backup)
	s.Unprotected, s.LowerBound = members(isUnprotected), min(bounds.Value(), math.MaxFloat64)
	return s
}

// A need is how many routes a vertex must have to the root.
type need int8

const (
	oneRoute need = 1 + iota
	twoRoutes
)

// A mesh is a problem of protection that has a solution. A solution marks the
// chosen edges, and always has the free ones, which weigh nothing.
type mesh struct {
	*graph
	*work
	root     int32
	needs    []need // by vertex. The root's is twoRoutes
	isShared []bool // by edge
}

func (m *mesh) all() []bool { return slices.Repeat([]bool{true}, len(m.edges)) }

func (m *mesh) free() []bool {
	isFree := make([]bool, len(m.edges))
	for i, e := range m.edges {
		isFree[i] = e.Weight == 0
	}
	return isFree
}

func (m *mesh) terminals() (terminals []int32) {
	for v, n := range m.needs {
		if n > 0 {
			terminals = append(terminals, int32(v))
		}
	}
	return terminals
}

func (m *mesh) heaviestFirst(edges []int32) []int32 {
	slices.SortStableFunc(edges, func(a, b int32) int { return cmp.Compare(m.edges[b].Weight, m.edges[a].Weight) })
	return edges
}

// solve returns a solution, and a bound that may be too high by rounding.
//
// Existing roads weigh a trace, all together far less than any new link. So the
// links are chosen first, with the traces free, and then the traces to go with them.
func (m *mesh) solve(effort float64) (chosen []bool, bound float64) {
	const negligible = 1.0 / 500
	trace, lighter := 0.0, 0.0
	for _, e := range slices.Backward(m.heaviestFirst(ascending(len(m.edges)))) {
		if lighter <= negligible*m.edges[e].Weight {
			trace = lighter
		}
		lighter += m.edges[e].Weight
	}
	c := m.reduce(func(e int32) role { return roleOf(m.edges[e].Weight > trace, true) })
	inner, bound := c.search(effort)
	chosen = make([]bool, len(m.edges))
	c.expand(inner, chosen)
	bound += m.weigh(c.fixed)
	if trace == 0 {
		return chosen, bound
	}
	c = m.reduce(func(e int32) role { return roleOf(m.edges[e].Weight <= trace, chosen[e]) })
	needsLinks := slices.Contains(chosen, true)
	if needsLinks {
		effort /= 4
	}
	inner, traces := c.solve(effort)
	c.expand(inner, chosen)
	if !needsLinks {
		bound = traces + m.weigh(c.fixed)
	}
	return chosen, bound
}

// minimal drops every edge that a solution can do without, the heaviest first.
// Free edges may go too, so the result is a list.
func (m *mesh) minimal(chosen []bool) []int32 {
	const batch = 8
	edges, cells := slices.Clone(m.edges), nones(len(m.edges))
	for i, e := range m.heaviestFirst(ascending(len(m.edges))) {
		chosen[e] = chosen[e] || edges[e].Weight == 0
		edges[e].Weight = 1
		if chosen[e] {
			cells[e] = int32(i / batch)
		}
	}
	priced := *m
	priced.graph = &graph{edges, m.first, m.arcs}
	priced.sweep(chosen, cells, func(window *mesh, chosen []bool) {
		s := window.newSurvey(chosen)
		for e, edge := range window.edges {
			if edge.Weight > 0 && chosen[e] {
				chosen[e] = false
				s.update()
				chosen[e] = !s.meetsNeeds()
			}
		}
	})
	return members(chosen)
}

// split returns the shortest routes to the terminals over some edges, and the rest.
func (m *mesh) split(edges []int32) (first, second []int32) {
	r := newRegions(m.vertices(), m.work)
	r.grow(newGraph(m.vertices(), gather(m.edges, edges)), []int32{m.root}, unreached)
	for _, l := range r.labels {
		if l.base != none && l.toward != none {
			first = append(first, edges[l.toward])
		}
	}
	first = m.peel(first, marks(m.vertices(), m.terminals()))
	return first, without(edges, marks(len(m.edges), first))
}

// gather returns the items at some indexes.
func gather[T any](items []T, indexes []int32) []T {
	picked := make([]T, len(indexes))
	for i, index := range indexes {
		picked[i] = items[index]
	}
	return picked
}
