package plan_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

func budgetOf(totals ...float64) *plan.Budget { return &plan.Budget{Totals: totals} }

// mostWithin tries every set of sites.
func (v *valley) mostWithin(m *valleyModel, serviceRate float64, budgets []float64) []float64 {
	most := make([]float64, len(budgets))
	for set := range 1 << len(v.sites) {
		terminals, weight, demand := []int{m.root}, 0.0, 0.0
		for i, site := range v.sites {
			if p := v.places[site.ID]; set>>i&1 == 1 && !v.isSource(site.ID) {
				terminals, weight, demand = append(terminals, m.vertexOf(p)), weight+serviceRate*p.service, demand+v.demands[site.ID]
			}
		}
		weight += m.optimum(terminals)
		for i, budget := range budgets {
			if weight <= budget {
				most[i] = max(most[i], demand)
			}
		}
	}
	return most
}

func ends(p plan.Piece) (from, to orb.Point) {
	line := p.Span.LineString()
	return snapped(line[0]), snapped(line[len(line)-1])
}

func snapped(p orb.Point) orb.Point { return orb.Point{math.Round(p[0]), math.Round(p[1])} }

// requireBuildable does the work in its order. Each piece must start from a source or an earlier piece,
// and each phase must end with the sites and the totals that it claims.
func (v *valley) requireBuildable(t *testing.T, layout *plan.Layout, m *valleyModel, serviceRate float64) {
	isReached := map[int]bool{}
	for _, vertices := range m.supplies {
		for _, vertex := range vertices {
			isReached[vertex] = true
		}
	}
	pieces := slices.SortedFunc(slices.Values(layout.Pieces), func(a, b plan.Piece) int { return a.Order - b.Order })
	var weight, served float64
	isPaid, order := map[string]bool{}, 0
	for i, phase := range layout.Phases {
		for ; len(pieces) > 0 && pieces[0].Phase == i+1; pieces = pieces[1:] {
			from, to := ends(pieces[0])
			require.True(t, isReached[m.junction(from)] || isReached[m.junction(to)], "built before the way to it")
			require.Greater(t, pieces[0].Order, order)
			isReached[m.junction(from)], isReached[m.junction(to)] = true, true
			weight, order = weight+pieces[0].Weight, pieces[0].Order
		}
		for _, site := range layout.Sites {
			if id := site.Site.ID; site.Phase == i+1 && !site.IsSource {
				require.Equal(t, plan.Joined, site.Status)
				require.True(t, isReached[m.junction(snapped(site.At))] || site.RouteLength < 1, "served before its road")
				weight, served = weight+serviceRate*v.places[id].service, served+v.demands[id]
				if supply := site.Supply.ID; !isPaid[supply] {
					weight, isPaid[supply] = weight+serviceRate*v.places[supply].service, true
				}
			}
		}
		require.InDelta(t, weight, phase.Weight, 1e-9)
		require.LessOrEqual(t, phase.Weight, phase.Budget)
		require.Equal(t, served, phase.DemandServed)
	}
	require.Empty(t, pieces, "pieces out of the order of their phases")
	require.InDelta(t, weight, layout.Summary.Weight, 1e-9)
}

func TestABudgetServesWhatTheBestSetOfSitesWould(t *testing.T) {
	r := rand.New(rand.NewPCG(27, 1))
	var phased, possible float64
	for round := range 300 {
		v, rate := newValley(t, r, network.Options{Rate: "rate"}, 5), float64(20*r.IntN(2))
		budgets := []float64{float64(r.IntN(30))}
		for range round % 3 {
			budgets = append(budgets, budgets[len(budgets)-1]+float64(1+r.IntN(30)))
		}
		layout := design(t, v.network, v.sites, plan.ConnectOptions{Sources: &v.sources, Demand: "kw", ServiceRate: &rate, Budget: budgetOf(budgets...), Effort: 0.1})
		m := v.model(func(road *valleyRoad) float64 { return road.rate }, rate)
		v.requireBuildable(t, layout, m, rate)
		for i, most := range v.mostWithin(m, rate, budgets) {
			phase := layout.Phases[i]
			require.GreaterOrEqual(t, phase.DemandBound, most, round)
			require.LessOrEqual(t, phase.DemandServed, most, round)
			if phased, possible = phased+phase.DemandServed, possible+most; len(budgets) == 1 {
				require.Equal(t, most, phase.DemandServed, round)
			}
		}
		for _, p := range layout.Pieces {
			require.Positive(t, p.Flow.Sites, "a piece that serves no one")
		}
	}
	assert.Greater(t, phased, 0.99*possible)
}

