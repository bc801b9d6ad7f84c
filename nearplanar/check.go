package nearplanar

import (
	"errors"
	"fmt"
	"slices"

	"github.com/planemsf/planemsf/internal/kruskal"
	"github.com/planemsf/planemsf/internal/treap"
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
	if g.paths.Links() != 2*g.ForestEdges() {
		return fmt.Errorf("%d links for %d forest edges", g.paths.Links(), g.ForestEdges())
	}
	for a, b := range g.paths.All() {
		if a%2 == 0 {
			a, b = b, a
		}
		record := g.edges[edgeOfNode(a)]
		w, _ := g.paths.Weight(a)
		if !record.inForest() || w != record.weight || b != vertexNode(record.ends[0]) && b != vertexNode(record.ends[1]) {
			return fmt.Errorf("edge %d is wrong in the link-cut trees", edgeOfNode(a))
		}
		if !g.Connected(int(record.ends[0]), int(record.ends[1])) {
			return fmt.Errorf("the ends of forest edge %d are in different tours", edgeOfNode(a))
		}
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
		mark := g.tours.Mark(v)
		dart := mark.lightest
		for left := mark.darts; left > 0; left-- {
			next := g.spareLists.Next(dart)
			switch {
			case !g.handles.Taken(dart/2) || !g.isSpare(dart/2) || g.origin(dart) != v:
				return fmt.Errorf("vertex %d lists edge %d, which is no spare of it", v, dart/2)
			case (next == treap.None) != (left == 1):
				return fmt.Errorf("vertex %d miscounts its spares", v)
			case next != treap.None && !g.lighter(dart/2, next/2):
				return fmt.Errorf("the spares of vertex %d are out of order", v)
			}
			dart = next
			unlisted--
		}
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
