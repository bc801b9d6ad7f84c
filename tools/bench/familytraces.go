package main

import (
	"math/rand/v2"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// addUpdate appends an update, and a query on a random pair.
func (t *toggleTrace) addUpdate(u, v int, op toggleOp, r *rand.Rand) {
	t.steps = append(t.steps,
		toggleStep{int32(u), int32(v), op},
		toggleStep{int32(r.IntN(t.vertices)), int32(r.IntN(t.vertices)), askConnected})
}

// sweep inserts all edges of g in random order, or starts from g and deletes them.
func sweep(g *graphgen.Graph, op toggleOp) toggleTrace {
	r, t := seeded(), toggleTrace{vertices: g.Vertices()}
	edges := g.Pairs()
	for _, i := range r.Perm(len(edges)) {
		t.addUpdate(edges[i][0], edges[i][1], op, r)
	}
	if op == deleteEdge {
		t.start = edges
	} else {
		t.final = edges
	}
	return t
}

// spanningTree returns the minimum spanning forest of g under random weights.
func spanningTree(g *graphgen.Graph) *graphgen.Graph {
	tree, trees := graphgen.Isolated(g.Vertices()), unionfind.New(g.Vertices())
	for _, i := range seeded().Perm(len(g.Edges)) {
		if e := g.Edges[i]; trees.Union(e.U, e.V) {
			tree.AddOffPlane(e.U, e.V)
		}
	}
	return tree
}

// bridgedHalves makes amortization show. A bridge between two dense random
// graphs is toggled, and hdt must try every edge of one of them to learn that
// none replaces it, until it has raised them all.
func bridgedHalves(halfVertices, halfEdges, updates int) toggleTrace {
	r, t := seeded(), toggleTrace{vertices: 2 * halfVertices}
	for _, first := range []int{0, halfVertices} {
		for _, e := range graphgen.Random(halfVertices, halfEdges, r).Edges {
			t.start = append(t.start, [2]int{first + e.U, first + e.V})
		}
	}
	t.start = append(t.start, [2]int{0, halfVertices})
	for range updates / 2 {
		t.addUpdate(0, halfVertices, deleteEdge, r)
		t.addUpdate(0, halfVertices, insertEdge, r)
	}
	t.final = t.start
	return t
}
