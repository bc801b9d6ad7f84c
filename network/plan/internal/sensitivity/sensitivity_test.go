package sensitivity

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

func TestAgreesWithKruskalRunAgain(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		g := graphgen.Random(1+r.IntN(30), r.IntN(50), r).Weigh(func() float64 { return float64(r.IntN(7) - 2) })
		inForest := kruskal.Forest(g.Vertices(), g.Edges, nil)
		edges := Graph{InForest: inForest}
		for _, e := range g.Edges {
			edges.Ends, edges.Weight = append(edges.Ends, [2]int32{int32(e.U), int32(e.V)}), append(edges.Weight, e.Weight)
		}
		for i, got := range Analyze(g.Vertices(), edges) {
			require.Equal(t, recompute(g, inForest, i), got)
		}
	}
}

// recompute deletes a forest edge, or makes any other the lightest.
func recompute(g *graphgen.Graph, before []bool, edge int) Answer {
	edges := slices.Clone(g.Edges)
	edges[edge].Weight = -100
	after := kruskal.Forest(g.Vertices(), edges, func(i int) bool { return i != edge || !before[edge] })
	parts := unionfind.New(g.Vertices())
	for i, e := range edges {
		if i != edge && after[i] != before[i] {
			return Answer{Rival: int32(i)}
		}
		if after[i] {
			parts.Union(e.U, e.V)
		}
	}
	if !before[edge] {
		return Answer{Rival: None}
	}
	return Answer{None, int32(min(parts.ComponentSize(edges[edge].U), parts.ComponentSize(edges[edge].V)))}
}
