package hdt

import (
	"github.com/planemsf/planemsf/ett"
	"github.com/planemsf/planemsf/internal/ds/pool"
	"github.com/planemsf/planemsf/internal/invariant"
)

// A kind is a list of edges at a node.
type kind uint8

const (
	inForest kind = iota // listed at one end, which is enough to find it
	spare                // outside the forest, and listed at both ends
)

// kinds is the mark of a node: a bit for each list that is not empty.
type kinds uint8

func (k kind) bit() kinds { return 1 << k }

func (k kind) in(mark kinds) bool { return mark&k.bit() != 0 }

func (k kind) listedDarts() int32 { return 1 + int32(k) }

// A level holds F(i) and the edges of level i. At level 0 a vertex is its own node.
type level struct {
	tours *ett.Forest[kinds]
	nodes pool.Pool[node]
}

// A node is a vertex at one level.
type node struct {
	first [2]int32 // dart, by kind
	above int32    // the vertex's node one level up, or none
}

var loneNode = node{first: [2]int32{none, none}, above: none}

// A dart is one end of an edge, at a node of the edge's level.
type dart struct{ node, next, prev int32 }

func newLevel(nodes int) *level {
	l := &level{tours: ett.New(nodes, func(a, b kinds) kinds { return a | b })}
	l.nodes.Reserve(nodes)
	for range nodes {
		l.nodes.Add(loneNode)
	}
	return l
}

func (l *level) addNode() int32 {
	x := l.nodes.Add(loneNode)
	if int(x) == l.tours.Vertices() {
		l.tours.AddVertex()
	}
	return x
}

// setFirst starts x's list of that kind at a dart, or none, and keeps the mark true.
func (l *level) setFirst(x int32, k kind, d int32) {
	first := &l.nodes.Items[x].first[k]
	if (*first == none) != (d == none) {
		invariant.Must(l.tours.SetMark(int(x), l.tours.Mark(int(x))^k.bit()))
	}
	*first = d
}

func (g *Graph) dart(d int32) *dart { return &g.edges.Items[d/2].darts[d%2] }

func (g *Graph) levelOf(e int32) *level { return g.levels[g.edges.Items[e].level] }

// list enters e in the lists of its nodes.
func (g *Graph) list(e int32, k kind) {
	l := g.levelOf(e)
	for d := 2 * e; d < 2*e+k.listedDarts(); d++ {
		this := g.dart(d)
		this.prev, this.next = none, l.nodes.Items[this.node].first[k]
		if this.next != none {
			g.dart(this.next).prev = d
		}
		l.setFirst(this.node, k, d)
	}
}

func (g *Graph) unlist(e int32, k kind) {
	for d := 2 * e; d < 2*e+k.listedDarts(); d++ {
		this := g.dart(d)
		if this.next != none {
			g.dart(this.next).prev = this.prev
		}
		if this.prev != none {
			g.dart(this.prev).next = this.next
		} else {
			g.levelOf(e).setFirst(this.node, k, this.next)
		}
	}
}

// raise moves e up one level, and makes that level and its nodes if need be.
func (g *Graph) raise(e int32, k kind) {
	g.unlist(e, k)
	record := &g.edges.Items[e]
	from := g.levelOf(e)
	if record.level++; int(record.level) == len(g.levels) {
		g.levels = append(g.levels, newLevel(0))
	}
	to := g.levelOf(e)
	for i := range record.darts {
		x := &from.nodes.Items[record.darts[i].node]
		if x.above == none {
			x.above = to.addNode()
		}
		record.darts[i].node = x.above
	}
	g.list(e, k)
	if k == inForest {
		g.pushLink(e, to, record.darts[0].node, record.darts[1].node)
	}
}

// pushLink links the forest edge e in the level above those that it is in.
func (g *Graph) pushLink(e int32, l *level, x, y int32) {
	tour, err := l.tours.Link(int(x), int(y))
	invariant.Must(err)
	record := &g.edges.Items[e]
	record.link = g.links.Add(link{tour, record.link})
}

// popLink cuts e from the highest level that it is linked in.
func (g *Graph) popLink(e int32, l *level) {
	record := &g.edges.Items[e]
	top := g.links.Items[record.link]
	invariant.Must(l.tours.Cut(top.tour))
	g.links.Free(record.link)
	record.link = top.below
}
