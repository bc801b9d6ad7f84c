package network_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	orbplanar "github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

var crossings = network.Options{Junctions: network.Crossings, CRS: network.Planar}

// bothWays builds a network of the features, and another by inserting them one at a time.
func bothWays(t *testing.T, opts network.Options, features ...network.Feature) map[string]*network.Network {
	grown := build(t, opts, features[0])
	for _, f := range features[1:] {
		_, err := grown.Insert(f)
		require.NoError(t, err)
	}
	networks := map[string]*network.Network{"built": build(t, opts, features...), "inserted": grown}
	for _, n := range networks {
		require.NoError(t, n.Check())
		require.NoError(t, n.Verify())
		requireRoundTrip(t, n)
	}
	return networks
}

// requireRoundTrip builds a network again from its edges, joined only at their ends, or by the node ids that they bring.
func requireRoundTrip(t *testing.T, n *network.Network) {
	opts, edges := network.Options{Junctions: network.Ends, Weight: "w", CRS: n.CRS()}, slices.Collect(n.Edges())
	if len(edges) > 0 && edges[0].FromNode != "" {
		opts.Nodes = "from,to"
	}
	b := network.NewBuilder(opts)
	for _, e := range edges {
		properties := fmt.Appendf(nil, `{"w":%v,"from":%q,"to":%q}`, e.Weight, e.FromNode, e.ToNode)
		b.Add(network.Feature{Lines: network.Lines(e.Span.LineString()), Properties: properties})
	}
	again, err := b.Build()
	require.NoError(t, err)
	require.Equal(t, counts(n), counts(again))
	require.Equal(t, n.Weight(), again.Weight())
	for i, e := range slices.Collect(again.Edges()) {
		if e.InForest != edges[i].InForest || e.Component != edges[i].Component || math.Abs(e.Length-edges[i].Length) > 1e-9*e.Length {
			require.Failf(t, "edges differ", "%+v came back as %+v", edges[i], e)
		}
	}
}

// counts returns the junctions, edges and components.
func counts(n *network.Network) [3]int {
	s := n.Summary()
	return [3]int{s.Junctions, s.Edges, s.Components}
}

func lines(coordinates ...[]float64) (features []network.Feature) {
	for _, c := range coordinates {
		features = append(features, road("", ``, c...))
	}
	return features
}

func TestCrossings(t *testing.T) {
	type xy = []float64
	for name, c := range map[string]struct {
		features []network.Feature
		want     [3]int
	}{
		"cross":                    {lines(xy{0, 0, 2, 2}, xy{0, 2, 2, 0}), [3]int{5, 4, 1}},
		"end on a segment":         {lines(xy{0, 0, 4, 0}, xy{1, 0, 1, 1}), [3]int{4, 3, 1}},
		"segment over an end":      {lines(xy{1, 0, 1, 1}, xy{0, 0, 4, 0}), [3]int{4, 3, 1}},
		"on it only in decimals":   {lines(xy{0, 0, 0.3, 0.9}, xy{0.1, 0.3, -1, 1}, xy{0.2, 0.6, 1, 0}), [3]int{6, 5, 1}},
		"near miss":                {lines(xy{0, 0, 4, 0}, xy{1, 1e-9, 1, 1}), [3]int{4, 2, 2}},
		"corner touches":           {lines(xy{0, 0, 4, 0}, xy{0, 1, 1, 0, 2, 1}), [3]int{5, 4, 1}},
		"overlap":                  {lines(xy{0, 0, 2, 2}, xy{1, 1, 3, 3}), [3]int{4, 4, 1}},
		"one within the other":     {lines(xy{0, 0, 3, 0}, xy{2, 0, 1, 0}), [3]int{4, 4, 1}},
		"twins stay whole":         {lines(xy{0, 0, 1, 1, 2, 0}, xy{2, 0, 1, 1, 0, 0}), [3]int{2, 2, 1}},
		"twins are both cut":       {lines(xy{0, 0, 3, 1}, xy{1, -1, 1, 1}, xy{3, 1, 0, 0}), [3]int{5, 6, 1}},
		"three through a third":    {lines(xy{0, 0, 1, 1}, xy{0, 1, 1, -1}, xy{1, 0, -1, 1}), [3]int{7, 6, 1}},
		"crosses itself":           {lines(xy{0, 0, 2, 2, 2, 0, 0, 2}), [3]int{3, 3, 1}},
		"twice in one segment":     {lines(xy{0, 0, 0, 0, 9, 0, 9, 0}, xy{1, 1, 2, -1, 3, 1}), [3]int{6, 6, 1}},
		"bridge":                   {append(lines(xy{0, 0, 2, 2}), road("", `{"bridge":"yes"}`, 0, 2, 2, 0)), [3]int{4, 2, 2}},
		"bridge at a shared point": {append(lines(xy{0, 0, 1, 1, 2, 2}), road("", `{"bridge":"yes"}`, 0, 2, 1, 1, 2, 0)), [3]int{5, 4, 1}},
		"two tunnels": {
			[]network.Feature{road("", `{"layer":"-1"}`, 0, 0, 2, 2), road("", `{"tunnel":true}`, 0, 2, 2, 0)}, [3]int{5, 4, 1},
		},
	} {
		t.Run(name, func(t *testing.T) {
			for way, n := range bothWays(t, crossings, c.features...) {
				assert.Equal(t, c.want, counts(n), way)
			}
		})
	}
}

