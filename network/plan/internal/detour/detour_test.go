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
func dijkstra(vertices int, edges []shortest.Edge, without int) float64 {
	distances, settled := slices.Repeat([]float64{math.Inf(1)}, vertices), make([]bool, vertices)
	distances[edges[without].U] = 0
	for range vertices {
		next := slices.Index(settled, false)
		for v, distance := range distances {
			if !settled[v] && distance < distances[next] {
				next = v
			}
		}
		settled[next] = true
		for i, e := range edges {
			if other := int(e.U^e.V) ^ next; i != without && (int(e.U) == next || int(e.V) == next) {
				distances[other] = min(distances[other], distances[next]+e.Length)
			}
		}
	}
	return distances[edges[without].V]
}

func TestEveryDetourIsThatOfAPlainDijkstra(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 1500 {
		vertices := 1 + random.Int32N(24)
		edges := make([]shortest.Edge, random.Int32N(2*vertices))
		for i := range edges {
			edges[i] = shortest.Edge{U: random.Int32N(vertices), V: random.Int32N(vertices), Length: float64(random.IntN(9))}
		}
		answers, _ := All(int(vertices), edges)
		for i, e := range edges {
			want := dijkstra(int(vertices), edges, i)
			require.Equal(t, e.U == e.V || math.IsInf(want, 1), answers[i].Chain == shortest.None)
			if answers[i].Chain != shortest.None {
				require.Equal(t, want, answers[i].Length)
			}
		}
	}
}

func TestAHugeEdgeHidesNoOther(t *testing.T) {
	answers, _ := All(3, []shortest.Edge{{U: 0, V: 1, Length: 1e18}, {U: 1, V: 2, Length: 1}, {U: 2, V: 0, Length: 2}})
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
		var edges []shortest.Edge
		for v := range int32(size) {
			for _, ends := range edgesAt(v) {
				edges = append(edges, shortest.Edge{U: ends[0], V: ends[1], Length: 1})
			}
		}
		_, scanned := All(size+width, edges)
		assert.Less(t, scanned, 40*len(edges), name)
	}
}
