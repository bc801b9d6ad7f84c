package shortest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// relaxed returns the distances from a vertex, by Bellman and Ford.
func relaxed(vertices int, edges [][2]int32, cost []float64, from, without int32) []float64 {
	distances := slices.Repeat([]float64{math.Inf(1)}, vertices)
	distances[from] = 0
	for range vertices {
		for i, e := range edges {
			if int32(i) != without {
				distances[e[0]] = min(distances[e[0]], distances[e[1]]+cost[i])
				distances[e[1]] = min(distances[e[1]], distances[e[0]]+cost[i])
			}
		}
	}
	return distances
}

func TestWaysAreShortestAndWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		vertices, edges, cost := randomGraph(random)
		search := NewSearch(NewGraph(int(vertices), edges, cost))
		from, without := random.Int32N(vertices), int32(random.IntN(len(edges)+1)-1)
		for to, want := range relaxed(int(vertices), edges, cost, from, without) {
			require.Equal(t, want, search.Distance(from, int32(to), without))
			at, length := from, 0.0
			for _, i := range search.Way() {
				require.True(t, i != without && (edges[i][0] == at || edges[i][1] == at))
				at, length = edges[i][0]^edges[i][1]^at, length+cost[i]
			}
			require.True(t, math.IsInf(want, 1) || at == int32(to) && length == want)
		}
	}
}

func randomGraph(random *rand.Rand) (vertices int32, edges [][2]int32, cost []float64) {
	vertices = 1 + random.Int32N(25)
	for range random.Int32N(3 * vertices) {
		edges, cost = append(edges, [2]int32{random.Int32N(vertices), random.Int32N(vertices)}), append(cost, float64(random.IntN(8)))
	}
	return vertices, edges, cost
}

func TestASpreadReachesEachVertexFromItsNearestSource(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 600 {
		vertices, edges, cost := randomGraph(random)
		search := NewSearch(NewGraph(int(vertices), edges, cost))
		search.Distance(0, vertices-1, None) // it must leave nothing behind
		var sources []Source
		want := slices.Repeat([]float64{math.Inf(1)}, int(vertices))
		got := slices.Clone(want)
		for range random.IntN(4) {
			s := Source{random.Int32N(vertices), float64(random.IntN(6))}
			sources = append(sources, s)
			for v, distance := range relaxed(int(vertices), edges, cost, s.Vertex, None) {
				want[v] = min(want[v], s.Distance+distance)
			}
		}
		farthest := 0.0
		for step := range search.Spread(sources) {
			require.True(t, math.IsInf(got[step.Vertex], 1), "reached twice")
			require.GreaterOrEqual(t, step.Distance, farthest)
			got[step.Vertex], farthest = step.Distance, step.Distance
			if step.Edge == None {
				require.Contains(t, sources, Source{step.Before, step.Distance})
			} else {
				require.ElementsMatch(t, edges[step.Edge], [2]int32{step.Before, step.Vertex})
				require.Equal(t, got[step.Before]+cost[step.Edge], step.Distance)
			}
		}
		require.Equal(t, want, got)
	}
}
