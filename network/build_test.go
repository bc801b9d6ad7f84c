package network_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

var planarCRS = network.Options{CRS: network.Planar}

var road, build, tryBuild = nettest.Road, nettest.Build, nettest.TryBuild

func edgeNames(n *network.Network) (names []string) {
	for e := range n.Edges() {
		names = append(names, e.ID.String())
	}
	return names
}

func TestIDs(t *testing.T) {
	features := []network.Feature{
		road("own", `{"id":1,"Name":"a"}`, 0, 0, 1, 0),
		road("", `{"ID":7.0,"@id":2}`, 0, 1, 1, 1),
		road("", `{"id":null,"@Id":"7"}`, 0, 2, 1, 2),
		{},
		road("", ``, 0, 3, 1, 3),
		road("", `{"id":9007199254740993,"name":5e1}`, 0, 4, 1, 4),
	}
	n := build(t, network.Options{}, features...)
	assert.Equal(t, []string{"own#1", "7#1", "7#2", "row-5#1", "9007199254740993#1"}, edgeNames(n))
	assert.Equal(t, []string{"a#1", "7#1", "7#2", "row-5#1", "50#1"}, edgeNames(build(t, network.Options{ID: "name"}, features...)))

	result, err := n.Insert(road("", ``, 0, 5, 1, 5))
	require.NoError(t, err)
	assert.Equal(t, "row-7", result.ID)
	result, err = n.Apply(network.Edit{Op: network.OpDelete, Feature: road("", `{"id":7}`)})
	require.NoError(t, err)
	assert.Len(t, result.Left, 2)
}

func TestWeightProperty(t *testing.T) {
	strict := network.Options{Weight: "cost"}
	lenient := network.Options{Weight: "cost", DefaultWeight: new(9.0), AllowNegative: true}
	for _, c := range []struct {
		properties    string
		strictErr     error
		lenientWeight float64
	}{
		{`{"cost":0}`, nil, 0},
		{`{"COST":" 2.5 "}`, nil, 2.5},
		{`{"Cost":1,"cost":3}`, nil, 3},
		{`{"cost":-1}`, network.ErrNegativeWeight, -1},
		{`{"cost":null}`, network.ErrMissingWeight, 9},
		{`{"cost":""}`, network.ErrMissingWeight, 9},
		{`{"other":{"cost":1}}`, network.ErrMissingWeight, 9},
		{`{"cost":"NaN"}`, network.ErrBadWeight, 9},
		{`{"cost":1e999}`, network.ErrBadWeight, 9},
		{`{"cost":1e200}`, network.ErrBadWeight, math.NaN()},
		{`{"cost":"1,5"}`, network.ErrBadWeight, math.NaN()},
		{`{"cost":true}`, network.ErrBadWeight, math.NaN()},
	} {
		features := []network.Feature{road("a", `{"cost":0}`, 0, 0, 1, 0), {ID: "a point needs no cost"}, road("b", c.properties, 1, 0, 2, 0)}
		_, err := tryBuild(strict, features...)
		require.ErrorIs(t, err, c.strictErr, c.properties)
		if err != nil {
			assert.ErrorContains(t, err, `feature 3 (id "b"): property "cost"`)
		}
		n, err := tryBuild(lenient, features...)
		if math.IsNaN(c.lenientWeight) {
			assert.ErrorIs(t, err, network.ErrBadWeight, c.properties)
			continue
		}
		require.NoError(t, err, c.properties)
		assert.Equal(t, c.lenientWeight, n.Weight(), c.properties)
		assert.Equal(t, "cost", n.Summary().Unit)
	}
}

func TestBadOptions(t *testing.T) {
	f := road("", `{"len":1,"a\nb":2}`, 0, 0, 1, 1)
	for _, opts := range []network.Options{{Weight: "cost"}, {ID: "cost"}} {
		_, err := tryBuild(opts, f)
		require.ErrorIs(t, err, network.ErrUnknownProperty)
		assert.EqualError(t, err, `unknown property "cost"; the features have "a\nb", "len"`)
	}
	for _, opts := range []network.Options{{CRS: 9}, {Junctions: -1}, {DefaultWeight: new(math.NaN())}} {
		_, err := tryBuild(opts, f)
		assert.Error(t, err)
	}
	var rule network.Junctions
	require.NoError(t, rule.UnmarshalText([]byte("Ends")))
	assert.Equal(t, network.Ends, rule)
	assert.EqualError(t, rule.UnmarshalText([]byte("all")), `"all" is not one of shared, ends, crossings`)
}

