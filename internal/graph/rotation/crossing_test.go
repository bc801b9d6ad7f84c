package rotation

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

func TestCrossingMarksOneOfEveryPairAndNoOtherEdge(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 60 {
		points, edges := make([]point, 1+r.IntN(40)), make([]kruskal.Edge, r.IntN(300))
		for i := range points {
			points[i] = point{float64(r.IntN(9)), float64(r.IntN(9))}
		}
		segments := make([]segment, len(edges))
		for i := range edges {
			edges[i] = kruskal.Edge{U: r.IntN(len(points)), V: r.IntN(len(points))}
			segments[i] = segment{a: points[edges[i].U], b: points[edges[i].V]}
		}
		marked := Crossing(points, edges)
		for i, s := range segments {
			crossed, crossedByKept := false, false
			for j, other := range segments {
				if s.crosses(other) {
					crossed, crossedByKept = true, crossedByKept || !marked[j]
				}
			}
			require.True(t, marked[i] && crossed || !marked[i] && !crossedByKept)
		}
	}
}

func TestASearchEntersFewBoxes(t *testing.T) {
	const n = 1 << 14
	entered := func(segments []segment) int {
		s := segments[n/2]
		search := crossingSearch{segment: s, box: s.bounds(), boxes: boxBudget, limit: crossingBudget}
		search.visit(plant(segments))
		return boxBudget - search.boxes
	}
	streets, spokes := make([]segment, n), make([]segment, n)
	for i := range n {
		x, y := float64(i*37%128), float64(i/128)
		streets[i] = segment{a: point{x, y}, b: point{x + 1, y}}
		spokes[i] = segment{b: point{math.Cos(float64(i)), math.Sin(float64(i))}}
	}
	require.Less(t, entered(streets), 40)
	require.Equal(t, boxBudget, entered(spokes), "all boxes share the hub, so only the budget ends the search")
}
