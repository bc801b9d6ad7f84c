package removed

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// An Index finds closed edges by position and by node id. Its searches only read.
type Index struct {
	edges    []Edge
	paths    [][]orb.Point
	segments *spatial.Paths
	byNode   map[string]int // the first edge that ends there
}

// NewIndex returns that of the closed ones among some edges, in O(k log k). It
// orders them as a network closes them, the newest first, so that both break ties alike.
func NewIndex(metric geodesy.Metric, edges []Edge) *Index {
	l := List{Closed: slices.DeleteFunc(slices.Clone(edges), func(e Edge) bool { return !e.Closed })}
	slices.SortFunc(l.Closed, func(a, b Edge) int { return cmp.Or(cmp.Compare(a.Edit, b.Edit), cmp.Compare(b.Rank, a.Rank)) })
	return l.Index(metric)
}

// Index returns that of the closed edges, which is good until the list changes. It takes
// O(log k) for each few positions of those that have come since the last call, and else O(1).
func (l *List) Index(metric geodesy.Metric) *Index {
	x := &l.index
	if x.segments == nil {
		x.byNode = map[string]int{}
		x.segments = spatial.NewLivePaths(metric, 0, func(i int32) []orb.Point { return x.paths[i] })
	}
	for x.edges = l.Closed; len(x.paths) < len(x.edges); {
		i := len(x.paths)
		x.paths = append(x.paths, x.edges[i].drawn())
		x.segments.Add(int32(i))
		for id := range x.edges[i].nodeIDs {
			if _, known := x.byNode[id]; !known {
				x.byNode[id] = i
			}
		}
	}
	return x
}

// keepFirst takes all but so many of the closed edges out.
func (x *Index) keepFirst(count int, closed []Edge) {
	for i := len(x.paths) - 1; i >= count; i-- {
		x.segments.Remove(int32(i))
		x.paths = slices.Delete(x.paths, i, i+1)
		for id := range closed[i].nodeIDs {
			if x.byNode[id] == i {
				delete(x.byNode, id)
			}
		}
	}
}

func (e *Edge) nodeIDs(yield func(string) bool) {
	if e.Ends[0].Node != nil && yield(e.Ends[0].Node.ID) {
		yield(e.Ends[1].Node.ID)
	}
}

// drawn is Path without the segments that close gaps, which do not count for an open road either.
func (e *Edge) drawn() []orb.Point {
	points := e.Line.OnMap()
	if points == nil {
		return nil
	}
	geometry := topology.Map{Points: func(int32) []orb.Point { return points }, Junction: func(end int32) orb.Point { return e.Ends[end].At }}
	offsets := [2]topology.Offset{max(e.Offsets[0], 0), min(e.Offsets[1], topology.AtPosition(len(points)-1))}
	return geometry.Path(topology.Piece{Offsets: offsets, Ends: [2]int32{0, 1}})
}

// Nearest returns the edge nearest to p, or nil, and its nearest point, in O(log k) on a typical map.
func (x *Index) Nearest(p orb.Point) (*Edge, spatial.Hit) {
	if hit, found := x.segments.Nearest(p, math.Inf(1), nil); found {
		return &x.edges[hit.Path], hit
	}
	return nil, spatial.Hit{}
}

// AtNode returns an edge that ended at a node, or nil, and that end, in O(1) expected.
func (x *Index) AtNode(id string) (*Edge, End) {
	i, found := x.byNode[id]
	if !found {
		return nil, End{}
	}
	e := &x.edges[i]
	if e.Ends[0].Node.ID == id {
		return e, e.Ends[0]
	}
	return e, e.Ends[1]
}
