package plan_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

func access(t *testing.T, n *network.Network, sites []netfile.Site, opts plan.AccessOptions) *plan.Accessibility {
	found, err := plan.MeasureAccess(n, sites, opts)
	require.NoError(t, err)
	return found
}

func TestAccessIsASearchFromEachSite(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 26))
	ways := []struct {
		opts    network.Options
		step    func(*valleyRoad) float64
		service float64
	}{
		{network.Options{Rate: "rate"}, func(*valleyRoad) float64 { return 1 }, 1},
		{network.Options{Speed: "kmh"}, func(road *valleyRoad) float64 { return 0.06 / road.kmh }, 0.06 / 5},
		{network.Options{Rate: "rate", ByWeight: true}, func(road *valleyRoad) float64 { return road.rate }, 0},
	}
	statuses := map[plan.Status]int{}
	for round := range 900 {
		way := ways[round%len(ways)]
		v := newValley(t, r, way.opts, 12)
		within := 4.1 * way.step(&valleyRoad{kmh: 23, rate: 1})
		found := access(t, v.network, v.sites, plan.AccessOptions{Sources: v.sources, Demand: "kw", Within: within})
		m := v.model(way.step, 0)
		want, travelled, loads := plan.AccessSummary{Sites: len(v.sites)}, 0.0, map[string]float64{}
		for _, site := range found.Sites {
			id := site.Site.ID
			costs, demand := m.from(m.vertexOf(v.places[id])), v.demands[id]
			travel := costs[m.root] + v.places[id].service*way.service
			if want.Demand += demand; v.isSource(id) {
				travel = 0
			}
			if statuses[site.Status]++; math.IsInf(travel, 1) {
				require.Equal(t, plan.CutOff, site.Status, round)
				want.DemandCutOff += demand
				continue
			}
			require.Equal(t, plan.Joined, site.Status, round)
			require.InDelta(t, travel, site.Travel, 1e-9, round)
			require.True(t, v.isSource(id) && site.Supply.ID == id || slices.ContainsFunc(m.supplies[site.Supply.ID], func(vertex int) bool {
				return costs[vertex] < costs[m.root]+1e-9
			}), "round %d: %s is not nearest to %s", round, site.Supply.ID, id)
			want.DemandServed, want.MaxTravel, travelled = want.DemandServed+demand, max(want.MaxTravel, travel), travelled+demand*travel
			if loads[site.Supply.ID] += demand; travel <= within {
				want.DemandWithin += demand
			}
		}
		got := found.Summary
		require.InDelta(t, travelled, got.MeanTravel*want.DemandServed, 1e-9)
		require.InDelta(t, want.MaxTravel, got.MaxTravel, 1e-9)
		want.MeanTravel, want.MaxTravel, want.Sources, want.TravelUnit = got.MeanTravel, got.MaxTravel, len(found.Supplies), got.TravelUnit
		require.Equal(t, want, got, round)
		for _, supply := range found.Supplies {
			require.Equal(t, loads[supply.ID], supply.Flow.Load)
		}
	}
	assert.Greater(t, min(statuses[plan.Joined], statuses[plan.CutOff]), 500)
}

func TestARoadHasTheLoadOfAllWhoTravelAlongSomeOfIt(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar},
		nettest.Road("main", ``, 0, 0, 100, 0), nettest.Road("west", ``, -50, 0, 0, 0),
		nettest.Road("east", ``, 100, 0, 200, 0), nettest.Road("idle", ``, 0, 0, 0, 80))
	_, err := n.CloseArea(orb.MultiPolygon{orb.Bound{Min: orb.Point{160, -1}, Max: orb.Point{170, 1}}.ToPolygon()}, network.Filter{})
	require.NoError(t, err)
	sites := []netfile.Site{
		consumer("a", -50, 0, 1), consumer("b", -20, 1, 2), consumer("c", 10, 1, 4),
		consumer("door", 40, 1, 8), consumer("dry", 150, 1, 16), consumer("beyond", 190, 1, 32),
	}
	found := access(t, n, sites, plan.AccessOptions{Demand: "kw", Sources: plan.Sources{Layer: sitesAt(orb.Point{40, -9})}})
	flows := map[string]plan.Flow{}
	for p := range found.Roads() {
		if flows[p.ID.Feature] = p.Flow; p.Partial {
			assert.Equal(t, orb.LineString{{100, 0}, {150, 0}}, p.Span.LineString())
		}
	}
	assert.Equal(t, map[string]plan.Flow{"main": {Sites: 4, Load: 23}, "west": {Sites: 2, Load: 3}, "idle": {}, "east": {Sites: 1, Load: 16}}, flows)
	assert.Equal(t, []string{"beyond"}, found.SiteIDs(plan.CutOff))
}

