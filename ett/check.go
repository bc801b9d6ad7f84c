package ett

import (
	"fmt"

	"github.com/planemsf/planemsf/internal/treap"
)

// Check verifies every invariant, in O(n).
func (f *Forest[M]) Check() error {
	if err := f.tours.Check(); err != nil {
		return err
	}
	for x := range int32(len(f.tours)) {
		n := f.tours[x]
		if n.Size != 0 && f.totals[x] != f.totalAt(x) {
			return fmt.Errorf("ett: node %d has a wrong total", x)
		}
		spareArc := x%nodesPerVertex != 0 && n.Left == treap.None && n.Right == treap.None
		if n.Parent == treap.None && !spareArc {
			if err := f.checkTour(x); err != nil {
				return err
			}
		}
	}
	for id := range f.edges.All() {
		if !f.tours.Together(arcsOf(id.Index)) {
			return fmt.Errorf("ett: the arcs of edge %d are in different tours", id.Index)
		}
	}
	return nil
}

// checkTour verifies that arcs nest like brackets, with one vertex directly
// inside each pair and one outside all.
func (f *Forest[M]) checkTour(root int32) error {
	type bracket struct{ edge, vertices int32 }
	open := []bracket{{edge: treap.None}}
	for x := f.tours.First(root); x != treap.None; x = f.tours.Next(x) {
		top, edge := &open[len(open)-1], x/nodesPerVertex
		switch {
		case x%nodesPerVertex == 0:
			top.vertices++
		case !f.edges.Taken(edge):
			return fmt.Errorf("ett: the cut edge %d is still in a tour", edge)
		case top.edge != edge:
			open = append(open, bracket{edge: edge})
		case top.vertices != 1:
			return fmt.Errorf("ett: edge %d leads to %d vertices", edge, top.vertices)
		default:
			open = open[:len(open)-1]
		}
	}
	if len(open) != 1 || open[0].vertices != 1 {
		return fmt.Errorf("ett: the tour at node %d is not a walk around a tree", root)
	}
	return nil
}
