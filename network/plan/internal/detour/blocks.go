package detour

import (
	"slices"

	"github.com/planemsf/planemsf/network/internal/shortest"
)

// separateBlocks returns the same edges with new vertices, such that no two blocks
// share one. Bridges and loops, which are on no cycle with another edge, become
// loops at vertex 0.
func separateBlocks(vertices int, ends [][2]int32, cost []float64) (copies int, separated [][2]int32) {
	separated = make([][2]int32, len(ends))
	latest := slices.Repeat([]int32{-1}, vertices) // the newest copy of each vertex
	eachBlock(shortest.NewGraph(vertices, ends, cost), func(block []int32) {
		if len(block) == 1 {
			return
		}
		first := int32(copies)
		copyOf := func(v int32) int32 {
			if latest[v] < first {
				latest[v] = int32(copies)
				copies++
			}
			return latest[v]
		}
		for _, i := range block {
			separated[i] = [2]int32{copyOf(ends[i][0]), copyOf(ends[i][1])}
		}
	})
	return copies, separated
}

// A visit is a vertex on the path of a depth-first search.
type visit struct {
	vertex, entry int32 // entry is the edge that led here
	arcsDone      int32
	highest       int32 // the least depth that an edge from here or below leads to
	edgesBefore   int32 // how many were pending when the search came here
}

// eachBlock reports the edges of each block, by the depth-first search of Hopcroft
// and Tarjan: a block ends where nothing below a vertex leads above its parent.
func eachBlock(g *shortest.Graph, report func(edges []int32)) {
	depths := make([]int32, g.Vertices()) // from 1
	var path []visit
	var pending []int32
	for root := range int32(g.Vertices()) {
		if depths[root] == 0 {
			depths[root], path = 1, append(path, visit{vertex: root, entry: shortest.None, highest: 1})
		}
		for len(path) > 0 {
			depth, at := int32(len(path)), &path[len(path)-1]
			if arcs := g.Arcs(at.vertex); int(at.arcsDone) < len(arcs) {
				arc := arcs[at.arcsDone]
				at.arcsDone++
				switch reached := depths[arc.To]; {
				case reached == 0:
					depths[arc.To] = depth + 1
					path = append(path, visit{vertex: arc.To, entry: arc.Edge, highest: depth + 1, edgesBefore: int32(len(pending))})
					pending = append(pending, arc.Edge)
				case reached < depth && arc.Edge != at.entry:
					at.highest, pending = min(at.highest, reached), append(pending, arc.Edge)
				}
				continue
			}
			if path = path[:depth-1]; depth == 1 {
				break
			}
			parent := &path[depth-2]
			if parent.highest = min(parent.highest, at.highest); at.highest >= depth-1 {
				report(pending[at.edgesBefore:])
				pending = pending[:at.edgesBefore]
			}
		}
	}
}
