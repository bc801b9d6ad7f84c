package steiner

import (
	"math"
	"slices"
)

const (
	// The temperature falls from hot to cold, as shares of the tree's mean edge.
	hot, cold = 0.2, 0.02
	// It falls in this many stages, and each ends with a minimum spanning tree.
	stages = 60
	// A piece looks for a new hold at no more than this many of its vertices.
	maxHolds = 8
)

// An annealer trades vertices of a tree for others. In a dense graph of nearly
// equal weights, the question is which vertices cover the terminals. Duals say
// little about that, and the way to a lighter tree leads over many equal ones.
//
// A trade adds a random vertex, and drops each vertex near it that is no longer
// worth its edges. Simulated annealing keeps the trade, or the log undoes it.
type annealer struct {
	*solver
	up []arc // by vertex: to its parent, outside or loose
	// neighbours counts for each vertex those in the tree.
	neighbours []int32
	change     float64 // in weight, since the log was empty
	log        []hanging

	isAbove               []bool // by vertex: on the way from the new one to the root
	rivals, pieces, holds []int32
}

type hanging struct {
	vertex int32
	up     arc
}

var (
	outside = arc{to: none, edge: none}
	loose   = arc{to: none - 1, edge: none} // the top of a piece that has lost its parent
	atRoot  = arc{to: none - 2, edge: none}
)

// anneal returns the lightest tree that it meets in some steps, starting from t.
func (s *solver) anneal(t tree, steps int) tree {
	a := annealer{solver: s, isAbove: make([]bool, s.vertices())}
	best, start := t, s.spent
	for stage := 1; stage <= stages; stage++ {
		a.load(t)
		temperature := t.weight / float64(len(t.edges)) * hot * math.Pow(cold/hot, float64(stage)/stages)
		for s.spent < start+steps/stages*stage {
			a.trade(int32(s.random.IntN(s.vertices())), temperature)
		}
		if t = s.span(a.treeVertices()); t.lighter(best) {
			best = t
		}
	}
	return best
}

// load hangs a tree from a random terminal.
func (a *annealer) load(t tree) {
	a.up, a.neighbours = slices.Repeat([]arc{outside}, a.vertices()), make([]int32, a.vertices())
	inTree, reached := marks(len(a.edges), t.edges), []int32{a.start()}
	a.place(reached[0], atRoot)
	for i := 0; i < len(reached); i++ {
		for _, down := range a.from(reached[i]) {
			if inTree[down.edge] && !a.holdsVertex(down.to) {
				a.place(down.to, arc{reached[i], down.edge, down.weight})
				reached = append(reached, down.to)
			}
		}
	}
}

func (a *annealer) treeVertices() []int32 {
	return slices.DeleteFunc(ascending(a.vertices()), func(v int32) bool { return !a.holdsVertex(v) })
}

func (a *annealer) holdsVertex(v int32) bool { return a.up[v].to != outside.to }

func (a *annealer) place(v int32, up arc) {
	if enters := up.to != outside.to; enters != a.holdsVertex(v) {
		change := int32(-1)
		if enters {
			change = 1
		}
		for _, next := range a.from(v) {
			a.neighbours[next.to] += change
		}
		a.spend(len(a.from(v)) / 2)
	}
	a.up[v] = up
}

func (a *annealer) hang(v int32, up arc) {
	a.log, a.change = append(a.log, hanging{v, a.up[v]}), a.change+(up.weight-a.up[v].weight)
	a.place(v, up)
}

// undo goes back to when the log had some length.
func (a *annealer) undo(length int, change float64) {
	for _, h := range slices.Backward(a.log[length:]) {
		a.place(h.vertex, h.up)
	}
	a.spend(len(a.log) - length)
	a.log, a.change = a.log[:length], change
}

func (a *annealer) trade(v int32, temperature float64) {
	if a.spend(2); a.holdsVertex(v) || a.neighbours[v] < 2 {
		return
	}
	a.log, a.change = a.log[:0], 0
	a.add(v)
	a.random.Shuffle(len(a.rivals), func(i, j int) { a.rivals[i], a.rivals[j] = a.rivals[j], a.rivals[i] })
	for _, rival := range a.rivals {
		if length, before := len(a.log), a.change; !a.drop(rival, before) {
			a.undo(length, before)
		}
	}
	if a.change > temperature*a.random.ExpFloat64() {
		a.undo(0, 0)
	}
}

// add hangs v by its lightest edge, and hangs from it each neighbour that gains
// by that. It lists the vertices that v may stand in for as rivals.
func (a *annealer) add(v int32) {
	lightest := arc{weight: unreached}
	a.rivals = a.rivals[:0]
	for _, next := range a.from(v) {
		if !a.holdsVertex(next.to) {
			continue
		}
		if next.weight < lightest.weight {
			lightest = next
		}
		for _, rival := range [2]int32{next.to, a.up[next.to].to} {
			if rival >= 0 && !a.isTerminal[rival] {
				a.rivals = append(a.rivals, rival)
			}
		}
	}
	slices.Sort(a.rivals)
	a.rivals = slices.Compact(a.rivals)
	a.hang(v, lightest)
	a.markAbove(v, true)
	for _, next := range a.from(v) {
		if next.weight < a.up[next.to].weight && !a.isAbove[next.to] {
			a.hang(next.to, arc{v, next.edge, next.weight})
		}
	}
	a.markAbove(v, false)
	a.spend(2*len(a.from(v)) + 4*len(a.rivals))
}

func (a *annealer) markAbove(v int32, mark bool) {
	for ; v >= 0; v = a.up[v].to {
		a.isAbove[v] = mark
		a.spent++
	}
}

// drop takes v out and finds each piece below it a new hold. It reports whether
// that leaves the change below a limit; if not, the caller must undo it.
func (a *annealer) drop(v int32, limit float64) bool {
	a.spend(len(a.from(v)) / 2)
	a.pieces = a.pieces[:0]
	for _, next := range a.from(v) {
		if a.neighbours[next.to] == 1 && a.holdsVertex(next.to) {
			return false
		}
		if a.up[next.to].edge == next.edge {
			a.pieces = append(a.pieces, next.to)
		}
	}
	a.hang(v, outside)
	for _, top := range a.pieces {
		a.hang(top, loose)
	}
	for _, top := range a.pieces {
		if !a.rehang(top) || a.change >= limit {
			return false
		}
	}
	return a.change < limit
}

// rehang joins a loose piece to any other by the lightest edge near its top.
func (a *annealer) rehang(top int32) bool {
	hold, lightest := int32(none), arc{weight: unreached}
	a.holds = append(a.holds[:0], top)
	for i := 0; i < min(len(a.holds), maxHolds) && hold == none; i++ {
		v := a.holds[i]
		a.spend(len(a.from(v)))
		for _, next := range a.from(v) {
			if a.up[next.to].edge == next.edge {
				a.holds = append(a.holds, next.to)
			} else if next.weight < lightest.weight && a.holdsVertex(next.to) && a.topOf(next.to) != top {
				hold, lightest = v, next
			}
		}
	}
	// The path from the hold to the old top turns round.
	for v, up := hold, lightest; v >= 0; {
		old := a.up[v]
		a.hang(v, up)
		v, up = old.to, arc{v, old.edge, old.weight}
	}
	return hold != none
}

func (a *annealer) topOf(v int32) int32 {
	for ; a.up[v].to >= 0; v = a.up[v].to {
		a.spent++
	}
	return v
}
