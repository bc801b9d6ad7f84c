package hdt

import (
	"errors"
	"fmt"
)

// Check verifies every invariant, the two on levels among them, in O(m log² n).
func (g *Graph) Check() error {
	// linked counts the forest edges of each level or above; darts those that its lists should hold.
	linked, darts := make([]int, len(g.levels)), make([]int, len(g.levels))
	copies := 0
	for i, record := range g.edges.Items {
		if copies += record.copies; record.copies == 0 {
			continue
		}
		if err := g.checkEdge(int32(i), linked, darts); err != nil {
			return fmt.Errorf("hdt: edge %d-%d %w", record.ends[0], record.ends[1], err)
		}
	}
	if copies != g.copies || g.pairs.Len() != g.edges.Len() {
		return errors.New("hdt: the edges are miscounted")
	}
	for i, l := range g.levels {
		if err := errors.Join(l.tours.Check(), g.checkLists(l, darts[i]), g.checkTrees(i, linked[i])); err != nil {
			return fmt.Errorf("hdt: level %d: %w", i, err)
		}
	}
	return nil
}

func (g *Graph) checkEdge(e int32, linked, darts []int) error {
	record := g.edges.Items[e]
	x, y := record.ends[0], record.ends[1]
	if found, ok := g.pairs.Get(int(x), int(y)); !ok || found != e {
		return errors.New("is not in the table")
	}
	if x != y {
		darts[record.level] += int(record.kind().listedDarts())
	}
	for i, l := range g.levels[:record.level+1] {
		if x == none || y == none || !l.tours.Connected(int(x), int(y)) {
			return fmt.Errorf("has level %d, but its ends are not connected at level %d", record.level, i)
		}
		if i == int(record.level) && (x != record.darts[0].node || y != record.darts[1].node) {
			return errors.New("is at the nodes of other vertices")
		}
		if record.link != none {
			linked[i]++
		}
		x, y = l.nodes.Items[x].above, l.nodes.Items[y].above
	}
	return nil
}

func (e *edge) kind() kind {
	if e.link == none {
		return spare
	}
	return inForest
}

func (g *Graph) checkLists(l *level, darts int) error {
	for x, n := range l.nodes.Items {
		for _, k := range []kind{inForest, spare} {
			if k.in(l.tours.Mark(x)) != (n.first[k] != none) {
				return fmt.Errorf("node %d has a wrong mark", x)
			}
			for d, prev := n.first[k], int32(none); d != none; d, prev = g.dart(d).next, d {
				record := &g.edges.Items[d/2]
				if record.copies == 0 || record.kind() != k || g.levelOf(d/2) != l || int(g.dart(d).node) != x || g.dart(d).prev != prev {
					return fmt.Errorf("node %d lists edge %d wrongly", x, d/2)
				}
				darts--
			}
		}
	}
	if darts != 0 {
		return fmt.Errorf("%d darts are not listed", darts)
	}
	return nil
}

func (g *Graph) checkTrees(i, linked int) error {
	l := g.levels[i]
	if l.tours.Edges() != linked {
		return fmt.Errorf("the tours have %d edges, not %d", l.tours.Edges(), linked)
	}
	needed := 0
	for x := range l.tours.Vertices() {
		size := l.tours.Size(x)
		if size > 1 && size > g.Vertices()>>i {
			return fmt.Errorf("a tree has %d of the %d vertices", size, g.Vertices())
		}
		if size > 1 || i == 0 {
			needed++
		}
	}
	if needed != l.nodes.Len() {
		return fmt.Errorf("%d nodes are kept, but %d needed", l.nodes.Len(), needed)
	}
	return nil
}
