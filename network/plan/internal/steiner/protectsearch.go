package steiner

import "slices"

// The search for a protection rests on one move: tear some key paths out of a
// solution, mend it by shortest paths at prices that are shaken a little, and trim
// what has become spare (protectdraft.go). A terminal that is cut off gets a path to
// the rest. One that has lost its second route gets an augmenting path, as in a flow,
// which may cancel a stretch of the first. Simulated annealing decides which moves stay.
//
// A move must know which vertices have two routes, and that is not local: the loss
// of one edge exposes its whole ring. So moves are made in windows, each a cell of
// the graph with the rest of the solution held, and reduced to a skeleton that
// keeps its cuts of one and two edges (protectreduce.go).
//
// Windows seldom change the course of a long ring. So there are two lines of search.
// One starts from the true weights. The other takes the edges that the bound's linear
// program uses (protectbound.go) for cheap, and is most often the better. The lighter
// result is then annealed over the edges of both, which are few.
const (
	// At an effort of 1 the bound and each line of search get this much work.
	meshSteps, meshStepsPerEdge = 12_000_000, 4000
	// The terminals in a window. The first windows are small, since those gain most for the work.
	firstMeshWindow, meshWindowGrowth, largestMeshWindow = 10, 5, 40
)

// search returns a light solution, and a weight that none is below.
func (m *mesh) search(effort float64) ([]bool, float64) {
	if m.newSurvey(m.free()).meetsNeeds() {
		return m.free(), 0
	}
	budget := int(effort * (meshSteps + meshStepsPerEdge*float64(len(m.edges))))
	r := m.relax(m.spent+budget, effort)
	prices := [2][]Edge{m.edges, slices.Clone(m.edges)}
	for e, use := range r.recentUse {
		prices[1][e].Weight *= 1 - 0.9*min(use, 1)
	}
	var rivals [2][]bool
	var treeBounds [2]float64
	m.inParallel(len(rivals), func(i int, w *work) {
		own := *m
		own.work = w
		t := Problem{Vertices: m.vertices(), Edges: prices[i], Terminals: m.terminals(), Effort: effort / 8}.Solve()
		d := own.newDraft(marks(len(m.edges), append(t.Edges, members(m.free())...)), prices[i])
		d.mend()
		own.improve(d.chosen, m.all(), budget, effort, r.bound)
		rivals[i], treeBounds[i] = d.chosen, t.LowerBound
	})
	best, first, second := rivals[0], members(rivals[0]), members(rivals[1])
	if m.weigh(second) < m.weigh(first) {
		best = rivals[1]
	}
	m.improve(best, marks(len(m.edges), append(first, second...)), m.spent+budget/4, effort, r.bound)
	// The free edges are not enough, so however little the work, the bound is above 0.
	cheapest := unreached
	for _, e := range m.edges {
		if e.Weight > 0 {
			cheapest = min(cheapest, e.Weight)
		}
	}
	return best, max(r.bound, treeBounds[0], cheapest)
}

// improve anneals a solution over the open edges until the work reaches a limit, or the weight a bound.
func (m *mesh) improve(best, isOpen []bool, limit int, effort, bound float64) {
	for generation := 0; float64(generation) < maxGenerations*effort; generation++ {
		cells := m.cells(best, min(firstMeshWindow+meshWindowGrowth*generation, largestMeshWindow))
		for e := range cells {
			if !isOpen[e] {
				cells[e] = none
			}
		}
		m.sweep(best, cells, func(window *mesh, chosen []bool) { window.anneal(chosen, limit) })
		if m.spent >= limit || m.weigh(members(best)) <= bound*(1+1e-6) {
			return
		}
	}
}

// isHub reports whether a vertex stands for many places, as a net of free roads does.
func (m *mesh) isHub(v int32) bool { return len(m.from(v)) >= 32 }

// cells parts the edges into cells of about size terminals, breadth first from
// centres that are spread along a solution. No cell grows through the root or a
// hub, since it would take all that lies around them.
func (m *mesh) cells(chosen []bool, size int) []int32 {
	cells, cellOf, count := make([]int32, len(m.edges)), nones(m.vertices()), int32(0)
	if len(m.terminals()) <= size {
		return cells
	}
	var reached []int32
	claim := func(v, cell int32) {
		if cellOf[v] == none && v != m.root && !m.isHub(v) {
			cellOf[v], reached, count = cell, append(reached, v), max(count, cell+1)
		}
	}
	order, wait := m.newSurvey(chosen).order, m.random.IntN(size)
	for _, v := range order {
		if wait -= int(min(m.needs[v], 1)); wait < 0 {
			claim(v, count)
			wait = size/2 + m.random.IntN(size)
		}
	}
	for _, v := range order {
		for ; len(reached) > 0; reached = reached[1:] {
			for _, a := range m.from(reached[0]) {
				claim(a.to, cellOf[reached[0]])
			}
		}
		claim(v, count) // A part between hubs may have no centre.
	}
	for i, e := range m.edges {
		cells[i] = max(cellOf[e.U], cellOf[e.V], 0)
	}
	m.spend(2 * len(m.arcs))
	return cells
}