// requireDeletesAgree holds each figure of an edge to what deleting it and measuring again gives.
func requireDeletesAgree(t *testing.T, n *network.Network, sites []netfile.Site, opts plan.AccessOptions, demands []float64) (harmful int) {
	c, err := plan.CriticalWith(n, plan.CriticalOptions{Sites: sites, Sources: &opts.Sources, Demand: opts.Demand, ExtraTravel: true})
	require.NoError(t, err)
	before := access(t, n, sites, opts)
	require.Equal(t, before.SiteIDs(plan.CutOff), c.Access.SiteIDs(plan.CutOff))
	for _, a := range c.Edges {
		_, err := n.Delete(a.Edge.ID.String())
		require.NoError(t, err)
		var extra, demandLost float64
		sitesLost := 0
		for i, site := range access(t, n, sites, opts).Sites {
			if site.Status == plan.Joined {
				extra += demands[i] * (site.Travel - before.Sites[i].Travel)
			} else if before.Sites[i].Status == plan.Joined {
				sitesLost, demandLost = sitesLost+1, demandLost+demands[i]
			}
		}
		require.InDelta(t, extra, a.ExtraTravel, 1e-7*max(extra, 1), a.Edge.ID)
		if a.Impact.Bridge || a.SitesCutOff > 0 {
			require.Equal(t, []any{sitesLost, demandLost}, []any{a.SitesCutOff, a.DemandCutOff}, a.Edge.ID)
		}
		if a.ExtraTravel > 0 {
			harmful++
		}
		_, err = n.Undo()
		require.NoError(t, err)
	}
	return harmful
}

func TestCriticalIsWhatDeletingEachEdgeGives(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(2, 26))
	harmful := 0
	for round := range 150 {
		v := newValley(t, r, []network.Options{{Speed: "kmh"}, {Rate: "rate", ByWeight: true}}[round%2], 12)
		var demands []float64
		for _, site := range v.sites {
			demands = append(demands, v.demands[site.ID])
		}
		harmful += requireDeletesAgree(t, v.network, v.sites, plan.AccessOptions{Sources: v.sources, Demand: "kw"}, demands)
	}
	for range 150 { // with loops, twins, gaps closed, and sites as near to one road as to another
		point := func() orb.Point { return orb.Point{float64(r.IntN(15)) / 2, float64(r.IntN(15)) / 2} }
		var sites []netfile.Site
		for range 6 {
			sites = append(sites, consumer("", point()[0], point()[1], 1))
		}
		opts := plan.AccessOptions{Demand: "kw", Sources: plan.Sources{Layer: sitesAt(point(), point(), point())[:1+r.IntN(3)]}}
		harmful += requireDeletesAgree(t, scribble(t, r), sites, opts, slices.Repeat([]float64{1}, len(sites)))
	}
	assert.Greater(t, harmful, 500)
}

func TestConnectJoinsEachSiteToSomeSource(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(3, 26))
	optimal, rounds := 0, 0
	for rounds < 300 {
		v, rate := newValley(t, r, network.Options{Rate: "rate"}, 5), float64(20*r.IntN(2))
		layout := design(t, v.network, v.sites, plan.ConnectOptions{Sources: &v.sources, Demand: "kw", ServiceRate: &rate})
		if len(layout.SiteIDs(plan.CutOff)) > 0 || len(layout.Supplies) == 1 {
			continue
		}
		m := v.model(func(road *valleyRoad) float64 { return road.rate }, rate)
		terminals, optimum, loads := []int{m.root}, 0.0, map[string]plan.Flow{}
		for _, site := range layout.Sites {
			if id := site.Site.ID; !v.isSource(id) {
				terminals, optimum = append(terminals, m.vertexOf(v.places[id])), optimum+rate*v.places[id].service
				loads[site.Supply.ID] = plan.Flow{Sites: loads[site.Supply.ID].Sites + 1, Load: loads[site.Supply.ID].Load + v.demands[id]}
			}
		}
		optimum += m.optimum(terminals)
		require.GreaterOrEqual(t, layout.Summary.Weight, optimum-1e-9)
		require.LessOrEqual(t, layout.LowerBound, optimum+1e-9)
		if rounds++; layout.Summary.Weight < optimum+1e-9 {
			optimal++
		}
		for _, supply := range layout.Supplies {
			require.Equal(t, loads[supply.ID], supply.Flow)
		}
		for _, p := range layout.Pieces {
			require.Positive(t, p.Flow.Sites, "a piece that serves no one")
		}
	}
	assert.Greater(t, optimal, rounds*98/100)
}

