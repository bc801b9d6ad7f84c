package main

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/graph/kruskal"
	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

// gonumKruskal is path.Kruskal alone, on a graph that is in gonum's form already.
func gonumKruskal(g path.UndirectedWeightLister) {
	path.Kruskal(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), g)
}

func toGonum(g *graphgen.Graph) *simple.WeightedUndirectedGraph {
	converted := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for _, e := range g.Edges {
		converted.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(e.U), T: simple.Node(e.V), W: e.Weight})
	}
	return converted
}

// agreeWithKruskal checks that a workload left the right forest.
func agreeWithKruskal(g *graphgen.Graph, weight float64) error {
	var sum exactsum.Sum
	for i, chosen := range kruskal.Forest(g.Vertices(), g.Edges, nil) {
		if chosen {
			sum.Add(g.Edges[i].Weight)
		}
	}
	if sum.Value() != weight {
		return fmt.Errorf("the forest weighs %v, but Kruskal's %v", weight, sum.Value())
	}
	return nil
}

// sideSearch finds a deleted forest edge's replacement without dynamic trees.
// It grows both sides in step over flat arrays, and when one is complete scans
// that side's edges.
type sideSearch struct {
	firstArc []int32
	arcs     []arc
	weights  []float64
	state    []edgeState
	visit    []int32 // the stamp of the side that last reached each vertex
	stamp    int32
	sides    [2][]int32
}

type arc struct{ to, edge int32 }

type edgeState uint8

const (
	unused edgeState = iota
	inForest
	deleted
)

func newSideSearch(g *graphgen.Graph) *sideSearch {
	n, m := g.Vertices(), len(g.Edges)
	s := &sideSearch{
		firstArc: make([]int32, n+1), arcs: make([]arc, 2*m), visit: make([]int32, n),
		weights: make([]float64, m), state: make([]edgeState, m),
	}
	for i, chosen := range kruskal.Forest(n, g.Edges, nil) {
		s.weights[i] = g.Edges[i].Weight
		s.firstArc[g.Edges[i].U]++
		s.firstArc[g.Edges[i].V]++
		if chosen {
			s.state[i] = inForest
		}
	}
	for v := range n {
		s.firstArc[v+1] += s.firstArc[v]
	}
	for i, e := range g.Edges {
		for _, end := range [...][2]int{{e.U, e.V}, {e.V, e.U}} {
			s.firstArc[end[0]]--
			s.arcs[s.firstArc[end[0]]] = arc{int32(end[1]), int32(i)}
		}
	}
	return s
}

func (s *sideSearch) arcsAt(v int32) []arc { return s.arcs[s.firstArc[v]:s.firstArc[v+1]] }

// remove deletes the forest edge e from u to v, and returns the edge that takes
// its place, or -1.
func (s *sideSearch) remove(e, u, v int) int {
	s.state[e] = deleted
	side, stamp := s.smallerSide(int32(u), int32(v))
	best := -1
	for _, x := range side {
		for _, a := range s.arcsAt(x) {
			if s.visit[a.to] != stamp && s.state[a.edge] == unused && (best < 0 || s.weights[a.edge] < s.weights[best]) {
				best = int(a.edge)
			}
		}
	}
	if best >= 0 {
		s.state[best] = inForest
	}
	return best
}

func (s *sideSearch) smallerSide(u, v int32) (side []int32, stamp int32) {
	s.stamp += 2
	for i, start := range [...]int32{u, v} {
		s.sides[i] = append(s.sides[i][:0], start)
		s.visit[start] = s.stamp + int32(i)
	}
	for next := 0; ; next++ {
		for i := range s.sides {
			stamp := s.stamp + int32(i)
			if next == len(s.sides[i]) {
				return s.sides[i], stamp
			}
			for _, a := range s.arcsAt(s.sides[i][next]) {
				if s.state[a.edge] == inForest && s.visit[a.to] != stamp {
					s.visit[a.to] = stamp
					s.sides[i] = append(s.sides[i], a.to)
				}
			}
		}
	}
}
