package reach

import (
	"fmt"
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/alloctest"
	"github.com/planemsf/planemsf/internal/testkit/digraphgen"
)

func build(t *testing.T, start digraphgen.Graph, opts Options) (*model, *Graph) {
	t.Helper()
	g, err := New(start.Vertices, start.Arcs, opts)
	require.NoError(t, err)
	return modelOf(start), g
}

func withEveryChange(o Options) Options {
	o.SpreadPivots, o.CoverVertices, o.CentresAsPivots = 2, true, true
	return o
}

func TestSmallGraphsKeepEveryInvariantThroughManyPhases(t *testing.T) {
	for name, start := range families(60) {
		for _, opts := range []Options{{}, {K: 4, T: 30}, {K: 30, T: 3}, withEveryChange(Options{K: 15, T: 8})} {
			t.Run(fmt.Sprint(name, opts), func(t *testing.T) {
				m, g := build(t, start, opts)
				r := seeded(5)
				for range 200 {
					m.edit(t, g, r)
					require.NoError(t, g.Check())
					require.Zero(t, m.wrongAnswers(t, g, g.certain-1, r.IntN(m.Vertices)))
				}
				if g.Options().T < m.Vertices/2 {
					assert.Greater(t, g.Stats().Phases, 2)
				}
			})
		}
	}
}

func TestLargeGraphsAgreeWithSearchFromSmallSamples(t *testing.T) {
	var total Stats
	for name, start := range families(600) {
		t.Run(name, func(t *testing.T) {
			m, g := build(t, start, Options{Seed: 6})
			r := seeded(6)
			require.Less(t, g.Stats().Pivots, m.Vertices*2/5)
			require.Less(t, g.old.sample.len(), m.Vertices*2/5)
			for g.Stats().Phases < 6 {
				m.edit(t, g, r)
				require.Zero(t, m.wrongAnswers(t, g, g.certain-1, r.IntN(m.Vertices)))
				if r.IntN(200) == 0 {
					require.NoError(t, g.Check())
				}
			}
			s := g.Stats()
			total.R1, total.R2, total.R3 = total.R1+s.R1, total.R2+s.R2, total.R3+s.R3
		})
	}
	assert.Greater(t, min(total.R1, total.R2, total.R3), uint64(10_000), "each answer must have been needed")
}

func TestTooFewPivotsGiveLongAnswersButNeverShortOnes(t *testing.T) {
	for _, opts := range []Options{{K: 5, C: 0.01}, withEveryChange(Options{K: 5, C: 0.01})} {
		wrong := 0
		for _, start := range families(160) {
			m, g := build(t, start, opts)
			r := seeded(7)
			for range 150 {
				m.edit(t, g, r)
				wrong += m.wrongAnswers(t, g, g.certain-1, r.IntN(m.Vertices))
			}
			require.NoError(t, g.Check())
		}
		assert.Positive(t, wrong)
	}
}

func TestTinyGraphs(t *testing.T) {
	for n := range 5 {
		for _, opts := range []Options{{}, withEveryChange(Options{K: 1, T: 1}), {K: 1 << 30, T: 1 << 30, C: 1e308}} {
			m, g := build(t, digraphgen.Graph{Vertices: n}, opts)
			require.NoError(t, g.Check())
			r := seeded(8)
			for range 30 * n {
				m.edit(t, g, r)
				require.NoError(t, g.Check())
				require.Zero(t, m.wrongAnswers(t, g, 1, m.everyVertex()...))
			}
		}
	}
}

func TestCountersNameTheAnswer(t *testing.T) {
	_, g := build(t, digraphgen.Graph{Vertices: 9, Arcs: digraphgen.Path(8).Arcs}, Options{K: 2, T: 2})
	require.NoError(t, g.Insert(7, 8))
	counts := func() [4]uint64 { s := g.Stats(); return [4]uint64{s.R1, s.R2, s.R3, s.NoPath} }
	g.Distance(0, 7)
	assert.Equal(t, [4]uint64{1, 0, 0, 0}, counts())
	g.Reachable(6, 8)
	assert.Equal(t, [4]uint64{1, 1, 0, 0}, counts())
	g.Path(0, 8)
	assert.Equal(t, [4]uint64{1, 1, 1, 0}, counts())
	g.Distance(8, 0)
	assert.Equal(t, [4]uint64{1, 1, 1, 1}, counts())
}

