package network_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/alloctest"
	"github.com/planemsf/planemsf/network"
)

// trafficEdit is any edit, such as one that fails, a close, a negative weight, or a link with no positions.
func (s *scenario) trafficEdit(n *network.Network) network.Edit {
	e := s.randomEdit(n)
	switch p := s.point(); {
	case s.IntN(8) == 0:
		return network.Edit{Op: network.OpClose, Area: orb.MultiPolygon{{box(p[0]-0.3, p[1]-0.3, p[0]+1.3, p[1]+0.3)}}}
	case s.IntN(6) == 0:
		return network.Edit{Op: network.OpUndo}
	case e.Op == network.OpDelete && s.IntN(2) == 0:
		e.Op, e.Weight = network.OpReweight, new(float64(s.IntN(12)-1))
	case e.Op == network.OpInsert && s.IntN(6) == 0:
		e.Feature.Lines, e.Weight = nil, new(2.0)
		e.Feature.Properties = fmt.Appendf(nil, `{"fromNode":1,"toNode":%d}`, 20+s.IntN(2))
	case e.Op == network.OpInsert && s.IntN(2) == 0:
		e.Weight = new(0.5) // so that a twin takes over the road, with its speed
	}
	return e
}

// naiveTravel is Dijkstra's algorithm with no queue.
func naiveTravel(edges []network.Edge, cost func(network.Edge) float64, from, to int64) float64 {
	reached, done := map[int64]float64{from: 0}, map[int64]bool{}
	for !done[to] {
		next, least := int64(0), math.Inf(1)
		for v, distance := range reached {
			if !done[v] && distance < least {
				next, least = v, distance
			}
		}
		if done[next] = true; math.IsInf(least, 1) {
			return least
		}
		for _, e := range edges {
			other := e.From + e.To - next
			if known, ok := reached[other]; (e.From == next || e.To == next) && (!ok || least+cost(e) < known) {
				reached[other] = least + cost(e)
			}
		}
	}
	return reached[to]
}

func (s *scenario) checkADetour(n *network.Network) {
	edges := slices.Collect(n.Edges())
	if len(edges) == 0 {
		return
	}
	cost := func(e network.Edge) float64 {
		var tags struct{ Layer float64 }
		require.NoError(s.t, json.Unmarshal(e.Properties, &tags))
		switch {
		case n.RoutesByWeight():
			return e.Weight
		case n.Options().Speed != "":
			return e.Length / 1000 / (10 + 40*tags.Layer) * 60
		}
		return e.Length
	}
	i := s.IntN(len(edges))
	closed := edges[i]
	got, err := n.Detour(closed.ID)
	if first := slices.IndexFunc(edges, func(e network.Edge) bool { return cost(e) < 0 }); first >= 0 {
		require.ErrorContains(s.t, err, fmt.Sprintf("negative weight: edge %q", edges[first].ID))
		return
	}
	require.NoError(s.t, err)
	want := naiveTravel(slices.Delete(edges, i, i+1), cost, closed.From, closed.To)
	if require.Equal(s.t, !math.IsInf(want, 1), got.Connected); got.Connected {
		require.InDelta(s.t, want, got.Length, 1e-9)
	}
}

// A snapshot makes its router afresh.
func TestTheRouterFollowsEveryEdit(t *testing.T) {
	for seed := range uint64(6 * len(joinings)) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := &scenario{Rand: rand.New(rand.NewPCG(seed, 7)), t: t, streets: seed%2 == 0, side: 5}
			opts, kind := joinings[int(seed)%len(joinings)], int(seed)/len(joinings)%3
			opts.CRS, opts.AllowNegative, opts.Lazy, opts.ByWeight = network.Planar, true, true, kind == 1
			if kind == 2 {
				opts.Speed, opts.Speeds = "layer", "0=10,1=50"
			}
			var features []network.Feature
			for range 12 {
				features = append(features, s.randomFeature(s.featureID()))
			}
			n := build(t, opts, features...)
			mark := n.Mark()
			for range 50 {
				s.checkADetour(n)
				fresh := n.Snapshot()
				for range 4 {
					from, to := s.point(), s.point()
					require.Equal(t, fmt.Sprint(fresh.Route(from, to)), fmt.Sprint(n.Route(from, to)))
				}
				switch _, _ = n.Apply(s.trafficEdit(n)); s.IntN(15) {
				case 0:
					mark = n.Mark()
				case 1:
					_ = n.RollBack(mark) // it may have been undone
				}
			}
		})
	}
}

func TestARouteAfterAnEditDoesNotGoOverTheNetwork(t *testing.T) {
	allocations := func(routeAfterEach bool) int {
		n := build(t, network.Options{CRS: network.Planar, ByWeight: true, UndoLimit: 10}, streetGrid(10)...)
		route := func() {
			_, err := n.Route(orb.Point{1, 1}, orb.Point{2, 1})
			require.NoError(t, err)
		}
		id := edgeNames(n)[0]
		return alloctest.Count(func() {
			for i := range 200 {
				if i < 100 && !routeAfterEach || i%2 == 0 && routeAfterEach {
					edit(t, n, network.OpReweight, id, float64(i))
				} else {
					route()
				}
			}
		})
	}
	assert.InDelta(t, allocations(false), allocations(true), 20)
}

func TestACheaperTwinBringsItsSpeed(t *testing.T) {
	opts := network.Options{System: "EPSG:27700", MergeTwins: true, Weight: "cost", Speed: "kmh"}
	n := build(t, opts, road("slow", `{"cost":2,"kmh":10}`, 0, 0, 1000, 0))
	minutes := func() float64 {
		r, err := n.Route(orb.Point{0, 0}, orb.Point{1000, 0})
		require.NoError(t, err)
		return r.Length
	}
	before := minutes()
	insert(t, n, road("fast", `{"cost":1,"kmh":60}`, 1000, 0, 0, 0))
	merged := minutes()
	edit(t, n, network.OpUndo, "")
	assert.Equal(t, []float64{6, 1, 6}, []float64{before, merged, minutes()})
}
