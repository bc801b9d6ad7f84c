package reach

import "slices"

func (g *Graph) pivotShape(v int32) shape {
	return shape{root: v, depth: int32(g.Vertices() - 1), age: everyArc}
}

// drawPivots chooses the pivots of a new phase. Those of Martins come on top of
// the random sample, which the error bound rests on.
func (g *Graph) drawPivots() {
	g.pivots.clear()
	for _, v := range g.old.shuffled()[:sampleSize(g.Vertices(), g.opts.K, g.opts.C)] {
		g.pivots.put(g.pivotShape(v))
	}
	g.old.crew.addWhole(g.pivots.trees[:]...)
	g.old.crew.run(plantTrees)
	g.spreadPivots()
	g.coverVertices()
}

func (g *Graph) addPivot(v int32) {
	if !g.pivots.has(v) {
		g.pivots.plant(g.pivotShape(v), &g.old.crew)
	}
}

// shortenPivotTrees takes in the arcs of the last insertion.
func (g *Graph) shortenPivotTrees() {
	g.old.crew.addWhole(g.pivots.trees[:]...)
	g.old.crew.run(shortenTrees)
}

// hasPivotWithin reports whether v is on one of the first levels of some pivot's
// tree of direction d.
func (g *Graph) hasPivotWithin(v int32, hops int, d Direction) bool {
	limit := uint16(min(hops, g.Vertices()))
	return slices.ContainsFunc(g.pivots.trees[d].row(int(v)), func(l uint16) bool { return l <= limit })
}

// spreadPivots is Martins's §6.2.1.
func (g *Graph) spreadPivots() {
	gap, most := g.opts.SpreadPivots, 2*g.pivots.len()
	if gap == 0 {
		return
	}
	for _, v := range g.old.order {
		if g.pivots.len() < most && !g.hasPivotWithin(v, gap, Out) && !g.hasPivotWithin(v, gap, In) {
			g.addPivot(v)
		}
	}
}

// coverVertices is Martins's §6.5.1. An insertion uncovers nothing.
func (g *Graph) coverVertices() {
	if !g.opts.CoverVertices {
		return
	}
	for _, v := range g.old.order {
		if !g.isCovered(v) {
			g.addPivot(v)
		}
	}
}

func (g *Graph) isCovered(v int32) bool {
	return g.hasPivotWithin(v, g.Vertices(), Out) && g.hasPivotWithin(v, g.Vertices(), In)
}
