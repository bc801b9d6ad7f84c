package steiner

// A Problem asks for light edges that join some vertices. Loops, parallel edges
// and repeated terminals are allowed.
type Problem struct {
	Vertices int
	Edges    []Edge
	// Terminals must be joined, each to those of its own component.
	Terminals []int32
	// Prizes is nil, or holds for each vertex what reaching it is worth: a finite
	// number, 0 or more.
	Prizes []float64
	// Effort multiplies the work of the search. 0 means 1.
	Effort float64
}

// A Solution is a forest whose leaves are terminals or have a prize.
type Solution struct {
	// Edges are indexes into the problem's, ascending.
	Edges []int32
	// Reached lists the vertices of the forest that have a prize, ascending. A
	// tree can be one vertex with no edge.
	Reached []int32
	// LowerBound is at most the weight of the lightest forest. It is 0 for a
	// problem with prizes.
	LowerBound float64
}

// Solve returns one tree for each component that has a terminal.
func (p Problem) Solve() Solution {
	s := Solution{Edges: Solve(p.Vertices, p.Edges, p.Terminals)}
	g := newGraph(p.Vertices, p.Edges)
	if p.Prizes == nil {
		s.LowerBound = g.weigh(s.Edges) / 2
		return s
	}
	roots := p.Terminals
	var sites []int32
	for v, prize := range p.Prizes {
		if prize > 0 {
			sites = append(sites, int32(v))
			if len(p.Terminals) == 0 && (roots == nil || prize > p.Prizes[roots[0]]) {
				roots = []int32{int32(v)}
			}
		}
	}
	all := make([]int32, len(p.Edges))
	for i := range all {
		all[i] = int32(i)
	}
	joined, rooted, wanted := newSolver(g, nil, 0).components(all), map[int]bool{}, append([]int32{}, roots...)
	for _, t := range roots {
		rooted[joined.Find(int(t))] = true
	}
	for _, v := range sites {
		if rooted[joined.Find(int(v))] {
			wanted = append(wanted, v)
		}
	}
	profit := func(edges []int32) (reached []int32, profit float64) {
		in := marks(p.Vertices, g.appendEnds(roots[:len(roots):len(roots)], edges))
		for _, v := range sites {
			if in[v] {
				reached, profit = append(reached, v), profit+p.Prizes[v]
			}
		}
		return reached, profit - g.weigh(edges)
	}
	whole := Solution{Edges: Solve(p.Vertices, p.Edges, wanted)}
	var few, many float64
	s.Reached, few = profit(s.Edges)
	if whole.Reached, many = profit(whole.Edges); many > few {
		return whole
	}
	return s
}