func TestCrossingsAtTheAntimeridian(t *testing.T) {
	features := lines(
		[]float64{179, 70, -179, 70}, []float64{179.5, 69, 179.5, 71}, []float64{-179.5, 69, -179.5, 71},
		[]float64{179.9, 69, -179.9, 71}, []float64{180, 70, 180, 60}, []float64{0, 69, 0, 71})
	for way, n := range bothWays(t, network.Options{Junctions: network.Crossings}, features...) {
		assert.Equal(t, [3]int{14, 12, 2}, counts(n), way)
		assert.Zero(t, n.Summary().OffPlaneEdges, way)
	}
}

func TestACrossingSharesTheCost(t *testing.T) {
	opts := crossings
	opts.Weight = "cost"
	n := build(t, opts, road("a", `{"cost":8}`, 0, 0, 4, 0))
	result, err := n.Insert(road("b", `{"cost":2}`, 1, -1, 1, 1))
	require.NoError(t, err)
	assert.Equal(t, "[a#2 a#3 b#1 b#2] [a#1]", fmt.Sprint(result.Entered, result.Left))
	e, _ := n.Edge(network.EdgeID{Feature: "a", Number: 3})
	assert.Equal(t, 6.0, e.Weight)
	assert.Equal(t, orb.LineString{{1, 0}, {4, 0}}, e.Span.LineString())
}

// On a lattice, whole numbers say exactly where segments meet.
func TestCrossingsMatchExactArithmetic(t *testing.T) {
	for seed := range uint64(60) {
		s := &scenario{Rand: rand.New(rand.NewPCG(seed, 4)), t: t}
		s.side = 3 + s.IntN(9)
		drawn := []orb.LineString{{{0, 1}, {3, 0}}}
		var features []network.Feature
		for range 2 + s.IntN(7) {
			drawn = append(drawn, slices.Compact(slices.Clone(s.line())))
		}
		for range int(seed%4/3) * 40 { // a hub
			p := s.point()
			drawn = append(drawn, orb.LineString{p, {-p[0], -p[1]}})
		}
		drawn = slices.DeleteFunc(drawn, func(l orb.LineString) bool { return len(l) < 2 || l[0] == l[1] })
		length := 0.0
		for _, line := range drawn {
			features, length = append(features, network.Feature{Lines: network.Lines(line)}), length+orbplanar.Length(line)
		}
		want := exactJunctions(drawn)
		for way, n := range bothWays(t, crossings, features...) {
			got, total := map[string]bool{}, 0.0
			for e := range n.Edges() {
				path := e.Span.LineString()
				got[rounded(path[0])], got[rounded(path[len(path)-1])], total = true, true, total+e.Length
			}
			require.Equal(t, want, got, "seed %d, %s", seed, way)
			require.InDelta(t, length, total, 1e-7)
			require.Len(t, want, n.Summary().Junctions, "seed %d, %s", seed, way)
		}
	}
}

func rounded(p orb.Point) string { return fmt.Sprintf("%.6f %.6f", p[0]+1e-8, p[1]+1e-8) }

