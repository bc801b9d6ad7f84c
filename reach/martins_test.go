package reach

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
)

// unlucky returns a graph whose draw of pivots came out as given, and in which
// all arcs were then deleted and inserted again, so that R1 knows none of them.
func unlucky(t *testing.T, start digraphgen.Graph, opts Options, pivots ...int32) (*model, *Graph) {
	t.Helper()
	opts.T = start.Vertices
	m, g := build(t, start, opts)
	g.pivots.clear()
	for _, v := range pivots {
		g.addPivot(v)
	}
	g.spreadPivots()
	g.coverVertices()

	cover := g.opts.CoverVertices
	g.opts.CoverVertices = false // the gaps on the way would bring pivots of their own
	for _, a := range start.Arcs {
		require.NoError(t, g.Delete(a[0], a[1]))
		require.NoError(t, g.Insert(a[0], a[1]))
	}
	g.opts.CoverVertices = cover
	require.NoError(t, g.Check())
	return m, g
}

func TestSpreadPivotsMendACluster(t *testing.T) {
	ring, cluster := digraphgen.Ring(60), []int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	_, plain := unlucky(t, ring, Options{K: 7}, cluster...)
	assert.Equal(t, 90, orMinusOne(plain.Distance(20, 50)), "once more around, to pass a pivot")

	m, spread := unlucky(t, ring, Options{K: 7, SpreadPivots: 3}, cluster...)
	assert.Zero(t, m.wrongAnswers(t, spread, 7, m.everyVertex()...))
}

func TestSpreadPivotsKeepTheirDistanceOnTopOfTheSample(t *testing.T) {
	const gap = 3
	_, plain := build(t, digraphgen.Streets(30, 30), Options{C: 0.3})
	m, g := build(t, digraphgen.Streets(30, 30), Options{C: 0.3, SpreadPivots: gap})
	sample, pivots := plain.pivots.trees[Out].shapes, g.pivots.trees[Out].shapes
	require.Equal(t, sample, pivots[:len(sample)])
	require.Len(t, pivots, 2*len(sample))
	for _, d := range []Direction{Out, In} {
		for _, added := range pivots[len(sample):] {
			hops := m.view(d).from(int(added.root))
			for _, other := range pivots {
				assert.True(t, other == added || hops[other.root] > gap, "%d and %d", added.root, other.root)
			}
		}
	}
}

func TestCoverFindsAComponentWithoutPivots(t *testing.T) {
	two := digraphgen.Path(20)
	two.Arcs = append(two.Arcs[:9], two.Arcs[10:]...)
	_, plain := unlucky(t, two, Options{K: 2}, 3, 6)
	assert.False(t, plain.Reachable(10, 19))

	_, covered := unlucky(t, two, Options{K: 2, CoverVertices: true}, 3, 6)
	assert.Equal(t, 9, orMinusOne(covered.Distance(10, 19)))
}

func TestCoverFollowsDeletionsUntilEveryVertexIsAPivot(t *testing.T) {
	m, g := build(t, digraphgen.Ring(150), Options{C: 0.01, CoverVertices: true})
	require.Equal(t, 1, g.Stats().Pivots)
	for r := seeded(11); len(m.Arcs) > 0; {
		require.NoError(t, g.DeleteAll(m.close(10, r)))
		require.NoError(t, g.Check())
	}
	assert.Equal(t, 150, g.Stats().Pivots)
}

// The dissertation claims that it does.
func TestCoverDoesNotMakeReachabilityExact(t *testing.T) {
	_, g := unlucky(t, digraphgen.Path(10), Options{K: 2, CoverVertices: true}, 0, 9)
	assert.Equal(t, 2, g.Stats().Pivots)
	assert.False(t, g.Reachable(1, 8))
}

func TestCentresAsPivotsFindALongPathOverANewArc(t *testing.T) {
	for _, promote := range []bool{false, true} {
		_, g := build(t, digraphgen.Graph{Vertices: 12, Arcs: digraphgen.Path(11).Arcs}, Options{K: 3, CentresAsPivots: promote})
		g.pivots.clear()
		g.addPivot(0)
		require.NoError(t, g.Insert(10, 11))
		assert.Equal(t, promote, g.Reachable(5, 11))
	}
}

func TestCentresAsPivotsAreExactOnNewArcsWhateverTheSample(t *testing.T) {
	for name, start := range families(80) {
		m, g := unlucky(t, start, Options{K: 1, CentresAsPivots: true})
		assert.Zero(t, m.wrongAnswers(t, g, 1, m.everyVertex()...), name)
	}
}
