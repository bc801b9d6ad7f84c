package steiner

import "slices"

// A collector searches for the tree with the most profit: its prizes less its
// weight. The solver's terminals are all the sites, the required ones first.
type collector struct {
	*solver
	required []int32
	prizes   []float64
}

// A choice is a tree that reaches some of the sites.
type choice struct {
	tree
	sites []int32
	// cost is the weight plus the prizes left out. Unlike the profit, it is a sum
	// with no subtraction, so one huge prize does not drown the rest.
	cost float64
}

func (c choice) beats(other choice) bool { return c.cost < other.cost*(1-tolerance) }

// collect returns a profitable tree that holds the component's terminals. It
// starts from the better of joining all sites and joining the required ones, and
// searches for a better set of sites. That set then gets a full search of its own.
func (p *component) collect() (s Solution) {
	isRequired := marks(p.vertices, p.terminals)
	sites := slices.DeleteFunc(ascending(p.vertices), func(v int32) bool { return p.prizes[v] == 0 && !isRequired[v] })
	all, _ := p.join(sites)
	chosen, reached := all.edges, sites
	if len(sites) > max(len(p.terminals), 1) {
		chosen, reached = p.choose(sites, all)
	}
	s.Edges = appendMapped(nil, chosen, p.edgeIDs)
	s.Reached = appendMapped(nil, slices.DeleteFunc(reached, func(v int32) bool { return p.prizes[v] == 0 }), p.vertexIDs)
	return s
}

// choose searches a shortened graph, given the tree that joins all the sites.
func (p *component) choose(sites []int32, all tree) (edges, reached []int32) {
	short := shorten(p.vertices, p.edges, ascending(len(p.edges)), sites, newWork(2))
	c := collector{solver: short.solver, prizes: make([]float64, short.vertices())}
	isRequired, original := marks(p.vertices, p.terminals), make([]int32, short.vertices())
	for i, v := range c.terminals {
		if c.prizes[v], original[v] = p.prizes[sites[i]], sites[i]; isRequired[sites[i]] {
			c.required = append(c.required, v)
		}
	}
	c.terminals = slices.Concat(c.required, without(c.terminals, marks(c.vertices(), c.required)))
	few, _ := p.join(p.terminals)
	walk := c.span(short.verticesOf(all))
	best := better(c.prune(short.verticesOf(all), c.prizes), c.prune(append(short.verticesOf(few), c.required...), c.prizes))
	best = c.search(best, c.root(walk), p.budget, p.effort)
	last, _ := p.join(slices.Sorted(slices.Values(appendMapped(nil, best.sites, original))))
	best = c.settle(better(best, c.prune(append(short.verticesOf(last), best.sites...), c.prizes)))
	return short.expand(best.tree).edges, appendMapped(nil, best.sites, original)
}

// search improves a choice until the budget is spent. The walk passes every site.
func (c *collector) search(best choice, walk *rooted, budget int, effort float64) choice {
	best = c.settle(best)
	best = c.cross(best, c.rival(best, c.anchors(best.sites)))
	for generation := 0; float64(generation) < effort*float64(generationsPerSite*len(c.terminals)); generation++ {
		// The first sweep mends the seams of the crossing, and is worth any budget.
		best = c.sweep(best, c.centres(walk, min(firstWindow+10*generation, largestWindow)))
		if c.spent >= budget {
			break
		}
		if generation%rivalEvery == rivalEvery-1 {
			best = c.cross(best, c.rival(best, c.anchors(c.terminals)))
		} else if generation > 0 {
			best = c.cross(best, c.settle(c.restart(best)))
		}
	}
	return best
}

// generationsPerSite ends the search of a small problem before its budget is spent.
const generationsPerSite = 5

// cross returns the best of two choices and of their union.
func (c *collector) cross(a, b choice) choice {
	return better(better(a, b), c.prune(append(c.verticesOf(a), c.verticesOf(b)...), c.prizes))
}

func better(a, b choice) choice {
	if b.beats(a) {
		return b
	}
	return a
}

func (c *collector) verticesOf(t choice) []int32 {
	return members(marks(c.vertices(), c.appendEnds(slices.Clone(t.sites), t.edges)))
}