func TestASiteMovesOnlyToARoadThatTakesThePlaceOfItsOwn(t *testing.T) {
	statusAfter := func(opts plan.AccessOptions, inserted ...network.Feature) plan.Status {
		n := nettest.Build(t, network.Options{CRS: network.Planar}, nettest.Road("high", ``, 0, 0, 100, 0), nettest.Road("lane", ``, 100, 0, 100, 80))
		_, err := n.Delete("lane")
		require.NoError(t, err)
		for _, f := range inserted {
			_, err = n.Insert(f)
			require.NoError(t, err)
		}
		opts.Sources.Layer = sitesAt(orb.Point{})
		return access(t, n, sitesAt(orb.Point{99, 60}), opts).Sites[0].Status
	}
	assert.Equal(t, plan.CutOff, statusAfter(plan.AccessOptions{}))
	assert.Equal(t, plan.Joined, statusAfter(plan.AccessOptions{Reattach: true}))
	assert.Equal(t, plan.CutOff, statusAfter(plan.AccessOptions{}, nettest.Road("other", ``, 100, 0, 120, 80)))
	assert.Equal(t, plan.Joined, statusAfter(plan.AccessOptions{}, nettest.Road("lane", ``, 100, 0, 120, 80)), "by its id")
	assert.Equal(t, plan.Joined, statusAfter(plan.AccessOptions{}, nettest.Road("again", ``, 100, 80, 100, 0)), "by its course")
	assert.Equal(t, plan.Joined, statusAfter(plan.AccessOptions{},
		nettest.Road("again", ``, 100, 80, 100, 40, 100, 0), nettest.Road("spur", ``, 100, 40, 150, 40)), "also once that is split")
	assert.Equal(t, plan.Joined, statusAfter(plan.AccessOptions{}, nettest.Road("nearer", ``, 0, 0, 99, 59.5)))
}

func TestASiteAtANodeWhoseLinksAreDeletedIsCutOff(t *testing.T) {
	link := func(id, properties string) network.Feature {
		return network.Feature{ID: id, Properties: []byte(properties)}
	}
	n := nettest.Build(t, network.Options{Nodes: "u,v", Weight: "w"}, link("a", `{"u":1,"v":2,"w":3}`), link("b", `{"u":2,"v":3,"w":4}`))
	sites := []netfile.Site{{ID: "1", Node: "1", Unplaced: true}, {ID: "2", Node: "2", Unplaced: true}, {ID: "3", Node: "3", Unplaced: true}}
	before := n.Snapshot()
	_, err := n.Delete("b")
	require.NoError(t, err)
	found := access(t, n, sites, plan.AccessOptions{Sources: plan.Sources{IDs: []string{"1"}}, Before: before})
	assert.Equal(t, []string{"3"}, found.SiteIDs(plan.CutOff))
	assert.Equal(t, []float64{3, 7}, []float64{found.Sites[1].Travel, found.Before.Sites[2].Travel})
}

func TestAccessRefuses(t *testing.T) {
	n := nettest.Build(t, network.Options{Weight: "cost", AllowNegative: true, ByWeight: true}, road("r", -1, orb.Point{0, 0}, orb.Point{1, 0}))
	far := plan.Sources{Layer: sitesAt(orb.Point{0, 1})}
	for want, all := range map[error][]plan.AccessOptions{
		network.ErrBadOption:       {{}, {Sources: far, Within: -1}, {Sources: far, MaxDistance: math.NaN()}},
		network.ErrNegativeWeight:  {{Sources: far}},
		network.ErrUnknownProperty: {{Sources: plan.Sources{Roads: filter(t, "paved")}}},
		plan.ErrNoRoad:             {{Sources: far, MaxDistance: 5}, {Sources: plan.Sources{Roads: filter(t, "cost>0")}}},
		plan.ErrBadSite:            {{Sources: plan.Sources{IDs: []string{"nowhere"}}}},
	} {
		for _, opts := range all {
			_, err := plan.MeasureAccess(n, sitesAt(orb.Point{}), opts)
			assert.ErrorIs(t, err, want)
		}
	}
	_, err := plan.CriticalWith(n, plan.CriticalOptions{Sites: far.Layer, ExtraTravel: true})
	assert.ErrorIs(t, err, network.ErrBadOption)
}

