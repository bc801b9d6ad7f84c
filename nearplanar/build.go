package nearplanar

import (
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/internal/ds/handle"
	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/planar"
)

// EdgeSpec describes an edge from its tail U to its head V.
type EdgeSpec = planar.EdgeSpec

// Build returns a graph of len(rotations) vertices and the handles of its edges,
// in the time of a few sorts. rotations[v] proposes the darts around v
// counterclockwise: 2i is the tail of edges[i] and 2i+1 its head. That edge gets
// the index and the rank i.
//
// An edge that no rotation lists is off-plane. If the others are not plane
// either, Build moves some of them off-plane too. It cannot see which ones a map
// would blame, so leave out those that are known to cross.
func Build(edges []EdgeSpec, rotations [][]int) (*Graph, []Edge, error) {
	return build(edges, rotations, defaultLimits)
}

func build(edges []EdgeSpec, rotations [][]int, l limits) (*Graph, []Edge, error) {
	g := blank(len(rotations), l)
	for i, e := range edges {
		if err := g.validate(e.U, e.V, e.Weight); err != nil {
			return nil, nil, fmt.Errorf("%w: edge %d is %v", err, i, e)
		}
	}
	core, inCore, err := buildCore(edges, rotations)
	if err != nil {
		return nil, nil, err
	}
	g.core, g.handles, g.nextRank = core, handle.NewTable(len(edges)), int64(len(edges))
	g.reserve(len(edges))
	handles := make([]Edge, len(edges))
	for i, e := range edges {
		g.edges[i] = edge{
			weight: e.Weight, rank: int64(i), ends: [2]int32{int32(e.U), int32(e.V)},
			core: inCore[i], chain: none, inForest: core.InForest(inCore[i]),
		}
		g.fromCore[i], handles[i] = int32(i), g.edgeAt(int32(i))
	}
	g.load()
	for i := range g.edges {
		if g.edges[i].inForest {
			g.weight.Add(g.edges[i].weight)
			g.forestEdges++
		}
	}
	return g, handles, nil
}

func buildCore(edges []EdgeSpec, rotations [][]int) (*planar.Graph, []planar.Edge, error) {
	core, inCore, err := planar.Build(edges, rotations)
	if errors.Is(err, planar.ErrNotPlanar) {
		next, _ := rotation.Successors(edges, rotations) // planar has validated them
		return planar.Build(edges, rotation.Planarize(edges, rotations, next))
	}
	return core, inCore, err
}
