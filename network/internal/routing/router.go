// Package routing answers the questions that go from one place to another: where a
// point meets the roads, and the shortest way between two junctions. A live network
// and a snapshot both ask here, and so give the same answers.
package routing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/planemsf/planemsf/internal/ds/exactsum"
	"github.com/planemsf/planemsf/internal/ds/slab"
	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/shortest"
	"github.com/planemsf/planemsf/network/internal/sorted"
)

// A Router is a graph in a form that suits searches. Many goroutines may use one
// while nothing is added or removed.
type Router struct {
	graph    *shortest.Graph
	cost     []float64
	name     func(edge int32) string
	order    func(a, b int32) int
	negative sorted.List[int32] // the edges that cost less than nothing, in order

	mutex sync.Mutex
	idle  []*shortest.Search
}

// New returns the router of the edges with these vertices and costs, in O(n) on a typical
// map. Of equal ways it prefers by their order. It keeps the costs. name is for errors.
func New(vertices int, ends [][2]int32, cost []float64, name func(edge int32) string) *Router {
	r := &Router{graph: shortest.NewGraph(vertices, ends, cost), cost: cost, name: name}
	r.orderBy(cmp.Compare[int32])
	return r
}

// MakeLive lets edges be added and removed, at the cost of New. It puts them in another
// order, in which an edge must keep its place from before its Add until after its Remove.
func (r *Router) MakeLive(order func(a, b int32) int) {
	r.graph.MakeLive(order)
	r.orderBy(order)
}

func (r *Router) orderBy(order func(a, b int32) int) {
	var negative []int32
	for edge, cost := range r.cost {
		if cost < 0 {
			negative = append(negative, int32(edge))
		}
	}
	slices.SortFunc(negative, order)
	r.order, r.negative = order, sorted.Of(negative)
}

// Add enters an edge under a free number, in O(d) amortized for d edges at its ends, and O(log n) more if it is negative.
func (r *Router) Add(edge int32, ends [2]int32, cost float64) {
	r.cost = slab.Cover(r.cost, int(edge), 0)
	r.cost[edge] = cost
	r.graph.Add(edge, ends, cost)
	if cost < 0 {
		r.negative.Insert(r.amongNegative(edge), edge)
	}
}

// Remove is the inverse of Add, and costs as much.
func (r *Router) Remove(edge int32, ends [2]int32) {
	r.graph.Remove(edge, ends, r.cost[edge])
	if r.cost[edge] < 0 {
		r.negative.Delete(r.amongNegative(edge))
	}
}

func (r *Router) amongNegative(edge int32) sorted.Cursor {
	return r.negative.Search(func(other int32) bool { return r.order(other, edge) >= 0 })
}

// A Way is the answer of a search. It is zero if there is none.
type Way struct {
	Found bool
	Cost  float64
	Edges []int32 // from the start
}

// Way returns the cheapest way between two vertices, in O(k log k) for the k edges
// that lie nearer to either than the way is long. It fails while any cost is below zero.
func (r *Router) Way(ends [2]int32) (Way, error) { return r.Around(shortest.None, ends) }

// Around is Way without one edge.
func (r *Router) Around(edge int32, ends [2]int32) (Way, error) {
	if first, ok := r.negative.At(sorted.Cursor{}); ok {
		return Way{}, fmt.Errorf("%w: edge %q weighs %v, and a route by weight needs costs of 0 or more", fault.ErrNegativeWeight, r.name(first), r.cost[first])
	}
	s := r.borrow()
	defer r.giveBack(s)
	if math.IsInf(s.Distance(ends[0], ends[1], edge), 1) {
		return Way{}, nil
	}
	var cost exactsum.Sum // so that the way back costs exactly as much
	edges := s.Way()
	for _, e := range edges {
		cost.Add(r.cost[e])
	}
	return Way{true, cost.Value(), edges}, nil
}

// Beyond marks the vertices that one reaches without an edge, in O(n).
func (r *Router) Beyond(edge, start int32) []bool { return r.graph.Reach(start, edge) }

// borrow does not use a sync.Pool, which would make the next search after a collection cost O(n).
func (r *Router) borrow() *shortest.Search {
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

func (r *Router) giveBack(s *shortest.Search) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.idle = append(r.idle, s)
}
