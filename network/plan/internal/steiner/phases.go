package steiner

func (s *shop) nest(budgets []float64, alone []offer) []offer {
	out := []offer{alone[0]}
	for i := 1; i < len(budgets); i++ {
		out = append(out, s.buy(order{budget: budgets[i], owned: out[i-1].edges, share: 0.2}))
	}
	return out
}
