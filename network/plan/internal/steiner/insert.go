package steiner

import "slices"

// insertions returns vertices outside the tree that each make its minimum
// spanning tree lighter. Only the tree's paths between a vertex's neighbours can
// change, and no two of the vertices share an edge of those, so the gains add up.
func (p *pass) insertions() (added []int32) {
	nodeOf := nones(p.vertices())
	for i, v := range p.vertexOf {
		nodeOf[v] = int32(i)
	}
	p.spend(len(p.arcs) / 2)
	in := insertion{pass: p, number: nones(len(p.nodes)), taken: make([]bool, len(p.nodes))}
	// Long paths could make a pass quadratic, so it ends early on a large graph.
	limit := p.spent + 100*len(p.arcs)
	for v := range int32(p.vertices()) {
		if nodeOf[v] != none || p.spent > limit {
			continue
		}
		p.links = p.links[:0]
		for _, a := range p.from(v) {
			if nodeOf[a.to] != none {
				p.links = append(p.links, link{a.weight, nodeOf[a.to], none, a.edge})
			}
		}
		// With two neighbours, an exchange gains as much.
		if len(p.links) > 2 && in.gains() {
			added = append(added, v)
		}
	}
	return added
}

// An insertion prices one vertex after another.
type insertion struct {
	*pass
	number []int32 // by node: its place in met, or none
	met    []int32
	taken  []bool // by node: an earlier vertex counts on the edge above it
}

// gains reports whether to add the vertex whose edges to the tree are in links.
func (in *insertion) gains() bool {
	first, last := in.links[0].a, in.links[0].a
	for _, l := range in.links {
		first, last = min(first, l.a), max(last, l.a)
	}
	in.met = in.met[:0]
	for _, l := range in.links {
		for i := l.a; in.number[i] == none; i = in.nodes[i].parent {
			in.number[i], in.met = int32(len(in.met)), append(in.met, i)
			if in.holds(i, first) && in.holds(i, last) {
				break
			}
		}
	}
	for i, l := range in.links {
		in.links[i].a, in.links[i].b = in.number[l.a], int32(len(in.met))
	}
	before := 0.0
	for _, i := range in.met {
		if n := in.nodes[i]; n.parent != none && in.number[n.parent] != none {
			in.links = append(in.links, link{in.edges[n.edge].Weight, in.number[i], in.number[n.parent], n.edge})
			before += in.edges[n.edge].Weight
		}
	}
	in.spend(3 * len(in.links))
	gains := false
	if !slices.ContainsFunc(in.met, func(i int32) bool { return in.taken[i] }) {
		after := 0.0
		for _, l := range in.spanLinks(in.links, len(in.met)+1) {
			after += l.weight
		}
		gains = after < before*(1-tolerance)
	}
	for _, i := range in.met {
		in.number[i], in.taken[i] = none, in.taken[i] || gains
	}
	return gains
}
