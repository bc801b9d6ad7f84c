package plan_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
	"github.com/planemsf/planemsf/network/plan"
)

// A valley is a random job, and a model of it that knows nothing of edges or shares. Its roads run between
// the points of a grid, six apart, and the model has a vertex at every whole step along them.
// Floods have their outlines half-way between steps, so a step is blocked if either end is wet.
type valley struct {
	network *network.Network
	roads   []*valleyRoad
	sites   []netfile.Site
	sources plan.Sources
	places  map[string]place // of the sites and the sources of the layer
	demands map[string]float64
}

type valleyRoad struct {
	id            string
	from, step    orb.Point
	kmh, rate     float64
	paved, bridge bool
	deleted       bool
	floods        []orb.Bound
}

type place struct {
	road    *valleyRoad
	step    int
	service float64
}

const roadSteps = 6

func (r *valleyRoad) at(step int) orb.Point {
	return orb.Point{r.from[0] + float64(step)*r.step[0], r.from[1] + float64(step)*r.step[1]}
}

func (r *valleyRoad) open(step int) bool {
	return !r.deleted && !slices.ContainsFunc(r.floods, func(b orb.Bound) bool { return b.Contains(r.at(step)) })
}

func (r *valleyRoad) feature() network.Feature {
	properties := fmt.Sprintf(`{"kmh":%v,"rate":%v,"paved":%v,"raised":%v}`, r.kmh, r.rate, r.paved, r.bridge)
	return nettest.Road(r.id, properties, r.from[0], r.from[1], r.at(2)[0], r.at(2)[1], r.at(roadSteps)[0], r.at(roadSteps)[1])
}

func newValley(t *testing.T, r *rand.Rand, opts network.Options, mostSites int) *valley {
	v := &valley{places: map[string]place{}, demands: map[string]float64{}}
	for i := range 2 * 4 * 4 {
		road := &valleyRoad{
			id: fmt.Sprint("r", i), from: orb.Point{float64(i / 2 % 4 * roadSteps), float64(i / 8 * roadSteps)}, step: orb.Point{float64(i % 2), float64(1 - i%2)},
			kmh: float64(10 + 10*r.IntN(4)), rate: float64(r.IntN(5)), paved: i == 0 || r.IntN(9) == 0, bridge: r.IntN(6) == 0,
		}
		if r.IntN(2) == 0 {
			road.from, road.step = road.at(roadSteps), orb.Point{-road.step[0], -road.step[1]}
		}
		if i == 0 || r.IntN(4) > 0 {
			v.roads = append(v.roads, road)
		}
	}
	built := max(len(v.roads)-r.IntN(4), 1)
	var features []network.Feature
	for _, road := range v.roads[:built] {
		features = append(features, road.feature())
	}
	opts.CRS, opts.System = network.Planar, "EPSG:32633"
	v.network = nettest.Build(t, opts, features...)
	for range r.IntN(3) {
		v.remove(t, r, v.roads[:built])
	}
	for _, road := range v.roads[built:] {
		_, err := v.network.Insert(road.feature())
		require.NoError(t, err)
	}
	for range r.IntN(4) {
		v.remove(t, r, v.roads)
	}
	v.populate(r, mostSites)
	return v
}

// remove deletes a road or floods some, and may take that back.
func (v *valley) remove(t *testing.T, r *rand.Rand, roads []*valleyRoad) {
	road, stands := roads[r.IntN(len(roads))], r.IntN(4) > 0
	var err error
	if _, isThere := v.network.Edge(network.EdgeID{Feature: road.id, Number: 1}); isThere && r.IntN(3) == 0 {
		_, err = v.network.Delete(road.id)
		road.deleted = stands
	} else {
		corner := orb.Point{float64(r.IntN(22)) - 0.5, float64(r.IntN(22)) - 0.5}
		flood, sparesBridges := corner.Bound().Extend(orb.Point{corner[0] + float64(1+r.IntN(7)), corner[1] + float64(1+r.IntN(7))}), r.IntN(2) == 0
		var where network.Filter
		if sparesBridges {
			where = filter(t, "!raised")
		}
		_, err = v.network.CloseArea(orb.MultiPolygon{flood.ToPolygon()}, where)
		for _, road := range roads {
			if stands && (!sparesBridges || !road.bridge) {
				road.floods = append(road.floods, flood)
			}
		}
	}
	if require.NoError(t, err); !stands {
		_, err = v.network.Undo()
		require.NoError(t, err)
	}
}

