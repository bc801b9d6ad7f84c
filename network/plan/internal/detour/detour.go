// Package detour finds, for every edge of a graph at once, the shortest other way
// between its ends.
//
// That way closes a cycle with the edge, so it stays within the edge's block: the
// largest part around it that no one vertex separates. The blocks are first set
// apart. Within one, a chain is a run of edges whose inner vertices have no other
// edge. The way round any edge of a chain follows the rest of the chain to its two
// ends, and then the shortest way between those that avoids the chain. So each
// chain becomes one edge and takes one search, which on a road map seldom goes
// beyond the next few streets.
package detour

import (
	"runtime"
	"slices"

	"github.com/planemsf/planemsf/internal/parallel"
	"github.com/planemsf/planemsf/network/internal/shortest"
)

// chainsInTask is enough to make the handing out of tasks cheap.
const chainsInTask = 256

// An Answer is what holds for one edge.
type Answer struct {
	// Length is that of the shortest other way between the edge's ends.
	Length float64
	// Chain numbers the edge's chain. It is shortest.None for a bridge and for a
	// loop, which have no Length.
	Chain int32
}

// All answers for each edge, on all cores, and counts the arcs that it scanned.
// It takes O(m log m) for m edges on a road map, and O(m² log m) at worst.
func All(vertices int, ends [][2]int32, cost []float64) (answers []Answer, scanned int) {
	answers = slices.Repeat([]Answer{{Chain: shortest.None}}, len(ends))
	vertices, chains, lengths := contractChains(vertices, ends, cost, answers)
	graph, around := shortest.NewGraph(vertices, chains, lengths), make([]float64, len(chains))
	searches := make([]*shortest.Search, runtime.GOMAXPROCS(0))
	parallel.Tasks((len(chains)+chainsInTask-1)/chainsInTask, len(searches), func(worker, task int) {
		if searches[worker] == nil {
			searches[worker] = shortest.NewSearch(graph)
		}
		for i := task * chainsInTask; i < min((task+1)*chainsInTask, len(chains)); i++ {
			around[i] = searches[worker].Distance(chains[i][0], chains[i][1], int32(i))
		}
	})
	for i := range answers {
		if a := &answers[i]; a.Chain != shortest.None {
			a.Length += around[a.Chain]
		}
	}
	for _, s := range searches {
		if s != nil {
			scanned += s.Scanned
		}
	}
	return answers, scanned
}

// Chains is All without the searches, so that only the Chain of an answer holds. It takes O(m log m).
func Chains(vertices int, ends [][2]int32, cost []float64) []Answer {
	answers := slices.Repeat([]Answer{{Chain: shortest.None}}, len(ends))
	contractChains(vertices, ends, cost, answers)
	return answers
}

// contractChains returns the graph that has an edge for each chain. It gives each
// answer its chain, and the length of the rest of that chain.
func contractChains(vertices int, edges [][2]int32, cost []float64, answers []Answer) (ends int, chains [][2]int32, lengths []float64) {
	vertices, edges = separateBlocks(vertices, edges, cost)
	graph := shortest.NewGraph(vertices, edges, cost)
	numbers := make([]int32, graph.Vertices())
	endNumber := func(v int32) int32 {
		if numbers[v] == 0 {
			ends++
			numbers[v] = int32(ends)
		}
		return numbers[v] - 1
	}
	var run []int32
	follow := func(start int32, arc shortest.Arc) {
		run = append(run[:0], arc.Edge)
		for next := graph.Arcs(arc.To); len(next) == 2 && arc.To != start; next = graph.Arcs(arc.To) {
			if next[0].Edge == arc.Edge {
				next = next[1:]
			}
			arc = next[0]
			run = append(run, arc.Edge)
		}
		// The rest is summed from both sides. Taking an edge from the whole would lose it beside a huge one.
		before, after := 0.0, 0.0
		for _, e := range run {
			answers[e] = Answer{before, int32(len(chains))}
			before += cost[e]
		}
		for _, e := range slices.Backward(run) {
			answers[e].Length += after
			after += cost[e]
		}
		chains, lengths = append(chains, [2]int32{endNumber(start), endNumber(arc.To)}), append(lengths, before)
	}
	// What the first pass leaves are the blocks that are plain rings, which may start anywhere.
	for _, rings := range []bool{false, true} {
		for v := range int32(graph.Vertices()) {
			for _, arc := range graph.Arcs(v) {
				if (rings || len(graph.Arcs(v)) > 2) && answers[arc.Edge].Chain == shortest.None {
					follow(v, arc)
				}
			}
		}
	}
	return ends, chains, lengths
}
