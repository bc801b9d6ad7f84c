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
	windows := s.windows(t, marks(len(s.edges), allowed), size)
	s.inParallel(len(windows), func(i int, w *work) { windows[i].search(w) })
	for _, w := range windows {
		tried = append(tried, w.tried...)
	}
	windows = slices.DeleteFunc(windows, func(w *window) bool { return !w.found })
	if len(windows) == 0 {
		return t, tried
	}
	return s.span(s.appendEnds(nil, s.adopt(t.edges, windows))), tried
}

func (w *window) search(budget *work) {
	if len(w.terminals) < 2 {
		return
	}
	c := reduce(w.vertices, w.edges, ascending(len(w.edges)), w.terminals, budget)
	inner := c.narrow(w.old.weight-c.fixed.weight, windowRounds)
	w.tried = appendMapped(nil, c.expand(tree{edges: inner.tried}).edges, w.ids)
	if !inner.found {
		return
	}
	w.better = c.expand(inner.best)
	w.found = w.better.lighter(w.old)
	w.better.edges = appendMapped(nil, w.better.edges, w.ids)
}

// adopt returns the edges with the windows' changes. Each is sound alone, but two
// can each count on a path that the other takes away; halving finds those.
func (s *solver) adopt(edges []int32, windows []*window) []int32 {
	var out, in []int32
	for _, w := range windows {
		out, in = append(out, w.old.edges...), append(in, w.better.edges...)
	}
	if changed := append(without(edges, marks(len(s.edges), out)), in...); s.joinsTerminals(changed) {
		return changed
	}
	if half := len(windows) / 2; half > 0 {
		return s.adopt(s.adopt(edges, windows[:half]), windows[half:])
	}
	return edges
}

func (s *solver) joinsTerminals(edges []int32) bool {
	s.spend(2*len(edges) + s.vertices()/4)
	joined := unionfind.New(s.vertices())
	for _, e := range edges {
		joined.Union(int(s.edges[e].U), int(s.edges[e].V))
	}
	return !slices.ContainsFunc(s.terminals, func(t int32) bool { return !joined.Connected(int(t), int(s.terminals[0])) })
}

// windows returns the problems of the Voronoi regions of some terminals, which
// are evenly spaced along a walk round the tree.
func (s *solver) windows(t tree, allowed []bool, size int) []*window {
	r := s.root(t)
	var centres []int32
	wait := s.random.IntN(min(size, len(s.terminals)))
	for _, v := range r.vertexOf {
		if !s.isTerminal[v] {
			continue
		}
		if wait--; wait < 0 {
			centres, wait = append(centres, v), size/2+s.random.IntN(size)
		}
	}
	s.regions.grow(s.graph, centres, unreached)
	windows := make([]*window, len(centres))
	for i := range windows {
		windows[i] = &window{}
	}
	number, inTree := s.numberTree(r, windows), marks(len(s.edges), t.edges)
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
	return windows
}

func (w *window) addVertex() int32 {
	w.vertices++
	return int32(w.vertices - 1)
}

// numberTree gives the tree's vertices their numbers in their windows, and the
// windows their terminals. Where the tree leaves a cell and comes back, both
// places get one number.
func (s *solver) numberTree(r *rooted, windows []*window) []int32 {
	number := filled(s.vertices(), none)
	cellOf := func(i int32) int32 { return s.regions.labels[r.vertexOf[i]].base }
	// For each cell, above holds its nodes on the way to the root, and top the
	// number of the piece that has the root.
	above, top := make([][]int32, len(windows)), filled(len(windows), none)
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
