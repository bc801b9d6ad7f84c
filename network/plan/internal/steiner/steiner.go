// Package steiner finds a light forest that joins chosen vertices of a graph,
// the terminals. The lightest is NP-hard to find, so this is a heuristic.
//
// The first tree is Mehlhorn's (1988). Give each vertex to its nearest terminal,
// which cuts the graph into Voronoi regions. An edge between two regions stands
// for a path between their terminals, a link, and a minimum spanning tree of the
// links weighs at most 2 − 2/k times the optimum for k terminals. Every later
// step keeps a tree only if it is lighter, so the bound holds for the result.
//
// Local search follows, with two of the moves that Uchoa and Werneck (2010)
// study. A key vertex is a terminal or a fork of the tree, and a key path runs
// between two of them. An exchange takes out one key path, and an elimination a
// fork with all its key paths; then the parts are joined again by shortest paths:
//
//	a───────x───────b        a       b        a───────────────b
//	        │           ─►               ─►    ╲
//	        c                    c              ╰───c
//
// With regions grown from every vertex of the tree, one pass prices all moves.
// A move needs only the links that pass its key vertex, and a repair of the
// regions of the vertices that it takes out.
//
// Neither move makes a fork where none pays at once. So the search restarts from
// Mehlhorn's tree for randomly scaled weights, and the best tree adopts each
// place in which the new one is lighter. The work is counted and bounded, and
// the random numbers are seeded: one input gives one answer.
package steiner

import (
	"math/rand/v2"
	"slices"
)

// An Edge joins two vertices. Its weight must be finite and not negative.
type Edge struct {
	U, V   int32
	Weight float64
}

func (e Edge) other(v int32) int32 { return e.U ^ e.V ^ v }

const (
	none = -1

	// A step is about one visit to a vertex. The search starts no pass after
	// baseSteps, and stepsPerEdge for each edge of the input.
	baseSteps    = 500_000
	stepsPerEdge = 20
	maxRestarts  = 24

	// A gain below this share of what it replaces may be a rounding error.
	tolerance = 1e-12
)

// Solve returns the indexes, ascending, of edges that join the terminals of each
// component. They form a forest whose leaves are terminals. Loops, parallel
// edges and repeated terminals are allowed. It takes O(m log m) for m edges.
func Solve(vertices int, edges []Edge, terminals []int32) []int32 {
	core := reduce(newGraph(vertices, edges), terminals)
	s := newSolver(core.graph, core.terminals, baseSteps+stepsPerEdge*len(edges))
	chosen := core.expand(s.search().edges)
	slices.Sort(chosen)
	return chosen
}

// A solver holds a problem, and the space that its passes share.
type solver struct {
	*graph
	terminals  []int32 // distinct
	isTerminal []bool
	regions    *regions
	steps      int // that are left
}

func newSolver(g *graph, terminals []int32, steps int) *solver {
	s := &solver{graph: g, terminals: terminals, isTerminal: marks(g.vertices(), terminals), steps: steps}
	s.regions = newRegions(g.vertices(), &s.steps)
	return s
}

func (s *solver) search() tree {
	best := s.improve(s.mehlhorn(s.graph))
	random := rand.New(rand.NewPCG(1988, 2010))
	for range maxRestarts {
		if s.steps <= 0 || best.weight == 0 {
			break
		}
		rival := s.improve(s.mehlhorn(s.shaken(random)))
		if rival.lighter(best) {
			best, rival = rival, best
		}
		best = s.adopt(best, rival)
	}
	return s.improve(best)
}

// shaken returns the graph with each weight scaled at random.
func (s *solver) shaken(random *rand.Rand) *graph {
	edges := slices.Clone(s.edges)
	for i := range edges {
		edges[i].Weight *= 0.25 + random.Float64()
	}
	s.steps -= len(edges) / 4
	return newGraph(s.vertices(), edges)
}

// mehlhorn returns the tree of Mehlhorn's heuristic for the weights of g.
func (s *solver) mehlhorn(g *graph) tree {
	s.regions.grow(g, s.terminals, unreached)
	links := s.regions.links(g, unreached)
	s.steps -= len(links)
	var edges []int32
	for _, l := range spanLinks(links, s.vertices()) {
		edges = s.regions.appendPath(edges, g, l.edge)
	}
	s.regions.restore()
	return s.span(s.appendEnds(nil, edges))
}
