package sensitivity

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// kruskalWithout counts only the vertices that keep an edge.
func kruskalWithout(vertices int, g Graph, lost []int32) (inForest []bool, weight float64, components int) {
	inForest, parts, used := make([]bool, len(g.Ends)), unionfind.New(vertices), map[int32]bool{}
	var order []int32
	for i := range int32(len(g.Ends)) {
		if !slices.Contains(lost, i) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(g.Weight[a], g.Weight[b]) })
	for _, i := range order {
		u, v := g.Ends[i][0], g.Ends[i][1]
		used[u], used[v] = true, true
		if inForest[i] = parts.Union(int(u), int(v)); inForest[i] {
			weight += g.Weight[i]
		}
	}
	return inForest, weight, parts.Components() - (vertices - len(used))
}

// The graphs are large enough for each way of a scan, and its losses lie close together, so that they share rivals.
func TestAScanAgreesWithKruskal(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		vertices, g := 1+random.IntN(900), Graph{}
		for i := range 3 * vertices / 2 {
			u := 2 * i / 3
			g.Ends = append(g.Ends, [2]int32{int32(u), int32((u + random.IntN(7)) % vertices)})
			g.Weight = append(g.Weight, float64(random.IntN(20)-2))
		}
		var before int
		g.InForest, _, before = kruskalWithout(vertices, g, nil)
		scan := NewLosses(vertices, g).NewScan()
		for range 30 {
			k, first := random.IntN(min(1<<random.IntN(8), len(g.Ends))+1), random.IntN(len(g.Ends))
			var lost []int32
			for _, i := range random.Perm(min(3*k, len(g.Ends)))[:k] {
				lost = append(lost, int32((first+i)%len(g.Ends)))
			}
			_, want, after := kruskalWithout(vertices, g, lost)
			weight, more := scan.Without(lost)
			require.Equal(t, [2]float64{want, float64(after - before)}, [2]float64{weight, float64(more)}, lost)
		}
	}
}
