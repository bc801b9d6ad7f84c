package network_test

// These tests ask whether the graph is the one that a file's owner means.

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
)

func inPlane(opts network.Options) network.Options {
	opts.CRS = network.Planar
	return opts
}

func edit(t *testing.T, n *network.Network, op network.Op, id string, weight ...float64) network.Result {
	t.Helper()
	e := network.Edit{Op: op, Feature: network.Feature{ID: id}}
	if weight != nil {
		e.Weight = &weight[0]
	}
	result, err := n.Apply(e)
	require.NoError(t, err)
	require.NoError(t, n.Check())
	return result
}

func insert(t *testing.T, n *network.Network, f network.Feature) network.Result {
	t.Helper()
	result, err := n.Insert(f)
	require.NoError(t, err)
	require.NoError(t, n.Check())
	return result
}

func TestMergedTwinsAreOneRoad(t *testing.T) {
	features := []network.Feature{
		road("east", `{"cost":9}`, 0, 0, 1, 0, 3, 0), road("west", `{"cost":6}`, 3, 0, 1, 0, 0, 0),
		road("again", `{"cost":7}`, 0, 0, 1, 0, 3, 0), road("side", `{"cost":1}`, 1, 0, 1, 1),
	}
	assert.Equal(t, 2, build(t, planarCRS, features...).Twins())
	for way, n := range bothWays(t, inPlane(network.Options{MergeTwins: true, Weight: "cost"}), features...) {
		assert.Equal(t, [3]int{4, 3, 1}, counts(n), way)
		assert.InDelta(t, 7, n.Weight(), 1e-12, way)
		assert.Zero(t, n.Twins())
		for _, id := range []string{"east", "west", "again"} {
			cost, _ := slices.Collect(n.EdgesOf(id))[0].Property("cost")
			assert.Equal(t, 6.0, cost, "the properties are those of the cheapest")
			_, err := n.Insert(road(id, `{"cost":1}`, 5, 5, 6, 6))
			assert.ErrorIs(t, err, network.ErrIDInUse)
			assert.InDelta(t, 31, edit(t, n, network.OpReweight, id, 30).Weight, 1e-12, way)
			assert.Equal(t, 1.0, edit(t, n, network.OpDelete, id).Weight, way)
			edit(t, n, network.OpUndo, "")
		}
	}
}

func TestTwinsAndListsAsOSMnxWritesThem(t *testing.T) {
	for _, merge := range []bool{false, true} {
		n := build(t, inPlane(network.Options{ID: "osmid", Weight: "length", MergeTwins: merge}),
			road("", `{"osmid":"[11, 12]","length":100}`, 0, 0, 1, 0), road("", `{"osmid":[12,11],"length":100}`, 1, 0, 0, 0),
			road("", `{"osmid":13,"length":100}`, 1, 0, 2, 0), road("", `{"osmid":13,"length":100}`, 2, 0, 1, 0),
			road("", `{"osmid":12,"length":5}`, 2, 0, 3, 0))
		assert.Zero(t, edit(t, n, network.OpReweight, "13", 100).Delta, "the street costs that already")
		for id, weight := range map[string]float64{"11": 105, "12": 100, "['11','12']": 105} {
			assert.Equal(t, weight, edit(t, n, network.OpDelete, id).Weight, id)
			edit(t, n, network.OpUndo, "")
		}
	}
}