// prune returns the most profitable subtree of the minimum spanning forest of
// some vertices. This is the strong pruning of Johnson, Minkoff and Phillips (2000):
// a branch stays if it pays for its edge. The cost is infinite if a required site is missed.
func (c *collector) prune(vertices []int32, prizes []float64) choice {
	r := c.root(c.span(vertices))
	// For each subtree: the cost of leaving it out, and the least cost inside it if its top stays.
	out, in := make([]float64, len(r.nodes)), make([]float64, len(r.nodes))
	isRequired := marks(c.vertices(), c.required)
	kept := func(i int32) float64 { return in[i] + c.edges[r.nodes[i].edge].Weight }
	for i := int32(len(r.nodes)) - 1; i >= 0; i-- {
		v := r.vertexOf[i]
		if out[i] += prizes[v]; isRequired[v] {
			out[i] = unreached
		}
		if parent := r.nodes[i].parent; parent != none {
			out[parent] += out[i]
			in[parent] += min(out[i], kept(i))
		}
	}
	top := int32(0)
	if len(c.required) == 0 {
		top = cheapestTop(r, in, prizes)
	}
	var t choice
	for i := top; i < r.nodes[top].end; i++ {
		if i != top {
			if out[i] <= kept(i) {
				i = r.nodes[i].end - 1
				continue
			}
			t.edges = append(t.edges, r.nodes[i].edge)
		}
		if v := r.vertexOf[i]; c.isTerminal[v] {
			t.sites = append(t.sites, v)
		}
	}
	t.edges = c.peel(t.edges, c.isTerminal)
	t.weight = c.weigh(t.edges)
	t.cost = t.weight
	for _, v := range without(c.terminals, marks(c.vertices(), t.sites)) {
		if t.cost += c.prizes[v]; isRequired[v] {
			t.cost = unreached
		}
	}
	return t
}

// cheapestTop returns the node with the least sum of the cost inside its subtree
// and the prizes outside.
func cheapestTop(r *rooted, inside, prizes []float64) (top int32) {
	after := make([]float64, len(r.nodes)+1)
	for i, v := range slices.Backward(r.vertexOf) {
		after[i] = after[i+1] + prizes[v]
	}
	before, least := 0.0, unreached
	for i, n := range r.nodes {
		if cost := before + inside[i] + after[n.end]; cost < least {
			top, least = int32(i), cost
		}
		before += prizes[r.vertexOf[i]]
	}
	return top
}

// settle shortens a tree and lets it reach out to other sites, while either gains.
func (c *collector) settle(t choice) choice {
	for range 10 {
		before := t
		shorter := newSolver(c.graph, t.sites, c.work).improve(t.tree, 2)
		t = better(t, c.prune(c.appendEnds(slices.Clone(t.sites), shorter.edges), c.prizes))
		t = better(t, c.prune(c.reachOut(t), c.prizes))
		t = better(t, c.prune(c.joinBases(c.withOthers(c.verticesOf(t), 1)), c.prizes))
		if !t.beats(before) {
			break
		}
	}
	return t
}

// reachOut returns the vertices of a tree and of a shortest path from it to each site.
func (c *collector) reachOut(t choice) []int32 {
	vertices := c.verticesOf(t)
	c.regions.grow(c.graph, vertices, unreached)
	defer c.regions.restore()
	var edges []int32
	for _, v := range c.terminals {
		if e := c.regions.labels[v].toward; e != none {
			edges = c.regions.appendPath(edges, c.graph, e)
		}
	}
	return c.appendEnds(vertices, edges)
}

// withOthers adds a random share of the sites that are not among some vertices.
func (c *collector) withOthers(vertices []int32, share float64) []int32 {
	has := marks(c.vertices(), vertices)
	for i, v := range c.terminals {
		if !has[v] && (i < len(c.required) || c.random.Float64() < share) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// restart joins a random set of sites, most often one like the best's, and prunes
// the tree for randomly scaled prizes.
func (c *collector) restart(best choice) choice {
	keep := 1 - c.random.Float64()*c.random.Float64()
	sites := slices.DeleteFunc(slices.Clone(best.sites), func(int32) bool { return c.random.Float64() > keep })
	if sites = c.withOthers(sites, c.random.Float64()); len(sites) == 0 {
		return best
	}
	s := newSolver(c.graph, sites, c.work)
	t := s.improve(s.shortestPaths(0.5), 1)
	prizes, most := slices.Clone(c.prizes), 1+2*c.random.Float64()
	for _, v := range c.terminals {
		prizes[v] *= most * (0.25 + c.random.Float64())
	}
	return c.prune(c.appendEnds(sites, t.edges), prizes)
}
