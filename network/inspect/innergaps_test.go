package inspect_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/inspect"
)

// The model closes each gap with a line, and asks the network for the way round that.
func TestAWayRoundIsTheDetourOfTheLineThatWouldCloseTheGap(t *testing.T) {
	found := 0
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 9))
		var roads []network.Feature
		for i := range 32 {
			x, y, length := float64(i/2%4)*40, float64(i/8)*40, 40.0
			if random.IntN(4) == 0 {
				length -= 0.01 + 6*random.Float64()
			}
			roads = append(roads, nettest.Road(fmt.Sprint(i), "", x, y, x+length*float64(i%2), y+length*float64(1-i%2)))
		}
		n := nettest.Build(t, network.Options{CRS: network.Planar}, roads...)
		gaps := inspect.Faults(n, 5).InnerGaps
		require.True(t, slices.IsSortedFunc(gaps, func(a, b inspect.InnerGap) int { return cmp.Compare(b.WayRound, a.WayRound) }))
		for _, g := range gaps {
			_, err := n.Insert(nettest.Road("closing", "", g.At[0], g.At[1], g.To[0], g.To[1]))
			require.NoError(t, err)
			detour, err := n.Detour(network.EdgeID{Feature: "closing", Number: 1})
			require.NoError(t, err)
			require.InDelta(t, detour.Length, g.WayRound, 1e-9)
			require.LessOrEqual(t, g.Distance, 5.0)
			_, err = n.Undo()
			require.NoError(t, err)
			found++
		}
	}
	require.Greater(t, found, 100)
}

func TestAStubAndAnEndUnderABridgeAreNoGaps(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar}, nettest.Road("deck", `{"bridge":"yes"}`, 0, 0, 100, 0),
		nettest.Road("stub", "", 0, 0, 0, -2), nettest.Road("under", "", 0, 0, 0, 50, 50, 50, 50, 0.1))
	assert.Empty(t, inspect.Faults(n, 5).InnerGaps)
}

func TestColumnsThatOnlyLookLikeNodeIDsAreNotAdvised(t *testing.T) {
	for name, values := range map[string]func(x, y int) string{
		"coordinates": func(x, _ int) string { return fmt.Sprint(100 * x) },
		"heights":     func(x, y int) string { return fmt.Sprint(float64(x*7+y) + 0.5) },
		"streets":     func(x, _ int) string { return fmt.Sprintf(`"street %d"`, x) },
		"ids":         func(x, y int) string { return fmt.Sprintf(`"n%d-%d"`, x, y) },
	} {
		var roads []network.Feature
		for i := range 32 {
			x, y := i/2%4, i/8
			toX, toY := x+i%2, y+1-i%2
			properties := fmt.Sprintf(`{"q":%s,"p":%s,"lanes":2,"width":2}`, values(toX, toY), values(x, y))
			roads = append(roads, nettest.Road(fmt.Sprint("r", i), properties, float64(100*x), float64(100*y), float64(100*toX), float64(100*toY)))
		}
		advised := inspect.Faults(nettest.Build(t, network.Options{CRS: network.Planar}, roads...), 5).Advice.Options.Nodes
		assert.Equal(t, map[string]string{"ids": "p,q"}[name], advised, name)
	}
}