func TestNodeIDsSayWhichEndsJoin(t *testing.T) {
	link := func(from, to any, cost float64, coordinates ...float64) network.Feature {
		f := road("", fmt.Sprintf(`{"a":%#v,"b":%#v,"cost":%v}`, from, to, cost), coordinates...)
		if coordinates == nil {
			f.Lines = nil
		}
		return f
	}
	opts := inPlane(network.Options{Nodes: "a,b", Weight: "cost"})
	for name, c := range map[string]struct {
		features []network.Feature
		want     [3]int
		weight   float64
	}{
		"no positions": {[]network.Feature{link("A", "B", 20), link("B", "C", 30), link("A", "C", 40)}, [3]int{3, 3, 1}, 50},
		"an overpass":  {[]network.Feature{link(1, 2, 1, 0, 5, 5, 5), link("2.0", 3, 1, 5, 5, 9, 5), link(4, 5, 1, 5, 0, 5, 5)}, [3]int{5, 3, 2}, 3},
		"ends apart":   {[]network.Feature{link(1, 2, 1, 0, 0, 4, 0), link(2, 3, 2, 5, 1, 9, 1)}, [3]int{3, 2, 1}, 3},
		"a lift":       {[]network.Feature{link(1, 2, 1, 0, 1, 1, 1), link(2, 3, 50, 1, 1, 1, 1), link(3, 4, 1, 1, 1, 2, 1)}, [3]int{4, 3, 1}, 52},
	} {
		for way, n := range bothWays(t, opts, c.features...) {
			assert.Equal(t, c.want, counts(n), name, way)
			assert.Equal(t, c.weight, n.Weight(), name, way)
			assert.Equal(t, name != "no positions", n.Placed())
		}
	}

	opts.MergeTwins = true
	n := build(t, opts, link("A", "B", 20), link("B", "A", 15), link("C", "D", 1))
	assert.Equal(t, [3]int{4, 2, 2}, counts(n))
	ask := network.Edit{Op: network.OpConnected, FromNode: "A", ToNode: "D"}
	for _, want := range []bool{false, true} {
		result, err := n.Apply(ask)
		require.NoError(t, err)
		assert.Equal(t, network.Connection{Connected: want, FromNode: "A", ToNode: "D"}, result.Connection)
		insert(t, n, link("B", "C", 2))
	}
	ask.ToNode = "Z"
	_, err := n.Apply(ask)
	assert.ErrorIs(t, err, network.ErrUnknownNode)
	_, err = n.Insert(link("A", "NA", 1))
	assert.ErrorIs(t, err, network.ErrMissingNode)
	_, err = nettest.TryBuild(network.Options{Nodes: "a,b"}, link("A", "B", 1))
	assert.ErrorContains(t, err, "Options.Weight")

	b := network.NewBuilder(inPlane(network.Options{Nodes: "a,b"}))
	b.SetNode("1.0", orb.Point{0, 0})
	b.SetNode("9", orb.Point{3, 14})
	b.Add(link(1, 2, 0))
	b.Add(link(2, 3, 0, 3, 4, 3, 10))
	n, err = b.Build()
	require.NoError(t, err)
	assert.Equal(t, 15.0, insert(t, n, link(3, 9, 0)).Weight, "links run straight between given nodes and the ends of lines")
}

func TestLevels(t *testing.T) {
	cutAtOverpass := []network.Feature{
		road("", `{"f":0,"t":1,"up":1}`, 0, 5, 5, 5), road("", `{"f":"1.0","t":0,"up":1}`, 5, 5, 9, 5),
		road("", `{"f":0,"t":0}`, 5, 0, 5, 5), road("", `{"f":null,"t":"NA"}`, 5, 5, 5, 9), road("", `{}`, 9, 5, 12, 5),
	}
	for way, n := range bothWays(t, inPlane(network.Options{Levels: "f,t", Junctions: network.Crossings, Snap: 1}), cutAtOverpass...) {
		assert.Equal(t, [3]int{7, 5, 2}, counts(n), way)
	}
	n := build(t, inPlane(network.Options{Levels: "up"}), cutAtOverpass...)
	assert.Equal(t, [3]int{7, 5, 2}, counts(n), "the bridge passes over one road, and joins that at its foot")
	edit(t, n, network.OpDelete, "row-2")
	insert(t, n, cutAtOverpass[1])
	assert.Equal(t, [3]int{7, 5, 2}, counts(n))

	overture := func(rules string) []network.Feature {
		return []network.Feature{road("", rules, 0, 0, 10, 0), road("", ``, 2, -1, 2, 1), road("", ``, 5, -1, 5, 1), road("", ``, 8, 0.5, 8, 3)}
	}
	for _, c := range []struct {
		levels     string
		features   []network.Feature
		components int
	}{
		{"", overture(`{"Layer":"1"}`), 4},
		{"none", overture(`{"Layer":"1"}`), 1},
		{"height", overture(`{"height":2.5}`), 4},
		{"", overture(`{"road_flags":[{"values":["is_link","is_bridge"],"between":null}]}`), 4},
		{"", overture(`{"level_rules":[{"value":1,"between":[0.4,0.6]}],"road_flags":null}`), 2},
		{"", overture(`{"level_rules":"[{\"value\":-1,\"between\":[0,0.3]},{\"value\":1,\"between\":[0.7,1]}]"}`), 3},
	} {
		for way, n := range bothWays(t, inPlane(network.Options{Levels: c.levels, Junctions: network.Crossings, Snap: 0.6}), c.features...) {
			assert.Equal(t, c.components, n.Summary().Components, "%s %s", c.features[0].Properties, way)
		}
	}
	_, err := nettest.TryBuild(inPlane(network.Options{Levels: "Layer"}), overture(`{"Layer":"Roads"}`)...)
	assert.ErrorContains(t, err, `feature 1: property "Layer": "Roads" is not a level`)
}

