package main

import (
	"math"
	"runtime"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
)

// noPath is the distance between vertices that have none. It is also the limit
// on the vertices of the searches here, which is that of package reach.
const noPath = math.MaxUint16

// packedArcs is the arcs out of, or into, each vertex in one narrow array.
type packedArcs struct {
	first []int32
	to    []uint16
}

// packArcs groups arcs by their tail if end is 0, and by their head if it is 1.
func packArcs(g digraphgen.Graph, end int) packedArcs {
	p := packedArcs{first: make([]int32, g.Vertices+1), to: make([]uint16, len(g.Arcs))}
	for _, a := range g.Arcs {
		p.first[a[end]]++
	}
	for v := range g.Vertices {
		p.first[v+1] += p.first[v]
	}
	for _, a := range g.Arcs {
		p.first[a[end]]--
		p.to[p.first[a[end]]] = uint16(a[1-end])
	}
	return p
}

func (p *packedArcs) at(v uint16) []uint16 { return p.to[p.first[v]:p.first[int(v)+1]] }

// twoWaySearch is breadth-first search from both ends, one level of the smaller
// frontier at a time. A query neither allocates nor clears.
type twoWaySearch struct {
	halves [2]searchHalf
	marks  []uint32
	stamp  uint32
}

type searchHalf struct {
	arcs       packedArcs
	queue      []uint16
	head, tail int
}

func newTwoWaySearch(g digraphgen.Graph) *twoWaySearch {
	s := &twoWaySearch{marks: make([]uint32, g.Vertices)}
	for end := range s.halves {
		s.halves[end] = searchHalf{arcs: packArcs(g, end), queue: make([]uint16, g.Vertices)}
	}
	return s
}

// Distance stops at the first touch. Both halves were complete to their depths
// without one, so it is on a shortest path.
func (s *twoWaySearch) Distance(u, v int) (hops int, ok bool) {
	if u == v {
		return 0, true
	}
	s.stamp += 2
	for end, start := range [2]int{u, v} {
		h := &s.halves[end]
		h.queue[0], h.head, h.tail = uint16(start), 0, 1
		s.marks[start] = s.stamp + uint32(end)
	}
	for hops = 1; ; hops++ {
		h, own := &s.halves[0], s.stamp
		if back := &s.halves[1]; back.tail-back.head < h.tail-h.head {
			h, own = back, s.stamp+1
		}
		if h.head == h.tail {
			return 0, false
		}
		if h.advance(s.marks, own) {
			return hops, true
		}
	}
}

// advance takes one level, and reports whether it touched the other half.
func (h *searchHalf) advance(marks []uint32, own uint32) bool {
	arcs, queue, tail := h.arcs, h.queue, h.tail
	for _, u := range queue[h.head:h.tail] {
		for _, v := range arcs.at(u) {
			if mark := marks[v]; mark != own {
				if mark == own^1 {
					return true
				}
				marks[v], queue[tail] = own, v
				tail++
			}
		}
	}
	h.head, h.tail = h.tail, tail
	return false
}

// distanceMatrix is the full recompute: a search from every vertex, on all cores.
type distanceMatrix struct {
	vertices int
	hops     []uint16
}

func newDistanceMatrix(vertices int) *distanceMatrix {
	return &distanceMatrix{vertices, make([]uint16, vertices*vertices)}
}

func (m *distanceMatrix) recompute(g digraphgen.Graph) {
	arcs, n, workers := packArcs(g, 0), m.vertices, runtime.GOMAXPROCS(0)
	queues := make([]uint16, workers*n)
	parallel.Tasks(n, workers, func(worker, root int) {
		hops := m.hops[root*n:][:n]
		for v := range hops {
			hops[v] = noPath
		}
		hops[root] = 0
		queue := queues[worker*n:][:1]
		queue[0] = uint16(root)
		for i := 0; i < len(queue); i++ {
			next := hops[queue[i]] + 1
			for _, v := range arcs.at(queue[i]) {
				if hops[v] == noPath {
					hops[v], queue = next, append(queue, v)
				}
			}
		}
	})
}

func (m *distanceMatrix) Distance(u, v int) (hops int, ok bool) {
	hops = int(m.hops[u*m.vertices+v])
	return hops, hops != noPath
}
