package steiner

import (
	"cmp"
	"slices"
)

// improve makes moves until none gains or the steps are spent.
func (s *solver) improve(t tree) tree {
	for s.steps > 0 {
		p := pass{solver: s, rooted: s.root(t)}
		moves := p.findMoves()
		if len(moves) == 0 {
			break
		}
		next := s.span(p.apply(moves))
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
	limits, widest := make([]float64, len(p.nodes)), 0.0
	for _, g := range gaps {
		limits[g.key], widest = max(limits[g.key], g.weight), max(widest, g.weight)
	}
	p.regions.grow(p.graph, p.vertexOf, widest/2)
	passing := p.sortByKey(p.regions.links(p.graph, widest), limits)
	for _, g := range gaps {
		if p.steps <= 0 {
			break
		}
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

// sortByKey gives each key node the links, lighter than its limit, whose ends
// the tree joins by way of it.
func (p *pass) sortByKey(links []link, limits []float64) [][]link {
	passing := make([][]link, len(p.nodes))
	for _, l := range links {
		if p.steps <= 0 {
			break
		}
		climbed := 0
		for _, ends := range [2][2]int32{{l.a, l.b}, {l.b, l.a}} {
			for key := p.nodes[ends[0]].key; ; key = p.keyAbove(key) {
				if climbed++; l.weight < limits[key] {
					passing[key] = append(passing[key], l)
					p.steps--
				}
				if p.holds(key, ends[1]) {
					break
				}
			}
		}
		p.steps -= 1 + climbed/16
	}
	return passing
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
	p.steps -= 1 + len(across)
	if across = spanLinks(across, len(g.below)+1); len(across) < len(g.below) {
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
			if gone[p.nodes[i].key] {
				return true
			}
		}
	}
	return false
}
