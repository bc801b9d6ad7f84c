package steiner

import "slices"

// mehlhorn returns the tree of Mehlhorn's heuristic: a minimum spanning tree of
// the links between the terminals' regions.
func (s *solver) mehlhorn() tree { return s.span(s.joinBases(s.terminals)) }

// joinBases returns some vertices together with those of light paths that join them.
func (s *solver) joinBases(bases []int32) []int32 {
	s.regions.grow(s.graph, bases, unreached)
	var edges []int32
	for _, l := range s.spanLinks(s.regions.links(s.graph, unreached), len(bases)) {
		edges = s.regions.appendPath(edges, s.graph, l.edge)
	}
	s.regions.restore()
	return s.appendEnds(slices.Clone(bases), edges)
}

// shortestPaths grows a tree from one terminal, each time by a shortest path
// to the nearest terminal outside it (Takahashi and Matsuyama, 1980). The paths
// are measured with each weight scaled at random by up to noise.
func (s *solver) shortestPaths(noise float64) tree {
	scale := make([]float64, s.vertices())
	labels, q := s.regions.labels, &s.regions.queue
	for v := range labels {
		labels[v], scale[v] = label{unreached, none, none}, 1+noise*s.random.Float64()
	}
	var vertices []int32
	join := func(v int32) {
		for labels[v].base == none {
			toward := labels[v].toward
			labels[v], vertices = label{0, 0, none}, append(vertices, v)
			q.push(queued{0, v})
			if toward != none {
				v = s.edges[toward].other(v)
			}
		}
	}
	join(s.start())
	// A vertex is settled anew whenever the tree comes nearer, which can be quadratic.
	limit := s.spent + 200*len(s.arcs)
	for left := len(s.terminals) - 1; left > 0; {
		if s.spent > limit {
			*q = (*q)[:0]
			return s.mehlhorn()
		}
		next := q.pop()
		v := next.vertex
		if labels[v].distance != next.distance {
			continue
		}
		if s.isTerminal[v] && labels[v].base == none {
			join(v)
			left--
			continue
		}
		s.spend(queueSteps + len(s.from(v)))
		for _, a := range s.from(v) {
			if d := next.distance + a.weight*(scale[v]+scale[a.to])/2; d < labels[a.to].distance {
				labels[a.to] = label{d, none, a.edge}
				q.push(queued{d, a.to})
			}
		}
	}
	*q = (*q)[:0]
	return s.span(vertices)
}

// start returns the terminal to grow a tree or a dual from.
func (s *solver) start() int32 {
	if s.hasHub {
		return slices.MaxFunc(s.terminals, func(a, b int32) int { return len(s.from(a)) - len(s.from(b)) })
	}
	return s.terminals[s.random.IntN(len(s.terminals))]
}
