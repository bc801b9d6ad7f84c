// Package steiner finds a light forest that joins chosen vertices of a graph,
// the terminals, and a weight that no such forest is below. The lightest is
// NP-hard to find, so the first is a heuristic and the second is its proof.
//
// Each component is reduced to a core (reduce.go). Its first tree is Mehlhorn's
// (1988). Give each vertex to its nearest terminal, which cuts the graph into
// Voronoi regions. An edge between two regions stands for a path between their
// terminals, a link, and a minimum spanning tree of the links weighs at most
// 2 − 2/k times the optimum for k terminals. Every later step keeps a tree only
// if it is lighter, so that holds for the result.
//
// A dual ascent (ascent.go) gives the lower bound, and for each edge a slack: how
// far above the bound a tree with that edge must be. The edges with no slack hold
// a tree that is usually much lighter than Mehlhorn's.
//
// Local search (improve.go, insert.go) polishes each tree, with the moves that
// Uchoa and Werneck (2010) study. A key vertex is a terminal or a fork of the
// tree, and a key path runs between two of them. An exchange takes out one key
// path, and an elimination a fork with all its key paths; then the parts are
// joined again by shortest paths. An insertion adds one vertex.
//
//	a───────x───────b        a       b        a───────────────b
//	        │           ─►               ─►    ╲
//	        c                    c              ╰───c
//
// With regions grown from every vertex of the tree, one pass prices all moves.
// A move needs only the links that pass its key vertex, and a repair of the
// regions of the vertices that it takes out.
//
// On a large problem the bound is about 1% low, which rules out no edge. But a
// window of a few dozen terminals, with the rest of the tree held fixed, has so
// small a gap that slacks and reductions often solve it (windows.go, narrow.go).
// The search (search.go) goes by generations: it sweeps the graph with windows,
// sweeps the edges of recent trees with wider ones, and adds fresh trees from new
// duals. Dense graphs, where duals are weak, are also annealed (anneal.go).
//
// Optional sites (prizes.go) are chosen by pruning a tree, and by the same windows
// once their prizes have been turned into edges (forfeits.go).
//
// budget.go has the method for a tree that serves most within a budget.
//
// Protection (protect.go) gives some terminals a second route. It has its own
// search (protectsearch.go) and bound (protectbound.go), and no factor of two.
//
// The work is counted and bounded, and the random numbers are seeded: one input
// gives one answer. Without prizes or protection, more effort never gives a heavier
// tree or a weaker bound. The bound is weakest where many routes weigh nearly the
// same, as on a regular grid.
package steiner

// An Edge joins two vertices. Its weight must be finite and not negative.
type Edge struct {
	U, V   int32
	Weight float64
}

func (e Edge) other(v int32) int32 { return e.U ^ e.V ^ v }

const (
	none = -1

	// A gain below this share of what it replaces may be a rounding error.
	tolerance = 1e-12
)

// A solver holds a problem with one component, and the space that its passes share.
type solver struct {
	*graph
	*work
	terminals  []int32 // distinct
	isTerminal []bool
	regions    *regions
}

func newSolver(g *graph, terminals []int32, w *work) *solver {
	w.spend(100 + 2*len(g.arcs))
	return &solver{graph: g, work: w, terminals: terminals, isTerminal: marks(g.vertices(), terminals), regions: newRegions(g.vertices(), w)}
}
