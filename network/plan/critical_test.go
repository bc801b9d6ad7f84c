package plan_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/connectivity/unionfind"
	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// scribble returns lines between the points of a small grid, after some edits:
// there are ties, loops, parallel edges, overpasses, islands, computed positions
// and freed junctions.
func scribble(t *testing.T, r *rand.Rand) *network.Network {
	line := func() (l orb.LineString) {
		for range 2 + r.IntN(3) {
			l = append(l, orb.Point{float64(r.IntN(7)), float64(r.IntN(7))})
		}
		return l
	}
	lines := []orb.Geometry{orb.LineString{{0, 0}, {1, 0}}}
	for range r.IntN(20) {
		lines = append(lines, line())
	}
	opts := network.Options{CRS: network.Planar, Junctions: network.Junctions(r.IntN(3)), Snap: 0.9 * float64(r.IntN(2))}
	n, err := network.FromGeometries(lines, opts)
	require.NoError(t, err)
	for _, e := range slices.Collect(n.Edges())[1:] {
		switch r.IntN(5) {
		case 0:
			_, err = n.Delete(e.ID.String())
		case 1, 2:
			_, err = n.Reweight(e.ID.String(), float64(r.IntN(3)))
		}
		require.NoError(t, err)
	}
	return n
}

// tryEdit makes an edit and takes it back.
func tryEdit(t *testing.T, n *network.Network, op network.Op, id network.EdgeID, weight float64) network.Result {
	edit := network.Edit{Op: op, Feature: network.Feature{ID: id.String()}}
	if op == network.OpReweight {
		edit.Weight = &weight
	}
	result, err := n.Apply(edit)
	require.NoError(t, err)
	_, err = n.Undo()
	require.NoError(t, err)
	return result
}

func smallerSide(c *plan.Criticality, cut network.Edge) int {
	sides := unionfind.New(8 * (len(c.Edges) + 8))
	for i := range c.Edges {
		if e := &c.Edges[i].Edge; e.ID != cut.ID {
			sides.Union(int(e.From), int(e.To))
		}
	}
	if sides.Connected(int(cut.From), int(cut.To)) {
		return 0
	}
	return min(sides.ComponentSize(int(cut.From)), sides.ComponentSize(int(cut.To)))
}

func requireEditsAgree(t *testing.T, n *network.Network, c *plan.Criticality) {
	for _, a := range c.Edges {
		id, impact := a.Edge.ID, a.Impact
		switch {
		case impact.Bridge:
			require.Empty(t, tryEdit(t, n, network.OpDelete, id, 0).Entered)
			require.Equal(t, smallerSide(c, a.Edge), impact.CutOff)
		case impact.InForest:
			result := tryEdit(t, n, network.OpDelete, id, 0)
			require.Equal(t, []network.EdgeID{impact.Replacement}, result.Entered)
			require.InDelta(t, result.Delta, impact.ExtraCost, 1e-6)
		case impact.Loop:
			require.Empty(t, tryEdit(t, n, network.OpReweight, id, 0).Entered)
		default:
			require.Empty(t, tryEdit(t, n, network.OpReweight, id, math.Nextafter(impact.EntersBelow, math.Inf(1))).Entered)
			if impact.EntersBelow > 0 {
				require.Equal(t, []network.EdgeID{id}, tryEdit(t, n, network.OpReweight, id, math.Nextafter(impact.EntersBelow, 0)).Entered)
			}
		}
	}
}

func requireWhatIfAgrees(t *testing.T, n *network.Network, c *plan.Criticality) {
	require.Len(t, c.Edges, n.Summary().Edges)
	for _, a := range c.Edges {
		impact, err := n.WhatIf(a.Edge.ID)
		require.NoError(t, err)
		require.Equal(t, impact, a.Impact, a.Edge.ID)
	}
}

func TestCriticalOnRandomNetworks(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		n := scribble(t, r)
		c := plan.Critical(n)
		requireWhatIfAgrees(t, n, c)
		requireEditsAgree(t, n, c)
	}
}

func TestCriticalOnRealNetworks(t *testing.T) {
	t.Parallel()
	for name, bridges := range map[string]int{"monaco": 866, "cambridge_streets": 325} {
		n := nettest.Real(t, name, network.Options{})
		c := plan.Critical(n)
		assert.Equal(t, bridges, c.Bridges, name)
		requireWhatIfAgrees(t, n, c)
		requireEditsAgree(t, n, c)
	}
	porto := nettest.Real(t, "porto", network.Options{})
	requireWhatIfAgrees(t, porto, plan.Critical(porto))
}

func TestBridgesOfPgRoutingsSample(t *testing.T) {
	var bridges []string
	for _, a := range plan.Critical(nettest.Real(t, "pgrouting_sample", network.Options{})).WorstBridges(100) {
		bridges = append(bridges, a.Edge.ID.Feature)
	}
	assert.ElementsMatch(t, []string{"1", "6", "7", "14", "17", "18"}, bridges)
}

func TestRankingListsEachFeatureByItsWorstEdge(t *testing.T) {
	n, _, err := netfile.ReadFile("../../testdata/town.geojson", network.Options{})
	require.NoError(t, err)
	c := plan.Critical(n)
	harm := func(a plan.Assessment) float64 { return float64(a.Impact.CutOff) + a.Impact.ExtraCost }
	for bridge, rank := range map[bool]func(int) []plan.Assessment{true: c.WorstBridges, false: c.WorstReplacements} {
		want := map[string]float64{}
		for _, a := range c.Edges {
			if a.Impact.InForest && a.Impact.Bridge == bridge {
				want[a.Edge.ID.Feature] = max(want[a.Edge.ID.Feature], harm(a))
			}
		}
		all := rank(math.MaxInt)
		require.Len(t, all, len(want))
		for i, a := range all {
			assert.Equal(t, want[a.Edge.ID.Feature], harm(a))
			assert.LessOrEqual(t, harm(a), harm(all[max(i-1, 0)]))
		}
		assert.Equal(t, all[:3], rank(3))
		assert.Empty(t, rank(0))
	}
}
