package kruskal

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
)

// Claim is what a dynamic structure says of one edge.
type Claim struct {
	Edge
	Rank     int64
	InForest bool
}

// Audit verifies that the claims describe the minimum spanning forest, and that
// it has the given size and weight. Ties go to the lower rank, then to the
// earlier claim. It reorders claims.
func Audit(vertices int, claims []Claim, forestEdges int, weight float64) error {
	slices.SortStableFunc(claims, func(a, b Claim) int { return cmp.Compare(a.Rank, b.Rank) })
	edges := make([]Edge, len(claims))
	for i, claim := range claims {
		edges[i] = claim.Edge
	}
	var sum exactsum.Sum
	count := 0
	for i, chosen := range Forest(vertices, edges, nil) {
		if c := claims[i]; c.InForest != chosen {
			return fmt.Errorf("edge %d-%d of weight %v: in the forest is %t, but should be %t", c.U, c.V, c.Weight, c.InForest, chosen)
		}
		if chosen {
			sum.Add(edges[i].Weight)
			count++
		}
	}
	if count != forestEdges || sum.Value() != weight {
		return fmt.Errorf("the forest has %d edges of weight %v, but %d and %v are recorded", count, sum.Value(), forestEdges, weight)
	}
	return nil
}
