package reach

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
)

// DecrementalOptions are the parameters of a [Decremental]. Zero stands for the
// default in each.
type DecrementalOptions struct {
	// R trades the cost of queries against that of deletions. Distances up to n/R
	// are exact and take O(1). The default is n/ln² n, and more than n counts as n.
	R int
	// C sets the chance that a longer distance is wrong: at most n^-C. The
	// default is 2.
	C float64
	// Seed fixes the samples, and with them every answer.
	Seed uint64
	// MaxBytes is the memory budget for the tables. The default is 1 GiB.
	MaxBytes int64
}

// Decremental is the structure of Henzinger and King: distances between all
// pairs of vertices in a graph that only loses arcs.
//
// An update that returns an error has changed nothing. A query on a vertex out
// of range panics. Queries may run concurrently with each other.
type Decremental struct {
	graph  *digraph
	reach  int    // the depth of the trees in near
	near   *table // an out-tree at every vertex
	sample hubs
	c      float64
	random *rand.Rand
	order  []int32 // the vertices, as last shuffled
	crew   crew
}

// NewDecremental returns the structure for the given arcs, in O(n(n + m)) shared
// among all cores. Loops and parallel arcs are allowed. It returns [ErrTooLarge],
// before it allocates, if the tables would pass the budget.
func NewDecremental(vertices int, arcs [][2]int, opts DecrementalOptions) (*Decremental, error) {
	err := errors.Join(checkVertices(vertices),
		checkOption("R", opts.R), checkOption("C", opts.C), checkOption("MaxBytes", opts.MaxBytes))
	if err != nil {
		return nil, err
	}
	n, c := float64(vertices), cmp.Or(opts.C, defaultC)
	r := cmp.Or(opts.R, atMost(max(vertices, 1), n/math.Pow(logOf(vertices), 2)))
	reach := depthWithin(vertices, n/float64(r))
	g, err := newBudgetedDigraph(vertices, arcs, opts.MaxBytes, sampleBeyond(vertices, reach, c))
	if err != nil {
		return nil, err
	}
	d := newDecremental(g, reach, c, opts.Seed)
	d.restart()
	return d, nil
}

// depthWithin rounds a depth up, but not past the longest path.
func depthWithin(vertices int, depth float64) int { return atMost(max(vertices-1, 1), depth) }

// sampleBeyond returns the size of the sample for the paths longer than hops.
func sampleBeyond(vertices, hops int, c float64) int {
	if hops >= vertices-1 {
		return 0
	}
	return sampleSize(vertices, hops, c)
}

// newDecremental allocates. The trees are planted by restart.
func newDecremental(g *digraph, reach int, c float64, seed uint64) *Decremental {
	n := g.vertices()
	d := &Decremental{
		graph: g, reach: reach, c: c,
		near:   newForest[uint16](g, Out, strideFor(n)),
		sample: newHubs(g, sampleBeyond(n, reach, c)),
		random: rand.New(rand.NewPCG(seed, 0)),
	}
	for v := range int32(n) {
		d.order = append(d.order, v)
		d.near.shapes = append(d.near.shapes, shape{root: v, depth: int32(reach)})
	}
	return d
}

// shuffled returns the vertices in a new order, which holds until the next call.
func (d *Decremental) shuffled() []int32 {
	d.random.Shuffle(len(d.order), func(i, j int) { d.order[i], d.order[j] = d.order[j], d.order[i] })
	return d.order
}

// restart draws new samples and plants every tree. Each sample is the first half
// of the one before, so a vertex needs trees only for the last that holds it.
func (d *Decremental) restart() {
	n, order := d.graph.vertices(), d.shuffled()
	d.sample.clear()
	for hops := d.reach; hops < n-1; hops *= 2 {
		for _, v := range order[:sampleBeyond(n, hops, d.c)] {
			d.sample.put(shape{root: v, depth: int32(min(2*hops, n-1))})
		}
	}
	d.crew.addWhole(d.tables()...)
	d.crew.run(plantTrees)
}

func (d *Decremental) tables() []*table {
	return []*table{d.near, d.sample.trees[Out], d.sample.trees[In]}
}

// Delete removes one copy of the arc from u to v. All deletions together take
// O(mn²/R + mn log² n), shared among all cores.
func (d *Decremental) Delete(u, v int) error { return d.DeleteAll([][2]int{{u, v}}) }

// DeleteAll removes one copy of an arc for each time that it is listed, with
// one repair of each tree and within the bound of Delete.
func (d *Decremental) DeleteAll(arcs [][2]int) error { return d.crew.remove(d.graph, arcs, d.tables()) }

// Distance returns the number of arcs on a shortest path from u to v, or 0 and
// false if it finds none, in O(R log n) worst case. The answer is never too
// short. It is too long or missing with probability at most n^-C, and never if
// the distance is at most n/R.
func (d *Decremental) Distance(u, v int) (hops int, ok bool) { return d.result(d.find(u, v, shortest)) }

// Reachable reports whether Distance would find a path, and stops at the first.
func (d *Decremental) Reachable(u, v int) bool { return d.found(d.find(u, v, anyRoute)) }

// Path returns the vertices of the path that Distance measures, from u to v, or
// nil. The worst-case cost is that of Distance plus the sum of their degrees.
func (d *Decremental) Path(u, v int) []int { return d.path(d.find(u, v, shortest), u, v) }

// The number of hops that is enough for a query to stop at.
const (
	shortest = 0
	anyRoute = 2 * maxVertices
)

// noRoute is more hops than any route through a hub has.
func (d *Decremental) noRoute() int { return 2 * len(d.order) }

func (d *Decremental) found(r route) bool { return r.hops < d.noRoute() }

func (d *Decremental) result(r route) (hops int, ok bool) {
	if !d.found(r) {
		return 0, false
	}
	return r.hops, true
}

// enough turns what a query would stop at into a number that a route must exist to meet.
func (d *Decremental) enough(hops int) int { return min(hops, d.noRoute()-1) }

func (d *Decremental) find(u, v, enough int) route {
	d.graph.mustHave(v)
	if hops := d.near.row(v)[u]; hops != far[uint16]() {
		return route{hops: int(hops), source: fromR1}
	}
	r := route{hops: d.noRoute(), source: fromNone}
	d.sample.improve(&r, u, v, d.enough(max(enough, d.reach+1)), fromR1)
	return r
}

func (d *Decremental) path(r route, u, v int) []int {
	if !d.found(r) {
		return nil
	}
	path := make([]int, 0, r.hops+1)
	if r.via == nil {
		return d.near.appendPath(path, u, v)
	}
	path = r.via.trees[In].appendPath(path, r.column, u)
	return r.via.trees[Out].appendPath(path[:len(path)-1], r.column, v)
}
