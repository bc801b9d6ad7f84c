package steiner

import (
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// A window is the problem of one cell of the graph, with the tree outside the
// cell held fixed. Each piece of that is one terminal.
type window struct {
	vertices  int
	edges     []Edge
	terminals []int32
	ids       []int32 // by edge: its number in the whole graph
	old       tree    // the tree's edges in the cell, by those numbers
	better    tree    // likewise, if found is set
	found     bool
	tried     []int32 // likewise, the edges of every tree that its search built
}

// sweep cuts the graph into cells of about size terminals, and searches each for
// a lighter tree. It uses only the allowed edges and the tree's own. It also
// returns the edges of every tree that it built.
func (s *solver) sweep(t tree, allowed []int32, size int) (_ tree, tried []int32) {
	r := s.root(t)
	windows, _ := s.windows(r, s.centres(r, size), marks(len(s.edges), allowed))
	s.inParallel(len(windows), func(i int, w *work) { windows[i].search(windowRounds, w) })
	for _, w := range windows {
		tried = append(tried, w.tried...)
	}
	if windows = improved(windows); len(windows) == 0 {
		return t, tried
	}
	return s.span(s.appendEnds(nil, s.adopt(t.edges, windows))), tried
}

func improved(windows []*window) []*window {
	return slices.DeleteFunc(windows, func(w *window) bool { return !w.found })
}

func (w *window) search(rounds int, budget *work) {
	if len(w.terminals) < 2 {
		return
	}
	c := reduce(w.vertices, w.edges, ascending(len(w.edges)), w.terminals, budget)
	inner := c.narrow(w.old.weight-c.fixed.weight, rounds)
	w.tried = w.inGraph(c.expand(tree{edges: inner.tried}).edges)
	if !inner.found {
		return
	}
	w.better = c.expand(inner.best)
	w.found = w.better.lighter(w.old)
	w.better.edges = w.inGraph(w.better.edges)
}

// inGraph renumbers some edges for the whole graph, less those that stand for prizes.
func (w *window) inGraph(edges []int32) []int32 {
	return appendMapped(nil, slices.DeleteFunc(edges, func(e int32) bool { return int(e) >= len(w.ids) }), w.ids)
}

// adopt returns the edges with the windows' changes. Each is sound alone, but two
// can each count on a path that the other takes away; halving finds those.
func (s *solver) adopt(edges []int32, windows []*window) []int32 {
	var out, in []int32
	for _, w := range windows {
		out, in = append(out, w.old.edges...), append(in, w.better.edges...)
	}
	if changed := append(without(edges, marks(len(s.edges), out)), in...); s.joinsAll(changed) {
		return changed
	}
	if half := len(windows) / 2; half > 0 {
		return s.adopt(s.adopt(edges, windows[:half]), windows[half:])
	}
	return edges
}

// joinsAll reports whether some edges are one piece with the terminals.
func (s *solver) joinsAll(edges []int32) bool {
	s.spend(2*len(edges) + s.vertices()/4)
	joined := unionfind.New(s.vertices())
	for _, e := range edges {
		joined.Union(int(s.edges[e].U), int(s.edges[e].V))
	}
	isApart := func(v int32) bool { return !joined.Connected(int(v), int(s.terminals[0])) }
	return !slices.ContainsFunc(s.terminals, isApart) && !slices.ContainsFunc(edges, func(e int32) bool { return isApart(s.edges[e].U) })
}

// centres returns about one terminal in size, evenly spaced along a walk round a tree.
func (s *solver) centres(r *rooted, size int) (centres []int32) {
	wait := s.random.IntN(min(size, len(s.terminals)))
	for _, v := range r.vertexOf {
		if !s.isTerminal[v] {
			continue
		}
		if wait--; wait < 0 {
			centres, wait = append(centres, v), size/2+s.random.IntN(size)
		}
	}
	return centres
}

// windows returns the problems of the Voronoi regions of some vertices, and each
// vertex's number in its window, or none.
func (s *solver) windows(r *rooted, centres []int32, allowed []bool) (_ []*window, number []int32) {
	s.regions.grow(s.graph, centres, unreached)
	windows := make([]*window, len(centres))
	for i := range windows {
		windows[i] = &window{}
	}
	number, inTree := s.numberTree(r, windows), make([]bool, len(s.edges))
	for _, n := range r.nodes {
		if n.parent != none {
			inTree[n.edge] = true
		}
	}
	for i, e := range s.edges {
		cell := s.regions.labels[e.U].base
		if cell == none || cell != s.regions.labels[e.V].base || !allowed[i] && !inTree[i] {
			continue
		}
		w := windows[cell]
		for _, v := range [2]int32{e.U, e.V} {
			if number[v] == none {
				number[v] = w.addVertex()
			}
		}
		w.edges, w.ids = append(w.edges, Edge{number[e.U], number[e.V], e.Weight}), append(w.ids, int32(i))
		if inTree[i] {
			w.old = tree{append(w.old.edges, int32(i)), w.old.weight + e.Weight}
		}
	}
	s.spend(3 * len(s.edges))
	return windows, number
}

func (w *window) addVertex() int32 {
	w.vertices++
	return int32(w.vertices - 1)
}

// numberTree gives the tree's vertices their numbers in their windows, and the
// windows their terminals. Where the tree leaves a cell and comes back, both
// places get one number.
func (s *solver) numberTree(r *rooted, windows []*window) []int32 {
	number := nones(s.vertices())
	cellOf := func(i int32) int32 { return s.regions.labels[r.vertexOf[i]].base }
	// For each cell, above holds its nodes on the way to the root, and top the
	// number of the piece that has the root.
	above, top := make([][]int32, len(windows)), nones(len(windows))
	for i, n := range r.nodes {
		v, cell := r.vertexOf[i], cellOf(int32(i))
		w, path := windows[cell], above[cell]
		for len(path) > 0 && !r.holds(path[len(path)-1], int32(i)) {
			path = path[:len(path)-1]
		}
		enters := n.parent != none && cellOf(n.parent) != cell
		switch {
		case len(path) == 0:
			if top[cell] == none {
				top[cell] = w.addVertex()
			}
			number[v] = top[cell]
		case enters:
			number[v] = number[r.vertexOf[path[len(path)-1]]]
		default:
			number[v] = w.addVertex()
		}
		if enters {
			left := windows[cellOf(n.parent)]
			left.terminals = append(left.terminals, number[r.vertexOf[n.parent]])
		}
		if enters || s.isTerminal[v] {
			w.terminals = append(w.terminals, number[v])
		}
		above[cell] = append(path, int32(i))
	}
	for _, w := range windows {
		slices.Sort(w.terminals)
		w.terminals = slices.Compact(w.terminals)
	}
	return number
}
