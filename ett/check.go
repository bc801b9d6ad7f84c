package ett

import (
	"fmt"
	"slices"
)

// Check verifies every invariant, in O(n).
func (f *Forest[M]) Check() error {
	t := &f.tours
	elements := 0
	for b := range int32(len(t.headers)) {
		if t.headers[b] == freeHeader {
			continue
		}
		if err := f.checkBlock(b); err != nil {
			return fmt.Errorf("ett: block %d %w", b, err)
		}
		if t.headers[b].parent == none {
			tour := t.appendTour(nil, b)
			if err := f.checkTour(tour); err != nil {
				return fmt.Errorf("ett: the tour at block %d %w", b, err)
			}
			elements += len(tour)
		}
	}
	for v := range f.Vertices() {
		if f.leafIfAny(v) == none {
			elements++
		}
	}
	if want := f.Vertices() + 2*f.Edges(); elements != want {
		return fmt.Errorf("ett: the tours have %d elements, not %d", elements, want)
	}
	return nil
}

func (f *Forest[M]) checkBlock(b int32) error {
	t := &f.tours
	h, body := t.headers[b], &t.bodies[b]
	if h.count < 2 || h.parent != none && (h.count < minFill || !slices.Contains(t.items(h.parent), b)) {
		return fmt.Errorf("has %d entries under block %d", h.count, h.parent)
	}
	for i, item := range t.items(b) {
		if h.height == 0 && t.leafOf[item] != b || h.height > 0 && (t.headers[item].parent != b || t.headers[item].height != h.height-1) {
			return fmt.Errorf("is not the parent of item %d", item)
		}
		if h.height > 0 && t.headers[item].stale {
			if !h.stale {
				return fmt.Errorf("is fresh above the stale item %d", item)
			}
			continue
		}
		if size, total := f.summary(item, h.height); size != body.sizes[i] || total != body.totals[i] {
			return fmt.Errorf("has a wrong summary of item %d", item)
		}
	}
	return nil
}

func (t *blocks[M]) appendTour(tour []int32, b int32) []int32 {
	if t.headers[b].height == 0 {
		return append(tour, t.items(b)...)
	}
	for _, child := range t.items(b) {
		tour = t.appendTour(tour, child)
	}
	return tour
}

// checkTour verifies that arcs nest like brackets, with one vertex directly
// inside each pair and one outside all.
func (f *Forest[M]) checkTour(tour []int32) error {
	type bracket struct{ edge, vertices int }
	open := []bracket{{edge: none}}
	for _, element := range tour {
		top := &open[len(open)-1]
		switch edge, isVertex := vertexOf(element); {
		case isVertex:
			top.vertices++
		case !f.edges.Taken(int32(edge)):
			return fmt.Errorf("still has the removed edge %d", edge)
		case top.edge != edge:
			open = append(open, bracket{edge: edge})
		case top.vertices != 1:
			return fmt.Errorf("has %d vertices at the end of edge %d", top.vertices, edge)
		default:
			open = open[:len(open)-1]
		}
	}
	if len(open) != 1 || open[0].vertices != 1 {
		return fmt.Errorf("ends inside %d edges, at %d vertices", len(open)-1, open[0].vertices)
	}
	return nil
}
