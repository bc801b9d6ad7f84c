// Package routing answers the questions that go from one place to another: where a
// point meets the roads, and the shortest way between two junctions. A live network
// and a snapshot both ask here, and so give the same answers.
package routing

import (
	"fmt"
	"math"
	"sync"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/shortest"
)

// A Router is one state of a graph, in a form that suits searches. L is whatever its
// owner calls an edge. Many goroutines may use one.
type Router[L comparable] struct {
	graph  *shortest.Graph
	cost   []float64
	labels []L

	mutex sync.Mutex
	idle  []*shortest.Search
}

// New returns the router of the edges with these vertices, costs and labels, in O(n) on a
// typical map. Of equal ways it prefers by their order. It keeps the costs and the labels.
func New[L comparable](vertices int, ends [][2]int32, cost []float64, labels []L) *Router[L] {
	return &Router[L]{graph: shortest.NewGraph(vertices, ends, cost), cost: cost, labels: labels}
}

// Negative returns the error of a search among costs of which one is below zero.
func Negative(edge string, cost float64) error {
	return fmt.Errorf("%w: edge %q weighs %v, and a route by weight needs costs of 0 or more", fault.ErrNegativeWeight, edge, cost)
}

// A Way is the answer of a search. It is zero if there is none.
type Way[L any] struct {
	Found bool
	Cost  float64
	Edges []L // from the start
}

// Way returns the cheapest way between two vertices, in O(k log k) for the k edges
// that lie nearer to either than the way is long.
func (r *Router[L]) Way(from, to int32) Way[L] { return r.search(from, to, shortest.None) }

// Around is Way between the ends of an edge, without that edge.
func (r *Router[L]) Around(edge L, ends [2]int32) Way[L] {
	return r.search(ends[0], ends[1], r.indexOf(edge, ends))
}

// Beyond marks the vertices that the first end of an edge reaches without that edge, in O(n).
func (r *Router[L]) Beyond(edge L, ends [2]int32) []bool {
	return r.graph.Reach(ends[0], r.indexOf(edge, ends))
}

// indexOf looks at the less busy end. A loop has no index, and needs none.
func (r *Router[L]) indexOf(edge L, ends [2]int32) int32 {
	arcs := r.graph.Arcs(ends[0])
	if others := r.graph.Arcs(ends[1]); len(others) < len(arcs) {
		arcs = others
	}
	for _, arc := range arcs {
		if r.labels[arc.Edge] == edge {
			return arc.Edge
		}
	}
	return shortest.None
}

func (r *Router[L]) search(from, to, without int32) (way Way[L]) {
	s := r.borrow()
	defer r.giveBack(s)
	if math.IsInf(s.Distance(from, to, without), 1) {
		return way
	}
	var cost exactsum.Sum // so that the way back costs exactly as much
	edges := s.Way()
	way.Edges = make([]L, len(edges))
	for i, e := range edges {
		way.Edges[i] = r.labels[e]
		cost.Add(r.cost[e])
	}
	way.Found, way.Cost = true, cost.Value()
	return way
}

// borrow does not use a sync.Pool, which would make the next search after a collection cost O(n).
func (r *Router[L]) borrow() *shortest.Search {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	last := len(r.idle) - 1
	if last < 0 {
		return shortest.NewSearch(r.graph)
	}
	s := r.idle[last]
	r.idle = r.idle[:last]
	return s
}

func (r *Router[L]) giveBack(s *shortest.Search) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.idle = append(r.idle, s)
}
