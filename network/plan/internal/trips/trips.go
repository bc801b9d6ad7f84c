// Package trips sends every site to its nearest source, and tells what that puts on the roads.
//
// One search serves all sites. It starts at a root that stands for every source, and has a
// link of no length to each origin. The other links are the parts of the divided graph.
package trips

import (
	"math"
	"slices"

	"github.com/planemsf/planemsf/network/internal/shortest"
	"github.com/planemsf/planemsf/network/plan/internal/detour"
	"github.com/planemsf/planemsf/network/plan/internal/sensitivity"
	"github.com/planemsf/planemsf/network/plan/internal/sites"
)

// Trips are the shortest ways to the sources.
type Trips struct {
	// Travel and Supply are by vertex. They are +Inf and sites.None where no source can be reached.
	Travel []float64
	Supply []int32

	placed *sites.Placed
	ends   [][2]int32 // by link
	cost   []float64
	edges  []int32 // that each link would be lost with
	graph  *shortest.Graph
	steps  []shortest.Step
}

// Find takes the cost of each edge, which must be 0 or more, and O(m log m).
func Find(p *sites.Placed, cost []float64) *Trips {
	parts, root := p.Graph.Parts, int32(p.Graph.Vertices)
	links := len(parts) + len(p.Origins)
	t := &Trips{
		Travel: slices.Repeat([]float64{math.Inf(1)}, int(root)+1), Supply: slices.Repeat([]int32{sites.None}, int(root)+1),
		placed: p, ends: make([][2]int32, links), cost: make([]float64, links), edges: make([]int32, links),
	}
	for i, part := range parts {
		t.ends[i], t.cost[i], t.edges[i] = [2]int32{part.U, part.V}, cost[part.Edge]*part.Share(), part.Edge
	}
	for i, o := range p.Origins {
		t.ends[len(parts)+i], t.edges[len(parts)+i] = [2]int32{root, o.Vertex}, o.Edge
	}
	t.graph = shortest.NewGraph(int(root)+1, t.ends, t.cost)
	t.steps = slices.AppendSeq(make([]shortest.Step, 0, root+1), shortest.NewSearch(t.graph).Spread([]shortest.Source{{Vertex: root}}))
	for _, s := range t.steps[1:] {
		if t.Travel[s.Vertex], t.Supply[s.Vertex] = s.Distance, t.Supply[s.Before]; s.Before == root {
			t.Supply[s.Vertex] = p.Origins[int(s.Edge)-len(parts)].Supply
		}
	}
	return t
}

// Loads returns what travels along some of each edge, and along each part, given what starts
// at each vertex. It takes O(m).
func (t *Trips) Loads(starts []sensitivity.Load) (byEdge, byPart []sensitivity.Load) {
	byEdge, byPart = make([]sensitivity.Load, t.placed.Roads.Edges()), make([]sensitivity.Load, len(t.placed.Graph.Parts))
	passing := append(slices.Clone(starts), sensitivity.Load{})
	isJunction, lastEntered := func(v int32) bool { return int(v) < t.placed.Roads.Vertices() }, make([]int32, len(passing))
	lastEntered[t.steps[0].Vertex] = sites.None
	for _, s := range t.steps[1:] {
		if lastEntered[s.Vertex] = lastEntered[s.Before]; lastEntered[s.Vertex] == sites.None && isJunction(s.Vertex) && int(s.Edge) < len(byPart) {
			lastEntered[s.Vertex] = t.edges[s.Edge]
		}
	}
	for _, s := range slices.Backward(t.steps[1:]) {
		passing[s.Before] = passing[s.Before].Plus(passing[s.Vertex])
		if int(s.Edge) >= len(byPart) {
			continue
		}
		// A trip is counted where it comes onto the edge: at a junction, or where it starts,
		// unless it goes round and comes onto that edge again to end there.
		switch edge := t.edges[s.Edge]; {
		case isJunction(s.Vertex):
			byEdge[edge] = byEdge[edge].Plus(passing[s.Vertex])
		case lastEntered[s.Vertex] != edge:
			byEdge[edge] = byEdge[edge].Plus(starts[s.Vertex])
		}
		byPart[s.Edge] = passing[s.Vertex]
	}
	return byEdge, byPart
}

// Extra returns, for each edge, the demand times the travel that its loss would add, over the
// vertices that would still reach a source. Its cost is that of [shortest.Tree.AddedWithout].
func (t *Trips) Extra(demand []float64) []float64 {
	return shortest.NewTree(t.graph, t.steps, t.edges, append(slices.Clone(demand), 0)).AddedWithout(t.placed.Roads.Edges())
}

// Chains numbers the edges so that those in a row, with one way round, have one number.
// That way may lead to another source. It takes O(m log m).
func (t *Trips) Chains() []int32 {
	chains := make([]int32, t.placed.Roads.Edges())
	for edge := range chains {
		chains[edge] = ^int32(edge)
	}
	for link, chain := range detour.Chains(t.graph.Vertices(), t.ends, t.cost)[:len(t.placed.Graph.Parts)] {
		if chain.Chain != shortest.None {
			chains[t.edges[link]] = chain.Chain
		}
	}
	return chains
}