func TestPhaseEndsWithOneCentreTooMany(t *testing.T) {
	_, g := build(t, digraphgen.Graph{Vertices: 9}, Options{T: 2})
	for _, step := range []struct{ u, v, phases, centres int }{
		{0, 1, 1, 1},
		{2, 0, 1, 1}, // at a centre
		{3, 4, 1, 2},
		{3, 5, 1, 2},
		{6, 6, 1, 2}, // a loop
		{6, 7, 2, 0},
		{0, 1, 2, 0}, // a second copy
	} {
		require.NoError(t, g.Insert(step.u, step.v))
		assert.Equal(t, [2]int{step.phases, step.centres}, [2]int{g.Stats().Phases, g.Stats().Centres}, step)
	}
}

func TestDefaultsAreThoseOfThePaper(t *testing.T) {
	_, g := build(t, digraphgen.Path(1000), Options{})
	assert.Equal(t, Options{K: 84, T: 84, C: 2, MaxBytes: 1 << 30}, g.Options())
	assert.Equal(t, 165, g.Stats().Pivots)
}

func TestSeedAloneFixesTheSamples(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	pivotsAfterEdits := func(seed uint64, cores int) []uint16 {
		runtime.GOMAXPROCS(cores)
		m, g := build(t, digraphgen.Streets(20, 20), withEveryChange(Options{T: 9, Seed: seed}))
		r := seeded(9)
		for range 60 {
			m.edit(t, g, r)
		}
		require.NoError(t, g.Check())
		return g.pivots.trees[Out].row(0)
	}
	assert.Equal(t, pivotsAfterEdits(1, 1), pivotsAfterEdits(1, 5))
	assert.NotEqual(t, pivotsAfterEdits(1, 1), pivotsAfterEdits(2, 1))
}

func TestQueriesRunConcurrentlyAndAllocateNothing(t *testing.T) {
	_, g := build(t, digraphgen.Path(200), Options{})
	require.NoError(t, g.Insert(199, 0))
	var group sync.WaitGroup
	for u := range 4 {
		group.Go(func() {
			for v := range 200 {
				assert.Len(t, g.Path(50*u, v), (v-50*u+200)%200+1)
			}
		})
	}
	group.Wait()
	s := g.Stats()
	assert.EqualValues(t, 800, s.R1+s.R2+s.R3)
	assert.Zero(t, testing.AllocsPerRun(10, func() { g.Distance(100, 99); g.Reachable(100, 99) }))
}

// Count leaves one core, so no goroutine is started.
func TestChurnOnOneCoreAllocatesNothing(t *testing.T) {
	m, g := build(t, digraphgen.Streets(12, 12), Options{T: 10})
	allocated := alloctest.Count(func() {
		for _, a := range m.Arcs {
			if g.Delete(a[0], a[1]) != nil || g.Insert(a[0], a[1]) != nil {
				t.Fatal("refused", a)
			}
		}
	})
	assert.Less(t, allocated, 8, "only a scratch array that meets a new largest repair may grow")
}

func TestLeastSumAgreesWithALoop(t *testing.T) {
	r := seeded(10)
	edges := []int{0, 100, laneTop / 2, laneTop, maxVertices}
	draw := func() int { return max(edges[r.IntN(len(edges))]+1-r.IntN(4), 0) }
	for range 50_000 {
		bound := draw() + draw()
		a, b, want := []uint16{}, []uint16{}, [2]int{bound, -1}
		for i := range r.IntN(30) {
			x, y := draw(), draw()
			a, b = append(a, uint16(x)), append(b, uint16(y))
			if max(x, y) <= maxVertices && x+y < want[0] {
				want = [2]int{x + y, i}
			}
		}
		if least, index := leastSum(a, b, bound, 0); [2]int{least, index} != want {
			t.Fatalf("%v + %v below %d gave %d at %d, not %v", a, b, bound, least, index, want)
		}
	}
}
