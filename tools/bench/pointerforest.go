package main

// This is the rival that a practical engineer would write: a minimum spanning
// forest as parent pointers, with no bound on the time of an edit.

import (
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/graph/rotation"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
	"github.com/planemsf/planemsf/planar"
)

const noParent = -1

// A pointerForest is a rooted spanning forest of a graph.
type pointerForest struct {
	ends     [][2]int32 // of every edge of the graph
	vertices []pointerVertex
	clock    uint32
}

type pointerVertex struct {
	parent, edge int32
	visited      uint32 // the clock at the last visit
}

type arc struct{ to, edge int32 }

// An incidence lists the edges at each vertex.
type incidence struct {
	first []int32
	arcs  []arc
}

func newIncidence(vertices int, ends [][2]int32) incidence {
	in := incidence{slab.Make[int32](vertices + 1), slab.Make[arc](2 * len(ends))}
	for _, e := range ends {
		in.first[e[0]]++
		in.first[e[1]]++
	}
	for v := range vertices {
		in.first[v+1] += in.first[v]
	}
	for i, e := range ends {
		for side, v := range e {
			in.first[v]--
			in.arcs[in.first[v]] = arc{e[1-side], int32(i)}
		}
	}
	return in
}

func (in *incidence) at(v int32) []arc { return in.arcs[in.first[v]:in.first[v+1]] }

func endsOf(edges []planar.EdgeSpec) [][2]int32 {
	ends := slab.Make[[2]int32](len(edges))
	for i, e := range edges {
		ends[i] = [2]int32{int32(e.U), int32(e.V)}
	}
	return ends
}

func newPointerForest(vertices int, ends [][2]int32, has func(e int32) bool) pointerForest {
	f := pointerForest{ends: ends, vertices: slab.Make[pointerVertex](vertices), clock: 1}
	in := newIncidence(vertices, ends)
	var stack []int32
	for root := range int32(vertices) {
		if f.vertices[root].visited == 0 {
			f.vertices[root], stack = pointerVertex{noParent, noParent, 1}, append(stack, root)
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, a := range in.at(v) {
				if has(a.edge) && f.vertices[a.to].visited == 0 {
					f.vertices[a.to], stack = pointerVertex{v, a.edge, 1}, append(stack, a.to)
				}
			}
		}
	}
	return f
}

// top returns where the ways up from two different vertices of one tree meet.
func (f *pointerForest) top(x, y int32) int32 {
	f.clock++
	vertices, now := f.vertices, f.clock
	vertices[x].visited, vertices[y].visited = now, now
	for ; ; x, y = y, x {
		if parent := vertices[x].parent; parent != noParent {
			if x = parent; vertices[x].visited == now {
				return x
			}
			vertices[x].visited = now
		}
	}
}

// pushOut puts e into the forest in place of the edge on its cycle for which
// sign times the weight is greatest, if that beats e's. It returns that edge, or e.
func (f *pointerForest) pushOut(e int32, weights []float64, sign float64) int32 {
	ends := f.ends[e]
	if ends[0] == ends[1] {
		return e
	}
	vertices, top := f.vertices, f.top(ends[0], ends[1])
	worst, leaving, side := sign*weights[e], e, 0
	for s, v := range ends {
		for ; v != top; v = vertices[v].parent {
			if w := sign * weights[vertices[v].edge]; w > worst {
				worst, leaving, side = w, vertices[v].edge, s
			}
		}
	}
	if leaving != e {
		f.turn(e, side, leaving)
	}
	return leaving
}

// exchange puts one edge into the forest in place of another on its cycle.
func (f *pointerForest) exchange(entering, leaving int32) {
	vertices := f.vertices
	for x, y, side := f.ends[entering][0], f.ends[entering][1], 0; ; x, y, side = y, x, 1-side {
		if vertices[x].edge == leaving {
			f.turn(entering, side, leaving)
			return
		}
		if parent := vertices[x].parent; parent != noParent {
			x = parent
		}
	}
}

// turn hangs one end of an edge from its other end, and reverses the pointers
// from there up to the edge that leaves.
func (f *pointerForest) turn(e int32, side int, leaving int32) {
	for v, parent := f.ends[e][side], f.ends[e][1-side]; e != leaving; {
		x := &f.vertices[v]
		x.parent, x.edge, parent, e, v = parent, e, v, x.edge, x.parent
	}
}

