package ett

import (
	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/slab"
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
	next := make([]int32, len(f.tours.leafOf))
	for x := range int32(len(next)) {
		next[x] = x
	}
	edges := make([]Edge, len(links))
	for i, link := range links {
		edges[i] = Edge{f.edges.Take()}
		u, v := elementOf(link[0]), elementOf(link[1])
		out, back := arcsOf(edges[i].id.Index)
		next[u], next[out], next[v], next[back] = out, next[v], back, next[u]
	}
	f.tours.reserve(len(links) * elementsPerVertex / settledFill)
	var tour []int32
	for v := range f.Vertices() {
		if start := elementOf(v); trees.Find(v) == v && next[start] != start {
			tour = append(tour[:0], start)
			for x := next[start]; x != start; x = next[x] {
				tour = append(tour, x)
			}
			f.plant(tour)
		}
	}
	return edges, nil
}

const (
	loadFill = 12
	// settledFill is a little under the mean fill that many updates lead to. With
	// that much room, no update after a load has to copy all blocks.
	settledFill = 8
)

func (t *blocks[M]) reserve(n int) {
	t.bodies = slab.Reserve(t.bodies, n)
	t.headers = slab.Reserve(t.headers, n)
}

// plant builds the B-tree of a tour, level by level. It overwrites items.
func (f *Forest[M]) plant(items []int32) {
	t := &f.tours
	for height := int8(0); len(items) > 1; height++ {
		count := (len(items) + loadFill - 1) / loadFill
		if len(items) <= fanout {
			count = 1
		}
		for i := range count {
			b := t.allocate(height)
			for j, item := range items[i*len(items)/count : (i+1)*len(items)/count] {
				size, total := f.summary(item, height)
				t.insert(b, j, item, size, total)
			}
			items[i], t.headers[b].stale = b, false
		}
		items = items[:count]
	}
}
