package inspect

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/spatial"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// A component with more than this share of the edges gets an index of its own,
// so that a search for other components need not wade through it.
const ownIndexShare = 16

// A survey is a network's edges, laid out for searching.
type survey struct {
	metric     geodesy.Metric
	edges      []edge
	components []component // by number less 1
	groups     []group
}

type edge struct {
	id        network.EdgeID
	points    []orb.Point // without repeats, in the lesser of the two directions
	ends      [2]int64    // the junctions at the first and last of points
	component int
	level     float64
	flipped   bool // points run against the edge
	isCopy    bool
	sprawls   bool
}

type component struct {
	first, edges int
	length       float64
	group        int
}

// The first two groups. Each of the rest holds one large component.
const (
	smallGroup     = iota // the other components
	sprawlingGroup        // the sprawling edges of all
)

// A group is an index of some edges. Copies are in none.
type group struct {
	*spatial.Paths
	edges []int // by path
}

func newSurvey(n *network.Network) *survey {
	s := &survey{metric: geodesy.Of(n.CRS()), edges: make([]edge, 0, n.Summary().Edges)}
	for e := range n.Edges() {
		if e.Component > len(s.components) {
			s.components = append(s.components, component{first: len(s.edges)})
		}
		s.components[e.Component-1].edges++
		s.components[e.Component-1].length += e.Length
		s.edges = append(s.edges, s.newEdge(n, e))
	}
	return s
}

func (s *survey) newEdge(n *network.Network, given network.Edge) edge {
	e := edge{id: given.ID, ends: [2]int64{given.From, given.To}, component: given.Component, level: n.LevelAt(given, orb.Point{})}
	e.points, _ = topology.DropRepeats(s.metric, given.Span.LineString())
	order := 0
	for i, j := 0, len(e.points)-1; i < j && order == 0; i, j = i+1, j-1 {
		order = s.metric.Compare(e.points[i], e.points[j])
	}
	if e.flipped = order > 0; e.flipped {
		slices.Reverse(e.points)
		slices.Reverse(e.ends[:])
	}
	return e
}

func (s *survey) componentOf(e *edge) *component { return &s.components[e.component-1] }

type duplicate struct {
	at          orb.Point
	edge, other int
	match       Match
}

// setCopiesAside marks and returns each edge that has the positions of an earlier one.
func (s *survey) setCopiesAside() (copies []duplicate) {
	compare := func(i, j int) int {
		a, b := &s.edges[i], &s.edges[j]
		if order := cmp.Or(cmp.Compare(a.ends[0], b.ends[0]), cmp.Compare(a.level, b.level)); order != 0 {
			return order
		}
		return slices.CompareFunc(a.points, b.points, s.metric.Compare)
	}
	order := make([]int, len(s.edges))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(compare(i, j), i-j) })
	original := -1
	for _, i := range order {
		if original < 0 || compare(original, i) != 0 {
			original = i
			continue
		}
		e, match := &s.edges[i], Identical
		if e.isCopy = true; e.flipped != s.edges[original].flipped {
			match = Reversed
		}
		copies = append(copies, duplicate{s.middle(e), i, original, match})
	}
	return copies
}

// middle returns a point of e that is clear of its junctions.
func (s *survey) middle(e *edge) orb.Point {
	a, b := e.points[(len(e.points)-1)/2], e.points[len(e.points)/2]
	return s.between(a, b)
}

func (s *survey) between(a, b orb.Point) orb.Point {
	return s.metric.Round(s.metric.Interpolate(a, b, 0.5), a, b)
}

func (s *survey) index() {
	s.groups = make([]group, sprawlingGroup+1)
	for i := range s.components {
		if c := &s.components[i]; c.edges*ownIndexShare > len(s.edges) {
			c.group, s.groups = len(s.groups), append(s.groups, group{})
		}
	}
	paths := make([][][]orb.Point, len(s.groups))
	for i := range s.edges {
		if e := &s.edges[i]; !e.isCopy {
			g := s.componentOf(e).group
			if e.sprawls {
				g = sprawlingGroup
			}
			paths[g], s.groups[g].edges = append(paths[g], e.points), append(s.groups[g].edges, i)
		}
	}
	for g := range s.groups {
		s.groups[g].Paths = spatial.NewPaths(s.metric, paths[g])
	}
}
