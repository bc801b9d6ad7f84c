package reach

import (
	"cmp"
	"fmt"
	"slices"
)

// Direction says which way the paths of a tree run.
type Direction uint8

const (
	// Out is the direction of paths from the root.
	Out Direction = iota
	// In is the direction of paths to the root.
	In
)

func (d Direction) reverse() Direction { return 1 - d }

// ends is the tail and head of an arc. In a tree of direction d the parent is
// ends[d].
type ends [2]int32

func endsOf(a [2]int) ends { return ends{int32(a[0]), int32(a[1])} }

// A link is an arc as seen from one end. born is the number of insertions in
// this phase when it came: a tree planted earlier does not see it.
type link struct{ to, born int32 }

// An arc is what an update tells the trees.
type arc struct {
	ends ends
	born int32
}

// crowd is the most neighbours that a tree will search again each time that a
// vertex loses a parent. A vertex with more keeps a tally.
const crowd = 8

// A side is the arcs that leave each vertex, or those that enter it.
type side struct {
	links    [][]link
	tallyRow []int32 // one more than the row of a crowded vertex, otherwise 0
	crowded  int
}

type placement struct {
	copies int
	index  [2]int32 // in the links of the tail and of the head
}

// A digraph is the one copy of the arcs that all trees of a structure share.
// Loops and further copies of an arc change no distance, and are only counted.
type digraph struct {
	sides      [2]side
	placements map[ends]placement
	arcs       int
	maxCrowded int      // the tally rows that the budget leaves for each side
	added      []ends   // by the last call of insert
	removed    [2][]arc // by the last call of remove, sorted by child for each direction
}

func newDigraph(vertices int, arcs [][2]int, maxCrowded int) (*digraph, error) {
	if err := checkArcs(vertices, arcs); err != nil {
		return nil, err
	}
	g := &digraph{placements: make(map[ends]placement, len(arcs)), maxCrowded: maxCrowded}
	for d := range g.sides {
		g.sides[d] = newSide(vertices, arcs, Direction(d))
	}
	for _, a := range arcs {
		g.add(endsOf(a), 0)
	}
	return g, nil
}

// newSide carves the lists out of one array, in the order of the vertices.
func newSide(vertices int, arcs [][2]int, d Direction) side {
	degrees := make([]int, vertices)
	for _, a := range arcs {
		degrees[a[d]]++
	}
	s := side{links: make([][]link, vertices), tallyRow: make([]int32, vertices)}
	room := make([]link, len(arcs))
	for v, degree := range degrees {
		s.links[v], room = room[:0:degree], room[degree:]
	}
	return s
}

func checkArcs(vertices int, arcs [][2]int) error {
	for _, a := range arcs {
		if min(a[0], a[1]) < 0 || max(a[0], a[1]) >= vertices {
			return fmt.Errorf("%w: arc %d→%d in a graph of %d vertices", ErrVertex, a[0], a[1], vertices)
		}
	}
	return nil
}

func (g *digraph) vertices() int { return len(g.sides[Out].links) }

// mustHave panics unless v is a vertex.
func (g *digraph) mustHave(v int) { _ = g.sides[Out].links[v] }

// add counts one more copy of an arc, and reports whether distances can change.
func (g *digraph) add(e ends, born int32) bool {
	p := g.placements[e]
	p.copies++
	g.arcs++
	fresh := p.copies == 1 && e[0] != e[1]
	if fresh {
		for d, v := range e {
			s := &g.sides[d]
			p.index[d] = int32(len(s.links[v]))
			s.links[v] = append(s.links[v], link{e[1-d], born})
			if len(s.links[v]) > crowd && s.tallyRow[v] == 0 && s.crowded < g.maxCrowded {
				s.crowded++
				s.tallyRow[v] = int32(s.crowded)
			}
		}
	}
	g.placements[e] = p
	return fresh
}

// insert adds one copy of each arc. Those that are new are left in g.added.
func (g *digraph) insert(arcs [][2]int, born int32) {
	g.added = g.added[:0]
	for _, a := range arcs {
		if g.add(endsOf(a), born) {
			g.added = append(g.added, endsOf(a))
		}
	}
}

// remove takes away one copy of each arc, or nothing if it returns an error.
// The arcs that lost their last copy are left in g.removed.
func (g *digraph) remove(arcs [][2]int) error {
	if err := checkArcs(g.vertices(), arcs); err != nil {
		return err
	}
	for i, a := range arcs {
		if g.placements[endsOf(a)].copies == 0 {
			g.addCopies(arcs[:i], 1)
			return fmt.Errorf("%w: %d→%d", ErrArc, a[0], a[1])
		}
		g.addCopies(arcs[i:i+1], -1)
	}
	g.removed[Out] = g.removed[Out][:0]
	for _, a := range arcs {
		e := endsOf(a)
		if p, ok := g.placements[e]; ok && p.copies == 0 {
			g.unlink(e, p)
		}
	}
	g.removed[In] = append(g.removed[In][:0], g.removed[Out]...)
	for d, removed := range g.removed {
		slices.SortFunc(removed, func(a, b arc) int { return cmp.Compare(a.ends[1-d], b.ends[1-d]) })
	}
	return nil
}

func (g *digraph) addCopies(arcs [][2]int, copies int) {
	for _, a := range arcs {
		p := g.placements[endsOf(a)]
		p.copies += copies
		g.placements[endsOf(a)] = p
		g.arcs += copies
	}
}

// unlink fills the arc's place in each list with that list's last link.
func (g *digraph) unlink(e ends, p placement) {
	if e[0] != e[1] {
		g.removed[Out] = append(g.removed[Out], arc{e, g.sides[Out].links[e[0]][p.index[Out]].born})
		for d, v := range e {
			links := g.sides[d].links[v]
			last := links[len(links)-1]
			links[p.index[d]] = last
			g.sides[d].links[v] = links[:len(links)-1]

			moved := e
			moved[1-d] = last.to
			q := g.placements[moved]
			q.index[d] = p.index[d]
			g.placements[moved] = q
		}
	}
	delete(g.placements, e)
}

// age makes every arc visible to every tree.
func (g *digraph) age() {
	for _, s := range g.sides {
		for _, links := range s.links {
			for i := range links {
				links[i].born = 0
			}
		}
	}
}