// pointerEdges is what both rivals know of the edges.
type pointerEdges struct {
	weights  []float64
	inForest []bool
	tree     pointerForest
}

func newPointerEdges(vertices int, edges []planar.EdgeSpec) pointerEdges {
	p := pointerEdges{weights: slab.Make[float64](len(edges)), inForest: kruskal.Forest(vertices, edges, nil)}
	for i, e := range edges {
		p.weights[i] = e.Weight
	}
	p.tree = newPointerForest(vertices, endsOf(edges), func(e int32) bool { return p.inForest[e] })
	return p
}

func (p *pointerEdges) weight() (total float64) {
	for e, w := range p.weights {
		if p.inForest[e] {
			total += w
		}
	}
	return total
}

// planePointers keeps the cotree of a plane graph too, as package planar does.
type planePointers struct {
	pointerEdges
	cotree pointerForest
}

func newPlanePointers(g *graphgen.Graph) *planePointers {
	p := &planePointers{pointerEdges: newPointerEdges(g.Vertices(), g.Edges)}
	around := rotation.Faces(succeed(rotation.Successors(g.Edges, g.Rotations)))
	sides, faces := slab.Make[[2]int32](len(g.Edges)), 0
	for first := range rotation.Orbits(around) {
		for d, more := first, true; more; d, more = around[d], around[d] != first {
			sides[d/2][d%2] = int32(faces)
		}
		faces++
	}
	p.cotree = newPointerForest(faces, sides, func(e int32) bool { return !p.inForest[e] })
	return p
}

func (p *planePointers) reweight(edge int, w float64) {
	e, old := int32(edge), p.weights[edge]
	p.weights[e] = w
	was := p.inForest[e]
	from, to, sign := &p.cotree, &p.tree, 1.0
	if was {
		from, to, sign = to, from, -1
	}
	if sign*w >= sign*old {
		return
	}
	if other := to.pushOut(e, p.weights, sign); other != e {
		from.exchange(other, e)
		p.inForest[e], p.inForest[other] = !was, was
	}
}

// generalPointers needs no embedding. To replace a forest edge it grows both
// sides in step, and scans the edges of the one that is complete first.
type generalPointers struct {
	pointerEdges
	incidence
	sides [2][]int32
}

func newGeneralPointers(g *graphgen.Graph) *generalPointers {
	p := &generalPointers{pointerEdges: newPointerEdges(g.Vertices(), g.Edges)}
	p.incidence = newIncidence(g.Vertices(), p.tree.ends)
	return p
}

func (p *generalPointers) reweight(edge int, w float64) {
	e, old := int32(edge), p.weights[edge]
	p.weights[e] = w
	switch {
	case p.inForest[e] && w > old:
		p.replace(e)
	case !p.inForest[e] && w < old:
		p.inForest[e] = true
		p.inForest[p.tree.pushOut(e, p.weights, 1)] = false
	}
}

// replace gives the place of the forest edge e to the lightest edge across its
// cut, which may be e, and returns that edge.
func (p *generalPointers) replace(e int32) int32 {
	p.inForest[e] = false
	side, now := p.smallerSide(p.tree.ends[e])
	vertices, best, lightest := p.tree.vertices, e, p.weights[e]
	for _, v := range side {
		for _, a := range p.at(v) {
			if vertices[a.to].visited != now && p.weights[a.edge] < lightest {
				best, lightest = a.edge, p.weights[a.edge]
			}
		}
	}
	if p.inForest[best] = true; best != e {
		p.tree.exchange(best, e)
	}
	return best
}

// smallerSide returns the smaller of two trees, and the time of its visit.
func (p *generalPointers) smallerSide(starts [2]int32) ([]int32, uint32) {
	vertices, before := p.tree.vertices, p.tree.clock
	p.tree.clock += 2
	for s, v := range starts {
		p.sides[s], vertices[v].visited = append(p.sides[s][:0], v), before+1+uint32(s)
	}
	for next := 0; ; next++ {
		for s := range p.sides {
			side, now := p.sides[s], before+1+uint32(s)
			if next == len(side) {
				return side, now
			}
			for _, a := range p.at(side[next]) {
				if p.inForest[a.edge] && vertices[a.to].visited != now {
					vertices[a.to].visited, side = now, append(side, a.to)
				}
			}
			p.sides[s] = side
		}
	}
}
