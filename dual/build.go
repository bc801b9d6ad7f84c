package dual

import (
	"errors"

	"github.com/planemsf/planemsf/edt"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/graph/rotation"
)

// Build returns a graph of len(next)/2 edges in O(n). next gives each dart's
// successor counterclockwise around its vertex, and edge gives each edge's
// state. An edge's rank is its number.
func Build(next []int, edge func(e int) (weight float64, inTree bool)) (*Graph, error) {
	if len(next)%2 != 0 || !rotation.IsPermutation(next) {
		return nil, ErrNotPlanar
	}
	g := &Graph{ranks: slab.Extend[int64](nil, len(next)/2, 0)}
	for e := range g.ranks {
		g.ranks[e] = int64(e)
	}
	rings := make([]int, 2*len(next))
	for d, after := range next {
		rings[vertexSlot(d)] = vertexSlot(after)
		rings[faceSlot(d)] = faceSlot(after ^ 1)
	}
	// If the embedding is not plane, it has too few faces for the edges outside the
	// tree to form a forest on them. So edt's test for a cycle finds that fault too.
	var err error
	g.trees, err = edt.Build(rings, func(side int) (float64, bool) {
		w, inTree := edge(side / 2)
		if side == dualEdge(side/2) {
			return -w, !inTree
		}
		return w, inTree
	}, g.winsTie)
	switch {
	case errors.Is(err, edt.ErrWeight):
		return nil, ErrWeight
	case err != nil:
		return nil, ErrNotPlanar
	}
	return g, nil
}
