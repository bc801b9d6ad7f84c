package steiner

// passingLinks returns for each key node the links that its moves can use among
// those that need no repair of the regions:
//
//   - for its exchange, the lightest link from its subtree to beyond its key path;
//   - for its elimination, the lightest such link from each subtree below it, and
//     the links between those subtrees.
//
// Uchoa and Werneck find the lightest with heaps that merge up the tree. Here the
// links come lightest first, and each climbs past the key nodes that have one
// already, which is O(m log m) too.
func (p *pass) passingLinks(links []link) [][]link {
	p.sortLinks(links)
	p.spend(10*len(links) + 2*len(p.nodes))
	passing := make([][]link, len(p.nodes))
	exchange, elimination, jumps := p.newClimb(), p.newClimb(), p.jumps()
	for _, l := range links {
		for _, ends := range [2][2]int32{{l.a, l.b}, {l.b, l.a}} {
			start, far := p.keyAtOrAbove(ends[0]), ends[1]
			for key := exchange.next(start); !p.holds(p.nodes[key].top, far); key = exchange.next(key) {
				passing[key], exchange[key] = append(passing[key], l), p.keyAbove(key)
			}
			for key := elimination.next(start); p.nodes[key].parent != none; key = elimination.next(key) {
				fork := p.keyAbove(key)
				if p.holds(p.nodes[fork].top, far) {
					break
				}
				passing[fork], elimination[key] = append(passing[fork], l), fork
			}
		}
		if fork := p.commonKey(l.a, l.b, jumps); !p.isTerminal[p.vertexOf[fork]] {
			passing[fork] = append(passing[fork], l)
		}
	}
	return passing
}

// A climb leads from a key node to the nearest at or above it that is still open.
// An open node leads to itself.
type climb []int32

func (r *rooted) newClimb() climb { return ascending(len(r.nodes)) }

func (c climb) next(i int32) int32 {
	for c[i] != i {
		c[i] = c[c[i]]
		i = c[i]
	}
	return i
}

func (r *rooted) keyAtOrAbove(i int32) int32 {
	if r.nodes[i].key == i {
		return i
	}
	return r.keyAbove(i)
}

// jumps gives each key node an ancestor, spaced as in Myers's skew-binary lists,
// so that O(log n) jumps and single steps lead to any ancestor.
func (r *rooted) jumps() []int32 {
	jumps, depth := ascending(len(r.nodes)), make([]int32, len(r.nodes))
	for i, n := range r.nodes {
		if n.key != int32(i) || n.parent == none {
			continue
		}
		above := r.keyAbove(n.key)
		depth[i], jumps[i] = depth[above]+1, above
		if far := jumps[above]; depth[above]-depth[far] == depth[far]-depth[jumps[far]] {
			jumps[i] = jumps[far]
		}
	}
	return jumps
}

// commonKey returns the lowest key node that has both a and b in its subtree.
func (r *rooted) commonKey(a, b int32, jumps []int32) int32 {
	key := r.keyAtOrAbove(a)
	for !r.holds(key, b) {
		if r.holds(jumps[key], b) {
			key = r.keyAbove(key)
		} else {
			key = jumps[key]
		}
	}
	return key
}
