package nearplanar

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/graphgen"
)

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(g *Graph, o *overlay){
		"edge 0 differs from its copy":    func(g *Graph, _ *overlay) { g.edges[0].rank = 9 },
		"vertex 3 hangs by a wrong edge":  func(g *Graph, _ *overlay) { g.vertices[3].out ^= 1 },
		"vertex 1 has a wrong size":       func(g *Graph, _ *overlay) { g.vertices[1].size++ },
		"1 edges of H are in no twig":     func(g *Graph, _ *overlay) { g.loosenTwig(3) },
		"edge 5 is wrongly in or out":     func(g *Graph, _ *overlay) { g.edges[5].inForest = true },
		"chain 0 has not reached":         func(g *Graph, _ *overlay) { g.noteChange(0) },
		"chain 0 does not own edge 1":     func(g *Graph, _ *overlay) { g.edges[1].chain = 1 },
		"wrong length or heaviest":        func(g *Graph, _ *overlay) { g.chains.Items[0].heaviest = 0 },
		"chain 0 does not end at its":     func(g *Graph, _ *overlay) { g.chains.Items[0].ends[1] = 0 },
		"chain 1 differs from its link":   func(g *Graph, _ *overlay) { g.edges[2].weight = 9 },
		"chain 0 is miscounted":           func(g *Graph, _ *overlay) { g.chains.Items[0].counted[0]++ },
		"node 0 does not list":            func(g *Graph, _ *overlay) { g.nodes.Items[0].firstTip = none },
		"node 0 is not at its vertex":     func(g *Graph, _ *overlay) { g.vertices[0].place = 1 },
		"node 1 is miscounted":            func(_ *Graph, o *overlay) { o.setSize(1, 9) },
		"link 0 is wrong in the link-cut": func(_ *Graph, o *overlay) { require.NoError(t, o.paths.SetWeight(midpoint(0), 9)) },
		"link 1 is wrong in the link-cut": func(_ *Graph, o *overlay) { require.NoError(t, o.paths.Cut(o.tailHalf(1))) },
		"in different tours":              func(_ *Graph, o *overlay) { o.takeFromTours(0) },
		"join 5 pairs, not 4":             func(_ *Graph, o *overlay) { require.NoError(t, o.paths.Link(o.paths.AddNodes(1), 0)) },
		"which is no spare":               func(_ *Graph, o *overlay) { o.addSpare(0) },
		"node 0 has a wrong mark":         func(_ *Graph, o *overlay) { o.relist(0, o.spareList(0), +1) },
		"2 spares, but 1 are counted":     func(_ *Graph, o *overlay) { o.removeSpare(2) },
		"are recorded":                    func(g *Graph, _ *overlay) { g.weight.Add(1) },
		"treap:":                          func(_ *Graph, o *overlay) { o.spareLists[0].Left = 1 },
		"out of order":                    func(g *Graph, o *overlay) { g.edges[2].weight, o.links[1].weight = 9, 9 },
		"should be": func(g *Graph, _ *overlay) {
			g.edges[2].weight = 0
			g.noteWeight(2, 3)
			g.finish()
		},
	} {
		// The chain 0, 1, 2 with two spares between its ends, a twig from 1 to 3, and a loop there.
		g, _, err := Build([]EdgeSpec{
			{U: 0, V: 1, Weight: 1}, {U: 1, V: 2, Weight: 2}, {U: 0, V: 2, Weight: 3}, {U: 0, V: 2, Weight: 4},
			{U: 1, V: 3, Weight: 1}, {U: 3, V: 3, Weight: 1},
		}, [][]int{{0}, {1, 2, 8}, {3}, {9, 10, 11}})
		require.NoError(t, err)
		require.Equal(t, 4, g.ComponentSize(0))
		require.NoError(t, g.Check())
		damage(g, &g.overlay)
		require.ErrorContains(t, g.Check(), want)
	}
}

// pathWithSpares returns a path of n vertices whose edges weigh 1, and its edges.
// A spare of the given weight spans each edge from first on, except the middle one.
func pathWithSpares(t *testing.T, n, first int, weight float64) (*Graph, []Edge) {
	path := graphgen.Cycle(n)
	for v := first; v < n-1; v++ {
		if v != n/2-1 {
			path.AddOffPlane(v, v+1)
		}
	}
	for i := range path.Weigh(func() float64 { return weight }).Edges[:n] {
		path.Edges[i].Weight = 1
	}
	g, edges, err := Build(path.Edges, path.Rotations)
	require.NoError(t, err)
	_, err = g.Delete(edges[n-1])
	require.NoError(t, err)
	return g, edges
}

// sparesTried returns how many spares a change of weight tries.
func sparesTried(t *testing.T, g *Graph, e Edge, w float64) int {
	before := g.overlay.sparesTried
	_, err := g.Reweight(e, w)
	require.NoError(t, err)
	return g.overlay.sparesTried - before
}

