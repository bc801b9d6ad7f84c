package steiner

import (
	"math/bits"
	"slices"
)

// A survey is a depth-first tree of the chosen edges, from the root, which shows
// their cuts of one and two edges (Pritchard and Thurimella, 2011).
//
// Each edge outside the tree has a random label, and each edge of the tree the
// exclusive or of those whose cycles pass it. Then a bridge has the label 0, and
// two edges are a cut if their labels are equal. The odds that either happens by
// chance are 2⁻⁶⁴.
type survey struct {
	*mesh
	chosen  []bool
	places  []place // by vertex
	order   []int32 // the vertices that were reached, each after its parent
	closing []int32 // the edges outside the tree
	pending []descent
	classes []class
}

type place struct {
	label                uint64 // of up
	up                   int32  // the edge to the parent
	terminals, protected int32  // in the subtree
	isReached            bool
	isSafe               bool // it has two routes
}

type descent struct{ to, edge int32 }

// A class is the edges with one label.
type class struct {
	label     uint64
	protected int32 // below the first of them
	isNeeded  bool
}

func (m *mesh) newSurvey(chosen []bool) *survey {
	s := &survey{mesh: m, chosen: chosen, places: make([]place, m.vertices())}
	s.update()
	return s
}

// scramble is the last step of SplitMix64.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func labelOf(e int32) uint64 { return scramble(uint64(e+1) * 0x9e3779b97f4a7c15) }

func (s *survey) parent(v int32) int32 { return s.edges[s.places[v].up].other(v) }

// belowBridge reports whether both routes of v would need the edge to its parent, and may not share it.
func (s *survey) belowBridge(v int32) bool {
	p := &s.places[v]
	return p.label == 0 && p.up != none && !s.isShared[p.up]
}

// update surveys the chosen edges anew.
func (s *survey) update() {
	for _, v := range s.order {
		s.places[v] = place{}
	}
	s.order, s.closing = s.order[:0], s.closing[:0]
	s.explore(s.root, none)
	s.sumUp(s.order)
	s.places[s.root].isSafe = true
	for _, v := range s.order[1:] {
		s.places[v].isSafe = s.places[s.parent(v)].isSafe && !s.belowBridge(v)
	}
}

// explore hangs a vertex from an edge, and below it all that chosen edges newly reach.
func (s *survey) explore(start, up int32) {
	pending, steps := s.pending, 0
	pending = append(pending, descent{start, up})
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		p, n := &s.places[next.to], int32(s.needs[next.to])
		if p.isReached {
			continue
		}
		*p, s.order = place{up: next.edge, terminals: n, protected: n / 2, isReached: true}, append(s.order, next.to)
		arcs := s.from(next.to)
		steps += 2 + len(arcs)
		for _, a := range arcs {
			switch {
			case !s.chosen[a.edge] || a.edge == next.edge:
			case s.places[a.to].isReached:
				label := labelOf(a.edge)
				p.label ^= label
				s.places[a.to].label ^= label
				s.closing = append(s.closing, a.edge)
			default:
				pending = append(pending, descent{a.to, a.edge})
			}
		}
	}
	s.pending = pending
	s.spend(steps)
}

// sumUp adds each vertex of a tree to its parent.
func (s *survey) sumUp(tree []int32) {
	for _, v := range slices.Backward(tree[1:]) {
		p, above := &s.places[v], &s.places[s.parent(v)]
		above.label ^= p.label
		above.terminals += p.terminals
		above.protected += p.protected
	}
}

func (s *survey) serves(v int32) bool {
	return s.needs[v] == 0 || s.places[v].isSafe || s.needs[v] == oneRoute && s.places[v].isReached
}

func (s *survey) meetsNeeds() bool {
	for v := range s.needs {
		if !s.serves(int32(v)) {
			return false
		}
	}
	return true
}

// appendSpare lists the edges of a solution that are not free, and of which any one
// could go. It misses the shared edges on cycles.
//
// The edges of a class lie on one way down the tree, and at most one closes it.
// Without one of them the others are bridges. So they are needed if a protected
// vertex lies between two, which then differ in how many they have below them.
func (s *survey) appendSpare(spare []int32) []int32 {
	size := 2 << bits.Len(uint(len(s.closing)+len(s.order)))
	s.classes = append(s.classes[:0], make([]class, size)...)
	classOf := func(label uint64, protected int32) *class {
		for i := int(label >> 33); ; i++ {
			c := &s.classes[i&(size-1)]
			if c.label == 0 {
				c.label, c.protected = label, protected
			}
			if c.label == label {
				c.isNeeded = c.isNeeded || c.protected != protected
				return c
			}
		}
	}
	for _, v := range s.order[1:] {
		if p := &s.places[v]; p.label != 0 && !s.isShared[p.up] {
			classOf(p.label, p.protected)
		}
	}
	for _, e := range s.closing {
		if !s.isShared[e] && !classOf(labelOf(e), 0).isNeeded && s.edges[e].Weight > 0 {
			spare = append(spare, e)
		}
	}
	for _, v := range s.order[1:] {
		switch p := &s.places[v]; {
		case s.edges[p.up].Weight == 0:
		case p.label == 0 && p.terminals == 0, p.label != 0 && !s.isShared[p.up] && !classOf(p.label, p.protected).isNeeded:
			spare = append(spare, p.up)
		}
	}
	s.spend(2 * len(s.order))
	return spare
}
