package steiner

import (
	"math"
	"slices"
)

// A market is a problem with one budget. Its terminals are the root and then the sites.
type market struct {
	*solver
	demand []float64 // by vertex, and 0 at the root
	budget float64
}

// A purchase is a tree at the root that is within the budget.
type purchase struct {
	tree
	demand float64
	rate   float64 // the demand that a further unit of weight would serve, or 0 if that is not known
}

// beats prefers the lighter of two that serve the same, which has more left to spend.
func (p purchase) beats(other purchase) bool {
	return p.demand > other.demand*(1+tolerance) || p.demand >= other.demand*(1-tolerance) && p.lighter(other.tree)
}

func (p *purchase) take(other purchase) {
	if other.beats(*p) {
		*p = other
	}
}

func (m *market) purchaseOf(edges []int32, rate float64) purchase {
	return purchase{tree{edges, m.weigh(edges)}, m.demandOf(m.sitesOn(edges)), rate}
}

func (m *market) demandOf(sites []int32) (demand float64) {
	for _, v := range sites {
		demand += m.demand[v]
	}
	return demand
}

// sitesOn returns the root, and the sites at the ends of some edges.
func (m *market) sitesOn(edges []int32) []int32 {
	touched := marks(m.vertices(), m.verticesOn(edges))
	return slices.DeleteFunc(slices.Clone(m.terminals), func(v int32) bool { return !touched[v] })
}

func (m *market) verticesOn(edges []int32) []int32 { return m.appendEnds(m.terminals[:1:1], edges) }

// narrowed returns the market of some edges, shortened, and the core that leads back. The kept vertices stay, as sites.
func (m *market) narrowed(edges, kept []int32, w *work) (*market, *core) {
	sites := marks(m.vertices(), slices.Concat(m.sitesOn(edges), kept))
	c := shorten(m.vertices(), m.edges, edges, members(sites), w)
	demand := make([]float64, c.vertices())
	for _, v := range members(sites) {
		demand[c.number[v]] = m.demand[v]
	}
	root := slices.Index(c.terminals, c.number[m.terminals[0]])
	c.terminals[0], c.terminals[root] = c.terminals[root], c.terminals[0]
	return &market{c.solver, demand, m.budget}, c
}

// affordable returns the edges by which a tree of some sites can lead to any site within the budget.
func (m *market) affordable(required []int32) []int32 {
	d := newSolver(m.graph, members(marks(m.vertices(), append(m.terminals[:1:1], required...))), m.work).ascend(m.terminals[0])
	d.solver = m.solver
	return within(d.slacks(), min(m.budget*(1+m.margin()), math.MaxFloat64)-d.bound)
}

// margin is a share of a bound that is more than rounding can have taken, as in safeBound.
func (m *market) margin() float64 { return 1e-10 + 0x1p-48*float64(len(m.edges)) }

// reachingOut returns a tree with a shortest path from it to each site.
func (m *market) reachingOut(edges []int32) []int32 {
	m.regions.grow(m.graph, members(marks(m.vertices(), m.verticesOn(edges))), unreached)
	defer m.regions.restore()
	edges = slices.Clone(edges)
	onTree := marks(len(m.edges), edges)
	for _, l := range m.regions.labels {
		if l.toward != none && !onTree[l.toward] {
			edges = append(edges, l.toward)
		}
	}
	return edges
}

// refit returns the best that it finds in a tree, which may be over the budget, with two
// ways to go on from it: by the edges of a wider tree, and by shortest paths.
func (m *market) refit(edges, wider []int32, least float64) purchase {
	p := m.fit(m.reachingOut(edges), least)
	if len(wider) > 0 {
		p.take(m.fit(m.reachingOut(m.spanKeeping(edges, m.appendEnds(m.verticesOn(edges), wider)).edges), max(least, p.demand)))
	}
	return p
}

// joining gives some sites a search of their own. It returns a light tree of them, and whether any may be within the budget.
func (m *market) joining(sites []int32, steps int) (edges []int32, mayFit bool) {
	c := reduce(m.vertices(), m.edges, ascending(len(m.edges)), sites, newWork(1))
	t, bound := c.search(steps, 1)
	m.spend(c.spent)
	return c.expand(t).edges, (c.fixed.weight+bound)*(1-m.margin()) <= m.budget
}

// shortened returns a tree of the same sites that is no heavier.
func (m *market) shortened(edges []int32) []int32 {
	s := newSolver(m.graph, m.sitesOn(edges), m.work)
	return s.improve(s.respan(tree{edges: edges}), 2).edges
}

// polish saves weight and spends it by turns, while that serves more.
func (m *market) polish(p purchase, wider []int32) purchase {
	for before := -1.0; p.demand > before*(1+smallGain); {
		before = p.demand
		p.take(m.refit(m.shortened(p.edges), wider, p.demand))
	}
	return p
}

// smallGain is a share of the demand that is not worth another pass.
const smallGain = 2e-4

// atRate returns the problem in which a site is worth the weight that would serve as much elsewhere.
func (m *market) atRate(rate float64) *collector {
	c := &collector{solver: m.solver, required: m.terminals[:1], prizes: make([]float64, len(m.demand))}
	for v, demand := range m.demand {
		c.prizes[v] = demand / rate
	}
	return c
}
