package oracle

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/naive"
)

// An edge belongs to the forest unless those that come before it join its ends.
func TestAgreesWithTheCycleRule(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		n := 1 + r.IntN(20)
		edges := make([]Edge, r.IntN(60))
		for i := range edges {
			edges[i] = Edge{r.IntN(n), r.IntN(n), float64(r.IntN(4) - 1)}
		}
		want := make([]bool, len(edges))
		for i, e := range edges {
			before := make(naive.Graph, n)
			for j, f := range edges {
				if f.Weight < e.Weight || f.Weight == e.Weight && j < i {
					before.Add(f.U, f.V)
				}
			}
			want[i] = !before.Connected(e.U, e.V)
		}
		require.Equal(t, want, Forest(n, edges))
	}
}
