package nearplanar

import (
	"errors"

	"github.com/planemsf/planemsf/internal/invariant"
	"github.com/planemsf/planemsf/internal/kruskal"
	"github.com/planemsf/planemsf/internal/rotation"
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
	core, inCore, err := planar.Build(edges, rotations)
	if errors.Is(err, planar.ErrNotPlanar) {
		next, _ := rotation.Successors(edges, rotations) // planar has validated them
		core, inCore, err = planar.Build(edges, rotation.Planarize(edges, rotations, next))
	}
	if err != nil {
		return nil, nil, err
	}
	g := around(core, len(edges))
	handles := make([]Edge, len(edges))
	for i, e := range edges {
		g.edges[i] = edge{weight: e.Weight, rank: int64(i), ends: [2]int32{int32(e.U), int32(e.V)}, core: inCore[i]}
		g.fromCore[i] = int32(i)
		handles[i] = g.edgeAt(int32(i))
	}
	// F is empty so far, so the spares are all of H.
	var forest []int32
	for i, chosen := range kruskal.Forest(len(rotations), edges, func(i int) bool { return g.isSpare(int32(i)) }) {
		if chosen {
			forest = append(forest, int32(i))
		} else if g.isSpare(int32(i)) {
			g.addSpare(int32(i))
		}
	}
	g.loadForest(forest)
	return g, handles, nil
}

func (g *Graph) loadForest(forest []int32) {
	links := make([][2]int, len(forest))
	for i, e := range forest {
		record := &g.edges[e]
		links[i] = [2]int{int(record.ends[0]), int(record.ends[1])}
		g.weight.Add(record.weight)
		invariant.Must(g.paths.SetWeight(edgeNode(e), record.weight))
	}
	tours, err := g.tours.Load(links)
	invariant.Must(err)
	for i, e := range forest {
		g.edges[e].tour = tours[i]
	}
	invariant.Must(g.paths.Load(func(yield func(int, int) bool) {
		for e := range int32(len(g.edges)) {
			if !yield(g.tailLink(e)) || g.edges[e].inForest() && !yield(g.headLink(e)) {
				return
			}
		}
	}))
}
