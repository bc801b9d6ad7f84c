package steiner

import "slices"

// A knapsack chooses, of one tree, the subtree at the root that serves most within a budget.
//
// Go through the nodes in preorder. Each is either taken, or skipped with all below it. A load is
// what some such choices weigh and serve, and only a load that no other beats in both is kept.
// At any rate of demand for weight, one pass backwards tells the most that the nodes to come can
// gain. So a few rates give each load a hope: what it could serve at best. A load that cannot
// hope to match a known subtree goes, which on a small tree leaves so few that the result is exact.
// Of too many, the more hopeful of each two neighbours in weight stays.
type knapsack struct {
	*work
	nodes          []node
	weight, demand []float64 // by node
	budget         float64
	rates          [len(rateSpread)]float64
	gains          [][len(rateSpread)]float64 // by node, from it on
	skips          []skip
}

// rateSpread multiplies the rate at which the budget just suffices.
var rateSpread = [...]float64{0, 0.4, 0.8, 0.95, 1, 1.05, 1.25, 2.5}

type load struct {
	weight, demand, hope float64
	lastSkip             int32
}

type skip struct{ node, before int32 }

// The loads at a node are so many that a tree takes about knapsackLoads in all, within these limits.
const knapsackLoads, fewLoads, manyLoads = 200_000, 16, 1024

// fit returns the best subtree of some edges that it finds, and what more weight would then serve.
// It may give up, with no edges, on one that cannot serve the least demand.
func (m *market) fit(edges []int32, least float64) (p purchase) {
	r := m.root(tree{edges: m.peel(edges, m.isTerminal)})
	k := knapsack{work: m.work, nodes: r.nodes[:r.nodes[0].end], budget: m.budget}
	k.weight, k.demand = make([]float64, len(k.nodes)), make([]float64, len(k.nodes))
	for i := 1; i < len(k.nodes); i++ {
		k.weight[i], k.demand[i] = m.edges[k.nodes[i].edge].Weight, m.demand[r.vertexOf[i]]
	}
	rate, served := k.breakEven()
	k.appraise(rate)
	skipped := k.pack(max(least, served), min(max(knapsackLoads/len(k.nodes), fewLoads), manyLoads))
	for i := int32(1); skipped != nil && int(i) < len(k.nodes); {
		if skipped[i] {
			i = k.nodes[i].end
		} else {
			p.edges, i = append(p.edges, k.nodes[i].edge), i+1
		}
	}
	return m.purchaseOf(m.peel(p.edges, m.isTerminal), rate)
}

// breakEven returns the demand for each unit of weight at which the most gainful subtree comes to
// exceed the budget, and the demand of the last that does not. It intersects the lines of the two.
func (k *knapsack) breakEven() (rate, served float64) {
	from := make([]load, len(k.nodes)+1)
	gainful := func() load {
		for i := len(k.nodes) - 1; i > 0; i-- {
			next := from[i+1]
			taken := load{weight: next.weight + k.weight[i], demand: next.demand + k.demand[i], hope: next.hope + k.demand[i] - rate*k.weight[i]}
			from[i] = from[k.nodes[i].end]
			if taken.hope > from[i].hope {
				from[i] = taken
			}
		}
		k.spend(len(k.nodes))
		return from[1]
	}
	under, over := load{}, gainful()
	if over.weight <= k.budget {
		return 0, over.demand
	}
	for range 30 {
		rate = (over.demand - under.demand) / (over.weight - under.weight)
		switch l := gainful(); {
		case l.weight <= under.weight || l.weight >= over.weight:
			return rate, under.demand
		case l.weight <= k.budget:
			under = l
		default:
			over = l
		}
	}
	return rate, under.demand
}

func (k *knapsack) appraise(rate float64) {
	k.gains = make([][len(rateSpread)]float64, len(k.nodes)+1)
	for j, factor := range rateSpread {
		k.rates[j] = factor * rate
	}
	for i := len(k.nodes) - 1; i > 0; i-- {
		for j, rate := range &k.rates {
			k.gains[i][j] = max(k.gains[k.nodes[i].end][j], k.gains[i+1][j]+k.demand[i]-rate*k.weight[i])
		}
	}
	k.spend(3 * len(k.nodes))
}

// pack marks the nodes that the best load skips. It returns nil if none serves the least demand.
func (k *knapsack) pack(least float64, most int) (skipped []bool) {
	at := make([][]load, len(k.nodes)+1) // each by weight
	at[1] = []load{{lastSkip: none}}
	var moved, spare []load
	// move takes the loads at a node on to a later one.
	move := func(from, to int32, weight, demand float64, isSkip bool) {
		moved = moved[:0]
		for _, l := range at[from] {
			if l.weight, l.demand = l.weight+weight, l.demand+demand; l.weight > k.budget {
				break
			}
			if l.hope = k.hopeOf(l, to); l.hope < least*(1-tolerance) {
				continue
			}
			least = max(least, l.demand)
			if isSkip {
				k.skips, l.lastSkip = append(k.skips, skip{from, l.lastSkip}), int32(len(k.skips))
			}
			moved = append(moved, l)
		}
		k.spend(2 + 3*len(at[from]))
		if len(moved) > 0 {
			at[to], spare = thin(mergeLoads(spare[:0], at[to], moved), most), at[to]
		}
	}
	for i := int32(1); int(i) < len(k.nodes); i++ {
		move(i, k.nodes[i].end, 0, 0, true)
		move(i, i+1, k.weight[i], k.demand[i], false)
		if at[i] != nil {
			spare, at[i] = at[i], nil
		}
	}
	last := at[len(k.nodes)]
	if len(last) == 0 {
		return nil
	}
	skipped = make([]bool, len(k.nodes))
	for s := last[len(last)-1].lastSkip; s != none; s = k.skips[s].before {
		skipped[k.skips[s].node] = true
	}
	return skipped
}

func (k *knapsack) hopeOf(l load, node int32) float64 {
	gains, left, gain := &k.gains[node], k.budget-l.weight, unreached
	for j, rate := range &k.rates {
		if g := gains[j] + rate*left; g < gain {
			gain = g
		}
	}
	return l.demand + gain
}

// mergeLoads appends those that serve more than every lighter one.
func mergeLoads(merged, a, b []load) []load {
	merged = slices.Grow(merged, len(a)+len(b))
	for most := -1.0; len(a)+len(b) > 0; {
		if len(a) == 0 || len(b) > 0 && (b[0].weight < a[0].weight || b[0].weight == a[0].weight && b[0].demand > a[0].demand) {
			a, b = b, a
		}
		if a[0].demand > most {
			merged, most = append(merged, a[0]), a[0].demand*(1+tolerance)
		}
		a = a[1:]
	}
	return merged
}

// thin keeps the most hopeful load of each of some runs.
func thin(loads []load, runs int) []load {
	if len(loads) <= runs {
		return loads
	}
	for i := range runs {
		run := loads[i*len(loads)/runs : (i+1)*len(loads)/runs]
		loads[i] = run[0]
		if len(run) > 1 && run[1].hope >= run[0].hope {
			loads[i] = run[1]
		}
	}
	return loads[:runs]
}
