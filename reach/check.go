package reach

import (
	"errors"
	"fmt"
)

// Check verifies every invariant, in O(n + m).
func (t *Tree) Check() error { return errors.Join(t.forest.graph.check(), t.forest.check()) }

// Check verifies every invariant, in O(n(n + m)). It cannot tell whether a
// sample has missed a path.
func (d *Decremental) Check() error {
	return errors.Join(d.graph.check(), d.near.check(), d.sample.check())
}

// Check verifies every invariant, in O(n(n + m)). It cannot tell whether a
// sample has missed a path.
func (g *Graph) Check() error {
	if g.centres.len() > g.opts.T {
		return fmt.Errorf("reach: %d centres, but T is %d", g.centres.len(), g.opts.T)
	}
	if bytes := bytesOf(g.tables); bytes > g.opts.MaxBytes {
		return fmt.Errorf("reach: the tables have %d bytes, but MaxBytes is %d", bytes, g.opts.MaxBytes)
	}
	for v := range int32(g.Vertices()) {
		if err := g.checkVertex(v); err != nil {
			return err
		}
	}
	return errors.Join(g.old.Check(), g.centres.check(), g.pivots.check())
}

func (g *Graph) checkVertex(v int32) error {
	if g.opts.CoverVertices && !g.isCovered(v) {
		return fmt.Errorf("reach: no pivots cover vertex %d", v)
	}
	if g.opts.CentresAsPivots && g.centres.has(v) && !g.pivots.has(v) {
		return fmt.Errorf("reach: centre %d is not a pivot", v)
	}
	sees := func(centre, born int32) bool {
		return g.centres.has(centre) && g.centres.trees[Out].shapes[g.centres.columnOf[centre]-1].age >= born
	}
	for _, l := range g.graph.sides[Out].links[v] {
		if l.born > 0 && !sees(v, l.born) && !sees(l.to, l.born) {
			return fmt.Errorf("reach: the inserted arc %d→%d has no centre", v, l.to)
		}
	}
	return nil
}

func (g *digraph) check() error {
	copies, unlinked := 0, 0
	for e, p := range g.placements {
		copies += p.copies
		if p.copies < 1 || e[0] != e[1] && !g.isLinked(e, p) {
			return fmt.Errorf("reach: arc %d→%d is not where it is recorded", e[0], e[1])
		}
		if e[0] != e[1] {
			unlinked -= 2
		}
	}
	for v := range g.vertices() {
		unlinked += len(g.sides[Out].links[v]) + len(g.sides[In].links[v])
	}
	if copies != g.arcs || unlinked != 0 {
		return fmt.Errorf("reach: %d arcs counted, %d recorded, and %d stray links", g.arcs, copies, unlinked)
	}
	return nil
}

func (g *digraph) isLinked(e ends, p placement) bool {
	out, in := g.sides[Out].links[e[0]], g.sides[In].links[e[1]]
	i, j := int(p.index[Out]), int(p.index[In])
	return i < len(out) && j < len(in) && out[i].to == e[1] && in[j] == link{e[0], out[i].born}
}

func (h *hubs) check() error {
	for i, s := range h.trees[Out].shapes {
		if int(h.columnOf[s.root]) != i+1 || h.trees[In].shapes[i] != s {
			return fmt.Errorf("reach: the trees of vertex %d are not in column %d", s.root, i)
		}
	}
	return errors.Join(h.trees[Out].check(), h.trees[In].check())
}

// check tests that each level is one more than the least among the neighbours
// above, which only the true distances satisfy.
func (f *forest[L]) check() error {
	for v := range int32(f.graph.vertices()) {
		for i := range f.shapes {
			t := f.column(i)
			want := far[L]()
			if v == t.root {
				want = 0
			} else if nearest := t.nearestAbove(v); nearest < L(t.depth) {
				want = nearest + 1
			}
			if *t.at(v) != want {
				return fmt.Errorf("reach: vertex %d has level %d in a tree at %d, not %d", v, *t.at(v), t.root, want)
			}
			if tally := t.tally(v); tally != nil && *tally > t.countParents(v) {
				return fmt.Errorf("reach: vertex %d has fewer parents than its tally in a tree at %d", v, t.root)
			}
		}
	}
	return nil
}
