package conntest

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/planemsf/planemsf/internal/testkit/naive"
)

// A trial is a structure beside the graph that it should hold. Each update is
// followed by a comparison.
type trial struct {
	t     *testing.T
	graph Graph
	model naive.Graph
	edges [][2]int
}

func newTrial(t *testing.T, g Graph, vertices int, edges [][2]int) *trial {
	tr := &trial{t: t, graph: g, model: make(naive.Graph, vertices), edges: slices.Clone(edges)}
	for _, e := range edges {
		tr.model.Add(e[0], e[1])
	}
	tr.compare()
	return tr
}

func (tr *trial) insert(e [2]int) {
	require.NoError(tr.t, tr.graph.(inserter).Insert(e[0], e[1]))
	tr.model.Add(e[0], e[1])
	tr.edges = append(tr.edges, e)
	tr.compare()
}

// delete names the ends in either order by turns.
func (tr *trial) delete(e [2]int) {
	first := len(tr.edges) % 2
	require.NoError(tr.t, tr.graph.(deleter).Delete(e[first], e[1-first]))
	tr.model.Remove(e[0], e[1])
	i := slices.Index(tr.edges, e)
	tr.edges = slices.Delete(tr.edges, i, i+1)
	tr.compare()
}

func (tr *trial) toggle(e [2]int) {
	if slices.Contains(tr.edges, e) {
		tr.delete(e)
	} else {
		tr.insert(e)
	}
}

// compare asks about every pair, then runs Check.
func (tr *trial) compare() {
	require.Equal(tr.t, len(tr.model), tr.graph.Vertices())
	tr.compareWith("breadth-first search", tr.searchedComponents())
	tr.compareWith("gonum", tr.gonumComponents())
	require.NoError(tr.t, tr.graph.Check(), "with the edges %v", tr.edges)
}

func (tr *trial) compareWith(oracle string, components [][]int) {
	require.Equal(tr.t, len(components), tr.graph.Components(), "components by %s, with the edges %v", oracle, tr.edges)
	componentOf := make([]int, len(tr.model))
	for c, vertices := range components {
		for _, v := range vertices {
			componentOf[v] = c
		}
	}
	// Plain comparisons: an assertion for each pair would take most of the time.
	for u, c := range componentOf {
		if got, want := tr.graph.ComponentSize(u), len(components[c]); got != want {
			tr.t.Fatalf("ComponentSize(%d) is %d, but %d by %s, with the edges %v", u, got, want, oracle, tr.edges)
		}
		for v, d := range componentOf {
			if got := tr.graph.Connected(u, v); got != (c == d) {
				tr.t.Fatalf("Connected(%d, %d) is %t, but not by %s, with the edges %v", u, v, got, oracle, tr.edges)
			}
		}
	}
}

func (tr *trial) searchedComponents() (components [][]int) {
	seen := make([]bool, len(tr.model))
	for start := range tr.model {
		if seen[start] {
			continue
		}
		component := tr.model.Component(start)
		for _, v := range component {
			seen[v] = true
		}
		components = append(components, component)
	}
	return components
}

func (tr *trial) gonumComponents() (components [][]int) {
	g := simple.NewUndirectedGraph()
	for v := range tr.model {
		g.AddNode(simple.Node(v))
	}
	for _, e := range tr.edges {
		if e[0] != e[1] { // gonum panics on a loop
			g.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
		}
	}
	for _, nodes := range topo.ConnectedComponents(g) {
		var component []int
		for _, node := range nodes {
			component = append(component, int(node.ID()))
		}
		components = append(components, component)
	}
	return components
}
