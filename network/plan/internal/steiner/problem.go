package steiner

import (
	"math"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
)

// At an effort of 1 the search starts no phase after baseSteps, and stepsPerEdge
// for each edge of the input. These two set the default's balance of time and quality.
const (
	baseSteps    = 15_000_000
	stepsPerEdge = 450
)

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

// Solve returns one tree for each component that has a terminal. Without prizes
// it weighs at most 2 − 2/k times the optimum for k terminals, and more effort
// never makes it heavier.
//
// With prizes it seeks the most profit, the prizes reached less the weight, and
// has no less than by joining all the vertices with a prize or none of them. If
// there is no terminal at all, the answer is one tree, in any component.
//
// The answer does not depend on the order of the terminals or the number of cores.
// It takes O(m log m) for m edges on a typical graph, times the effort.
func (p Problem) Solve() Solution {
	var s Solution
	switch {
	case p.Prizes == nil:
		s = p.join()
	case len(p.Terminals) == 0:
		s = p.collectAnywhere()
	default:
		for _, c := range p.components() {
			own := c.collect()
			s.Edges, s.Reached = append(s.Edges, own.Edges...), append(s.Reached, own.Reached...)
		}
	}
	slices.Sort(s.Edges)
	slices.Sort(s.Reached)
	return s
}

func (p Problem) join() (s Solution) {
	var bounds exactsum.Sum
	for _, c := range p.components() {
		t, bound := c.join(c.terminals)
		s.Edges = appendMapped(s.Edges, t.edges, c.edgeIDs)
		bounds.Add(c.safeBound(bound))
	}
	s.LowerBound = min(bounds.Value(), math.MaxFloat64)
	return s
}

// collectAnywhere returns the most profitable of the components' trees.
func (p Problem) collectAnywhere() (best Solution) {
	var lead exactsum.Sum // of the tree in hand over the best
	addProfit := func(s Solution, sign float64) {
		for _, v := range s.Reached {
			lead.Add(sign * p.Prizes[v])
		}
		for _, e := range s.Edges {
			lead.Sub(sign * p.Edges[e].Weight)
		}
	}
	for _, c := range p.components() {
		s := c.collect()
		if addProfit(s, 1); lead.Value() > 0 {
			best, lead = s, exactsum.Sum{}
		}
		addProfit(s, -1)
	}
	return best
}

func appendMapped(to, items, ids []int32) []int32 {
	for _, i := range items {
		to = append(to, ids[i])
	}
	return to
}