func TestSearchTriesOnlySparesLighterThanTheCandidate(t *testing.T) {
	const n = 400
	g, edges := pathWithSpares(t, n, 0, 100)
	middle := edges[n/2-1]
	require.Zero(t, sparesTried(t, g, middle, 99))
	require.Zero(t, sparesTried(t, g, middle, 100), "every spare is newer, so it loses the tie")

	_, err := g.Reweight(edges[n+20], 50)
	require.NoError(t, err)
	_, err = g.Reweight(edges[len(edges)-20], 50)
	require.NoError(t, err)
	require.Zero(t, sparesTried(t, g, middle, 1))
	require.Equal(t, 4, sparesTried(t, g, middle, 60), "the light spare at both its ends, and the next in each list")
	require.Equal(t, n-2, sparesTried(t, g, middle, 101), "both darts of every spare on one side")
}

func TestSearchTakesTheSideWithFewerSpares(t *testing.T) {
	const n = 400
	g, edges := pathWithSpares(t, n, n/2-4, 2)
	require.Equal(t, 6, sparesTried(t, g, edges[n/2-1], 3))
	g, edges = pathWithSpares(t, n, 0, 2)
	_, err := g.Delete(edges[len(edges)-4])
	require.NoError(t, err)
	require.Equal(t, 6, sparesTried(t, g, edges[n-5], 3))
}

func TestTheSkeletonStaysSmallUnderEdits(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	grid := graphgen.Overpasses(60, 0.005, r).Weigh(r.Float64)
	g, edges, err := Build(grid.Edges, grid.Rotations)
	require.NoError(t, err)
	built := g.chains.Len()
	require.Less(t, built, len(edges)/20)
	for range 10 * len(edges) {
		_, err := g.Reweight(edges[r.IntN(len(edges))], r.Float64())
		require.NoError(t, err)
		g.Heaviest(r.IntN(g.Vertices()), r.IntN(g.Vertices()))
	}
	require.NoError(t, g.Check())
	require.Less(t, g.chains.Len(), built*5/4)
}

func TestTheGreatestRankDoesNotWrapAround(t *testing.T) {
	g := New(2)
	_, _, err := g.InsertOffPlane(0, 1, 1, math.MaxInt64)
	require.NoError(t, err)
	require.EqualValues(t, int64(math.MaxInt64), g.NextRank())
}

// A branch moves along a path, whose ends and the branch's tip are joined off-plane.
func TestABranchThatSlidesKeepsItsLinks(t *testing.T) {
	const tip = 6
	edges := []EdgeSpec{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}, {U: 3, V: 4}, {U: 4, V: 5}, {U: 2, V: tip, Weight: 1}, {U: 3, V: tip, Weight: 2}}
	rotations := Rotations([][2]float64{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {2, 1}}, edges)
	g, handles, err := Build(append(edges, EdgeSpec{U: 0, V: tip, Weight: 9}, EdgeSpec{U: 5, V: tip, Weight: 9}), rotations)
	require.NoError(t, err)
	before := slices.Clone(g.overlay.links)
	change, err := g.Reweight(handles[6], 0.5)
	require.NoError(t, err)
	require.Equal(t, Change{Entered: handles[6], Left: handles[5]}, change)
	require.NoError(t, g.Check())
	for l, link := range g.overlay.links {
		require.Equal(t, before[l].tour, link.tour)
	}
}

// A branch moves along a path from the vertex 3 to the vertex 4 or 2. If its node
// slid with it, the chain that it leaves behind would grow from three edges to four.
//
//	0───1───2───3───4───5───6
//	┊         ╲ │ ╱         ┊
//	└┄┄┄┄┄┄┄┄┄┄tip┄┄┄┄┄┄┄┄┄┄┘
func TestABranchThatSlidesKeepsChainsWithinTheirLimit(t *testing.T) {
	const tip, chainLength = 7, 3
	for _, to := range []int{2, 4} {
		points, edges := [][2]float64{tip: {3, -1}}, []EdgeSpec{{U: 3, V: tip, Weight: 1}, {U: to, V: tip, Weight: 2}}
		for v := 1; v < tip; v++ {
			points[v], edges = [2]float64{float64(v), 0}, append(edges, EdgeSpec{U: v - 1, V: v})
		}
		rotations := Rotations(points, edges)
		edges = append(edges, EdgeSpec{U: 0, V: tip, Weight: 9}, EdgeSpec{U: 6, V: tip, Weight: 9})
		g, handles, err := BuildWithLimits(edges, rotations, 1, chainLength)
		require.NoError(t, err)
		change, err := g.Reweight(handles[1], 0.5)
		require.NoError(t, err)
		require.Equal(t, Change{Entered: handles[1], Left: handles[0]}, change)
		require.NoError(t, g.Check())
	}
}
