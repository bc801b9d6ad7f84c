package steiner

import "slices"

// A core is a smaller problem with the same optimum, less the edges that are
// known to be in a lightest tree.
type core struct {
	*solver
	fixed tree // in the original's edges
	// A piece is an original edge or, from len(original) on, a pair of pieces.
	original []Edge
	pairs    [][2]int32
	pieceOf  []int32 // by edge of the core
	number   []int32 // by vertex of the original: its number in the core, or none
}

// expand returns the tree of the original that a tree of the core stands for.
// It can have dead ends that weigh nothing.
func (c *core) expand(t tree) tree {
	edges := append(make([]int32, 0, len(c.fixed.edges)+2*len(t.edges)), c.fixed.edges...)
	for _, e := range t.edges {
		edges = c.appendPiece(edges, c.pieceOf[e])
	}
	return tree{edges, c.fixed.weight + t.weight}
}

// verticesOf returns the vertices of the core that a tree of the original passes.
func (c *core) verticesOf(t tree) (vertices []int32) {
	for _, e := range t.edges {
		vertices = append(vertices, c.number[c.original[e].U], c.number[c.original[e].V])
	}
	return slices.DeleteFunc(vertices, func(v int32) bool { return v == none })
}

func (c *core) appendPiece(edges []int32, piece int32) []int32 {
	next := len(edges)
	for edges = append(edges, piece); next < len(edges); {
		if i := int(edges[next]) - len(c.original); i >= 0 {
			edges = append(edges, c.pairs[i][1])
			edges[next] = c.pairs[i][0]
		} else {
			next++
		}
	}
	return edges
}

// A reducer is a graph that can lose and contract edges. Edge e has the darts 2e
// and 2e+1, one at each end, and the darts of a vertex form a list.
type reducer struct {
	core
	darts    []dart
	edges    []reducedEdge
	vertices []reducedVertex
	pending  []int32
	around   []int32 // the darts of the vertex in hand
	left     int     // terminals
	steps    int

	keepsTerminals bool
}

type dart struct{ vertex, next int32 }

type reducedEdge struct {
	weight float64
	piece  int32 // none once the edge is gone
}

type reducedVertex struct {
	first               int32
	seenBy              int32 // a dart that leads here from the vertex in hand
	terminal, isPending bool
}

// reduce returns the core of the problem that has only some of the edges. It
// applies these rules until none does, or it has taken O(m) steps:
//
//   - Of parallel edges only the lightest stays, and no loop does.
//   - A dead end that is no terminal goes.
//   - The two edges of a vertex that is no terminal become one.
//   - A terminal's lightest edge is contracted if the way over it to another
//     terminal weighs no more than the second lightest. Any tree that leaves the
//     terminal by another edge could take that way in its place.
func reduce(vertices int, edges []Edge, kept, terminals []int32, w *work) *core {
	return newReducer(vertices, edges, kept, terminals).run(w)
}

// shorten is reduce without its last rule, for terminals that may be left out.
// The core lists the same terminals, in ascending order of their old numbers.
func shorten(vertices int, edges []Edge, kept, terminals []int32, w *work) *core {
	r := newReducer(vertices, edges, kept, terminals)
	r.keepsTerminals = true
	return r.run(w)
}

func newReducer(vertices int, edges []Edge, kept, terminals []int32) *reducer {
	r := &reducer{
		core:  core{original: edges},
		darts: make([]dart, 2*len(kept)), edges: make([]reducedEdge, len(kept)), vertices: make([]reducedVertex, vertices),
		pending: make([]int32, 0, 2*min(vertices, len(kept))), left: len(terminals),
	}
	for v := range r.vertices {
		r.vertices[v] = reducedVertex{first: none, seenBy: none}
	}
	for _, t := range terminals {
		r.vertices[t].terminal = true
	}
	for i, e := range kept {
		r.edges[i] = reducedEdge{edges[e].Weight, e}
		r.attach(int32(2*i), edges[e].U)
		r.attach(int32(2*i+1), edges[e].V)
	}
	return r
}

func (r *reducer) run(w *work) *core {
	const limitPerEdge = 40
	for next := 0; next < len(r.pending) && r.left > 1 && r.steps < limitPerEdge*len(r.edges); next++ {
		r.visit(r.pending[next])
	}
	w.spend(r.steps + 4*len(r.edges) + len(r.vertices)/2)
	return r.finish(w)
}

func (r *reducer) attach(d, v int32) {
	r.darts[d], r.vertices[v].first = dart{v, r.vertices[v].first}, d
	r.revisit(v)
}

