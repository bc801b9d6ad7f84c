package steiner

import (
	"cmp"
	"math"
	"slices"
)

// A component is a connected part of a problem. Its vertices are numbered breadth
// first, which keeps neighbours near each other in memory.
type component struct {
	vertices  int
	edges     []Edge
	terminals []int32
	prizes    []float64
	// vertexIDs and edgeIDs lead back to the problem's numbers.
	vertexIDs, edgeIDs []int32
	// scale is what the weights and prizes were multiplied by, so that no sum overflows.
	scale  float64
	effort float64
	budget int // in steps
}

// components returns those that have a terminal or, if none has, a prize.
func (p Problem) components() (components []*component) {
	g := newGraph(p.Vertices, p.Edges)
	isTerminal, number := marks(p.Vertices, p.Terminals), nones(p.Vertices)
	for start := range int32(p.Vertices) {
		if number[start] != none {
			continue
		}
		c := g.explore(start, number)
		wanted := false
		for i, v := range c.vertexIDs {
			if isTerminal[v] {
				c.terminals = append(c.terminals, int32(i))
			}
			if p.Prizes != nil {
				c.prizes, wanted = append(c.prizes, p.Prizes[v]), wanted || p.Prizes[v] > 0
			}
		}
		if len(c.terminals) > 0 || wanted && len(p.Terminals) == 0 {
			c.effort = cmp.Or(p.Effort, 1)
			steps := float64(len(c.edges)) * (stepsPerEdge + baseSteps/float64(max(len(p.Edges), 1)))
			c.budget = int(min(c.effort*steps, math.MaxInt/(2*coveringBudget)))
			c.shrinkHugeWeights()
			components = append(components, c)
		}
	}
	return components
}

// explore returns the component of a vertex, and numbers its vertices.
func (g *graph) explore(start int32, number []int32) *component {
	c := &component{vertexIDs: []int32{start}, scale: 1}
	number[start] = 0
	for ; c.vertices < len(c.vertexIDs); c.vertices++ {
		v := c.vertexIDs[c.vertices]
		for _, a := range g.from(v) {
			if number[a.to] == none {
				number[a.to], c.vertexIDs = int32(len(c.vertexIDs)), append(c.vertexIDs, a.to)
			}
			if number[a.to] > number[v] {
				c.edges, c.edgeIDs = append(c.edges, Edge{number[v], number[a.to], a.weight}), append(c.edgeIDs, a.edge)
			}
		}
	}
	return c
}

func (c *component) shrinkHugeWeights() {
	const huge = 0x1p960
	if !slices.ContainsFunc(c.edges, func(e Edge) bool { return e.Weight > huge }) &&
		!slices.ContainsFunc(c.prizes, func(prize float64) bool { return prize > huge }) {
		return
	}
	c.scale = 0x1p-64
	for i := range c.edges {
		// A tiny weight loses digits, and must round down for the bound to hold.
		weight := c.edges[i].Weight
		if c.edges[i].Weight *= c.scale; c.edges[i].Weight/c.scale > weight {
			c.edges[i].Weight = math.Nextafter(c.edges[i].Weight, 0)
		}
	}
	for v, prize := range c.prizes {
		c.prizes[v] = max(prize*c.scale, min(prize, math.SmallestNonzeroFloat64))
	}
}

// join returns a light tree for some distinct terminals, and a bound that may be
// too high by rounding.
func (c *component) join(terminals []int32) (tree, float64) {
	if len(terminals) < 2 {
		return tree{}, 0
	}
	reduced := reduce(c.vertices, c.edges, ascending(len(c.edges)), terminals, newWork(1))
	t, bound := reduced.search(c.budget, c.effort)
	t = reduced.expand(t)
	t.edges = newGraph(c.vertices, c.edges).peel(t.edges, marks(c.vertices, terminals))
	return t, reduced.fixed.weight + bound
}

// safeBound lowers a bound by more than rounding can have raised it. A sum or a
// reduced cost is off by at most 2⁻⁵³ of the optimum for each operation on it, and
// those are a few for each edge. Where all weights are whole, so is the optimum,
// and the bound rounds up.
func (c *component) safeBound(bound float64) float64 {
	bound *= 1 - (1e-10 + 0x1p-48*float64(len(c.edges)))
	if !slices.ContainsFunc(c.edges, func(e Edge) bool { return e.Weight != math.Floor(e.Weight) }) {
		bound = math.Ceil(bound)
	}
	return min(bound/c.scale, math.MaxFloat64)
}