func TestFirstFaultIsReported(t *testing.T) {
	features := slices.Repeat([]network.Feature{road("", ``, 0, 0, 1, 1)}, 5000)
	features[4900], features[1500] = road("", ``, math.Inf(1), 0), road("", ``, 0, 0, math.NaN(), 1)
	_, err := tryBuild(network.Options{}, features...)
	require.ErrorIs(t, err, network.ErrBadPosition)
	assert.ErrorContains(t, err, "feature 1501: position 2 of part 1")
}

func TestCRS(t *testing.T) {
	const equatorDegree = 111319.49079327357
	for _, c := range []struct {
		member   string
		override network.CRS
		x        float64
		want     network.CRS
		weight   float64
	}{
		{``, network.Auto, 1, network.LonLat, equatorDegree},
		{`null`, network.Auto, 200, network.Planar, 200},
		{``, network.Planar, 1, network.Planar, 1},
		{`{"type":"name","properties":{"name":"EPSG:27700"}}`, network.Auto, 1, network.Planar, 1},
		{`{"type":"name","properties":{"name":"EPSG:27700"}}`, network.LonLat, 1, network.LonLat, equatorDegree},
		{`{"type":"name","properties":{"name":"EPSG:3857"}}`, network.Auto, 1000, network.WebMercator, 1000},
	} {
		b := network.NewBuilder(network.Options{CRS: c.override})
		b.Add(road("", ``, 0, 0, c.x, 0))
		b.SetCRS([]byte(c.member))
		n, err := b.Build()
		require.NoError(t, err)
		assert.Equal(t, c.want, n.CRS())
		assert.InEpsilon(t, c.weight, n.Weight(), 1e-10)
		assert.Equal(t, c.member == "null", n.Notes().GuessedPlanar)
		assert.Equal(t, len(c.member) > 4 && c.override == network.Auto, n.CRSMember() != nil, "an overruled crs is not written back")
	}
	_, err := tryBuild(network.Options{CRS: network.LonLat}, road("", ``, 35, 139, 36, 139))
	assert.ErrorContains(t, err, "longitude must come first")
}

func TestAntimeridianAndPoles(t *testing.T) {
	n := build(t, network.Options{},
		road("west", ``, 179, 0, 180, 0), road("east", ``, -180, math.Copysign(0, -1), -179, 0),
		road("nothing", ``, 180, 5, -180, 5), road("over", ``, 179, 0, 179.5, 1, -179.5, 1, -179, 0))
	assert.Equal(t, 1, n.Notes().ShortLines)
	assert.Equal(t, 3, n.Summary().Junctions)
	assert.Zero(t, n.Summary().OffPlaneEdges)
	got, err := n.ConnectedAt(orb.Point{-179.9, 0}, orb.Point{-170, 0})
	require.NoError(t, err)
	assert.Equal(t, orb.Point{180, 0}, got.From)
	assert.InEpsilon(t, 11131.949, got.FromDistance, 1e-7)

	_, err = n.InsertWeighted(road("pole", ``, 0, 90, 10, 90), 4)
	require.NoError(t, err)
	assert.NoError(t, n.Check())
}

func TestSpansIndexTheGivenPositions(t *testing.T) {
	f := road("a", `{"k": 1}`, 0, 0, 0, 0, 1, 0, 1, 0, 2, 0, 2, 0)
	n := build(t, planarCRS, f, road("b", ``, 1, 0, 1, 1))
	first, _ := n.Edge(network.EdgeID{Feature: "a", Number: 1})
	second, _ := n.Edge(network.EdgeID{Feature: "a", Number: 2})
	assert.Equal(t, network.Span{Line: &f.Lines[0], First: 0, Last: 2}, first.Span)
	assert.Equal(t, network.Span{Line: &f.Lines[0], First: 2, Last: 5}, second.Span)
	assert.Equal(t, `{"k": 1}`, string(second.Properties))
	_, found := n.Edge(network.EdgeID{Feature: "a", Number: 3})
	assert.False(t, found)
}

func TestFromFeatureCollection(t *testing.T) {
	fc, err := geojson.UnmarshalFeatureCollection([]byte(`{"type":"FeatureCollection",
		"crs":{"type":"name","properties":{"name":"EPSG:32633"}},"features":[
		{"type":"Feature","id":4097656000,"geometry":{"type":"MultiLineString","coordinates":[[[0,0],[3,4]],[[9,9],[9,10]]]}},
		{"type":"Feature","geometry":{"type":"Point","coordinates":[0,0]}},
		{"type":"Feature","properties":{"@id":"x"},"geometry":{"type":"GeometryCollection","geometries":[
			{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,0]]]},{"type":"LineString","coordinates":[[0,0],[0,2]]}]}}]}`))
	require.NoError(t, err)
	fc.Features = append(fc.Features, nil, geojson.NewFeature(orb.LineString{{0, 2}, {0, 3}}))
	n, err := network.FromFeatureCollection(fc, network.Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"4097656000#1", "4097656000#2", "x#1", "row-5#1"}, edgeNames(n))
	assert.Equal(t, 9.0, n.Weight())
}

