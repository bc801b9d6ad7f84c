package inspect

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/spatial"
)

// A dead end looks for the nearest line in an index of boxes. That goes badly
// for a long diagonal, whose box holds many dead ends that are far from it. So
// such a sprawling edge stays out of that index, and looks along itself for
// dead ends instead.
const (
	sprawlDeadEnds = 64 // in its box
	sprawlWidth    = 16 // the box's least side, in gaps

	offersPerDeadEnd = 16
	maxNarrowings    = 6
)

// A deadEnd is the end of an edge, and the nearest point of another component found so far.
type deadEnd struct {
	at, to      orb.Point
	edge, other int // other is len(edges) until there is one
	distance    float64
}

func (d *deadEnd) offer(other int, to orb.Point, distance float64) {
	if distance < d.distance || distance == d.distance && other < d.other {
		d.other, d.to, d.distance = other, to, distance
	}
}

type gapSearch struct {
	*survey
	within float64
	ends   []deadEnd
	tree   *spatial.Tree // of ends
}

// newGapSearch finds the dead ends, and marks the edges that sprawl.
func (s *survey) newGapSearch(within float64) *gapSearch {
	g := &gapSearch{survey: s, within: within}
	if within >= 0 {
		g.findDeadEnds()
	}
	g.tree = spatial.Build(len(g.ends), func(i int) spatial.Entry {
		return spatial.Entry{Box: spatial.Around(g.ends[i].at), Item: int32(i)}
	})
	for i := range s.edges {
		s.edges[i].sprawls = s.edges[i].searched() && g.sprawls(s.edges[i].points)
	}
	return g
}

func (g *gapSearch) findDeadEnds() {
	for i := range g.edges {
		e := &g.edges[i]
		for end := 0; end < 2 && e.searched(); end++ {
			if g.degrees[e.ends[end]] == 1 {
				g.ends = append(g.ends, deadEnd{at: e.tip(end), edge: i, other: len(g.edges), distance: g.within})
			}
		}
	}
}

func (g *gapSearch) sprawls(points []orb.Point) bool {
	box, held := g.metric.Bound(points...), 0
	if dx, dy := g.metric.Margins(box, g.within); box.Right()-box.Left() > sprawlWidth*dx && box.Top()-box.Bottom() > sprawlWidth*dy {
		g.tree.Search(box, func(int32) bool {
			held++
			return held < sprawlDeadEnds
		})
	}
	return held == sprawlDeadEnds
}

// gaps returns the dead ends that have one. It needs the survey's index.
func (g *gapSearch) gaps() []deadEnd {
	if len(g.components) > 1 {
		parallel.Each(len(g.ends), func(i int) { g.lookAround(&g.ends[i]) })
		g.lookAlongSprawling(g.within, maxNarrowings)
	}
	return slices.DeleteFunc(slices.Clone(g.ends), func(d deadEnd) bool { return d.other == len(g.edges) })
}

func (s *survey) newGap(d deadEnd) Gap {
	e, other := &s.edges[d.edge], &s.edges[d.other]
	return Gap{
		At: d.at, To: d.to, Edge: e.id, Other: other.id, Distance: d.distance,
		Component: e.component, OtherComponent: other.component,
		Joins:        min(s.componentOf(e).edges, s.componentOf(other).edges),
		AcrossLevels: s.levelAt(e, d.at) != s.levelAt(other, d.to),
	}
}

func (g *gapSearch) lookAround(d *deadEnd) {
	e := &g.edges[d.edge]
	for i, group := range g.groups {
		if i == sprawlingGroup || i != smallGroup && i == g.componentOf(e).group {
			continue
		}
		apart := func(path int32) bool { return g.edges[group.edges[path]].component != e.component }
		if hit, found := group.Nearest(d.at, d.distance, apart); found {
			d.offer(group.edges[hit.Path], hit.At, hit.Distance)
		}
	}
}

// lookAlongSprawling offers the sprawling edges to the dead ends within a width.
// If that meets too many, a narrower search first takes most out of the tree.
func (g *gapSearch) lookAlongSprawling(width float64, narrowings int) {
	if narrowings > 0 {
		if g.lookAlongAll(width, offersPerDeadEnd*len(g.ends)) {
			return
		}
		narrow := width / 8
		g.lookAlongSprawling(narrow, narrowings-1)
		for i := range g.ends {
			if g.ends[i].distance <= narrow {
				g.tree.Hide(spatial.BuiltLeaf(i))
			}
		}
	}
	g.lookAlongAll(width, math.MaxInt)
}

// lookAlongAll reports whether it finished within about that many offers.
func (g *gapSearch) lookAlongAll(width float64, offers int) bool {
	for _, i := range g.groups[sprawlingGroup].edges {
		e := &g.edges[i]
		for first := range len(e.points) - 1 {
			a, b := e.points[first], e.points[first+1]
			corridor := spatial.NewCorridor(g.metric, a, b, width)
			g.tree.SearchAlong(&corridor, func(end int32) bool {
				if d := &g.ends[end]; g.edges[d.edge].component != e.component {
					to, _, distance := g.metric.Nearest(d.at, a, b)
					d.offer(i, to, distance)
					offers--
				}
				return true
			})
			if offers < 0 {
				return false
			}
		}
	}
	return true
}

func (s *survey) islands() []Island {
	if len(s.components) < 2 {
		return nil
	}
	all := make([]Island, len(s.components))
	for i, c := range s.components {
		first := &s.edges[c.first]
		all[i] = Island{Edge: first.id, Component: i + 1, Edges: c.edges, Length: c.length, Unplaced: first.points == nil}
		if !all[i].Unplaced {
			all[i].At = s.middle(first)
		}
	}
	slices.SortStableFunc(all, func(a, b Island) int {
		if a.Length == 0 && b.Length == 0 { // links with no positions
			return cmp.Compare(b.Edges, a.Edges)
		}
		return cmp.Compare(b.Length, a.Length)
	})
	return all[1:]
}