func filter(t *testing.T, condition string) network.Filter {
	f, err := network.ParseFilter(condition)
	require.NoError(t, err)
	return f
}

func (v *valley) populate(r *rand.Rand, mostSites int) {
	add := func(id string) netfile.Site {
		p := place{road: v.roads[r.IntN(len(v.roads))], step: r.IntN(roadSteps + 1)}
		at := p.road.at(p.step)
		if p.step%roadSteps != 0 {
			p.service = 0.25 * float64(r.IntN(3))
			at[0], at[1] = at[0]+p.service*p.road.step[1], at[1]+p.service*p.road.step[0]
		}
		v.places[id], v.demands[id] = p, float64(r.IntN(9))
		return consumer(id, at[0], at[1], v.demands[id])
	}
	for i := range 1 + r.IntN(mostSites) {
		v.sites = append(v.sites, add(fmt.Sprint("site", i)))
	}
	kinds := 1 + r.IntN(7)
	if kinds&1 != 0 {
		v.sources.IDs = []string{"site0"}
	}
	for i := 0; kinds&2 != 0 && i <= r.IntN(3); i++ {
		v.sources.Layer = append(v.sources.Layer, add(fmt.Sprint("clinic", i)))
	}
	if kinds&4 != 0 {
		v.sources.Roads, _ = network.ParseFilter("paved")
	}
}

// A valleyModel has a root, with a link to each point that is a source.
type valleyModel struct {
	model
	root     int
	supplies map[string][]int // the vertices of each source
}

// vertexOf gives a place that cannot be left a vertex of its own.
func (m *valleyModel) vertexOf(p place) int {
	if p.step%roadSteps != 0 && !p.road.open(p.step) {
		return m.addVertex()
	}
	return m.junction(p.road.at(p.step))
}

// model takes the cost of a step, and that of a unit of a source's service line.
func (v *valley) model(cost func(*valleyRoad) float64, toll float64) *valleyModel {
	m := &valleyModel{model: model{vertices: map[orb.Point]int{}}, supplies: map[string][]int{}}
	m.root = m.addVertex()
	for _, road := range v.roads {
		for step := range roadSteps + 1 {
			if step > 0 && road.open(step) && road.open(step-1) {
				m.join(m.junction(road.at(step-1)), m.junction(road.at(step)), cost(road))
			}
			if road.paved && road.open(step) && v.sources.Roads != (network.Filter{}) {
				m.supplies[road.id] = append(m.supplies[road.id], m.junction(road.at(step)))
			}
		}
	}
	for id, p := range v.places {
		if v.isSource(id) {
			m.supplies[id] = []int{m.vertexOf(p)}
		}
	}
	for id, vertices := range m.supplies {
		for _, vertex := range vertices {
			m.join(m.root, vertex, toll*v.places[id].service)
		}
	}
	return m
}

func (v *valley) isSource(id string) bool { return id[0] == 'c' || slices.Contains(v.sources.IDs, id) }

// from returns the cost to each vertex, by no way that leads on from the root.
func (m *valleyModel) from(start int) []float64 {
	cost := slices.Repeat([]float64{math.Inf(1)}, len(m.arcs))
	cost[start] = 0
	rootArcs := m.arcs[m.root]
	defer func() { m.arcs[m.root] = rootArcs }()
	m.arcs[m.root] = nil
	return m.relax(cost)
}
