package junctions

import (
	"iter"
	"slices"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/network/internal/topology"
)

// Components numbers them from 1 in the order of their first edges, and returns
// the number at each vertex. ends are the vertices of each edge. It takes O(n α(n)).
func Components(vertices int, ends iter.Seq[[2]int32]) []int32 {
	parts := unionfind.New(vertices)
	for e := range ends {
		parts.Union(int(e[0]), int(e[1]))
	}
	numbers, count := make([]int32, vertices), int32(0)
	for e := range ends {
		root := parts.Find(int(e[0]))
		if numbers[root] == 0 {
			count++
			numbers[root] = count
		}
		numbers[e[0]], numbers[e[1]] = numbers[root], numbers[root]
	}
	return numbers
}

// NeedsIDs reports whether joining the edges at their ends, by position alone and
// with this much noise, would give other vertices than the table has. It takes O(n log n).
func (t *Table) NeedsIDs(noise float64) bool {
	if t.Nodes != nil {
		return true
	}
	live := slices.Collect(t.All)
	onTheGround := func(id int32) topology.Position { return topology.Position{Point: t.At(id)} }
	leaders := topology.Gather(t.metric, live, onTheGround, noise, topology.NewBudget(len(live)))
	for follower, leader := range leaders {
		if t.Vertex(follower) != t.Vertex(leader) {
			return true
		}
	}
	return len(leaders) != t.followers
}
