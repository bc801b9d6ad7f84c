package topology

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// Splits returns, in no order, those at the targets and those that extend lines.
func (s *Snapper) Splits() ([]Split, error) {
	if err := s.budget.Err(); err != nil {
		return nil, err
	}
	var splits []Split
	groups := s.meetingGroups()
	anchors := map[int]orb.Point{}
	for number := range int32(len(s.clusters)) {
		c := &s.clusters[number]
		if c.splits != nil && !s.reachedAnyway(number) {
			splits, anchors[groups.Find(int(c.nearest))] = append(splits, c.splits...), c.splits[0].At
		} else if !slices.ContainsFunc(c.members, func(i int32) bool { return !s.ends[i].old }) {
			continue
		}
		for _, i := range c.members {
			e, group := &s.ends[i], groups.Find(int(i))
			if _, fixed := anchors[group]; !fixed {
				anchors[group] = e.at
			}
			for _, move := range e.moves {
				if move.At = anchors[group]; !s.Metric.Same(move.At, e.at) {
					splits = append(splits, move)
				}
			}
		}
	}
	return splits, nil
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
	otherNumber := s.ends[j].cluster
	other := &s.clusters[otherNumber]
	otherIsNearer := cmp.Or(cmp.Compare(other.gap, c.gap), cmp.Compare(otherNumber, number)) < 0
	return slices.ContainsFunc(c.splits, func(target Split) bool {
		return s.owns[[2]int32{otherNumber, target.Line}] ||
			otherIsNearer && slices.ContainsFunc(other.splits, func(o Split) bool { return o.Line == target.Line })
	})
}

// meetingGroups returns the sets of dead ends that are to meet at one point.
func (s *Snapper) meetingGroups() *unionfind.Graph {
	groups, connected := unionfind.New(len(s.ends)), unionfind.New(len(s.ends))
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
				groups.Union(int(l.a), int(l.b))
			}
		}
	}
	return groups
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
