package shortest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// relaxed returns the distances from a vertex, by Bellman and Ford.
func relaxed(vertices int, edges []Edge, from, without int32) []float64 {
	distances := slices.Repeat([]float64{math.Inf(1)}, vertices)
	distances[from] = 0
	for range vertices {
		for i, e := range edges {
			if int32(i) != without {
				distances[e.U] = min(distances[e.U], distances[e.V]+e.Length)
				distances[e.V] = min(distances[e.V], distances[e.U]+e.Length)
			}
		}
	}
	return distances
}

func TestWaysAreShortestAndWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		vertices := 1 + random.Int32N(25)
		edges := make([]Edge, random.Int32N(3*vertices))
		for i := range edges {
			edges[i] = Edge{random.Int32N(vertices), random.Int32N(vertices), float64(random.IntN(8))}
		}
		search := NewSearch(NewGraph(int(vertices), edges))
		from, without := random.Int32N(vertices), int32(random.IntN(len(edges)+1)-1)
		for to, want := range relaxed(int(vertices), edges, from, without) {
			require.Equal(t, want, search.Distance(from, int32(to), without))
			at, length := from, 0.0
			for _, i := range search.Way() {
				require.True(t, i != without && (edges[i].U == at || edges[i].V == at))
				at, length = edges[i].U^edges[i].V^at, length+edges[i].Length
			}
			require.True(t, math.IsInf(want, 1) || at == int32(to) && length == want)
		}
	}
}
