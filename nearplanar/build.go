package nearplanar

import (
	"errors"
	"fmt"
	"sync"

	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/internal/invariant"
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
	g := blank(len(rotations), len(edges))
	for i, e := range edges {
		if err := g.validate(e.U, e.V, e.Weight); err != nil {
			return nil, nil, fmt.Errorf("%w: edge %d is %v", err, i, e)
		}
	}
	// The core and F do not depend on each other.
	var forest sync.WaitGroup
	forest.Go(func() { g.loadForest(edges) })
	core, inCore, err := buildCore(edges, rotations)
	forest.Wait()
	if err != nil {
		return nil, nil, err
	}
	g.core = core
	handles := make([]Edge, len(edges))
	for e := range int32(len(edges)) {
		g.edges[e].core, g.fromCore[e], handles[e] = inCore[e], e, g.edgeAt(e)
	}
	var marked []int
	for e := range int32(len(edges)) {
		if g.isSpare(e) {
			g.addSpare(e)
			marked = append(marked, edges[e].U)
		}
	}
	for _, v := range marked {
		g.tours.Total(v) // so that no stale totals are left to the first edit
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

// loadForest fills in the records of the edges, and builds the trees of F.
func (g *Graph) loadForest(edges []EdgeSpec) {
	vertices := g.Vertices()
	forest, links := make([]int32, 0, vertices), make([][2]int, 0, vertices)
	for i, chosen := range kruskal.Forest(vertices, edges, nil) {
		e := edges[i]
		g.edges[i] = edge{weight: e.Weight, rank: int64(i), ends: [2]int32{int32(e.U), int32(e.V)}}
		if chosen {
			forest, links = append(forest, int32(i)), append(links, [2]int{e.U, e.V})
			g.weight.Add(e.Weight)
			invariant.Must(g.paths.SetWeight(edgeNode(int32(i)), e.Weight))
		}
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