func (r *reducer) revisit(v int32) {
	if !r.vertices[v].isPending {
		r.vertices[v].isPending, r.pending = true, append(r.pending, v)
	}
}

func (r *reducer) head(d int32) int32 { return r.darts[d^1].vertex }

func (r *reducer) weight(d int32) float64 { return r.edges[d/2].weight }

func (r *reducer) drop(d int32) {
	r.edges[d/2].piece = none
	r.revisit(r.head(d))
}

func (r *reducer) visit(v int32) {
	r.vertices[v].isPending = false
	switch around := r.tidy(v); {
	case len(around) == 0, r.vertices[v].terminal && r.keepsTerminals:
	case r.vertices[v].terminal:
		r.contractNearest(v, around)
	case len(around) == 1:
		r.drop(around[0])
	case len(around) == 2:
		// The first edge moves its end from v to the far end of the second.
		a, b := around[0], around[1]
		r.pairs = append(r.pairs, [2]int32{r.edges[a/2].piece, r.edges[b/2].piece})
		r.edges[a/2] = reducedEdge{r.weight(a) + r.weight(b), int32(len(r.original) + len(r.pairs) - 1)}
		r.edges[b/2].piece, r.vertices[v].first = none, none
		r.attach(a, r.head(b))
	}
}

// tidy drops the loops and parallel edges of a vertex, and returns its darts.
func (r *reducer) tidy(v int32) []int32 {
	r.around = r.around[:0]
	for d := r.vertices[v].first; d != none; d = r.darts[d].next {
		r.steps += 2
		if r.edges[d/2].piece == none {
			continue
		}
		switch seenBy := &r.vertices[r.head(d)].seenBy; {
		case r.head(d) == v:
			r.edges[d/2].piece = none
		case *seenBy == none:
			*seenBy, r.around = d, append(r.around, d)
		case r.weight(d) < r.weight(*seenBy):
			r.drop(*seenBy)
			*seenBy = d
		default:
			r.drop(d)
		}
	}
	first := int32(none)
	for i, d := range r.around {
		neighbour := &r.vertices[r.head(d)]
		d, neighbour.seenBy = neighbour.seenBy, none
		r.around[i], r.darts[d].next, first = d, first, d
	}
	r.vertices[v].first = first
	return r.around
}

func (r *reducer) contractNearest(t int32, around []int32) {
	nearest, second := around[0], unreached
	for _, d := range around[1:] {
		if r.weight(d) < r.weight(nearest) {
			nearest, d = d, nearest
		}
		second = min(second, r.weight(d))
	}
	v := r.head(nearest)
	if r.vertices[v].terminal {
		r.left--
	} else if len(around) > 1 && r.weight(nearest) > 0 && !r.nearTerminal(v, t, second-r.weight(nearest)) {
		return
	}
	r.fixed = tree{r.appendPiece(r.fixed.edges, r.edges[nearest/2].piece), r.fixed.weight + r.weight(nearest)}
	r.edges[nearest/2].piece = none
	r.vertices[t].terminal, r.vertices[t].first, r.vertices[v].terminal = false, none, true
	for _, d := range around {
		r.attach(d, v)
	}
}

// nearTerminal reports whether an edge of at most some weight joins v to a terminal other than t.
func (r *reducer) nearTerminal(v, t int32, weight float64) bool {
	for d := r.vertices[v].first; d != none; d = r.darts[d].next {
		r.steps++
		if r.edges[d/2].piece != none && r.weight(d) <= weight && r.head(d) != t && r.vertices[r.head(d)].terminal {
			return true
		}
	}
	return false
}

// finish numbers what is left.
func (r *reducer) finish(w *work) *core {
	c := r.core
	number, count := nones(len(r.vertices)), int32(0)
	numbered := func(v int32) int32 {
		if number[v] == none {
			number[v] = count
			count++
		}
		return number[v]
	}
	left := 0
	for _, e := range r.edges {
		if e.piece != none {
			left++
		}
	}
	edges := make([]Edge, 0, left)
	c.pieceOf = make([]int32, 0, left)
	for i, e := range r.edges {
		if e.piece != none && r.left > 1 {
			edges = append(edges, Edge{numbered(r.darts[2*i].vertex), numbered(r.darts[2*i+1].vertex), e.weight})
			c.pieceOf = append(c.pieceOf, e.piece)
		}
	}
	var terminals []int32
	for v := range r.vertices {
		if r.vertices[v].terminal {
			terminals = append(terminals, numbered(int32(v)))
		}
	}
	c.number, c.solver = number, newSolver(newGraph(int(count), edges), terminals, w)
	return &c
}
