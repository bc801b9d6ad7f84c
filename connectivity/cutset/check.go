package cutset

import "fmt"

// Check verifies every invariant, in O((n + m) log³ n). That the top forest
// spans the graph is likely but no invariant, and is not checked. Unlike the
// queries, Check writes.
func (g *Graph) Check() error {
	if err := g.checkEdges(); err != nil {
		return fmt.Errorf("cutset: %w", err)
	}
	for i := range g.tiers {
		err := g.checkForest(i)
		if err == nil && i < len(g.tiers)-1 {
			err = g.checkSketches(i)
		}
		if err != nil {
			return fmt.Errorf("cutset: tier %d: %w", i, err)
		}
	}
	return nil
}

func (g *Graph) checkEdges() error {
	if g.pairs.Len() != g.edges.Len() {
		return fmt.Errorf("%d edges have %d pairs", g.edges.Len(), g.pairs.Len())
	}
	for e, record := range g.edges.Items {
		u, v := record.vertices()
		if found, ok := g.pairs.Get(u, v); (ok && int(found) == e) != (record.copies > 0) {
			return fmt.Errorf("edge %d does not match the table of pairs", e)
		}
		if record.link == none {
			continue
		}
		if record.copies == 0 || int(g.links.Items[record.link].edge) != e || !g.Connected(u, v) || g.paths.Highest(u, v) != int(record.link) {
			return fmt.Errorf("edge %d does not match its link", e)
		}
	}
	return g.paths.Check()
}

// checkForest verifies that a tier has the links of its own and lower tiers.
func (g *Graph) checkForest(tier int) error {
	tours, links := g.tiers[tier].tours, 0
	for e, record := range g.edges.Items {
		if record.link == none {
			continue
		}
		belongs := int(g.links.Items[record.link].tier) <= tier
		if tours.Connected(record.vertices()) != belongs {
			return fmt.Errorf("edge %d is wrongly in or out of the forest", e)
		}
		if belongs {
			links++
		}
	}
	if links != tours.Edges() {
		return fmt.Errorf("the forest has %d edges, not %d", tours.Edges(), links)
	}
	return tours.Check()
}

// checkSketches verifies the marks of a tier, and the rule.
func (g *Graph) checkSketches(tier int) error {
	t, marks := g.tiers[tier], make([]sketch, g.Vertices())
	for e, record := range g.edges.Items {
		if record.copies == 0 {
			continue
		}
		for _, end := range record.ends {
			marks[end].toggle(levelOf(t.seed, int32(e)), int32(e))
		}
	}
	for v, mark := range marks {
		if t.tours.Mark(v) != mark {
			return fmt.Errorf("vertex %d has a wrong sketch", v)
		}
		if e := g.overdue(tier, v); e != none {
			return fmt.Errorf("the tree of vertex %d yields edge %d, but does not grow", v, e)
		}
	}
	return nil
}
