package steiner

import "slices"

// A graph lists the arcs of each vertex side by side. Loops get none.
type graph struct {
	edges []Edge
	first []int32 // by vertex, and one more
	arcs  []arc
}

type arc struct {
	to, edge int32
	weight   float64
}

func newGraph(vertices int, edges []Edge) *graph {
	first := make([]int32, vertices+2)
	for _, e := range edges {
		if e.U != e.V {
			first[e.U+2]++
			first[e.V+2]++
		}
	}
	for v := range vertices {
		first[v+2] += first[v+1]
	}
	arcs := make([]arc, first[vertices+1])
	for i, e := range edges {
		if e.U != e.V {
			arcs[first[e.U+1]], arcs[first[e.V+1]] = arc{e.V, int32(i), e.Weight}, arc{e.U, int32(i), e.Weight}
			first[e.U+1]++
			first[e.V+1]++
		}
	}
	return &graph{edges, first[:vertices+1], arcs}
}

func (g *graph) vertices() int { return len(g.first) - 1 }

func (g *graph) from(v int32) []arc { return g.arcs[g.first[v]:g.first[v+1]] }

func (g *graph) appendEnds(vertices, edges []int32) []int32 {
	vertices = slices.Grow(vertices, 2*len(edges))
	for _, e := range edges {
		vertices = append(vertices, g.edges[e].U, g.edges[e].V)
	}
	return vertices
}

func (g *graph) weigh(edges []int32) (total float64) {
	for _, e := range edges {
		total += g.edges[e].Weight
	}
	return total
}

// marks returns a set of numbers below size as a slice.
func marks(size int, members []int32) []bool {
	marked := make([]bool, size)
	for _, i := range members {
		marked[i] = true
	}
	return marked
}

func nones(size int) []int32 { return slices.Repeat([]int32{none}, size) }

// peel strips the dead ends that hold no terminal from some edges, and returns the rest.
func (g *graph) peel(edges []int32, isTerminal []bool) []int32 {
	// At a leaf, the exclusive or of its edges is its one edge.
	ends := make([]struct{ degree, edges int32 }, g.vertices())
	toggle := func(e, change int32) {
		for _, v := range [2]int32{g.edges[e].U, g.edges[e].V} {
			ends[v].degree += change
			ends[v].edges ^= e
		}
	}
	for _, e := range edges {
		toggle(e, 1)
	}
	peeled := make([]bool, len(g.edges))
	for _, v := range g.appendEnds(nil, edges) {
		for ends[v].degree == 1 && !isTerminal[v] {
			e := ends[v].edges
			toggle(e, -1)
			peeled[e], v = true, g.edges[e].other(v)
		}
	}
	return without(edges, peeled)
}

// without returns a copy of items less those that are marked.
func without(items []int32, marked []bool) []int32 {
	kept := make([]int32, 0, len(items))
	for _, i := range items {
		if !marked[i] {
			kept = append(kept, i)
		}
	}
	return kept
}

// ascending returns the numbers below size.
func ascending(size int) []int32 {
	s := make([]int32, size)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// members is the inverse of marks.
func members(marked []bool) (items []int32) {
	for i, isMarked := range marked {
		if isMarked {
			items = append(items, int32(i))
		}
	}
	return items
}
