package plan_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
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

func consumer(id string, x, y, demand float64) netfile.Site {
	return netfile.Site{ID: id, Point: orb.Point{x, y}, Properties: fmt.Appendf(nil, `{"kw":%v}`, demand)}
}

// plainlyCutOff counts the sites that a bridge cuts off, and their demand, by joining everything else.
func plainlyCutOff(c *plan.Criticality, bridge network.Edge, demands []float64, hasSource bool) [2]float64 {
	parts := unionfind.New(8 * (len(c.Edges) + 8))
	const onBridge = -1
	edges := map[network.EdgeID]network.Edge{}
	for _, a := range c.Edges {
		if edges[a.Edge.ID] = a.Edge; a.Edge.ID != bridge.ID {
			parts.Union(int(a.Edge.From), int(a.Edge.To))
		}
	}
	loads, source := map[int][2]float64{}, 0
	for i, site := range c.Access.Sites {
		part, line := parts.Find(int(edges[site.Edge].From)), bridge.Span.LineString()
		if site.Edge == bridge.ID && site.At == line[len(line)-1] {
			part = parts.Find(int(bridge.To))
		} else if site.Edge == bridge.ID && site.At != line[0] {
			part = onBridge
		}
		if i == 0 && hasSource {
			source = part
		} else {
			loads[part] = [2]float64{loads[part][0] + demands[i], loads[part][1] + 1}
		}
	}
	lost := []int{onBridge, parts.Find(int(bridge.From)), parts.Find(int(bridge.To))}
	one, other := loads[lost[1]], loads[lost[2]]
	switch kept := slices.Index(lost, source); {
	case !hasSource && slices.Compare(one[:], other[:]) > 0, hasSource && kept == 1:
		lost[1] = lost[2]
		fallthrough
	case !hasSource, kept == 2:
		lost = lost[:2]
	case kept < 0:
		lost = nil
	}
	lost = slices.Compact(lost) // an edge that is no bridge has one side
	var total [2]float64
	for _, part := range lost {
		total = [2]float64{total[0] + loads[part][0], total[1] + loads[part][1]}
	}
	return total
}

func TestSitesCutOffMatchAPlainCount(t *testing.T) {
	r, cutting := rand.New(rand.NewPCG(3, 3)), 0
	for round := range 300 {
		// Straight roads, so that no edge passes through its own end.
		var roads []network.Feature
		for i := range 4 + r.IntN(25) {
			x, y, east := float64(r.IntN(5)), float64(r.IntN(5)), float64(r.IntN(2))
			roads = append(roads, nettest.Road(strconv.Itoa(i), "", x, y, x+east, y+1-east))
		}
		opts, demands := plan.CriticalOptions{Demand: "kw", Source: []string{"", "0"}[round%2]}, make([]float64, 1+r.IntN(12))
		for i := range demands {
			demands[i] = float64(r.IntN(4))
			opts.Sites = append(opts.Sites, consumer(strconv.Itoa(i), float64(r.IntN(20))/4, float64(r.IntN(20))/4, demands[i]))
		}
		c, err := plan.CriticalWith(nettest.Build(t, network.Options{CRS: network.Planar}, roads...), opts)
		require.NoError(t, err)
		for _, a := range c.Edges {
			var want [2]float64
			if a.Impact.Bridge || a.SitesCutOff > 0 {
				want = plainlyCutOff(c, a.Edge, demands, opts.Source != "")
			}
			require.Equal(t, want, [2]float64{a.DemandCutOff, float64(a.SitesCutOff)}, "round %d, %v", round, a.Edge.ID)
			cutting += min(a.SitesCutOff, 1)
		}
	}
	assert.Greater(t, cutting, 500)
}

func TestASmallDemandIsNotLostBesideAHugeOne(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar}, nettest.Road("a", "", 0, 0, 1, 0), nettest.Road("b", "", 1, 0, 2, 0))
	for _, x := range []float64{0, 2} {
		c, err := plan.CriticalWith(n, plan.CriticalOptions{Demand: "kw", Sites: []netfile.Site{consumer("huge", x, 0, 1e30), consumer("small", 2-x, 0, 0.1)}})
		require.NoError(t, err)
		assert.Equal(t, []float64{0.1, 0.1}, []float64{c.Edges[0].DemandCutOff, c.Edges[1].DemandCutOff})
	}
}
