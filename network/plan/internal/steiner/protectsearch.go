package steiner

import "slices"

var (
	mostNoise, mostRaise, firstHeat                     = 0.3, 1.0, 0.1
	mostTorn, meshWindow, roundsPerTerminal, meshBudget = 6, 40, 10, 4
)

// search returns a light solution, and a weight that none is below.
func (m *mesh) search(budget int, effort float64) ([]bool, float64) {
	terminals := m.terminals()
	if len(terminals) < 2 {
		return m.free(), 0
	}
	limit := m.spent + meshBudget*budget
	t := Problem{Vertices: m.vertices(), Edges: m.edges, Terminals: terminals, Effort: effort / 4}.Solve()
	d := m.newDraft(marks(len(m.edges), append(t.Edges, members(m.free())...)))
	d.mend()
	best := d.chosen
	for generation := 0; float64(generation) < maxGenerations*effort && m.spent < limit; generation++ {
		m.sweep(best, m.cells(best, meshWindow), func(window *mesh, chosen []bool) {
			d := window.newDraft(chosen)
			d.trim(unreached)
			copy(chosen, d.chosen)
			window.anneal(chosen, roundsPerTerminal*len(d.needy), firstHeat, nil)
		})
	}
	return best, t.LowerBound
}

// cells parts the edges into cells of about size terminals, breadth first from
// centres that are spread along a solution. No cell grows through the root, which
// stands for many places.
func (m *mesh) cells(chosen []bool, size int) []int32 {
	cellOf, wait := nones(m.vertices()), m.random.IntN(size)
	var reached []int32
	for _, v := range m.newSurvey(chosen).order[1:] {
		if wait -= int(min(m.needs[v], 1)); wait < 0 {
			cellOf[v], reached, wait = int32(len(reached)), append(reached, v), size/2+m.random.IntN(size)
		}
	}
	for i := 0; i < len(reached); i++ {
		for _, a := range m.from(reached[i]) {
			if cellOf[a.to] == none && a.to != m.root {
				cellOf[a.to], reached = cellOf[reached[i]], append(reached, a.to)
			}
		}
	}
	cells := slices.Repeat([]int32{0}, len(m.edges))
	for i, e := range m.edges {
		cells[i] = max(cellOf[e.U], cellOf[e.V], 0)
	}
	m.spend(2 * len(m.arcs))
	return cells
}
