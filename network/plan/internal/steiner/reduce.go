package steiner

// A core is a graph without what no tree can use, dead ends and components that
// hold no terminal, and with each chain of edges as one edge.
type core struct {
	*graph
	terminals []int32
	// Edge e stands for the original edges parts[starts[e]:starts[e+1]].
	parts, starts []int32
}

func reduce(g *graph, terminals []int32) *core {
	isTerminal := marks(g.vertices(), terminals)
	var all []int32
	for i, e := range g.edges {
		if e.U != e.V {
			all = append(all, int32(i))
		}
	}
	useful := g.peel(all, isTerminal)
	w := chainWalker{graph: g, open: marks(len(g.edges), useful), stops: isTerminal, number: filled(g.vertices(), none)}
	degree := make([]int32, g.vertices())
	for _, v := range g.appendEnds(nil, useful) {
		degree[v]++
		w.stops[v] = w.stops[v] || degree[v] > 2
	}
	c := &core{starts: []int32{0}}
	for _, t := range terminals {
		w.explore(t, c)
	}
	for number, isTerminal := range marks(int(w.numbered), w.numbers(terminals)) {
		if isTerminal {
			c.terminals = append(c.terminals, int32(number))
		}
	}
	c.graph = newGraph(int(w.numbered), w.chains)
	return c
}

// expand returns the original edges that edges of the core stand for.
func (c *core) expand(edges []int32) (original []int32) {
	for _, e := range edges {
		original = append(original, c.parts[c.starts[e]:c.starts[e+1]]...)
	}
	return original
}

// A chainWalker numbers the core's vertices as it meets them, which keeps
// neighbours near each other in memory.
type chainWalker struct {
	*graph
	open     []bool  // by edge: useful, and not yet walked
	stops    []bool  // by vertex: a terminal or a fork
	number   []int32 // by vertex: its number in the core
	numbered int32
	pending  []int32
	chains   []Edge
}

func (w *chainWalker) explore(start int32, c *core) {
	w.meet(start)
	for len(w.pending) > 0 {
		v := w.pending[len(w.pending)-1]
		w.pending = w.pending[:len(w.pending)-1]
		for _, a := range w.from(v) {
			if w.open[a.edge] {
				w.follow(v, a, c)
			}
		}
	}
}

func (w *chainWalker) meet(v int32) int32 {
	if w.number[v] == none {
		w.number[v], w.pending = w.numbered, append(w.pending, v)
		w.numbered++
	}
	return w.number[v]
}

// follow walks the chain that leaves v by a, and adds it to the core.
func (w *chainWalker) follow(v int32, a arc, c *core) {
	weight := 0.0
	for {
		w.open[a.edge], c.parts = false, append(c.parts, a.edge)
		weight += a.weight
		if w.stops[a.to] {
			break
		}
		for _, next := range w.from(a.to) {
			if w.open[next.edge] {
				a = next
			}
		}
	}
	w.chains = append(w.chains, Edge{w.number[v], w.meet(a.to), weight})
	c.starts = append(c.starts, int32(len(c.parts)))
}

func (w *chainWalker) numbers(vertices []int32) []int32 {
	numbers := make([]int32, len(vertices))
	for i, v := range vertices {
		numbers[i] = w.number[v]
	}
	return numbers
}
