// Package shrinking is what the deletion-only structures share: a graph that
// loses edges, a component label on each vertex, and the race of two searches
// that finds and relabels the smaller side of a split.
package shrinking

import (
	"fmt"
	"math"

	"github.com/planemsf/planemsf/internal/ds/pairtable"
	"github.com/planemsf/planemsf/internal/ds/slab"
)

// Graph is an undirected multigraph. Parallel edges are one edge with a count,
// and loops are only counted. Edge e has the darts 2e and 2e+1.
type Graph struct {
	labels []int32 // by vertex
	sizes  []int32 // by label

	vertices []vertex
	heads    []int32 // by place: the vertex that the dart there leads to
	darts    []int32 // by place
	places   []int32 // by dart
	copies   []int32 // by edge
	pairs    pairtable.Table

	searches [2]search
}

// A vertex has its darts at the places first..end-1.
type vertex struct {
	first, end int32
	seenBy     uint32 // the stamp of the last search to reach it
}

// Build returns a graph with the given edges, in O(n + m) expected. Its errors
// wrap errVertex. It panics on 2^30 edges or more.
func Build(vertices int, edges [][2]int, errVertex error) (*Graph, error) {
	if vertices < 0 || vertices >= math.MaxInt32 {
		return nil, fmt.Errorf("%w: a graph cannot have %d vertices", errVertex, vertices)
	}
	if len(edges) > math.MaxInt32/2 {
		panic("connectivity: edge count out of range")
	}
	g := &Graph{labels: slab.Make[int32](vertices), vertices: slab.Make[vertex](vertices)}
	g.pairs.Reserve(len(edges))
	ends := make([]int32, 0, 2*len(edges))
	for i, edge := range edges {
		u, v := edge[0], edge[1]
		if !g.HasEnds(u, v) {
			return nil, fmt.Errorf("%w: edge %d joins %d and %d", errVertex, i, u, v)
		}
		if e, ok := g.pairs.Get(u, v); ok {
			g.copies[e]++
			continue
		}
		g.pairs.Set(u, v, int32(len(g.copies)))
		g.copies, ends = append(g.copies, 1), append(ends, int32(u), int32(v))
	}
	g.placeDarts(ends)
	g.labelAll()
	return g, nil
}

// placeDarts lays out the darts by their tails, which are given by dart.
func (g *Graph) placeDarts(tails []int32) {
	for d, v := range tails {
		if v != tails[d^1] {
			g.vertices[v].end++
		}
	}
	var total int32
	for v, degree := range g.vertices {
		g.vertices[v] = vertex{first: total, end: total}
		total += degree.end
	}
	g.heads, g.darts, g.places = slab.Make[int32](int(total)), slab.Make[int32](int(total)), slab.Make[int32](len(tails))
	for d, v := range tails {
		if v != tails[d^1] {
			g.put(g.vertices[v].end, int32(d), tails[d^1])
			g.vertices[v].end++
		}
	}
}

func (g *Graph) put(place, dart, head int32) {
	g.heads[place], g.darts[place], g.places[dart] = head, dart, place
}

// HasEnds reports whether u and v are both vertices.
func (g *Graph) HasEnds(u, v int) bool { return min(u, v) >= 0 && max(u, v) < len(g.labels) }

// Remove removes one edge between the vertices u and v if one is found, and
// reports whether they thereby stopped being neighbours. If they did, the labels
// are in doubt until a race. O(1) expected.
func (g *Graph) Remove(u, v int) (found, parted bool) {
	e, ok := g.pairs.Get(u, v)
	if !ok || g.copies[e] == 0 {
		return false, false
	}
	g.copies[e]--
	if g.copies[e] > 0 || u == v {
		return true, false
	}
	out, back := g.places[2*e], g.places[2*e+1]
	outTail, backTail := g.heads[back], g.heads[out]
	g.vacate(outTail, out)
	g.vacate(backTail, back)
	return true, true
}

// vacate moves v's last dart to a place of v's that has lost its own.
func (g *Graph) vacate(v, place int32) {
	g.vertices[v].end--
	last := g.vertices[v].end
	g.put(place, g.darts[last], g.heads[last])
}

// Neighbours returns each neighbour of v once. It is valid until the next Remove.
func (g *Graph) Neighbours(v int32) []int32 { return g.heads[g.vertices[v].first:g.vertices[v].end] }

// Connected reports whether u and v have one label.
func (g *Graph) Connected(u, v int) bool { return g.labels[u] == g.labels[v] }

// ComponentSize returns the number of vertices with v's label.
func (g *Graph) ComponentSize(v int) int { return int(g.sizes[g.labels[v]]) }

// Components returns the number of labels.
func (g *Graph) Components() int { return len(g.sizes) }

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.labels) }
