package steiner

func (m *market) search(hints [][]int32, steps int) (best purchase, bound float64) {
	all := m.improve(m.mehlhorn(), 2)
	best = m.polish(m.refit(nil, all.edges, 0), all.edges)
	for _, v := range m.terminals {
		bound += m.demand[v]
	}
	return best, bound
}
