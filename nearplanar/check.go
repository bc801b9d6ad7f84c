package nearplanar

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

// Check verifies every invariant, in O(m log m), and that the forest is the one
// that Kruskal's algorithm finds.
func (g *Graph) Check() error {
	if err := errors.Join(g.core.Check(), g.paths.Check(), g.tours.Check(), g.spareLists.Check()); err != nil {
		return err
	}
	if err := errors.Join(g.checkCore(), g.checkTrees(), g.checkSpares(), g.checkMinimum()); err != nil {
		return fmt.Errorf("nearplanar: %w", err)
	}
	return nil
}

func (g *Graph) checkCore() error {
	for inCore := range g.core.All() {
		e := g.edgeAt(g.ofCore(inCore))
		u, v := g.core.Ends(inCore)
		want := edge{g.core.EdgeWeight(inCore), g.core.Rank(inCore), [2]int32{int32(u), int32(v)}, inCore, g.record(e).tour}
		if *g.record(e) != want {
			return fmt.Errorf("edge %d differs from its copy in the core", e.Index())
		}
	}
	return nil
}

// checkTrees verifies that the link-cut trees and the tours both hold F.
func (g *Graph) checkTrees() error {
	parents := maps.Collect(g.paths.All())
	linked := func(a, b int) bool {
		aboveA, hasA := parents[a]
		aboveB, hasB := parents[b]
		return hasA && aboveA == b || hasB && aboveB == a
	}
	for e := range g.All() {
		i := e.id.Index
		w, _ := g.paths.Weight(edgeNode(i))
		if !linked(g.tailLink(i)) || g.InForest(e) && (!linked(g.headLink(i)) || w != g.EdgeWeight(e)) {
			return fmt.Errorf("edge %d is wrong in the link-cut trees", i)
		}
		if !g.Connected(g.Ends(e)) {
			return fmt.Errorf("the ends of edge %d are in different tours", i)
		}
	}
	if want := g.Edges() + g.ForestEdges(); len(parents) != want {
		return fmt.Errorf("the link-cut trees have %d links, not %d", len(parents), want)
	}
	return nil
}

// checkSpares verifies that each vertex lists exactly its spares, in order.
func (g *Graph) checkSpares() error {
	unlisted := 0
	for e := range g.All() {
		if g.isSpare(e.id.Index) && !g.isLoop(e.id.Index) {
			unlisted += 2
		}
	}
	for v := range g.Vertices() {
		listed, root, first := int32(0), g.spareList(v), int32(none)
		if root != none {
			first = g.spareLists.First(root)
		}
		for dart, previous := first, int32(none); dart != none; dart, previous = g.spareLists.Next(dart), dart {
			if !g.handles.Taken(dart/2) || !g.isSpare(dart/2) || g.origin(dart) != v {
				return fmt.Errorf("vertex %d lists edge %d, which is no spare of it", v, dart/2)
			}
			if previous != none && !g.lighter(previous/2, dart/2) {
				return fmt.Errorf("the spares of vertex %d are out of order", v)
			}
			listed++
		}
		if g.tours.Mark(v) != g.markOf(root, listed) {
			return fmt.Errorf("vertex %d has a wrong mark", v)
		}
		unlisted -= int(listed)
	}
	if unlisted != 0 {
		return fmt.Errorf("%d darts of spares are not listed", unlisted)
	}
	return nil
}

func (g *Graph) checkMinimum() error {
	edges := slices.SortedFunc(g.All(), func(a, b Edge) int { return g.lastResort(a.id.Index) - g.lastResort(b.id.Index) })
	claims := make([]kruskal.Claim, len(edges))
	for i, e := range edges {
		u, v := g.Ends(e)
		claims[i] = kruskal.Claim{
			Edge: kruskal.Edge{U: u, V: v, Weight: g.EdgeWeight(e)}, Rank: g.Rank(e), InForest: g.InForest(e),
		}
	}
	return kruskal.Audit(g.Vertices(), claims, g.ForestEdges(), g.Weight())
}
