package planar

import (
	"fmt"

	"github.com/planemsf/planemsf/dual"
	"github.com/planemsf/planemsf/internal/ds/handle"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/float"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/graph/rotation"
)

// EdgeSpec describes an edge from its tail U to its head V.
type EdgeSpec struct {
	U, V   int
	Weight float64
}

// Build returns a graph of len(rotations) vertices and the handles of its edges,
// in the time of one sort. rotations[v] lists the darts around v
// counterclockwise: 2i is the tail of edges[i] and 2i+1 its head. That edge gets
// the index and the rank i. An edge that no rotation lists is left out, and its
// handle is zero.
func Build(edges []EdgeSpec, rotations [][]int) (*Graph, []Edge, error) {
	next, err := validate(edges, rotations)
	if err != nil {
		return nil, nil, err
	}
	g := New(len(rotations))
	g.edges, g.nextRank = handle.NewTable(len(edges)), int64(len(edges))
	g.origins = slab.Extend[int32](nil, 2*len(edges), 0)
	inForest := kruskal.Forest(len(rotations), edges, func(i int) bool { return next[2*i] != rotation.Absent })
	handles := make([]Edge, len(edges))
	for i, e := range edges {
		tail, head := 2*i, 2*i+1
		if next[tail] == rotation.Absent { // becomes a loose octuple, free for later inserts
			next[tail], next[head], inForest[i] = tail, head, true
			g.edges.Release(int32(i))
			continue
		}
		handles[i] = g.edgeAt(i)
		g.origins[tail], g.origins[head] = int32(e.U), int32(e.V)
		g.anyDart[e.U], g.anyDart[e.V] = int32(tail), int32(head)
		if inForest[i] {
			g.weight.Add(e.Weight)
			g.forestEdges++
		}
	}
	g.octuples, err = dual.Build(next, func(i int) (float64, bool) { return edges[i].Weight, inForest[i] })
	if err != nil {
		return nil, nil, ErrNotPlanar
	}
	return g, handles, nil
}

// validate checks Build's input and returns each dart's successor.
func validate(edges []EdgeSpec, rotations [][]int) ([]int, error) {
	for i, e := range edges {
		if min(e.U, e.V) < 0 || max(e.U, e.V) >= len(rotations) {
			return nil, fmt.Errorf("%w: edge %d joins %d and %d", ErrVertex, i, e.U, e.V)
		}
		if !float.Finite(e.Weight) {
			return nil, fmt.Errorf("%w: edge %d weighs %v", ErrWeight, i, e.Weight)
		}
	}
	next, err := rotation.Successors(edges, rotations)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrRotation, err)
	}
	return next, nil
}
