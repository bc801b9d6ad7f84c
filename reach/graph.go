package reach

import (
	"errors"
	"fmt"
	"slices"
)

// Graph is the structure of Roditty and Zwick: distances between all pairs of
// vertices in a directed graph that gains and loses arcs.
//
// An update that returns an error has changed nothing. A query on a vertex out
// of range panics. Queries may run concurrently with each other.
type Graph struct {
	graph   *digraph
	opts    Options
	old     *Decremental // the arcs that the phase began with
	centres hubs
	pivots  hubs
	tables  []*table
	certain int // a route this short is a shortest one

	phases     int
	insertions int32 // in this phase
	answers    *counters
}

// New returns a graph with the given arcs, each a tail and a head among the
// vertices 0..vertices-1, in O(n(n + m)) shared among all cores. Loops and
// parallel arcs are allowed. It returns [ErrTooLarge], before it allocates, if the
// tables would pass the budget.
func New(vertices int, arcs [][2]int, opts Options) (*Graph, error) {
	if err := errors.Join(checkVertices(vertices), opts.check()); err != nil {
		return nil, err
	}
	opts = opts.withDefaults(vertices)
	// With r = T/ln n, a query of the old arcs takes O(T), like one of the centres.
	reach := depthWithin(vertices, float64(vertices)*logOf(vertices)/float64(opts.T))
	mostPivots := opts.pivotRoom(vertices)
	if opts.CoverVertices {
		mostPivots = vertices
	}
	graph, err := newBudgetedDigraph(vertices, arcs, opts.MaxBytes, sampleBeyond(vertices, reach, opts.C), opts.T, mostPivots)
	if err != nil {
		return nil, err
	}
	g := &Graph{
		graph: graph, opts: opts, certain: min(opts.K, reach) + 1,
		old:     newDecremental(graph, reach, opts.C, opts.Seed),
		centres: newHubs(graph, opts.T),
		pivots:  newHubs(graph, opts.pivotRoom(vertices)),
		answers: new(counters),
	}
	g.tables = slices.Concat(g.old.tables(), g.centres.trees[:], g.pivots.trees[:])
	g.startPhase()
	return g, nil
}

// Vertices returns the number of vertices, in O(1).
func (g *Graph) Vertices() int { return g.graph.vertices() }

// Arcs returns the number of arcs, with loops and every copy, in O(1).
func (g *Graph) Arcs() int { return g.graph.arcs }

// HasArc reports whether there is an arc from u to v, in O(1) expected.
func (g *Graph) HasArc(u, v int) bool {
	g.graph.mustHave(u)
	g.graph.mustHave(v)
	return g.graph.placements[endsOf([2]int{u, v})].copies > 0
}

// Options returns the parameters in use, with the defaults filled in, in O(1).
func (g *Graph) Options() Options { return g.opts }

func (g *Graph) startPhase() {
	g.phases++
	g.insertions = 0
	g.graph.age()
	g.old.restart()
	g.centres.clear()
	g.drawPivots()
}

// Insert adds an arc from u to v. Its centre is v if that is one already, and
// otherwise u. The cost is that of [Graph.InsertAround].
func (g *Graph) Insert(u, v int) error {
	arcs := [][2]int{{u, v}}
	if err := checkArcs(g.Vertices(), arcs); err != nil {
		return err
	}
	if g.centres.has(int32(v)) {
		return g.InsertAround(v, arcs)
	}
	return g.InsertAround(u, arcs)
}

// InsertAround adds arcs that each start or end at centre, as one update.
//
// An update takes O(mn² log(n)/T² + Km + mn log(n)/K) amortized, shared among all
// cores. An insertion that would make more than T centres starts a new phase, and
// takes as long as [New].
func (g *Graph) InsertAround(centre int, arcs [][2]int) error {
	if err := g.checkAround(centre, arcs); err != nil {
		return err
	}
	g.graph.insert(arcs, g.insertions+1)
	if len(g.graph.added) == 0 {
		return nil
	}
	g.insertions++
	root := int32(centre)
	if g.insertions == everyArc || g.centres.len() == g.opts.T && !g.centres.has(root) {
		g.startPhase()
		return nil
	}
	g.centres.plant(shape{root: root, depth: int32(g.opts.K), age: g.insertions}, &g.old.crew)
	g.shortenPivotTrees()
	if g.opts.CentresAsPivots {
		g.addPivot(root)
	}
	return nil
}

func (g *Graph) checkAround(centre int, arcs [][2]int) error {
	if centre < 0 || centre >= g.Vertices() {
		return fmt.Errorf("%w: centre %d in a graph of %d vertices", ErrVertex, centre, g.Vertices())
	}
	for _, a := range arcs {
		if a[0] != centre && a[1] != centre {
			return fmt.Errorf("%w: %d→%d around %d", ErrCentre, a[0], a[1], centre)
		}
	}
	return checkArcs(g.Vertices(), arcs)
}

// Delete removes one copy of the arc from u to v, within the amortized bound of
// [Graph.InsertAround].
func (g *Graph) Delete(u, v int) error { return g.DeleteAll([][2]int{{u, v}}) }

// DeleteAll removes one copy of an arc for each time that it is listed, as one
// update with the bound of Delete. The arcs need not share a vertex.
func (g *Graph) DeleteAll(arcs [][2]int) error {
	if err := g.old.crew.remove(g.graph, arcs, g.tables); err != nil {
		return err
	}
	g.coverVertices()
	return nil
}
