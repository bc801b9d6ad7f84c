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
