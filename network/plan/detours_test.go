package plan_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/plan"
)

func withDetours(t *testing.T, n *network.Network) *plan.Criticality {
	t.Helper()
	c, err := plan.CriticalWith(n, plan.CriticalOptions{Detours: true})
	require.NoError(t, err)
	return c
}

// plainDetour is Dijkstra's algorithm with no queue and no lists of neighbours.
func plainDetour(edges []plan.Assessment, closed network.Edge) float64 {
	settled := map[int64]float64{closed.From: 0}
	for {
		if length, arrived := settled[closed.To]; arrived {
			return length
		}
		next, least := int64(0), math.Inf(1)
		for i := range edges {
			e := &edges[i].Edge
			for _, ends := range [][2]int64{{e.From, e.To}, {e.To, e.From}} {
				sofar, starts := settled[ends[0]]
				if _, done := settled[ends[1]]; starts && !done && e.ID != closed.ID && sofar+e.Length < least {
					next, least = ends[1], sofar+e.Length
				}
			}
		}
		if math.IsInf(least, 1) {
			return least
		}
		settled[next] = least
	}
}

func TestDetoursMatchAPlainDijkstra(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 40 {
		c := withDetours(t, scribble(t, r))
		for _, a := range c.Edges {
			want := plainDetour(c.Edges, a.Edge)
			require.Equal(t, a.Edge.From != a.Edge.To && !math.IsInf(want, 1), a.HasDetour)
			if a.HasDetour {
				require.InDelta(t, want, a.Detour, 1e-9)
			}
		}
	}
}

// The figures are those of networkx.
func TestDetoursOfMonaco(t *testing.T) {
	n := nettest.Real(t, "monaco", network.Options{})
	c, count, sum := withDetours(t, n), 0, 0.0
	for _, a := range c.Edges {
		alone, err := n.Detour(a.Edge.ID)
		require.NoError(t, err)
		require.InDelta(t, alone.Length, a.Detour, 1e-6)
		if a.HasDetour {
			count, sum = count+1, sum+a.Detour
		}
	}
	assert.Equal(t, 4462, count)
	assert.InDelta(t, 2985798.047, sum, 0.001)
	assert.InDelta(t, 13931.246, c.Detours.Longest, 0.001)
}

func TestAChainIsRankedOnce(t *testing.T) {
	c := withDetours(t, nettest.Build(t, network.Options{CRS: network.Planar},
		nettest.Road("straight", "", 0, 0, 10, 0), nettest.Road("bent", "", 0, 0, 0, -1, 10, -1, 10, 0),
		nettest.Road("up", "", 0, 0, 0, 20), nettest.Road("over", "", 0, 20, 10, 20), nettest.Road("down", "", 10, 20, 10, 0),
		nettest.Road("spur", "", 0, 20, 0, 30)))
	var names []string
	var lengths []float64
	for _, a := range c.WorstDetours(10) {
		names, lengths = append(names, a.Edge.ID.Feature), append(lengths, a.Detour)
	}
	assert.Equal(t, []string{"over", "straight", "bent"}, names)
	assert.Equal(t, []float64{50, 12, 10}, lengths)
}
