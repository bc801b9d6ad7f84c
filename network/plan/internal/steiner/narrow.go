package steiner

// An outcome is what a search for a tree below some weight has learnt.
type outcome struct {
	best  tree // if found
	found bool
	tried []int32 // the edges of every tree that was built
	bound float64 // no tree is lighter
}

// narrow looks for a tree lighter than upper. A round makes a dual, builds a tree
// from the edges that it favours, and drops those that no lighter tree can have.
// The next round has the core of the rest. A small problem soon has no edge left,
// which proves the optimum.
func (s *solver) narrow(upper float64, rounds int) outcome {
	if len(s.terminals) < 2 {
		return outcome{found: upper > 0}
	}
	d := s.ascend(s.start())
	if !d.complete || d.bound >= upper*(1-tolerance) {
		return outcome{bound: min(d.bound, upper)}
	}
	slacks := d.slacks()
	o := outcome{bound: d.bound}
	t := s.buildFrom(within(slacks, 0))
	if t.weight < upper {
		t = s.improve(s.respan(t), 3)
	}
	o.tried = t.edges
	if t.lighter(tree{weight: upper}) {
		o.best, o.found, upper = t, true, t.weight
	}
	if rounds == 1 {
		return o
	}
	c := s.coreOf(within(slacks, upper*(1-tolerance)-d.bound))
	inner := c.narrow(upper-c.fixed.weight, rounds-1)
	o.tried = append(o.tried, c.expand(tree{edges: inner.tried}).edges...)
	if inner.found {
		o.best, o.found = c.expand(inner.best), true
	}
	o.bound = max(o.bound, min(upper, c.fixed.weight+inner.bound))
	return o
}

// within returns the edges with at most some slack.
func within(slacks []float64, most float64) (edges []int32) {
	for e, slack := range slacks {
		if slack <= most {
			edges = append(edges, int32(e))
		}
	}
	return edges
}

func (s *solver) coreOf(edges []int32) *core {
	return reduce(s.vertices(), s.edges, edges, s.terminals, s.work)
}

// buildFrom returns a light tree of some edges, which must join the terminals.
func (s *solver) buildFrom(edges []int32) tree {
	c := s.coreOf(edges)
	if len(c.terminals) < 2 {
		return c.fixed
	}
	return c.expand(c.improve(c.shortestPaths(0), 5))
}
