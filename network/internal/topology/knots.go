package topology

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// Cuts returns, in no order, those at the targets and those that extend lines.
func (s *Snapper) Cuts() ([]Cut, error) {
	if err := s.budget.Err(); err != nil {
		return nil, err
	}
	var cuts []Cut
	knots := s.tieKnots()
	anchors := map[int]orb.Point{}
	for number := range int32(len(s.clusters)) {
		c := &s.clusters[number]
		if c.cuts != nil && !s.reachedAnyway(number) {
			cuts, anchors[knots.Find(int(c.nearest))] = append(cuts, c.cuts...), c.cuts[0].At
		} else if !slices.ContainsFunc(c.members, func(i int32) bool { return !s.ends[i].old }) {
			continue
		}
		for _, i := range c.members {
			e, knot := &s.ends[i], knots.Find(int(i))
			if _, fixed := anchors[knot]; !fixed {
				anchors[knot] = e.at
			}
			for _, move := range e.moves {
				if move.At = anchors[knot]; !s.Metric.Same(move.At, e.at) {
					cuts = append(cuts, move)
				}
			}
		}
	}
	return cuts, nil
}

// partner returns the dead end at the other end of a short piece, if there is one.
func (s *Snapper) partner(i int32) (int32, bool) {
	j, ok := s.endAt[s.ends[i].far]
	return j, ok
}

// reachedAnyway reports whether a short piece leads from a cluster to its target's line.
func (s *Snapper) reachedAnyway(number int32) bool {
	c := &s.clusters[number]
	j, ok := s.partner(c.nearest)
	if !ok || s.ends[j].cluster == number {
		return false
	}
	line, otherNumber := c.cuts[0].Line, s.ends[j].cluster
	other := &s.clusters[otherNumber]
	return s.owns[[2]int32{otherNumber, line}] ||
		other.cuts != nil && other.cuts[0].Line == line && cmp.Or(cmp.Compare(other.gap, c.gap), cmp.Compare(otherNumber, number)) < 0
}

// tieKnots returns the sets of dead ends that are to meet at one point.
func (s *Snapper) tieKnots() *unionfind.Graph {
	knots, connected := unionfind.New(len(s.ends)), unionfind.New(len(s.ends))
	for number := range s.clusters {
		c := &s.clusters[number]
		hasShort := false
		for _, i := range c.members {
			if j, ok := s.partner(i); ok && s.ends[j].cluster == s.ends[i].cluster {
				connected.Union(int(i), int(j))
				hasShort = true
			}
		}
		if hasShort {
			s.linkNeighbours(c)
		}
		for _, l := range c.links {
			if connected.Union(int(l.a), int(l.b)) {
				knots.Union(int(l.a), int(l.b))
			}
		}
	}
	return knots
}

// linkNeighbours adds the link from each member to its nearest, and puts the shortest links first.
func (s *Snapper) linkNeighbours(c *cluster) {
	for _, i := range c.members {
		e, best := &s.ends[i], link{i, i, s.distance}
		c.tree.Nearest(func(box orb.Bound) float64 { return s.Metric.LowerBound(e.at, box) }, func(j int32) float64 {
			if gap := s.Metric.Distance(e.at, s.ends[j].at); gap < best.gap && j != i && s.ends[j].junction != e.far {
				best.b, best.gap = j, gap
			}
			return best.gap
		})
		c.links = append(c.links, best)
	}
	slices.SortStableFunc(c.links, link.compare)
}
