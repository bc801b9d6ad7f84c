package steiner

import "slices"

// addForfeits turns prizes into terminals, so that the plain search can choose
// among optional sites. Each site gets a twin that must be reached: through the
// site for a toll, or from one terminal, the hub, for the toll and the prize.
//
//	hub ┄┄┄┄┄┄┄┄ the graph ┄┄┄┄┄┄┄┄ site
//	 ╰── toll + prize ── twin ── toll ──╯
//
// The toll is all that the old tree costs, so no lighter one passes through a twin.
// The prizes are by vertex of the window, and forfeited is the sum of those that
// the old tree leaves out.
func (w *window) addForfeits(prizes []float64, forfeited float64) {
	w.old.weight += forfeited
	hub, toll, isTerminal := w.terminals[0], w.old.weight, marks(w.vertices, w.terminals)
	for site, prize := range prizes {
		switch {
		case prize == 0 || isTerminal[site]:
		case prize > toll:
			w.terminals = append(w.terminals, int32(site))
		default:
			twin := w.addVertex()
			w.edges = append(w.edges, Edge{int32(site), twin, toll}, Edge{hub, twin, toll + prize})
			w.terminals, w.old.weight = append(w.terminals, twin), w.old.weight+toll
		}
	}
}

func (w *window) searchWithPrizes(prizes []float64, forfeited float64, rounds int, own *work) {
	if len(w.terminals) > 0 {
		w.addForfeits(prizes, forfeited)
		own.hasHub = true
		w.search(rounds, own)
		own.hasHub = false
	}
}

// anchors returns the required sites or, since a hub is needed, the richer of two
// random ones of some others.
func (c *collector) anchors(sites []int32) []int32 {
	if len(c.required) > 0 {
		return slices.Clone(c.required)
	}
	a, b := sites[c.random.IntN(len(sites))], sites[c.random.IntN(len(sites))]
	if c.prizes[b] > c.prizes[a] {
		a = b
	}
	return []int32{a}
}

// rival builds a tree from a dual of the whole problem. That sees groups of sites
// which pay only together. It returns best if the dual rules out a better tree.
func (c *collector) rival(best choice, anchors []int32) choice {
	whole := window{vertices: c.vertices(), edges: slices.Clone(c.edges), terminals: slices.Clone(anchors), ids: ascending(len(c.edges))}
	if whole.searchWithPrizes(c.prizes, best.cost, 1, c.work); len(whole.tried) == 0 {
		return best
	}
	return c.settle(c.prune(c.appendEnds(anchors, whole.tried), c.prizes))
}

// sweep searches the windows round some centres for a better choice.
func (c *collector) sweep(t choice, centres []int32) choice {
	if vertices := c.swept(t, centres); vertices != nil {
		return better(t, c.prune(vertices, c.prizes))
	}
	return t
}

// swept returns the vertices of the tree with the windows' changes, or nil if there are none.
func (c *collector) swept(t choice, centres []int32) []int32 {
	kept := c.anchors(t.sites)
	s, isReached := newSolver(c.graph, kept, c.work), marks(c.vertices(), t.sites)
	r := newSolver(c.graph, slices.Concat(kept[:1], t.sites), c.work).root(t.tree)
	windows, number := s.windows(r, centres, slices.Repeat([]bool{true}, len(c.edges)))
	prizes, forfeited := make([][]float64, len(windows)), make([]float64, len(windows))
	for i, w := range windows {
		prizes[i] = make([]float64, w.vertices)
	}
	for _, v := range c.terminals {
		if cell := s.regions.labels[v].base; number[v] != none {
			if prizes[cell][number[v]] += c.prizes[v]; !isReached[v] {
				forfeited[cell] += c.prizes[v]
			}
		}
	}
	c.inParallel(len(windows), func(i int, own *work) {
		windows[i].searchWithPrizes(prizes[i], forfeited[i], windowRounds, own)
	})
	if windows = improved(windows); len(windows) == 0 {
		return nil
	}
	return c.appendEnds(kept, s.adopt(t.edges, windows))
}
