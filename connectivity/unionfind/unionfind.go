// Package unionfind answers connectivity in a graph that only gains edges.
//
// Each component is a tree of parent pointers, named by its root. A union
// hangs the smaller tree under the larger, so a vertex gets deeper only when its
// tree at least doubles, and no walk to a root is longer than log₂ n. A find
// halves the path that it walks, by pointing every other vertex on it to its
// grandparent. Tarjan and van Leeuwen showed that the two together give O(α(n))
// amortized time per operation, α being the inverse of Ackermann's function.
//
// Edges are not stored, which is why none can be deleted. A vertex takes four
// bytes.
package unionfind

import (
	"errors"
	"fmt"
	"math"
)

// ErrVertex is returned by Insert for a vertex out of range.
var ErrVertex = errors.New("unionfind: no such vertex")

// Graph is a partition of the vertices 0..n-1 into components. The zero value
// has no vertices. Queries shorten paths, so no method is safe for concurrent
// use. A query on a vertex out of range panics.
type Graph struct {
	parent     []int32 // at a root, the component's size negated
	components int
}

// New returns a graph of isolated vertices, in O(n). It panics if their number
// is negative or 2^31 or more.
func New(vertices int) *Graph {
	if vertices < 0 || vertices > math.MaxInt32 {
		panic("unionfind: vertex count out of range")
	}
	g := &Graph{parent: make([]int32, vertices), components: vertices}
	for v := range g.parent {
		g.parent[v] = -1
	}
	return g
}

// AddVertex adds an isolated vertex and returns it, in O(1) amortized.
func (g *Graph) AddVertex() int {
	g.parent = append(g.parent, -1)
	g.components++
	return len(g.parent) - 1
}

// Insert adds an edge between u and v, which may be a loop or parallel to
// another. After an error nothing has changed. O(α(n)) amortized.
func (g *Graph) Insert(u, v int) error {
	if n := uint(len(g.parent)); uint(u) >= n || uint(v) >= n {
		return ErrVertex
	}
	g.Union(u, v)
	return nil
}

// Find returns the vertex that names v's component until its next union.
// O(α(n)) amortized.
func (g *Graph) Find(v int) int {
	for g.parent[v] >= 0 {
		if grandparent := g.parent[g.parent[v]]; grandparent >= 0 {
			g.parent[v] = grandparent
		}
		v = int(g.parent[v])
	}
	return v
}

// Union joins the components of u and v and reports whether they were apart.
// It panics on a vertex out of range. O(α(n)) amortized.
func (g *Graph) Union(u, v int) bool {
	u, v = g.Find(u), g.Find(v)
	if u == v {
		return false
	}
	if g.parent[u] > g.parent[v] {
		u, v = v, u
	}
	g.parent[u] += g.parent[v]
	g.parent[v] = int32(u)
	g.components--
	return true
}

// Connected reports whether u and v are in one component. O(α(n)) amortized.
func (g *Graph) Connected(u, v int) bool { return g.Find(u) == g.Find(v) }

// ComponentSize returns the number of vertices in v's component.
// O(α(n)) amortized.
func (g *Graph) ComponentSize(v int) int { return int(-g.parent[g.Find(v)]) }

// Components returns the number of components, in O(1).
func (g *Graph) Components() int { return g.components }

// Vertices returns the number of vertices, in O(1).
func (g *Graph) Vertices() int { return len(g.parent) }

// Check verifies every invariant, in O(n log n).
func (g *Graph) Check() error {
	sizes := make([]int, len(g.parent))
	for v := range g.parent {
		root := v
		for least := 2; g.parent[root] >= 0; least *= 2 {
			if least > len(g.parent) {
				return fmt.Errorf("unionfind: vertex %d is too deep", v)
			}
			root = int(g.parent[root])
		}
		sizes[root]++
	}
	roots := 0
	for root, size := range sizes {
		if size == 0 {
			continue
		}
		if stored := int(-g.parent[root]); stored != size {
			return fmt.Errorf("unionfind: root %d has %d vertices, not %d", root, size, stored)
		}
		roots++
	}
	if roots != g.components {
		return fmt.Errorf("unionfind: there are %d components, not %d", roots, g.components)
	}
	return nil
}
