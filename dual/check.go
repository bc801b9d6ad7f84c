package dual

import "fmt"

// Check verifies every invariant, in O(n log n). Two forests that share out
// all edges between them prove that the embedding is plane and that both span.
func (g *Graph) Check() error {
	if err := g.trees.Check(); err != nil {
		return err
	}
	for e := range g.Edges() {
		if g.trees.Linked(primalEdge(e)) == g.trees.Linked(dualEdge(e)) {
			return fmt.Errorf("dual: edge %d is in both forests or in neither", e)
		}
		if g.trees.Weight(dualEdge(e)) != -g.Weight(e) {
			return fmt.Errorf("dual: edge %d has another weight in the dual", e)
		}
	}
	for d := range 2 * g.Edges() {
		next := g.Next(d)
		if g.trees.Next(vertexSlot(d)) != vertexSlot(next) || g.trees.Next(faceSlot(d)) != faceSlot(next^1) {
			return fmt.Errorf("dual: the vertex and the face of dart %d disagree", d)
		}
	}
	return nil
}
