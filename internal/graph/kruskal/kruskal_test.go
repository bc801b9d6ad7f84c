package kruskal

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestForestSkipsLoopsAndGivesTiesToTheEarlierEdge(t *testing.T) {
	edges := []Edge{{0, 0, -5}, {0, 1, 2}, {1, 0, 2}, {1, 2, 3}, {2, 0, -1}}
	require.Equal(t, []bool{false, true, false, false, true}, Forest(4, edges, nil))
	require.Equal(t, []bool{false, false, true, false, true}, Forest(4, edges, func(e int) bool { return e != 1 }))
}

func TestAuditAcceptsOnlyTheTruth(t *testing.T) {
	// Many parallel edges of one weight, of which the first with rank 0 wins.
	claims := make([]Claim, 60)
	for i := range claims {
		claims[i] = Claim{Edge: Edge{0, 1, 7}, Rank: int64(2 - i%3), InForest: i == 2}
	}
	require.NoError(t, Audit(2, slices.Clone(claims), 1, 7))
	require.ErrorContains(t, Audit(2, slices.Clone(claims), 2, 7), "2 and 7 are recorded")
	require.ErrorContains(t, Audit(2, slices.Clone(claims), 1, 8), "1 and 8 are recorded")
	for i := range claims {
		wrong := slices.Clone(claims)
		wrong[i].InForest = !wrong[i].InForest
		require.ErrorContains(t, Audit(2, wrong, 1, 7), "should be")
	}
}
