package steiner

import (
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
)

// A difference is a connected set of edges that only one of two trees has.
type difference struct{ ours, theirs []int32 }

// adopt returns t with the rival's edges in each place where they are lighter and
// keep the terminals joined. In a large graph a restart is better in some places
// and worse in others, so as a whole it would seldom win.
func (s *solver) adopt(t, rival tree) tree {
	for _, d := range s.differences(t, rival) {
		if s.steps <= 0 {
			break
		}
		if s.weigh(d.theirs) >= s.weigh(d.ours) {
			continue
		}
		if edges := append(without(t.edges, marks(len(s.edges), d.ours)), d.theirs...); s.joinsAllOf(edges, d.ours) {
			t.edges = edges
		}
	}
	return s.span(s.appendEnds(nil, t.edges))
}

func (s *solver) differences(t, rival tree) []difference {
	ours, theirs := without(t.edges, marks(len(s.edges), rival.edges)), without(rival.edges, marks(len(s.edges), t.edges))
	both := slices.Concat(ours, theirs)
	places, numbers := s.components(both), map[int]int{}
	var differences []difference
	for i, e := range both {
		place := places.Find(int(s.edges[e].U))
		if _, known := numbers[place]; !known {
			numbers[place], differences = len(differences), append(differences, difference{})
		}
		if d := &differences[numbers[place]]; i < len(ours) {
			d.ours = append(d.ours, e)
		} else {
			d.theirs = append(d.theirs, e)
		}
	}
	return differences
}

// joinsAllOf reports whether edges join every terminal that they would with the help of spare.
func (s *solver) joinsAllOf(edges, spare []int32) bool {
	joined := s.components(edges)
	groups := func() int {
		roots := make([]int32, len(s.terminals))
		for i, t := range s.terminals {
			roots[i] = int32(joined.Find(int(t)))
		}
		slices.Sort(roots)
		return len(slices.Compact(roots))
	}
	before := groups()
	s.unite(joined, spare)
	s.steps -= len(s.terminals) / 2
	return groups() == before
}

func (s *solver) components(edges []int32) *unionfind.Graph {
	joined := unionfind.New(s.vertices())
	s.unite(joined, edges)
	s.steps -= len(edges)/8 + s.vertices()/64
	return joined
}

func (s *solver) unite(joined *unionfind.Graph, edges []int32) {
	for _, e := range edges {
		joined.Union(int(s.edges[e].U), int(s.edges[e].V))
	}
}
