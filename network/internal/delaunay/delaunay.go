package delaunay

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
)

// A Link joins two points, given by their indexes, the lesser first.
type Link [2]int32

const none = -1

func linkOf(u, v int32) Link { return Link{min(u, v), max(u, v)} }

// Links returns, in ascending order, the edges of a Delaunay triangulation of the
// points, which must be valid in the metric. They include a minimum spanning tree
// of all pairs. A repeated point has one link, to its first copy. It takes
// O(n log n) for n points: in the worst case in the plane, and on a typical map on the globe.
func Links(metric geodesy.Metric, points []orb.Point) []Link {
	var links []Link
	if metric == geodesy.Planar {
		links, _ = inPlane(points)
	} else if len(points) > 1 {
		links = onSphere(metric, points)
		links = append(links, longLinks(metric, points, links)...)
	}
	slices.SortFunc(links, func(a, b Link) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	return slices.Compact(links)
}

// inPlane triangulates the points, and also returns those on their convex hull.
func inPlane(points []orb.Point) (links []Link, hull []int32) {
	type numbered struct {
		orb.Point
		index int32
	}
	sorted := make([]numbered, len(points))
	for i, p := range points {
		sorted[i] = numbered{p, int32(i)}
	}
	slices.SortFunc(sorted, func(a, b numbered) int {
		return cmp.Or(cmp.Compare(a.Point[0], b.Point[0]), cmp.Compare(a.Point[1], b.Point[1]), cmp.Compare(a.index, b.index))
	})
	links = make([]Link, 0, 3*len(points))
	m := mesh{points: make([]orb.Point, 0, len(points)), darts: make([]dartLinks, 0, 6*len(points))}
	var indexes []int32 // of the mesh's points
	for _, p := range sorted {
		if last := len(indexes) - 1; last >= 0 && m.points[last] == p.Point {
			links = append(links, linkOf(indexes[last], p.index))
		} else {
			m.points, indexes = append(m.points, p.Point), append(indexes, p.index)
		}
	}
	if len(indexes) < 2 {
		return links, indexes
	}
	first, _ := m.triangulate(0, int32(len(indexes)))
	for d := 0; d < len(m.darts); d += 2 {
		if m.darts[d].tail != none {
			links = append(links, linkOf(indexes[m.darts[d].tail], indexes[m.darts[d+1].tail]))
		}
	}
	for d := first; d != first || hull == nil; d = m.nextRight(d) {
		hull = append(hull, indexes[m.darts[d].tail])
	}
	return links, hull
}
