package detour

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/shortest"
)

// dijkstra returns the distance between the ends of an edge without it.
func dijkstra(vertices int, edges [][2]int32, cost []float64, without int) float64 {
	distances, settled := slices.Repeat([]float64{math.Inf(1)}, vertices), make([]bool, vertices)
	distances[edges[without][0]] = 0
	for range vertices {
		next := slices.Index(settled, false)
		for v, distance := range distances {
			if !settled[v] && distance < distances[next] {
				next = v
			}
		}
		settled[next] = true
		for i, e := range edges {
			if other := int(e[0]^e[1]) ^ next; i != without && (int(e[0]) == next || int(e[1]) == next) {
				distances[other] = min(distances[other], distances[next]+cost[i])
			}
		}
	}
	return distances[edges[without][1]]
}

func TestEveryDetourIsThatOfAPlainDijkstra(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1500 {
		vertices := 1 + random.Int32N(24)
		edges := make([][2]int32, random.Int32N(2*vertices))
		cost := make([]float64, len(edges))
		for i := range edges {
			edges[i], cost[i] = [2]int32{random.Int32N(vertices), random.Int32N(vertices)}, float64(random.IntN(9))
		}
		answers, _ := All(int(vertices), edges, cost)
		for i, e := range edges {
			want := dijkstra(int(vertices), edges, cost, i)
			require.Equal(t, e[0] == e[1] || math.IsInf(want, 1), answers[i].Chain == shortest.None)
			if answers[i].Chain != shortest.None {
				require.Equal(t, want, answers[i].Length)
			}
		}
	}
}

func TestAHugeEdgeHidesNoOther(t *testing.T) {
	answers, _ := All(3, [][2]int32{{0, 1}, {1, 2}, {2, 0}}, []float64{1e18, 1, 2})
	assert.Equal(t, 3.0, answers[0].Length)
}

func TestWorkIsLinear(t *testing.T) {
	const size, width = 10_000, 100
	for name, edgesAt := range map[string]func(v int32) [][2]int32{
		"ring":            func(v int32) [][2]int32 { return [][2]int32{{v, (v + 1) % size}} },
		"grid":            func(v int32) [][2]int32 { return [][2]int32{{v, v + 1}, {v, v + width}} },
		"copies":          func(int32) [][2]int32 { return [][2]int32{{0, 1}} },
		"petals of a hub": func(v int32) [][2]int32 { return [][2]int32{{0, v + 1}, {0, v + 1}, {0, v + 1}} },
		"wheel":           func(v int32) [][2]int32 { return [][2]int32{{v, (v + 1) % size}, {v, size}} },
	} {
		var edges [][2]int32
		for v := range int32(size) {
			edges = append(edges, edgesAt(v)...)
		}
		_, scanned := All(size+width, edges, slices.Repeat([]float64{1}, len(edges)))
		assert.Less(t, scanned, 40*len(edges), name)
	}
}
