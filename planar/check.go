package planar

import (
	"errors"
	"fmt"

	"github.com/planemsf/planemsf/internal/graph/kruskal"
)

// Check verifies every invariant, in O(m log m), and that the forest is the one
// that Kruskal's algorithm finds.
func (g *Graph) Check() error {
	if err := g.octuples.Check(); err != nil {
		return err
	}
	return errors.Join(g.checkRotations(), g.checkForest())
}

// checkRotations verifies that the rings are the vertices and that free
// octuples are loose.
func (g *Graph) checkRotations() error {
	darts := 0
	for v := range g.Vertices() {
		for d := range g.Rotation(v) {
			if !g.isCorner(v, d) {
				return fmt.Errorf("planar: dart %d is in the ring of vertex %d", d.number(), v)
			}
			darts++
		}
	}
	if darts != 2*g.Edges() {
		return fmt.Errorf("planar: the rotations hold %d darts of %d edges", darts, g.Edges())
	}
	for d := range 2 * g.octuples.Edges() {
		if !g.edges.Taken(int32(d/2)) && g.octuples.Next(d) != d {
			return fmt.Errorf("planar: the deleted edge %d is still attached", d/2)
		}
	}
	return nil
}

func (g *Graph) checkForest() error {
	var claims []kruskal.Claim
	for e := range g.All() {
		u, v := g.Ends(e)
		claims = append(claims, kruskal.Claim{
			Edge: kruskal.Edge{U: u, V: v, Weight: g.EdgeWeight(e)}, Rank: g.Rank(e), InForest: g.InForest(e),
		})
	}
	if err := kruskal.Audit(g.Vertices(), claims, g.forestEdges, g.Weight()); err != nil {
		return fmt.Errorf("planar: %w", err)
	}
	return nil
}
