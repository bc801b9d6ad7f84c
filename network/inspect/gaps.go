package inspect

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/internal/parallel"
)

func (s *survey) gaps(within float64) []Gap {
	if len(s.components) < 2 || !(within >= 0) {
		return nil
	}
	degree := map[int64]int{}
	for i := range s.edges {
		if e := &s.edges[i]; !e.isCopy {
			degree[e.ends[0]]++
			degree[e.ends[1]]++
		}
	}
	return slices.Concat(parallel.Map(len(s.edges), func(lo, hi int) (gaps []Gap) {
		for i := lo; i < hi; i++ {
			e := &s.edges[i]
			for end, at := range [2]orb.Point{e.points[0], e.points[len(e.points)-1]} {
				if e.isCopy || degree[e.ends[end]] != 1 {
					continue
				}
				if gap, found := s.gapAt(at, e, within); found {
					gaps = append(gaps, gap)
				}
			}
		}
		return gaps
	})...)
}

// gapAt looks from a dead end of e for the nearest line of another component.
func (s *survey) gapAt(at orb.Point, e *edge, within float64) (Gap, bool) {
	own := s.componentOf(e)
	gap, nearest := Gap{At: at, Edge: e.id, Distance: within, Component: e.component}, len(s.edges)
	for i, g := range s.groups {
		if i == own.group && i > 0 {
			continue
		}
		hit, found := g.Nearest(at, gap.Distance, func(path int32) bool { return s.edges[g.edges[path]].component != e.component })
		if found && (hit.Distance < gap.Distance || g.edges[hit.Path] < nearest) {
			gap.To, gap.Distance, nearest = hit.At, hit.Distance, g.edges[hit.Path]
		}
	}
	if nearest == len(s.edges) {
		return Gap{}, false
	}
	other := &s.edges[nearest]
	gap.Other, gap.OtherComponent = other.id, other.component
	gap.Joins, gap.AcrossLevels = min(own.edges, s.componentOf(other).edges), other.level != e.level
	return gap, true
}

func (s *survey) islands() []Island {
	if len(s.components) < 2 {
		return nil
	}
	all := make([]Island, len(s.components))
	for i, c := range s.components {
		first := &s.edges[c.first]
		all[i] = Island{At: s.middle(first), Edge: first.id, Component: i + 1, Edges: c.edges, Length: c.length}
	}
	slices.SortStableFunc(all, func(a, b Island) int { return cmp.Compare(b.Length, a.Length) })
	return all[1:]
}
