package network

import (
	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/nearplanar"
	"github.com/planemsf/planemsf/network/internal/embedding"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A stillForest stands in for the dynamic trees until they are needed. No edit has
// been made, so the rank of an edge is its index.
type stillForest struct {
	weights   []float64
	embedding embedding.Embedding

	// What Kruskal's algorithm found, under Options.Lazy.
	chosen []bool
	edges  int
	weight float64
}

func (n *Network) findStillForest() {
	f, parts := n.still, unionfind.New(len(n.junctions.Items))
	f.chosen = make([]bool, len(f.weights))
	for _, i := range kruskal.Order(len(f.weights), func(i int) float64 { return f.weights[i] }) {
		f.chosen[i] = parts.Union(n.vertices(&n.edges[i]))
	}
	var total exactsum.Sum
	for i, weight := range f.weights {
		if f.chosen[i] {
			f.edges++
			total.Add(weight)
		}
	}
	f.weight = total.Value()
}

// needTrees builds the dynamic trees if that has been put off. It must come before any use of n.graph or n.positions.
func (n *Network) needTrees() {
	if n.still == nil {
		return
	}
	if n.positions == nil {
		n.indexPositions()
	}
	specs := make([]nearplanar.EdgeSpec, len(n.edges))
	for i := range specs {
		u, v := n.vertices(&n.edges[i])
		specs[i] = nearplanar.EdgeSpec{U: u, V: v, Weight: n.still.weights[i]}
	}
	rotations := n.still.embedding.Rotations()
	n.still = nil
	graph, handles, err := nearplanar.Build(specs, rotations)
	invariant.Must(err)
	for i, handle := range handles {
		n.edges[i].handle = handle
	}
	n.graph = graph
}

// indexPositions makes the index that the build had, before any edit.
func (n *Network) indexPositions() {
	n.positions = topology.NewIndex(&n.geometry, len(n.lines.Items), len(n.junctions.Items)+max(countSegments(n.lines.Items)-len(n.edges), 0))
	for id := int32(len(n.lines.Items)) - 1; id >= 0 && n.rules.JoinsInner(); id-- { // of twins, the first owns a position
		l := &n.lines.Items[id]
		points := l.points()
		n.positions.Prefetch(points)
		for i := 1; i < len(points)-1; i++ {
			n.positions.Set(l.inner(i), topology.OnLine(id, i))
		}
	}
	for id := int32(0); int(id) < len(n.junctions.Items) && !n.rules.ByNodes(); id++ {
		n.positions.Set(n.positionOf(id), topology.AtJunction(id))
	}
}

// Weight returns the correctly rounded sum of the forest's weights, in O(1).
func (n *Network) Weight() float64 {
	if n.still != nil {
		return n.still.weight
	}
	return n.graph.Weight()
}

func (n *Network) weightOf(e *edge) float64 {
	if n.still != nil {
		return n.still.weights[e.rank]
	}
	return n.graph.EdgeWeight(e.handle)
}

func (n *Network) inForest(e *edge) bool {
	if n.still != nil {
		return n.still.chosen[e.rank]
	}
	return n.graph.InForest(e.handle)
}

func (n *Network) edgeCount() int {
	if n.still != nil {
		return len(n.edges)
	}
	return n.graph.Edges()
}

func (n *Network) forestEdges() int {
	if n.still != nil {
		return n.still.edges
	}
	return n.graph.ForestEdges()
}

func (n *Network) offPlaneEdges() int {
	if n.still != nil {
		return len(n.edges) - n.still.embedding.Pieces()
	}
	return n.graph.OffPlaneEdges()
}
