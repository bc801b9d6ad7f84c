// Package naive is the slow and obvious graph that property tests compare the
// dynamic structures with.
package naive

import "slices"

// Graph is an undirected multigraph, as a list of neighbours for each vertex.
type Graph [][]int

// Add adds one edge between u and v.
func (g Graph) Add(u, v int) {
	g[u] = append(g[u], v)
	g[v] = append(g[v], u)
}

// Has reports whether an edge joins u and v.
func (g Graph) Has(u, v int) bool { return slices.Contains(g[u], v) }

// Remove removes one edge between u and v, which must exist.
func (g Graph) Remove(u, v int) {
	for _, end := range [][2]int{{u, v}, {v, u}} {
		i := slices.Index(g[end[0]], end[1])
		g[end[0]] = slices.Delete(g[end[0]], i, i+1)
	}
}

// search returns the vertices that v reaches, breadth first, and for each the
// vertex that it was reached from.
func (g Graph) search(v int) (order []int, from map[int]int) {
	order, from = []int{v}, map[int]int{v: v}
	for i := 0; i < len(order); i++ {
		for _, next := range g[order[i]] {
			if _, seen := from[next]; !seen {
				from[next] = order[i]
				order = append(order, next)
			}
		}
	}
	return order, from
}

// Component returns the vertices that v reaches, v first.
func (g Graph) Component(v int) []int {
	order, _ := g.search(v)
	return order
}

// Path returns a shortest path from u to v, ends included, or nil.
func (g Graph) Path(u, v int) []int {
	_, from := g.search(v)
	if _, ok := from[u]; !ok {
		return nil
	}
	path := []int{u}
	for ; u != v; u = from[u] {
		path = append(path, from[u])
	}
	return path
}

// Connected reports whether a path joins u and v.
func (g Graph) Connected(u, v int) bool { return g.Path(u, v) != nil }
