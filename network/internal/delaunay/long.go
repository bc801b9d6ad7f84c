package delaunay

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// Up to shortLink, in metres, the sphere can be trusted. A geodesic of that length
// leaves the great circle at an angle under 2e-5, and a link that is missed for
// that is shorter than its stand-in by the square of it, less than a length's own error.
const shortLink = 50_000

// longLinks returns the links of the minimum spanning tree that join the components
// of the short ones. In each round every component takes its shortest link to another.
func longLinks(metric geodesy.Metric, points []orb.Point, links []Link) (long []Link) {
	joined, components := unionfind.New(len(points)), len(points)
	join := func(l Link) bool {
		if joined.Find(int(l[0])) == joined.Find(int(l[1])) {
			return false
		}
		joined.Union(int(l[0]), int(l[1]))
		components--
		return true
	}
	for _, l := range links {
		if joined.Find(int(l[0])) != joined.Find(int(l[1])) && metric.Distance(points[l[0]], points[l[1]]) <= shortLink {
			join(l)
		}
	}
	if components == 1 {
		return nil
	}
	t := newPointTree(metric, points)
	for components > 1 {
		for i := range points {
			t.component[i], t.shortest[i].length = int32(joined.Find(i)), math.Inf(1)
		}
		// The triangulation's links are the answer or very near it, which keeps the search short.
		for _, l := range links {
			t.offer(l[0], l[1])
		}
		t.label(branch{1, t.order})
		t.search(branch{1, t.order}, branch{1, t.order})
		for _, s := range t.shortest {
			if !math.IsInf(s.length, 1) && join(s.Link) {
				long = append(long, s.Link)
			}
		}
	}
	return long
}

// A pointTree is a k-d tree whose nodes know the component of their points.
type pointTree struct {
	metric    geodesy.Metric
	points    []orb.Point
	order     []int32 // a node holds a range of it, and each of its children one half of that
	nodes     []node  // the children of node i are 2i and 2i+1
	component []int32
	shortest  []measured // by component
}

type node struct {
	centre    orb.Point
	radius    float64 // no point is farther from the centre
	component int32   // none if there are several
	longest   float64 // of the shortest links of its components, as the round began
}

type measured struct {
	Link
	length float64
}

// A branch is a node with its points.
type branch struct {
	node   int
	points []int32
}

const leafSize = 4

func (b branch) halves() [2]branch {
	middle := len(b.points) / 2
	return [2]branch{{2 * b.node, b.points[:middle]}, {2*b.node + 1, b.points[middle:]}}
}

func newPointTree(metric geodesy.Metric, points []orb.Point) *pointTree {
	t := &pointTree{
		metric: metric, points: points, order: make([]int32, len(points)), nodes: make([]node, len(points)+2),
		component: make([]int32, len(points)), shortest: make([]measured, len(points)),
	}
	vectors := make([][3]float64, len(points))
	for i, p := range points {
		t.order[i] = int32(i)
		vectors[i][0], vectors[i][1], vectors[i][2] = metric.OnSphere(p)
	}
	t.build(branch{1, t.order}, vectors)
	return t
}

// build halves the points along the axis of space in which they spread the most.
func (t *pointTree) build(b branch, vectors [][3]float64) {
	lo, hi := vectors[b.points[0]], vectors[b.points[0]]
	for _, i := range b.points {
		for axis, x := range vectors[i] {
			lo[axis], hi[axis] = min(lo[axis], x), max(hi[axis], x)
		}
	}
	centre := slices.MinFunc(b.points, func(i, j int32) int {
		return cmp.Compare(offCentre(vectors[i], lo, hi), offCentre(vectors[j], lo, hi))
	})
	n := &t.nodes[b.node]
	n.centre = t.points[centre]
	for _, i := range b.points {
		n.radius = max(n.radius, geodesy.AtMostApart(vectors[centre], vectors[i]))
	}
	if len(b.points) <= leafSize {
		return
	}
	widest := slices.MaxFunc([]int{0, 1, 2}, func(a, b int) int { return cmp.Compare(hi[a]-lo[a], hi[b]-lo[b]) })
	slices.SortFunc(b.points, func(i, j int32) int { return cmp.Compare(vectors[i][widest], vectors[j][widest]) })
	for _, half := range b.halves() {
		t.build(half, vectors)
	}
}

func offCentre(v, lo, hi [3]float64) (square float64) {
	for axis, x := range v {
		x -= (lo[axis] + hi[axis]) / 2
		square += x * x
	}
	return square
}

func (t *pointTree) label(b branch) {
	n := &t.nodes[b.node]
	n.component, n.longest = t.component[b.points[0]], 0
	for _, i := range b.points {
		if t.component[i] != n.component {
			n.component = none
		}
		n.longest = max(n.longest, t.shortest[t.component[i]].length)
	}
	if len(b.points) > leafSize {
		for _, half := range b.halves() {
			t.label(half)
		}
	}
}

// search offers every link between two branches that could be the shortest of a component.
func (t *pointTree) search(a, b branch) {
	m, n := &t.nodes[a.node], &t.nodes[b.node]
	const lengthError = 1e-8
	switch {
	case m.component == n.component && m.component != none:
	case t.metric.Distance(m.centre, n.centre)*(1-lengthError)-m.radius-n.radius > max(m.longest, n.longest):
	case len(a.points) <= leafSize && len(b.points) <= leafSize:
		for _, u := range a.points {
			for _, v := range b.points {
				t.offer(u, v)
			}
		}
	case a.node == b.node:
		halves := a.halves()
		t.search(halves[0], halves[0])
		t.search(halves[0], halves[1])
		t.search(halves[1], halves[1])
	default:
		if len(a.points) <= leafSize || len(b.points) > leafSize && n.radius > m.radius {
			a, b = b, a
		}
		for _, half := range a.halves() {
			t.search(half, b)
		}
	}
}

// offer keeps a link for each of its two components that has no shorter one.
func (t *pointTree) offer(u, v int32) {
	if t.component[u] == t.component[v] {
		return
	}
	link := measured{linkOf(u, v), t.metric.Distance(t.points[u], t.points[v])}
	for _, end := range link.Link {
		best := &t.shortest[t.component[end]]
		if link.length < best.length || link.length == best.length && slices.Compare(link.Link[:], best.Link[:]) < 0 {
			*best = link
		}
	}
}
