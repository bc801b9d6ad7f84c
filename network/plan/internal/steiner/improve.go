package steiner

import (
	"cmp"
	"slices"
)

// improve makes moves until none gains, or for some passes at most.
func (s *solver) improve(t tree, passes int) tree {
	for ; passes > 0 && len(t.edges) > 0; passes-- {
		p := pass{solver: s, rooted: s.root(t)}
		next := t
		if moves := p.findMoves(); len(moves) > 0 {
			next = s.span(p.apply(moves))
			p.rooted = s.root(next)
		}
		if added := p.insertions(); len(added) > 0 {
			next = s.span(append(added, p.vertexOf...))
		}
		if !next.lighter(t) {
			break
		}
		t = next
	}
	return t
}

// A pass prices every move of one tree. Its nodes are the bases of the regions.
type pass struct {
	*solver
	*rooted
	links []link // space for one move's
}

// A gap is what a move takes out: the key paths above some key nodes. The tree
// falls into the subtrees of those in below, and the rest.
type gap struct {
	key    int32 // the lower end of the top path
	below  []int32
	weight float64
}

// A move fills a gap with lighter paths.
type move struct {
	gap
	gain  float64
	edges []int32
	feet  []int32 // the nodes at which the paths end
}

func (p *pass) findMoves() (moves []move) {
	gaps := p.gaps()
	widest := 0.0
	for _, g := range gaps {
		widest = max(widest, g.weight)
	}
	p.regions.grow(p.graph, p.vertexOf, widest/2)
	passing := p.passingLinks(p.regions.links(p.graph, widest))
	for _, g := range gaps {
		if m := p.fill(g, passing[g.key]); m.gain > g.weight*tolerance {
			moves = append(moves, m)
		}
	}
	return moves
}

// gaps lists every exchange and elimination.
func (p *pass) gaps() (gaps []gap) {
	for i, n := range p.nodes {
		if n.key != int32(i) || n.parent == none {
			continue
		}
		gaps = append(gaps, gap{n.key, []int32{n.key}, n.weight})
		if !p.isTerminal[p.vertexOf[i]] {
			fork := gap{n.key, p.keysBelow(n.key), n.weight}
			for _, key := range fork.below {
				fork.weight += p.nodes[key].weight
			}
			gaps = append(gaps, fork)
		}
	}
	return gaps
}

// part returns which piece of the tree a gap leaves a node in, or none.
func (p *pass) part(g gap, i int32) int32 {
	if !p.holds(p.nodes[g.key].top, i) {
		return int32(len(g.below))
	}
	if after, _ := slices.BinarySearch(g.below, i+1); after > 0 && p.holds(g.below[after-1], i) {
		return int32(after - 1)
	}
	return none
}

// inside returns the nodes that a gap takes out.
func (p *pass) inside(g gap) (nodes []int32) {
	i := p.nodes[g.key].top
	for _, key := range g.below {
		for ; i < key; i++ {
			nodes = append(nodes, i)
		}
		i = p.nodes[key].end
	}
	return nodes
}

// fill joins the parts that a gap leaves by a minimum spanning tree of shortest
// paths. The gain is not positive if that is no lighter.
func (p *pass) fill(g gap, passing []link) move {
	defer p.regions.restore()
	isLost := func(i int32) bool { return p.part(g, i) == none }
	p.links = p.regions.repair(append(p.links[:0], passing...), p.graph, p.inside(g), isLost, g.weight)
	across := p.links[:0]
	for _, l := range p.links {
		if l.a, l.b = p.part(g, l.a), p.part(g, l.b); l.a != l.b && l.a != none && l.b != none {
			across = append(across, l)
		}
	}
	p.spend(20 + 2*len(p.links))
	if across = p.spanLinks(across, len(g.below)+1); len(across) < len(g.below) {
		return move{}
	}
	m := move{gap: g}
	for _, l := range across {
		e := p.edges[l.edge]
		m.edges = p.regions.appendPath(m.edges, p.graph, l.edge)
		m.feet = append(m.feet, p.regions.labels[e.U].base, p.regions.labels[e.V].base)
	}
	m.gain = g.weight - p.weigh(m.edges)
	return m
}

// apply makes the moves, best first, and returns the vertices of the result. It
// skips a move that would take away an earlier one's foot, or that counts on a
// key path that is gone.
func (p *pass) apply(moves []move) (vertices []int32) {
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.gain, a.gain) })
	gone := make([]bool, len(p.nodes)) // by the key node below the path
	stoodOn := make([]bool, len(p.nodes))
	dropped := make([]bool, p.vertices())
	for _, m := range moves {
		inside := p.inside(m.gap)
		if slices.ContainsFunc(inside, func(i int32) bool { return stoodOn[i] }) ||
			slices.ContainsFunc(m.feet, func(foot int32) bool { return p.severed(foot, m.key, gone) }) {
			continue
		}
		gone[m.key] = true
		for _, key := range m.below {
			gone[key] = true
		}
		for _, i := range inside {
			dropped[p.vertexOf[i]] = true
		}
		for _, foot := range m.feet {
			stoodOn[foot] = true
		}
		vertices = p.appendEnds(vertices, m.edges)
	}
	return append(vertices, without(p.vertexOf, dropped)...)
}

// severed reports whether the tree's path between two nodes uses a key path that is gone.
func (p *pass) severed(a, b int32, gone []bool) bool {
	for _, ends := range [2][2]int32{{a, b}, {b, a}} {
		for i := ends[0]; !p.holds(i, ends[1]); i = p.keyAbove(i) {
			if p.spend(1); gone[p.nodes[i].key] {
				return true
			}
		}
	}
	return false
}
