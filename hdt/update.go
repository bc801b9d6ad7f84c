package hdt

import "math/bits"

// maxLevels is enough for any graph that 32-bit indexes can hold.
const maxLevels = 32

// triesPerBit times log n is the number of free tries that an update earns. It
// is enough for a grid at its percolation threshold, the hardest random one.
const triesPerBit = 2

// Insert adds an edge between u and v. Loops and parallel edges are allowed.
// O(log² n) amortized.
func (g *Graph) Insert(u, v int) error {
	if !g.hasEnds(u, v) {
		return ErrVertex
	}
	g.earnTries()
	switch e, isNew := g.count(u, v); {
	case !isNew || u == v:
	case g.Connected(u, v):
		g.list(e, spare)
	default:
		g.plant(e)
	}
	return nil
}

// Delete removes one edge between u and v. O(log² n) amortized.
func (g *Graph) Delete(u, v int) error {
	if !g.hasEnds(u, v) {
		return ErrVertex
	}
	e, ok := g.pairs.Get(u, v)
	if !ok {
		return ErrEdge
	}
	g.earnTries()
	g.copies--
	record := &g.edges.Items[e]
	if record.copies--; record.copies > 0 {
		return nil
	}
	switch {
	case record.link != none:
		g.uproot(e)
	case u != v:
		g.unlist(e, spare)
	}
	g.pairs.Delete(u, v)
	g.edges.Free(e)
	return nil
}

func (g *Graph) earnTries() { g.freeTries += triesPerBit * bits.Len(uint(g.Vertices())) }

// count adds one copy to the edge between u and v, which it makes if it is new.
func (g *Graph) count(u, v int) (e int32, isNew bool) {
	e, exists := g.pairs.Get(u, v)
	if !exists {
		x, y := int32(u), int32(v)
		e = g.edges.Add(edge{darts: [2]dart{{node: x}, {node: y}}, ends: [2]int32{x, y}, link: none})
		g.pairs.Set(u, v, e)
	}
	g.edges.Items[e].copies++
	g.copies++
	return e, !exists
}

// plant makes e a forest edge, at its level and all below.
func (g *Graph) plant(e int32) {
	record := &g.edges.Items[e]
	x, y := record.ends[0], record.ends[1]
	for _, l := range g.levels[:record.level+1] {
		g.pushLink(e, l, x, y)
		x, y = l.nodes.Items[x].above, l.nodes.Items[y].above
	}
	g.list(e, inForest)
}

// uproot takes e out of the forest, and puts a replacement in if there is one.
func (g *Graph) uproot(e int32) {
	record := &g.edges.Items[e]
	top := int(record.level)
	var nodes [maxLevels][2]int32
	nodes[0] = record.ends
	for i, l := range g.levels[:top] {
		nodes[i+1] = [2]int32{l.nodes.Items[nodes[i][0]].above, l.nodes.Items[nodes[i][1]].above}
	}
	g.unlist(e, inForest)
	for i := top; i >= 0; i-- {
		g.popLink(e, g.levels[i])
	}
	for i := top; i >= 0; i-- {
		if replacement := g.search(g.levels[i], nodes[i]); replacement != none {
			g.unlist(replacement, spare)
			g.plant(replacement)
			break
		}
	}
	for i := top; i > 0; i-- {
		for end, x := range nodes[i] {
			if g.levels[i].tours.Size(int(x)) == 1 {
				g.levels[i].nodes.Free(x)
				g.levels[i-1].nodes.Items[nodes[i-1][end]].above = none
			}
		}
	}
}