func TestExtraTravelIsRankedOnceForEachChain(t *testing.T) {
	// The way to the west clinic is three edges with a dead end between them, and the way round leads to the east one.
	n := nettest.Build(t, network.Options{CRS: network.Planar},
		nettest.Road("w1", ``, 0, 0, 10, 0), nettest.Road("w2", ``, 10, 0, 20, 0), nettest.Road("w3", ``, 20, 0, 30, 0),
		nettest.Road("spur", ``, 10, 0, 10, 5), nettest.Road("east", ``, 30, 0, 100, 0),
		nettest.Road("near", ``, 30, 0, 30, 10), nettest.Road("round", ``, 30, 0, 33, 4, 33, 6, 30, 10))
	c, err := plan.CriticalWith(n, plan.CriticalOptions{
		Sites: sitesAt(orb.Point{30, 10}, orb.Point{10, 5}), Sources: &plan.Sources{Layer: sitesAt(orb.Point{}, orb.Point{100, 0})}, ExtraTravel: true,
	})
	require.NoError(t, err)
	ranked := map[string]float64{}
	for _, a := range c.WorstExtraTravel(9) {
		ranked[a.Edge.ID.Feature] = a.ExtraTravel
	}
	assert.Equal(t, map[string]float64{"w1": 120, "near": 2}, ranked)
}

func TestTheBestOfOverlappingRoadsTakesASite(t *testing.T) {
	edgeOf := func(opts network.Options, sources plan.Sources, edit func(*network.Network)) string {
		opts.CRS, opts.System = network.Planar, "EPSG:32633"
		n := nettest.Build(t, opts, nettest.Road("old", `{"kmh":10,"cost":2}`, 0, 0, 90, 30), nettest.Road("paved", `{"kmh":60,"cost":1,"paved":true}`, 0, 0, 30, 10, 90, 30))
		edit(n)
		return access(t, n, sitesAt(orb.Point{51, 21}), plan.AccessOptions{Sources: sources}).Sites[0].Edge.Feature
	}
	clinic, asItIs := plan.Sources{Layer: sitesAt(orb.Point{})}, func(*network.Network) {}
	assert.Equal(t, "old", edgeOf(network.Options{}, clinic, asItIs))
	assert.Equal(t, "paved", edgeOf(network.Options{Speed: "kmh"}, clinic, asItIs))
	assert.Equal(t, "paved", edgeOf(network.Options{}, plan.Sources{Roads: filter(t, "paved")}, asItIs))
	renew := func(first, second network.Edit) func(*network.Network) {
		return func(n *network.Network) {
			for _, edit := range []network.Edit{first, second} {
				_, err := n.Apply(edit)
				require.NoError(t, err)
			}
		}
	}
	insert := network.Edit{Op: network.OpInsert, Feature: nettest.Road("new", `{"kmh":50}`, 90, 30, 0, 0)}
	remove := network.Edit{Op: network.OpDelete, Feature: network.Feature{ID: "paved"}}
	assert.Equal(t, "new", edgeOf(network.Options{}, clinic, renew(insert, remove)))
	assert.Equal(t, "new", edgeOf(network.Options{Speed: "kmh"}, clinic, renew(remove, insert)), "though the deleted one was quicker")
	elsewhere := network.Edit{Op: network.OpInsert, Feature: nettest.Road("far", `{"kmh":50}`, 0, 0, -90, 0)}
	assert.Equal(t, "paved", edgeOf(network.Options{Speed: "kmh"}, clinic, renew(remove, elsewhere)), "a road elsewhere replaces nothing")
	assert.Equal(t, "paved", edgeOf(network.Options{Rate: "cost"}, clinic, asItIs), "with no speeds, the cheaper")
}

func TestASiteIsCutOffJustIfItsRoadWentAndNoneCameAfter(t *testing.T) {
	// The three run one course, as copies or with positions of their own.
	courses := [][]float64{{0, 0, 900, 0}, {900, 0, 0, 0}, {0, 0, 100, 0, 900, 0}, {0, 0, 700, 0, 900, 0}}
	remove := network.Edit{Op: network.OpDelete, Feature: network.Feature{ID: "paved"}}
	spur := network.Edit{Op: network.OpInsert, Feature: nettest.Road("spur", `{"kmh":5}`, 800, 0, 800, 50)}
	for i := range 2 * 4 * 4 * 4 {
		roads := []network.Feature{nettest.Road("paved", `{"kmh":60}`, courses[i/2%4]...), nettest.Road("track", `{"kmh":20}`, courses[i/8%4]...)}
		if i%2 == 1 {
			slices.Reverse(roads)
		}
		insert := network.Edit{Op: network.OpInsert, Feature: nettest.Road("ford", `{"kmh":10}`, courses[i/32]...)}
		roadAfter := func(edits ...network.Edit) string {
			n := nettest.Build(t, network.Options{CRS: network.Planar, System: "EPSG:32633", Speed: "kmh", Junctions: network.Crossings}, roads...)
			for _, edit := range edits {
				_, err := n.Apply(edit)
				require.NoError(t, err)
			}
			return access(t, n, sitesAt(orb.Point{300, 10}), plan.AccessOptions{Sources: plan.Sources{Layer: sitesAt(orb.Point{})}}).Sites[0].Edge.Feature
		}
		assert.Equal(t, "track", roadAfter(remove, insert), "case %d: the quickest of those that are left", i)
		assert.Equal(t, "paved", roadAfter(insert, remove), i)
		assert.Equal(t, "paved", roadAfter(insert, remove, spur), "case %d: a split makes no road newer", i)
	}
}