func TestALiftIsAnEdgeByItsHeights(t *testing.T) {
	floor := func(id string, cost int, text string, coordinates ...float64) network.Feature {
		f := road(id, fmt.Sprintf(`{"cost":%d}`, cost), coordinates...)
		f.Lines[0].Text = []byte(text)
		return f
	}
	features := []network.Feature{
		floor("lo", 1, "[[0,1,0],[1,1,0]]", 0, 1, 1, 1), floor("lift", 50, "[[1,1,0], [1,1,6]]", 1, 1, 1, 1), floor("hi", 1, "[[1,1,6],[2,1,6]]", 1, 1, 2, 1),
	}
	assert.Contains(t, build(t, planarCRS, features...).Warnings()[0], `first in feature 2 (id "lift"); for lifts and risers, Options.Levels = "z"`)
	for way, n := range bothWays(t, inPlane(network.Options{Levels: "z", Weight: "cost"}), features...) {
		assert.Equal(t, 52.0, n.Weight(), way)
	}
}

func TestTolerance(t *testing.T) {
	type xy = []float64
	triangles := lines(xy{0, 0, 100, 0}, xy{100, 0, 50, 50}, xy{50, 50, 0, 0}, xy{100.003, 0, 200, 0}, xy{200, 0, 150, 50}, xy{150, 50, 100.003, 0})
	noisy := lines(xy{0, 0, 100, 0}, xy{100, 0, 100, 100}, xy{100 + 1e-13, 0, 200, 0}, xy{100 + 1e-13, 0, 100, -100})
	overshooting := lines(xy{0, 0, 100.002, 0}, xy{100, -0.002, 100, 100}, xy{0, 0, 0, 5}, xy{100, -0.002, 200, -50})
	for name, c := range map[string]struct {
		opts     network.Options
		features []network.Feature
		want     [3]int
	}{
		"apart":         {network.Options{Tolerance: 0.002}, triangles, [3]int{6, 6, 2}},
		"within":        {network.Options{Tolerance: 0.003}, triangles, [3]int{5, 6, 1}},
		"noise":         {network.Options{}, noisy, [3]int{5, 4, 1}},
		"noise, joined": {network.Options{Junctions: network.Crossings, Snap: 1}, noisy, [3]int{5, 4, 1}},
		"overshoot":     {network.Options{Junctions: network.Crossings, Tolerance: 0.01}, overshooting, [3]int{5, 4, 1}},
		"a short line":  {network.Options{Tolerance: 1}, lines(xy{0, 0, 5, 0}, xy{5, 0, 5.5, 0}, xy{5.5, 0, 9, 0}), [3]int{3, 3, 1}},
		"not mid-line":  {network.Options{Tolerance: 1}, lines(xy{0, 0, 5, 0, 9, 0}, xy{5, 0.5, 5, 9}), [3]int{4, 2, 2}},
	} {
		for way, n := range bothWays(t, inPlane(c.opts), c.features...) {
			assert.Equal(t, c.want, counts(n), name, way)
			for i, e := range slices.Collect(n.Edges()) {
				assert.Equal(t, c.features[i].Lines[0].Points, e.Span.LineString(), "no line moves")
			}
		}
	}
	for gap, components := range map[float64]int{5e-12: 1, 2e-11: 2} { // degrees: 0.6 and 2.2 micrometres
		assert.Equal(t, components, build(t, network.Options{}, lines(xy{0, 0, 0, 1}, xy{0, 1 + gap, 0, 2})...).Summary().Components)
	}
}

