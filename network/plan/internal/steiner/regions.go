package steiner

import (
	"math"
	"math/bits"
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

var unreached = math.Inf(1)

// regions is a Voronoi diagram: each vertex belongs to the nearest of some bases.
type regions struct {
	labels []label // by vertex
	// The members of base b are members[starts[b]:starts[b+1]], nearest first.
	members, starts []int32

	queue   queue
	settled []int32
	saved   []savedLabel // what restore puts back
	work    *work
}

type label struct {
	distance float64
	base     int32 // an index among the bases, or none
	toward   int32 // the first edge on the way there, or none
}

type savedLabel struct {
	vertex int32
	label
}

// A link is the path between two bases through an edge between their regions.
type link struct {
	weight float64
	a, b   int32
	edge   int32
}

func newRegions(vertices int, w *work) *regions {
	return &regions{labels: make([]label, vertices), work: w}
}

// grow labels the vertices that are nearer to a base than radius.
func (r *regions) grow(g *graph, bases []int32, radius float64) {
	for v := range r.labels {
		r.labels[v] = label{unreached, none, none}
	}
	for i, v := range bases {
		r.offer(v, label{0, int32(i), none}, unreached)
	}
	r.settle(g, radius)

	r.starts = make([]int32, len(bases)+2)
	for _, v := range r.settled {
		r.starts[r.labels[v].base+2]++
	}
	for b := range bases {
		r.starts[b+2] += r.starts[b+1]
	}
	r.members = append(r.members[:0], r.settled...)
	for _, v := range r.settled {
		next := &r.starts[r.labels[v].base+1]
		r.members[*next] = v
		*next++
	}
	r.work.spend(len(r.labels) + len(r.settled))
}

func (r *regions) offer(v int32, l label, radius float64) {
	if l.distance < radius && l.distance < r.labels[v].distance {
		r.labels[v] = l
		r.queue.push(queued{l.distance, v})
	}
}

// settle is Dijkstra's algorithm, from what has been offered.
func (r *regions) settle(g *graph, radius float64) {
	r.settled = r.settled[:0]
	for len(r.queue) > 0 {
		next := r.queue.pop()
		if at := r.labels[next.vertex]; at.distance == next.distance {
			r.settled = append(r.settled, next.vertex)
			r.work.spend(queueSteps + len(g.from(next.vertex)))
			for _, a := range g.from(next.vertex) {
				r.offer(a.to, label{at.distance + a.weight, at.base, a.edge}, radius)
			}
		}
	}
}

// links returns every link lighter than limit.
func (r *regions) links(g *graph, limit float64) (links []link) {
	for e := range g.edges {
		links = r.appendLink(links, g, int32(e), limit)
	}
	r.work.spend(len(g.edges))
	return links
}

func (r *regions) appendLink(links []link, g *graph, edge int32, limit float64) []link {
	e := g.edges[edge]
	u, v := r.labels[e.U], r.labels[e.V]
	if weight := u.distance + e.Weight + v.distance; u.base != v.base && weight < limit {
		links = append(links, link{weight, u.base, v.base, edge})
	}
	return links
}

// appendPath appends the edges of the link through an edge. Until restore, no
// later call repeats them.
func (r *regions) appendPath(path []int32, g *graph, edge int32) []int32 {
	path = append(path, edge)
	for _, v := range [2]int32{g.edges[edge].U, g.edges[edge].V} {
		for e := r.labels[v].toward; e != none; e = r.labels[v].toward {
			r.saved = append(r.saved, savedLabel{v, r.labels[v]})
			r.labels[v].toward = none
			path, v = append(path, e), g.edges[e].other(v)
		}
	}
	return path
}

// repair shares out the regions of some bases among the others, until restore.
// It appends the new links lighter than limit. No vertex of such a link is
// farther than half of limit from a base, so farther ones keep their lost base.
func (r *regions) repair(links []link, g *graph, lost []int32, isLost func(base int32) bool, limit float64) []link {
	radius := limit / 2
	for _, base := range lost {
		for _, v := range r.members[r.starts[base]:r.starts[base+1]] {
			if r.labels[v].distance >= radius {
				break
			}
			r.saved = append(r.saved, savedLabel{v, r.labels[v]})
			r.labels[v] = label{unreached, none, none}
		}
	}
	for _, s := range r.saved {
		for _, a := range g.from(s.vertex) {
			if l := r.labels[a.to]; l.base != none && !isLost(l.base) {
				r.offer(s.vertex, label{l.distance + a.weight, l.base, a.edge}, radius)
			}
		}
	}
	r.settle(g, radius)
	for _, v := range r.settled {
		for _, a := range g.from(v) {
			links = r.appendLink(links, g, a.edge, limit)
		}
	}
	r.work.spend(2 * len(r.saved) * (1 + len(g.arcs)/g.vertices()))
	return links
}

func (r *regions) restore() {
	for _, s := range slices.Backward(r.saved) {
		r.labels[s.vertex] = s.label
	}
	r.saved = r.saved[:0]
}

// spanLinks returns a minimum spanning forest of links, in their own space.
func (w *work) spanLinks(links []link, bases int) []link {
	w.sortLinks(links)
	joined, kept := unionfind.New(bases), links[:0]
	for _, l := range links {
		if joined.Union(int(l.a), int(l.b)) {
			kept = append(kept, l)
		}
	}
	return kept
}

func (w *work) sortLinks(links []link) {
	w.spend(len(links) * (1 + bits.Len(uint(len(links)))))
	slices.SortFunc(links, func(a, b link) int {
		switch {
		case a.weight < b.weight:
			return -1
		case a.weight > b.weight:
			return 1
		}
		return int(a.edge - b.edge)
	})
}