func TestAnAreaBlocksOnlyTheRoadsThatItWouldHaveClosed(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar}, nettest.Road("west", `{}`, -10, 0, 0, 0), nettest.Road("doomed", `{}`, 20, -9, 20, -5))
	flood := func(x float64, where network.Filter) {
		_, err := n.CloseArea(orb.MultiPolygon{orb.Bound{Min: orb.Point{x, -6}, Max: orb.Point{x + 2, 1}}.ToPolygon()}, where)
		require.NoError(t, err)
	}
	cutOff := func() []string {
		return access(t, n, []netfile.Site{consumer("home", 50, 0, 1)}, plan.AccessOptions{Sources: plan.Sources{Layer: sitesAt(orb.Point{-10, 0})}}).SiteIDs(plan.CutOff)
	}
	flood(19, network.Filter{})
	_, err := n.Insert(nettest.Road("causeway", `{"raised":true}`, 0, 0, 100, 0))
	require.NoError(t, err)
	flood(80, network.Filter{})
	assert.Empty(t, cutOff(), "the causeway was built over the first flood")
	flood(30, filter(t, "!raised"))
	assert.Empty(t, cutOff())
	flood(40, network.Filter{})
	assert.Equal(t, []string{"home"}, cutOff(), "an area blocks what is left of a closed road")
}

func TestTheEdgeOfTheOnlySourceCutsOffEveryoneThoughItIsNoBridge(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar}, nettest.Road("bend", ``, 0, 0, 0, 90, 9, 90, 9, 0), nettest.Road("short", ``, 0, 0, 9, 0))
	sites, sources := []netfile.Site{consumer("home", 9, 2, 7)}, plan.Sources{Layer: sitesAt(orb.Point{0, 2})}
	c, err := plan.CriticalWith(n, plan.CriticalOptions{Sites: sites, Sources: &sources, Demand: "kw"})
	require.NoError(t, err)
	assert.Equal(t, []float64{7, 0}, []float64{c.Edges[0].DemandCutOff, c.Edges[1].DemandCutOff})
	for p := range access(t, n, sites, plan.AccessOptions{Sources: sources, Demand: "kw"}).Roads() {
		assert.Equal(t, plan.Flow{Sites: 1, Load: 7}, p.Flow, "the trip leaves the bend and comes back to it, and counts once")
	}
}

func TestConnectCountsTheServiceLineOfASourceWhenItChoosesOne(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar}, nettest.Road("street", ``, 0, 0, 100, 0))
	sources := &plan.Sources{Layer: []netfile.Site{consumer("up the hill", 10, 80, 0), consumer("far along", 70, 1, 0)}}
	layout := design(t, n, sitesAt(orb.Point{20, 0}), plan.ConnectOptions{Sources: sources, ServiceRate: new(1.0)})
	assert.Equal(t, "far along", layout.Sites[0].Supply.ID)
	assert.InDelta(t, 51, layout.Summary.Weight, 1e-9)
}

func TestManySitesAttachAsEachWouldAlone(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 26))
	n := nettest.Build(t, network.Options{CRS: network.Planar},
		nettest.Road("up", ``, 0, 0, 5, 5, 9, 0), nettest.Road("down", ``, 9, 0, 5, 5, 0, 0), nettest.Road("flat", ``, 0, 0, 9, 0))
	var sites []netfile.Site
	for range 700 {
		sites = append(sites, netfile.Site{Point: orb.Point{9 * r.Float64(), 5 * r.Float64()}})
	}
	opts := plan.AccessOptions{Sources: plan.Sources{Layer: sitesAt(orb.Point{})}}
	for i, site := range access(t, n, sites, opts).Sites {
		alone := access(t, n, sites[i:i+1], opts).Sites[0]
		require.Equal(t, []any{alone.Edge, alone.At}, []any{site.Edge, site.At})
	}
}
