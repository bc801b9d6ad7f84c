package steiner

import "slices"

// A sequence has an offer for each budget, each with all the edges of the one before.
type sequence struct {
	offers []offer
	// Its shortfalls are shares of what each budget buys alone.
	worst, sum float64
}

// smallShortfall is one that is not worth another sequence, which takes seconds where there are many sites.
func (s *shop) smallShortfall() float64 {
	if len(s.Terminals) > manyTerminals {
		return 0.012
	}
	return 0.004
}

// nest turns the best tree of each budget into a sequence whose worst shortfall is small.
//
// One phase is the anchor. Each earlier one is the best part of the next, and each later one the best
// addition to the last. The first anchor is the first phase. If later ones then suffer, it is bought again
// with less regard for the sites that they would not serve. The last and the middle phase get turns too.
func (s *shop) nest(budgets []float64, alone []offer) []offer {
	last := len(budgets) - 1
	best := s.around(0, alone[0], budgets, alone)
	steered := func(anchor int, regard float64) func() sequence {
		return func() sequence {
			o := order{budget: budgets[anchor], hints: [][]int32{alone[anchor].edges, alone[anchor+1].edges}, prizes: slices.Clone(s.Prizes), share: s.nestingShare(budgets)}
			for _, later := range alone[anchor+1:] {
				for v, isServed := range s.reachedBy(later.edges) {
					if !isServed {
						o.prizes[v] *= regard
					}
				}
			}
			return s.around(anchor, s.buy(o), budgets, alone)
		}
	}
	kept := func(anchor int) func() sequence {
		return func() sequence { return s.around(anchor, alone[anchor], budgets, alone) }
	}
	for _, pair := range [][2]func() sequence{{steered(0, 0.8), kept((last + 1) / 2)}, {steered(0, 0.4), kept(last)}} {
		if best.worst < s.smallShortfall() {
			break
		}
		var rivals [2]sequence
		newWork(0).inParallel(len(pair), func(i int, _ *work) { rivals[i] = pair[i]() })
		for _, r := range rivals {
			if r.worst < best.worst || r.worst == best.worst && r.sum < best.sum {
				best = r
			}
		}
	}
	return best.offers
}

// nestingShare keeps the work for one sequence the same, however many phases it has.
func (s *shop) nestingShare(budgets []float64) float64 { return 0.3 / float64(len(budgets)) }

func (s *shop) around(anchor int, o offer, budgets []float64, alone []offer) sequence {
	q, share := sequence{offers: make([]offer, len(budgets))}, s.nestingShare(budgets)
	q.offers[anchor] = o
	for i := anchor - 1; i >= 0; i-- {
		q.offers[i] = s.buy(order{budget: budgets[i], among: marks(len(s.Edges), q.offers[i+1].edges), share: share})
	}
	for i := anchor + 1; i < len(budgets); i++ {
		q.offers[i] = s.buy(order{budget: budgets[i], owned: q.offers[i-1].edges, hints: [][]int32{alone[i].edges}, share: share})
	}
	for i, o := range q.offers {
		if most := alone[i].demand; most > 0 {
			q.worst, q.sum = max(q.worst, 1-o.demand/most), q.sum+1-o.demand/most
		}
	}
	return q
}