func (r *valleyRoad) isWhole() bool {
	for step := range roadSteps + 1 {
		if !r.open(step) {
			return false
		}
	}
	return true
}

// repairModel moves the places on removed roads to their ends, so that each such road is reopened whole or not at all.
func (v *valley) repairModel() *valleyModel {
	for _, sites := range [][]netfile.Site{v.sites, v.sources.Layer} {
		for i, site := range sites {
			if road := v.places[site.ID].road; !road.isWhole() {
				v.places[site.ID], sites[i].Point = place{road: road}, road.from
			}
		}
	}
	m := v.model(func(*valleyRoad) float64 { return 0 }, 0)
	for _, road := range v.roads {
		if !road.isWhole() {
			m.join(m.junction(road.at(0)), m.junction(road.at(roadSteps)), road.rate*roadSteps)
		}
	}
	return m
}

func TestARepairReopensTheRoadsThatServeMost(t *testing.T) {
	r := rand.New(rand.NewPCG(27, 2))
	for reopened := 0; reopened < 40; {
		v := newValley(t, r, network.Options{Rate: "rate"}, 5)
		m, budgets := v.repairModel(), []float64{float64(roadSteps * r.IntN(6))}
		opts := plan.ConnectOptions{Sources: &v.sources, Demand: "kw", Repair: true, Effort: 0.1}
		all := design(t, v.network, v.sites, opts)
		if all.Summary.Weight == 0 && r.IntN(20) > 0 {
			continue
		}
		if len(all.SiteIDs(plan.CutOff)) == 0 {
			terminals := []int{m.root}
			for _, site := range v.sites {
				terminals = append(terminals, m.vertexOf(v.places[site.ID]))
			}
			require.InDelta(t, m.optimum(terminals), all.Summary.Weight, 1e-9)
		}
		opts.Budget = budgetOf(budgets...)
		layout := design(t, v.network, v.sites, opts)
		v.requireBuildable(t, layout, m, 0)
		require.Equal(t, v.mostWithin(m, 0, budgets)[0], layout.Phases[0].DemandServed)
		for _, p := range layout.Pieces {
			road := v.roads[slices.IndexFunc(v.roads, func(road *valleyRoad) bool { return road.id == p.ID.Feature })]
			if require.Equal(t, !road.isWhole(), p.Reopened); p.Weight > 0 {
				reopened++
			}
		}
	}
}

func TestReopeningARoadCostsTheSameWhereverItsSitesLie(t *testing.T) {
	n := nettest.Build(t, byCost, road("lane", 500, orb.Point{0, 0}, orb.Point{100, 0}))
	_, err := n.CloseArea(orb.MultiPolygon{orb.Bound{Min: orb.Point{40, -5}, Max: orb.Point{50, 5}}.ToPolygon()}, network.Filter{})
	require.NoError(t, err)
	sites := sitesAt(orb.Point{0, 0}, orb.Point{30, 0}, orb.Point{60, 0}, orb.Point{90, 0})
	opts := plan.ConnectOptions{Source: sites[0].ID, Repair: true, Budget: budgetOf(499, 500)}
	assert.Equal(t, []plan.Phase{
		{Budget: 499, Weight: 0, DemandServed: 1, DemandBound: 1}, {Budget: 500, Weight: 500, DemandServed: 3, DemandBound: 3},
	}, design(t, n, sites, opts).Phases)
}

func TestWashoutsShareTheWeightOfTheirEdgeByLength(t *testing.T) {
	n := nettest.Build(t, byCost, road("lane", 600, orb.Point{0, 0}, orb.Point{100, 0}))
	washout := func(from, to float64) orb.Polygon {
		return orb.Bound{Min: orb.Point{from, -5}, Max: orb.Point{to, 5}}.ToPolygon()
	}
	_, err := n.CloseArea(orb.MultiPolygon{washout(10, 12), washout(90, 94)}, network.Filter{})
	require.NoError(t, err)
	sites := sitesAt(orb.Point{0, 0}, orb.Point{50, 0}, orb.Point{9, 0}, orb.Point{11, 0}, orb.Point{13, 0})
	for count := 2; count <= len(sites); count++ {
		assert.InDelta(t, 200, design(t, n, sites[:count], plan.ConnectOptions{Source: sites[0].ID, Repair: true}).Summary.Weight, 1e-9)
	}
}

