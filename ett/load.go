package ett

import (
	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/treap"
)

// Load makes all the given links in a forest that has none, in O(n α(n)), and
// returns their edges in the same order.
func (f *Forest[M]) Load(links [][2]int) ([]Edge, error) {
	if f.Edges() > 0 {
		return nil, ErrNotEmpty
	}
	trees := unionfind.New(f.Vertices())
	for _, link := range links {
		if !f.has(link[0]) || !f.has(link[1]) {
			return nil, ErrVertex
		}
		if !trees.Union(link[0], link[1]) {
			return nil, ErrCycle
		}
	}

	// Every tour starts as a ring of one vertex, and a link splices two rings.
	next := make([]int32, len(f.tours))
	for x := range int32(len(next)) {
		next[x] = x
		f.tours.Touch(x)
	}
	edges := make([]Edge, len(links))
	for i, link := range links {
		edges[i] = Edge{f.edges.Take()}
		u, v := vertexNode(link[0]), vertexNode(link[1])
		out, back := arcsOf(edges[i].id.Index)
		next[u], next[out], next[v], next[back] = out, next[v], back, next[u]
	}
	for v := range f.Vertices() {
		if trees.Find(v) == v {
			f.plantTour(vertexNode(v), next)
		}
	}
	return edges, nil
}

func (f *Forest[M]) plantTour(start int32, next []int32) {
	f.tours.Append(treap.None, start)
	for x := start; next[x] != start; x = next[x] {
		f.tours.Append(x, next[x])
	}
	f.tours.Refresh(f.tours.Root(start), f.summarise)
}
