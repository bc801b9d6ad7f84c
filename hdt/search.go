package hdt

// search returns a spare of level l between the two trees at ends, or none.
func (g *Graph) search(l *level, ends [2]int32) int32 {
	small, large := int(ends[0]), int(ends[1])
	if !spare.in(l.tours.Total(small)) || !spare.in(l.tours.Total(large)) {
		return none
	}
	if l.tours.Size(small) > l.tours.Size(large) {
		small = large
	}
	replacement := g.try(l, small)
	if len(g.tried) <= g.freeTries {
		g.freeTries -= len(g.tried)
	} else {
		g.raiseTried(l, small)
	}
	return replacement
}

// try returns the first spare that leaves x's tree, or none. It leaves those
// that it tried in vain in g.tried, some of them twice.
func (g *Graph) try(l *level, x int) int32 {
	g.tried = g.tried[:0]
	for y := range l.tours.Marked(x, spare.in) {
		for d := l.nodes.Items[y].first[spare]; d != none; d = g.dart(d).next {
			if !l.tours.Connected(y, int(g.dart(d^1).node)) {
				return d / 2
			}
			g.tried = append(g.tried, d/2)
		}
	}
	return none
}

// raiseTried raises x's tree, and then the spares that were tried in vain.
func (g *Graph) raiseTried(l *level, x int) {
	g.marked = g.marked[:0]
	for y := range l.tours.Marked(x, inForest.in) {
		g.marked = append(g.marked, int32(y))
	}
	for _, y := range g.marked {
		for first := &l.nodes.Items[y].first[inForest]; *first != none; {
			g.raise(*first/2, inForest)
		}
	}
	for _, e := range g.tried {
		if g.levelOf(e) == l {
			g.raise(e, spare)
		}
	}
}