func exactJunctions(drawn []orb.LineString) map[string]bool {
	m := model{shared: true, made: map[string]int{}}
	m.add(modelFeature{lines: drawn})
	junctions := map[string]bool{}
	for p := range m.junctions() {
		junctions[rounded(p)] = true
	}
	var segments [][2]orb.Point
	for _, line := range drawn {
		for i := range line[1:] {
			segments = append(segments, [2]orb.Point{line[i], line[i+1]})
		}
	}
	turn := func(s [2]orb.Point, p orb.Point) int64 {
		return int64((s[1][0]-s[0][0])*(p[1]-s[0][1]) - (s[1][1]-s[0][1])*(p[0]-s[0][0]))
	}
	for _, s := range segments {
		for _, o := range segments {
			for _, p := range o {
				if turn(s, p) == 0 && p != s[0] && p != s[1] && orb.LineString(s[:]).Bound().Contains(p) {
					junctions[rounded(p)] = true
				}
			}
			if a, b := turn(o, s[0]), turn(o, s[1]); a*b < 0 && turn(s, o[0])*turn(s, o[1]) < 0 {
				along := float64(a) / float64(a-b)
				junctions[rounded(orb.Point{s[0][0] + along*(s[1][0]-s[0][0]), s[0][1] + along*(s[1][1]-s[0][1])})] = true
			}
		}
	}
	return junctions
}

func TestTooManyCrossings(t *testing.T) {
	var tangle network.Feature
	for i := range 2100 {
		tangle.Lines = append(tangle.Lines, network.Line{Points: orb.LineString{{float64(i), -1}, {float64(-i * i), 1e4}}})
	}
	_, err := tryBuild(crossings, tangle)
	require.ErrorIs(t, err, network.ErrTooLarge)

	// The insert has split this road by the time that it gives up.
	n := build(t, crossings, road("a", ``, 0, -9, 0, -1, 9, -9))
	before := stateOf(n)
	_, err = n.Insert(tangle)
	require.ErrorIs(t, err, network.ErrTooLarge)
	assert.ErrorContains(t, err, "more than 4002100 places; join at shared positions")
	assert.Equal(t, before, stateOf(n))
	assert.NoError(t, n.Check())
	result, err := n.Insert(road("", ``, 20, 0, 21, 0))
	require.NoError(t, err)
	assert.Equal(t, "[row-2#1] []", fmt.Sprint(result.Entered, result.Left))
}

// A line drawn later must meet what is left of the others, and not what was deleted.
func TestCrossingsAfterADelete(t *testing.T) {
	n := build(t, crossings, road("a", ``, 0, 0, 9, 0), road("b", ``, 3, -1, 3, 1), road("c", ``, 6, -1, 6, 1))
	_, err := n.Delete("a#2")
	require.NoError(t, err)
	_, err = n.Insert(road("d", ``, 1, 2, 1, -2, 4, -2, 4, 2, 8, 2, 8, -2))
	require.NoError(t, err)
	assert.Equal(t, "{[a#4 a#5 a#6 a#7 d#1 d#2 d#3] [a#1 a#3] []}", fmt.Sprint(n.LastChanges()))
	assert.NoError(t, n.Check())
}

// Lines on a tiny lattice double back, overlap and share ends all the time.
func TestInsertsJoinAsABuildDoes(t *testing.T) {
	for seed := range uint64(2000) {
		s := &scenario{Rand: rand.New(rand.NewPCG(seed, 5)), t: t, side: 3 + int(seed%2)}
		opts := crossings
		opts.Levels = []string{"", "fromLevel,toLevel", "none"}[seed%3]
		var features []network.Feature
		for i := range 2 + s.IntN(2) {
			f := s.randomFeature(fmt.Sprint("f", i))
			if f.Lines = f.Lines[:1]; len(slices.Compact(f.Lines[0].Points.Clone())) > 1 {
				features = append(features, f)
			}
		}
		if len(features) == 0 {
			continue
		}
		grown := build(t, opts, features[0])
		for _, f := range features[1:] {
			insert(t, grown, f)
		}
		require.Equal(t, counts(build(t, opts, features...)), counts(grown), "seed %d", seed)
	}
}

func TestALineThatEndsOnItselfJoinsThere(t *testing.T) {
	for how, n := range bothWays(t, crossings, lines([]float64{50, 50, 60, 50}, []float64{0, 0, 0, 20, 10, 20, 10, 10, 0, 10})...) {
		assert.Equal(t, [3]int{4, 3, 2}, counts(n), how)
	}
}
