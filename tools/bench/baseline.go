package main

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// gonumKruskal is path.Kruskal alone, on a graph that is in gonum's form already.
func gonumKruskal(g path.UndirectedWeightLister) {
	path.Kruskal(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), g)
}

func toGonum(g *graphgen.Graph) *simple.WeightedUndirectedGraph {
	converted := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for _, e := range g.Edges {
		converted.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(e.U), T: simple.Node(e.V), W: e.Weight})
	}
	return converted
}

// agreeWithKruskal checks that a workload left the right forest.
func agreeWithKruskal(g *graphgen.Graph, weight float64) error {
	var sum exactsum.Sum
	for i, chosen := range kruskal.Forest(g.Vertices(), g.Edges, nil) {
		if chosen {
			sum.Add(g.Edges[i].Weight)
		}
	}
	if sum.Value() != weight {
		return fmt.Errorf("the forest weighs %v, but Kruskal's %v", weight, sum.Value())
	}
	return nil
}
