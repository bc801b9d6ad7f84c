package cutset

import (
	"github.com/planemsf/planemsf/ett"
	"github.com/planemsf/planemsf/internal/invariant"
)

// A tier is a forest whose vertices are marked with sketches.
type tier struct {
	seed      uint64
	tours     *ett.Forest[sketch]
	tourEdges []ett.Edge // by link
}

// toggle puts e into all sketches or takes it out, and restores the rule.
//
// Every tree that changes on the way holds an end of e, and has its size read
// after its last change. So the tours are left with no lazy work, which a later
// update would have to pay for and which would make a query write.
func (g *Graph) toggle(e int32) {
	u, v := g.edges.Items[e].vertices()
	if u == v {
		return
	}
	for _, t := range g.tiers[:len(g.tiers)-1] {
		level := levelOf(t.seed, e)
		for _, end := range [...]int{u, v} {
			mark := t.tours.Mark(end)
			mark.toggle(level, e)
			invariant.Must(t.tours.SetMark(end, mark))
		}
	}
	for i := range len(g.tiers) - 1 {
		g.mend(i, u)
		if !g.tiers[i].tours.Connected(u, v) {
			g.mend(i, v)
		}
	}
	g.top().Size(u)
	g.top().Size(v)
}

func (g *Graph) mend(tier, v int) {
	if e := g.overdue(tier, v); e != none {
		g.plant(e, tier+1)
	}
}

// overdue returns the edge that v's tree in a tier yields, if that tree is no
// larger in the next tier. Otherwise the rule holds, and it returns none.
func (g *Graph) overdue(tier, v int) int32 {
	t := &g.tiers[tier]
	if t.tours.Size(v) < g.tiers[tier+1].tours.Size(v) {
		return none
	}
	total := t.tours.Total(v)
	if total == (sketch{}) {
		return none
	}
	for level := range levels {
		e := total.edgeAt(level)
		if e < 0 || int(e) >= len(g.edges.Items) || levelOf(t.seed, e) != level {
			continue
		}
		record := g.edges.Items[e]
		if a, b := record.vertices(); record.copies > 0 && t.tours.Connected(v, a) != t.tours.Connected(v, b) {
			return e
		}
	}
	return none
}

// plant puts e into the forests from a tier up. Its ends are apart in that tier.
func (g *Graph) plant(e int32, tier int) {
	record := &g.edges.Items[e]
	u, v := record.vertices()
	lacking := g.tiers[tier:]
	if record.link != none {
		lacking = g.tiers[tier:g.links.Items[record.link].tier]
		g.paths.Cut(int(record.link))
	} else {
		if g.Connected(u, v) {
			g.uproot(int32(g.paths.Highest(u, v)))
		}
		record.link = g.links.Add(link{edge: e})
	}
	g.links.Items[record.link].tier = int16(tier)
	g.paths.Link(int(record.link), u, v, int16(tier))
	for _, t := range lacking {
		tourEdge, err := t.tours.Link(u, v)
		invariant.Must(err)
		t.tourEdges[record.link] = tourEdge
	}
}

// uproot takes a link out of all forests.
func (g *Graph) uproot(l int32) {
	record := g.links.Items[l]
	for _, t := range g.tiers[record.tier:] {
		invariant.Must(t.tours.Cut(t.tourEdges[l]))
	}
	g.paths.Cut(int(l))
	g.edges.Items[record.edge].link = none
	g.links.Free(l)
}
