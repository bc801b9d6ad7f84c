package nearplanar

import (
	"maps"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(g *Graph){
		"edge 0 differs from its copy":    func(g *Graph) { g.edges[0].rank = 9 },
		"edge 0 is wrong in the link-cut": func(g *Graph) { require.NoError(t, g.paths.SetWeight(edgeNode(0), 9)) },
		"edge 1 is wrong in the link-cut": func(g *Graph) { require.NoError(t, g.paths.Cut(g.headLink(1))) },
		"edge 2 is wrong in the link-cut": func(g *Graph) { require.NoError(t, g.paths.Cut(g.tailLink(2))) },
		"in different tours":              func(g *Graph) { g.cutTour(0) },
		"7 links, not 6":                  func(g *Graph) { require.NoError(t, g.paths.Link(vertexNode(3), vertexNode(0))) },
		"which is no spare":               func(g *Graph) { g.addSpare(0) },
		"out of order":                    func(g *Graph) { g.edges[2].weight = 9 },
		"vertex 1 has a wrong mark":       func(g *Graph) { require.NoError(t, g.tours.SetMark(1, spareMark{lightest: noKey})) },
		"vertex 0 has a wrong mark":       func(g *Graph) { g.relist(0, g.spareList(0), +1) },
		"2 darts of spares":               func(g *Graph) { g.removeSpare(3) },
		"are recorded":                    func(g *Graph) { g.weight.Add(1) },
		"treap:":                          func(g *Graph) { g.spareLists[0].Left = 1 },
		"should be": func(g *Graph) {
			g.removeSpare(2)
			g.setWeight(2, 0)
			g.addSpare(2)
		},
	} {
		// A path of two edges, two spares between its ends, and a lone vertex.
		g, _, err := Build([]EdgeSpec{
			{U: 0, V: 1, Weight: 1}, {U: 1, V: 2, Weight: 2}, {U: 0, V: 2, Weight: 3}, {U: 0, V: 2, Weight: 4},
		}, [][]int{{0}, {1, 2}, {3}, {}})
		require.NoError(t, err)
		require.NoError(t, g.Check())
		damage(g)
		require.ErrorContains(t, g.Check(), want)
	}
}

// withSpare returns the path 0, 1, 2, 3, its edges, and a spare from vertex 0 that is edge 3.
func withSpare(t *testing.T, to int) (*Graph, []Edge) {
	g, edges, err := Build([]EdgeSpec{
		{U: 0, V: 1, Weight: 1}, {U: 1, V: 2, Weight: 1}, {U: 2, V: 3, Weight: 1}, {U: 0, V: to, Weight: 100},
	}, [][]int{{0}, {1, 2}, {3, 4}, {5}})
	require.NoError(t, err)
	return g, edges
}

// The next two tests change a spare's record, but not the marks, so that it
// would win if the search looked at it.

func TestSearchSkipsVerticesWithoutALighterSpare(t *testing.T) {
	g, edges := withSpare(t, 3)
	g.edges[3].weight = 0
	change, err := g.Reweight(edges[1], 2)
	require.NoError(t, err)
	require.Zero(t, change)
}

func TestSearchTakesTheSideWithFewerSpares(t *testing.T) {
	for _, ends := range [][2]int32{{1, 2}, {2, 1}} {
		g, _ := withSpare(t, 1)
		g.edges[3].ends[1] = 3
		g.cutTour(1)
		require.EqualValues(t, none, g.lightestAcross(ends, none))
	}
}

func TestSearchSkipsSparesThatOnlyTie(t *testing.T) {
	grid := graphgen.Overpasses(20, 0.2, rand.New(rand.NewPCG(1, 1))).Weigh(func() float64 { return 1 })
	g, edges, err := Build(grid.Edges, grid.Rotations)
	require.NoError(t, err)
	visited := func(candidate int32) int {
		return len(maps.Collect(g.tours.Marked(0, func(m spareMark) bool { return g.precedes(m.lightest, g.keyOf(2*candidate)) })))
	}
	require.Zero(t, visited(0), "every overpass is newer than the first edge")
	require.Positive(t, visited(int32(len(edges)-1)))
}

func TestTheGreatestRankDoesNotWrapAround(t *testing.T) {
	g := New(2)
	_, _, err := g.InsertOffPlane(0, 1, 1, math.MaxInt64)
	require.NoError(t, err)
	require.EqualValues(t, int64(math.MaxInt64), g.NextRank())
}
