package cutset

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/ett"
	"github.com/planemsf/planemsf/internal/testkit/conntest"
	"github.com/planemsf/planemsf/internal/testkit/naive"
)

func TestConformance(t *testing.T) {
	conntest.Run(t, conntest.Subject[*Graph]{
		New:       func(n int) *Graph { return newTiered(n, uint64(n), tiersFor(n, defaultErrorBound)) },
		ErrVertex: ErrVertex, ErrEdge: ErrEdge,
	})
}

// churn keeps a random graph near 1.5 edges a vertex, and calls after with the
// model after each update. All the graphs get the same updates.
func churn(t *testing.T, seed uint64, updates int, after func(naive.Graph), graphs ...*Graph) {
	r, n := rand.New(rand.NewPCG(seed, 0)), graphs[0].Vertices()
	model := make(naive.Graph, n)
	for range updates {
		u, v, update := r.IntN(n), r.IntN(n), (*Graph).Insert
		if r.IntN(6) < len(model[u]) {
			v, update = model[u][r.IntN(len(model[u]))], (*Graph).Delete
			model.Remove(u, v)
		} else {
			model.Add(u, v)
		}
		for _, g := range graphs {
			require.NoError(t, update(g, u, v))
		}
		after(model)
	}
}

// With far too few tiers the forest often fails to span.
func TestErrorsGoOneWayAndFadeWithTiers(t *testing.T) {
	var faults []int
	for _, tiers := range []int{2, 4, 6, 20} {
		g, count := newTiered(60, 1, tiers), 0
		churn(t, 1, 1200, func(model naive.Graph) {
			require.NoError(t, g.Check())
			component := model.Component(0)
			require.Subset(t, component, collect(g, 0))
			if g.ComponentSize(0) < len(component) {
				count++
			}
		}, g)
		faults = append(faults, count)
	}
	require.IsDecreasing(t, faults)
	require.Zero(t, faults[len(faults)-1])
}

func collect(g *Graph, u int) (connected []int) {
	for v := range g.Vertices() {
		if g.Connected(u, v) {
			connected = append(connected, v)
		}
	}
	return connected
}

// forestOf returns the tier of each edge in a tier's forest.
func forestOf(g *Graph, tier int16) map[[2]int32]int16 {
	forest := map[[2]int32]int16{}
	for _, e := range g.edges.Items {
		if e.link != none && g.links.Items[e.link].tier <= tier {
			forest[e.ends] = g.links.Items[e.link].tier
		}
	}
	return forest
}

// The proof of the error bound needs exactly this.
func TestAForestDependsOnlyOnTheBitsBelowIt(t *testing.T) {
	for tier := int16(1); tier <= 4; tier++ {
		g, h := newTiered(150, 1, 12), newTiered(150, 2, 12)
		for i := range tier {
			h.tiers[i].seed = g.tiers[i].seed
		}
		differAbove := false
		churn(t, uint64(tier), 2000, func(naive.Graph) {
			require.Equal(t, forestOf(g, tier), forestOf(h, tier))
			differAbove = differAbove || !reflect.DeepEqual(forestOf(g, tier+1), forestOf(h, tier+1))
		}, g, h)
		require.True(t, differAbove)
	}
}

// Work left in the tours would pile up and fall on one later update. It shows
// as a first reading of the sizes that combines more sketches than a second.
func TestUpdatesLeaveNoLazyWork(t *testing.T) {
	const n = 300
	g, combined := newTiered(n, 1, 5), 0 // so few that the top tier gets edges of its own
	for i := range g.tiers {
		g.tiers[i].tours = ett.New(n, func(a, b sketch) sketch {
			combined++
			return xor(a, b)
		})
	}
	for v := range n { // the top tier would have nothing to combine
		require.NoError(t, g.top().SetMark(v, sketch{1 + uint64(v)}))
	}
	readAll := func() int {
		combined = 0
		for _, t := range g.tiers {
			for v := range n {
				t.tours.Size(v)
			}
		}
		return combined
	}
	churn(t, 1, 1500, func(naive.Graph) { require.Equal(t, readAll(), readAll()) }, g)
}

func TestSteadyUpdatesDoNotAllocate(t *testing.T) {
	const n = 100
	g := newTiered(n, 1, 20)
	for v := range n {
		require.NoError(t, errors.Join(g.Insert(v, (v+1)%n), g.Insert(v, (v+7)%n)))
	}
	var err error
	round := func() {
		for v := range n {
			err = errors.Join(err, g.Delete(v, (v+1)%n), g.Insert(v, (v+1)%n))
		}
	}
	round()
	require.Zero(t, testing.AllocsPerRun(20, round))
	require.NoError(t, err)
}

func TestConstructors(t *testing.T) {
	for _, bound := range []float64{0, 1, -0.5, math.NaN(), math.Inf(1)} {
		_, err := NewSeeded(3, 1, bound)
		require.ErrorIs(t, err, ErrBound)
	}
	for _, n := range []int{-1, maxVertices + 1} {
		_, err := NewSeeded(n, 1, 0.1)
		require.ErrorIs(t, err, ErrVertex)
		require.Panics(t, func() { New(n) })
	}
	require.Len(t, New(50).tiers, tiersFor(50, defaultErrorBound))
	require.NotEqual(t, New(1).tiers[0].seed, New(1).tiers[0].seed)

	var twins [2]*Graph
	for i := range twins {
		var err error
		twins[i], err = NewSeeded(50, 9, 0.5)
		require.NoError(t, err)
	}
	churn(t, 1, 300, func(naive.Graph) {
		require.Equal(t, forestOf(twins[0], math.MaxInt16), forestOf(twins[1], math.MaxInt16))
	}, twins[:]...)
}

func TestCheckFindsDamage(t *testing.T) {
	for want, damage := range map[string]func(g *Graph){
		"table of pairs":    func(g *Graph) { g.edges.Items[0].copies = 0 },
		"match its link":    func(g *Graph) { g.links.Items[0].edge++ },
		"wrongly in or out": func(g *Graph) { g.links.Items[0].tier++ },
		"wrong sketch":      func(g *Graph) { require.NoError(t, g.tiers[2].tours.SetMark(0, sketch{})) },
		"does not grow":     func(g *Graph) { g.uproot(0) },
	} {
		g := newTiered(2, 1, 4)
		require.NoError(t, g.Insert(0, 1))
		damage(g)
		require.ErrorContains(t, g.Check(), want)
	}
}