func TestGonumGraphs(t *testing.T) {
	n := build(t, planarCRS,
		road("long", ``, 0, 0, 2, -9, 4, 0), road("a", ``, 0, 0, 4, 0), road("twin", ``, 4, 0, 0, 0),
		road("b", ``, 4, 0, 4, 3), road("c", ``, 4, 3, 0, 0), road("loop", ``, 7, 7, 8, 7, 8, 8, 7, 7))
	g, forest := n.Graph(), n.ForestGraph()
	assert.Equal(t, n.Weight(), path.Kruskal(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), g))
	assert.Equal(t, [2]int{3, 2}, [2]int{g.Edges().Len(), forest.Edges().Len()})
	assert.Len(t, topo.ConnectedComponents(forest), n.Summary().Components)

	a, _ := n.Edge(network.EdgeID{Feature: "a", Number: 1})
	back := g.WeightedEdge(a.To, a.From).(network.GraphEdge)
	assert.Equal(t, a.ID, back.ID)
	assert.Equal(t, orb.Point{4, 0}, back.From().(network.Node).Point)
}

func TestRefusedEditsChangeNothing(t *testing.T) {
	n := build(t, network.Options{Weight: "cost"}, road("a", `{"cost":1}`, 0, 0, 1, 0, 2, 0))
	splitter := road("b", `{"cost":1}`, 1, 0, 1, 1)
	halfBad := road("b", `{"cost":1}`, 1, 0, 1, 1)
	halfBad.Lines = append(halfBad.Lines, network.Line{Points: orb.LineString{{0, 0}, {500, 0}}})
	before := fmt.Sprint(n.Summary(), slices.Collect(n.Edges()))
	for i, c := range []struct {
		edit network.Edit
		want error
	}{
		{network.Edit{Op: "move", Feature: splitter}, network.ErrBadEdit},
		{network.Edit{Op: network.OpDelete}, network.ErrBadEdit},
		{network.Edit{Op: network.OpDelete, Feature: road("a#2", ``)}, network.ErrUnknownID},
		{network.Edit{Op: network.OpDelete, Feature: road("a#0", ``)}, network.ErrUnknownID},
		{network.Edit{Op: network.OpDelete, Feature: road("a#", ``)}, network.ErrUnknownID},
		{network.Edit{Op: network.OpReweight, Feature: road("a", ``)}, network.ErrMissingWeight},
		{network.Edit{Op: network.OpReweight, Feature: road("a", ``), Weight: new(math.Inf(1))}, network.ErrBadWeight},
		{network.Edit{Op: network.OpInsert, Feature: splitter, Weight: new(-1.0)}, network.ErrNegativeWeight},
		{network.Edit{Op: network.OpInsert, Feature: road("b", ``, 1, 0, 1, 1)}, network.ErrMissingWeight},
		{network.Edit{Op: network.OpInsert, Feature: road("a#1", `{"cost":1}`, 1, 0, 1, 1)}, network.ErrIDInUse},
		{network.Edit{Op: network.OpInsert, Feature: halfBad}, network.ErrBadPosition},
		{network.Edit{Op: network.OpConnected, To: orb.Point{math.NaN(), 0}}, network.ErrBadPosition},
	} {
		_, err := n.Apply(c.edit)
		require.ErrorIs(t, err, c.want, "case %d", i)
		require.NoError(t, n.Check())
		require.Equal(t, before, fmt.Sprint(n.Summary(), slices.Collect(n.Edges())))
	}
}

func TestAZeroBuilderAndLoaderHaveTheZeroOptions(t *testing.T) {
	var b network.Builder
	b.Add(nettest.Road("a", "", 0, 0, 1, 1))
	built, err := b.Build()
	require.NoError(t, err)
	var l netfile.Loader
	_, err = l.Read(strings.NewReader(`{"type":"LineString","coordinates":[[0,0],[1,1]]}`))
	require.NoError(t, err)
	loaded, err := l.Build()
	require.NoError(t, err)
	assert.Positive(t, built.Weight())
	assert.Equal(t, built.Summary(), loaded.Summary())
}