func TestWhereLeavesFeaturesOut(t *testing.T) {
	where, err := network.ParseFilter("class=road")
	require.NoError(t, err)
	n := build(t, inPlane(network.Options{Where: where}), road("", `{"class":"path"}`, 0, 0, 1, 0), road("", `{"class":"road"}`, 0, 0, 0, 2))
	assert.Equal(t, []string{"row-2#1"}, edgeNames(n))
	assert.Contains(t, n.Doubt(insert(t, n, road("", `{"class":"path"}`, 0, 0, 5, 5))), `"row-3" is left out`)
	assert.Equal(t, 2, *n.Summary().LeftOut)
	edit(t, n, network.OpUndo, "")
	assert.Equal(t, 1, *n.Summary().LeftOut)
	assert.Equal(t, 5.0, insert(t, n, road("", `{}`, 0, 0, 3, 0)).Weight, "a road drawn with no class is meant")

	_, err = nettest.TryBuild(network.Options{Where: where}, road("", `{"kind":1}`, 0, 0, 1, 0))
	assert.ErrorIs(t, err, network.ErrUnknownProperty)
}

func TestCostsByClassAndDirection(t *testing.T) {
	classes := []network.Feature{road("", `{"c":"Main"}`, 0, 0, 2, 0), road("", `{"c":"['2.0', 'x']"}`, 2, 0, 3, 0), road("", `{}`, 3, 0, 4, 0)}
	for way, n := range bothWays(t, inPlane(network.Options{Rate: "c", Rates: "main=900, 2=300,*=100"}), classes...) {
		assert.Equal(t, 2200.0, n.Weight(), way)
	}
	assert.Equal(t, []string{`Options.Rates lists "mian", which no feature has in "c"`},
		build(t, inPlane(network.Options{Rate: "c", Rates: "mian=900,*=1"}), classes...).Warnings())
	_, err := nettest.TryBuild(network.Options{Rate: "c", Rates: "2=1"}, classes...)
	assert.ErrorContains(t, err, `the class "Main" has no rate`)

	way := func(cost, back string, x float64) network.Feature {
		return road("", `{"c":`+cost+`,"r":`+back+`}`, x, 0, x+1, 0)
	}
	opts := inPlane(network.Options{Weight: "c", ReverseWeight: "r"})
	for how, n := range bothWays(t, opts, way("5", "7", 0), way("-1", "40", 1), way("-1", "-1", 2), way("300", "-1", 3), way("null", "2000", 4), way("9e9", "1e4", 5)) {
		assert.Equal(t, 12345.0, n.Weight(), how)
		assert.Equal(t, 1, *n.Summary().LeftOut, how)
	}
	_, err = nettest.TryBuild(opts, way("1", `"x"`, 0))
	assert.ErrorContains(t, err, `property "r": bad weight`)

	for _, opts := range []network.Options{
		{Rates: "a=1"}, {Rate: "c", Rates: "a"}, {Rate: "c", Rates: "a=1,A=2"}, {Rate: "c", Rates: "a=-1"}, {ReverseWeight: "r"},
		{Nodes: "a"}, {Nodes: "a,b", Snap: 1}, {Levels: "a,"}, {Tolerance: math.NaN()},
	} {
		assert.ErrorIs(t, opts.Validate(), network.ErrBadOption, "%+v", opts)
	}
}

func TestOrbInputIsReadLikeAFile(t *testing.T) {
	crs := func(name string) geojson.Properties {
		return geojson.Properties{"crs": map[string]any{"type": "name", "properties": map[string]any{"name": name}}}
	}
	fc := geojson.NewFeatureCollection()
	fc.Append(&geojson.Feature{
		Geometry: &orb.LineString{{0, 0}, {3, 4}}, ExtraMembers: crs("EPSG:27700"),
		Properties: geojson.Properties{"speed": math.NaN(), "list": []float32{1, float32(math.Inf(1))}},
	})
	fc.Append(&geojson.Feature{Geometry: orb.Polygon{{{3, 4}, {3, 9}, {9, 9}, {3, 4}}}, ExtraMembers: crs("urn:ogc:def:crs:EPSG::27700")})
	for rings, edges := range map[bool]int{false: 1, true: 2} {
		n, err := network.FromFeatureCollection(fc, network.Options{Rings: rings})
		require.NoError(t, err)
		assert.Equal(t, 5.0, n.Weight())
		assert.Equal(t, edges, n.Summary().Edges)
		assert.JSONEq(t, `{"list":[1,null],"speed":null}`, string(slices.Collect(n.Edges())[0].Properties))
	}
	fc.ExtraMembers = crs("EPSG:32633")
	_, err := network.FromFeatureCollection(fc, network.Options{})
	assert.ErrorContains(t, err, "feature 1: the crs differs")
}