func TestAnEdgeThatAnAreaOnlyTouchesCostsItsWholeWeight(t *testing.T) {
	n := nettest.Build(t, byCost, road("lane", 600, orb.Point{0, 0}, orb.Point{100, 0}))
	_, err := n.CloseArea(orb.MultiPolygon{{{{50, 0}, {60, 10}, {40, 10}, {50, 0}}}}, network.Filter{})
	require.NoError(t, err)
	for _, x := range []float64{30, 50} {
		sites := sitesAt(orb.Point{0, 0}, orb.Point{x, 0}, orb.Point{80, 0})
		assert.Equal(t, 600.0, design(t, n, sites, plan.ConnectOptions{Source: sites[0].ID, Repair: true}).Summary.Weight, "a site at %v", x)
	}
}

func TestTheOrderOfWorkServesMuchEarly(t *testing.T) {
	n := nettest.Build(t, byCost, road("to the hamlet", 10, orb.Point{0, 0}, orb.Point{-10, 0}),
		road("over the moor", 30, orb.Point{0, 0}, orb.Point{10, 0}), road("to the town", 10, orb.Point{10, 0}, orb.Point{20, 0}),
		road("to the farm", 10, orb.Point{0, 0}, orb.Point{0, 10}))
	sites := []netfile.Site{consumer("plant", 0, 0, 0), consumer("hamlet", -10, 0, 20), consumer("town", 20, 0, 100), consumer("farm", 0, 10, 30)}
	var order []any
	for row := range design(t, n, sites, plan.ConnectOptions{Source: "plant", Demand: "kw", Budget: budgetOf(60)}).RoadLayer().Rows {
		order = append(order, fieldsOf(row)["msf_source"])
	}
	assert.Equal(t, []any{"to the farm", "over the moor", "to the town", "to the hamlet"}, order)
}

func fieldsOf(row netfile.Row) map[string]any {
	fields := map[string]any{}
	for _, f := range row.Fields {
		fields[f.Name] = f.Value
	}
	return fields
}

func TestTheTableOfRoadsAddsUpThePiecesOfEachRoadAndPhase(t *testing.T) {
	r := rand.New(rand.NewPCG(27, 3))
	for range 150 {
		v := newValley(t, r, network.Options{Rate: "rate"}, 14)
		layout := design(t, v.network, v.sites, plan.ConnectOptions{Sources: &v.sources, Demand: "kw", Budget: budgetOf(15, 40, 90), Effort: 0.02})
		left := slices.Clone(layout.Pieces)
		for row := range layout.RoadLayer().Rows {
			var length, weight, heaviest, loads float64
			fields := fieldsOf(row)
			left = slices.DeleteFunc(left, func(p plan.Piece) bool {
				isOwn := p.ID.Feature == fields["msf_source"] && p.Phase == fields["msf_phase"]
				if isOwn {
					length, weight, heaviest, loads = length+p.Length, weight+p.Weight, max(heaviest, p.Flow.Load), loads+p.Flow.Load
				}
				return isOwn
			})
			require.Positive(t, length)
			require.InDelta(t, length, fields["msf_length"], 1e-9)
			require.InDelta(t, length, planar.Length(row.Geometry), 1e-9)
			require.InDelta(t, weight, fields["msf_weight"], 1e-9)
			require.True(t, heaviest <= fields["msf_load"].(float64) && fields["msf_load"].(float64) <= loads)
		}
		require.Empty(t, left)
	}
}

func TestARoadCountsEachSiteOnce(t *testing.T) {
	n := nettest.Build(t, byCost, road("street", 100, orb.Point{0, 0}, orb.Point{100, 0}))
	sites := []netfile.Site{consumer("plant", 50, 0, 0), consumer("a", 10, 0, 1), consumer("b", 20, 0, 2), consumer("c", 90, 0, 4)}
	rows := slices.Collect(design(t, n, sites, plan.ConnectOptions{Source: "plant", Demand: "kw"}).RoadLayer().Rows)
	require.Len(t, rows, 1)
	assert.Equal(t, []any{3, 7.0}, []any{fieldsOf(rows[0])["msf_sites"], fieldsOf(rows[0])["msf_load"]})
}

func TestABudgetIsRefused(t *testing.T) {
	for want, opts := range map[string]plan.ConnectOptions{
		"has no totals":       {Budget: budgetOf()},
		"a budget is -1":      {Budget: budgetOf(-1)},
		"a budget is NaN":     {Budget: budgetOf(1, math.NaN())},
		"a budget is +Inf":    {Budget: budgetOf(math.Inf(1))},
		"but 5 follows 5":     {Budget: budgetOf(5, 5)},
		"cannot go with":      {Budget: budgetOf(5), Value: "worth"},
		"supplies the others": {Budget: budgetOf(5)},
	} {
		err := opts.Validate()
		assert.ErrorIs(t, err, network.ErrBadOption)
		assert.ErrorContains(t, err, want)
	}
}
