package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func TestReleasedFilesAreSavedAgainAsTheyWere(t *testing.T) {
	for _, folder := range []string{firstRelease, secondRelease} {
		for _, name := range []string{"all.geojson", "all.geojsonl", "all.csv"} {
			stored, again := filepath.Join(folder, name), filepath.Join(t.TempDir(), name)
			runJSON(t, "build", stored, "--saved", "--all", "-o", again)
			assert.Equal(t, string(contentOf(t, stored)), string(contentOf(t, again)), stored)
		}
	}
}

func TestReleasedLogsGoOnFromEveryFormat(t *testing.T) {
	for folder, original := range map[string][]string{firstRelease: {"roads.geojson"}, secondRelease: {"links.geojson", "--nodes=a,b", "--weight=cost"}} {
		served, questions := filepath.Join(folder, "served.edits.geojsonl"), filepath.Join(folder, "questions.edits.geojsonl")
		both := filepath.Join(t.TempDir(), "both.geojsonl")
		require.NoError(t, os.WriteFile(both, slices.Concat(contentOf(t, served), contentOf(t, questions)), 0o600))
		want := answersOf(t, slices.Concat([]string{"apply", filepath.Join(folder, original[0]), both}, original[1:])...)
		stored, err := filepath.Glob(filepath.Join(folder, "all.[gc]*"))
		require.NoError(t, err)
		require.GreaterOrEqual(t, len(stored), 3)
		for _, path := range stored {
			got := answersOf(t, "apply", path, questions, "--saved")
			assert.Equal(t, want[len(want)-len(got):], got, path)
		}
	}
}

// answersOf returns the line of each edit, without its number.
func answersOf(t *testing.T, args ...string) (answers []string) {
	var stdout, stderr strings.Builder
	require.Zero(t, run(append(args, "--json"), newConsole(nil, &stdout, &stderr)), stderr.String())
	for line := range strings.Lines(stdout.String()) {
		if strings.HasPrefix(line, `{"edit":`) {
			answers = append(answers, line[strings.IndexByte(line, ','):])
		}
	}
	return answers
}

// A study draws roads on a small lattice, where they meet, overlap and pass over each other all the time.
type study struct {
	*rand.Rand
	opts  network.Options
	drawn []orb.LineString
	// closedGaps are those of the saved network. Later roads keep away, since a file does not tell which segments closed one.
	closedGaps []orb.Point
}

func TestEditsGoOnFromASavedNetwork(t *testing.T) {
	for name, opts := range map[string]network.Options{
		"shared": {}, "ends": {Junctions: network.Ends}, "crossings": {Junctions: network.Crossings, Rate: "cost"},
		"snap": {Snap: 0.003}, "tolerance": {Tolerance: 0.003, Weight: "cost"}, "nodes": {Nodes: "a,b", Weight: "cost"},
		"levels": {Levels: "layer", Junctions: network.Ends}, "end levels": {Levels: "layer,top", Junctions: network.Ends, Existing: "cost=0"},
		"twins": {MergeTwins: true, Junctions: network.Ends, Weight: "cost"},
	} {
		for seed := range uint64(8) {
			t.Run(fmt.Sprint(name, " ", seed), func(t *testing.T) {
				opts.System = "EPSG:32633"
				(&study{Rand: rand.New(rand.NewPCG(seed, 2)), opts: opts}).run(t, []string{".geojson", ".geojsonl", ".csv", ".gpkg"}[seed%4])
			})
		}
	}
}

func (s *study) run(t *testing.T, extension string) {
	b := network.NewBuilder(s.opts)
	for i := range 25 {
		b.Add(s.feature(fmt.Sprint([]string{"", "=road #", "0"}[i%3], i)))
	}
	original, err := b.Build()
	require.NoError(t, err)
	for i := range 25 {
		_, _ = original.Apply(s.edit(original, fmt.Sprint("early ", i), true)) // some are refused
	}
	path := filepath.Join(t.TempDir(), "all"+extension)
	require.NoError(t, netfile.WriteFile(path, netfile.Edges(original)))

	for e := range original.Edges() {
		if s.opts.Snap > 0 {
			s.closedGaps = slices.Concat(s.closedGaps, e.Span.Before, e.Span.After)
		}
	}

	bare, _, err := netfile.ReadFile(path, network.Options{Saved: true, Lazy: true})
	require.NoError(t, err)
	requireSameEdges(t, original, bare)

	s.opts.Saved, s.opts.System = true, ""
	resumed, _, err := netfile.ReadFile(path, s.opts)
	require.NoError(t, err)
	for i := range 25 {
		requireSameEdges(t, original, resumed)
		e := s.edit(original, fmt.Sprint("late ", i), false)
		want, wantErr := original.Apply(e)
		got, err := resumed.Apply(e)
		require.Equal(t, wantErr == nil, err == nil, "%v: %v and %v", e, wantErr, err)
		require.Equal(t, [2][]network.EdgeID{want.Entered, want.Left}, [2][]network.EdgeID{got.Entered, got.Left}, e)
	}
	requireSameEdges(t, original, resumed)
}

// point bends the lattice where lines join off their positions. Those are rounded anew
// on a saved edge, which could break an exact tie the other way.
func (s *study) point() orb.Point {
	x, y := float64(10*s.IntN(8)), float64(10*s.IntN(8))
	if s.opts.Junctions == network.Crossings || s.opts.Snap > 0 {
		return orb.Point{x + 3*math.Sin(7*x+y*y), y + 3*math.Sin(x*x+3*y)}
	}
	return orb.Point{x, y}
}

func (s *study) feature(id string) network.Feature {
	line := orb.LineString{s.point()}
	for range 1 + s.IntN(3) {
		if p := s.point(); !slices.Contains(line, p) { // a line that turns back is saved as if it were twins
			line = append(line, p)
		}
	}
	for i := 1; i < len(line) && s.opts.Junctions == network.Crossings; i++ {
		line[i][0] += s.Float64() // so that no two overlap
	}
	if s.opts.Snap+s.opts.Tolerance > 0 && s.IntN(2) == 0 {
		line[0][0] += 0.002 * s.Float64()
	}
	if slices.ContainsFunc(s.closedGaps, func(p orb.Point) bool { return planar.DistanceFrom(line, p) < 0.01 }) {
		return s.feature(id)
	}
	if s.opts.Junctions == network.Ends && len(s.drawn) > 0 && s.IntN(5) == 0 {
		line = s.drawn[s.IntN(len(s.drawn))]
	}
	s.drawn = append(s.drawn, line)
	node := func(p orb.Point) float64 { return 1 + p[0] + p[1]/10 + 100*float64(s.IntN(4)/3) } // two may share a position
	nodes := []any{node(line[0]), node(line[len(line)-1])}
	s.Shuffle(2, func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	properties := fmt.Appendf(nil, `{"cost":%d,"layer":%d,"top":%d,"a":%v,"b":%v}`, s.IntN(4), s.IntN(4)/3, s.IntN(4)/3, nodes[0], nodes[1])
	return network.Feature{ID: id, Lines: []network.Line{{Points: line}}, Properties: properties}
}

// edit keeps clear, before the network is saved, of what a file does not record: the
// number of a feature's newest edge once that has gone, and the ends that a delete leaves or takes where gaps close.
func (s *study) edit(n *network.Network, newID string, early bool) network.Edit {
	edges := slices.Collect(n.Edges())
	edge := edges[s.IntN(len(edges))].ID
	own := slices.Collect(n.EdgesOf(edge.Feature))
	target := network.Feature{ID: edge.String()}
	if s.IntN(2) == 0 || early && (own[len(own)-1].ID == edge || s.opts.Snap > 0) {
		target.ID = edge.Feature
	}
	switch s.IntN(5) {
	case 0:
		if s.opts.Tolerance == 0 {
			return network.Edit{Op: network.OpDelete, Feature: target}
		}
	case 1:
		return network.Edit{Op: network.OpReweight, Feature: target, Weight: new(float64(s.IntN(4)))}
	}
	return network.Edit{Op: network.OpInsert, Feature: s.feature(newID)}
}

func requireSameEdges(t *testing.T, original, resumed *network.Network) {
	require.NoError(t, resumed.Check())
	want, got := slices.Collect(original.Edges()), slices.Collect(resumed.Edges())
	require.Len(t, got, len(want))
	require.Equal(t, original.Summary().Junctions, resumed.Summary().Junctions)
	require.Equal(t, original.Summary().LengthUnit, resumed.Summary().LengthUnit)
	junctions := map[int64]int64{}
	for i, e := range want {
		describe := func(e network.Edge) string {
			return fmt.Sprintf("%v %v %v %v %.5f", e.ID, e.InForest, e.Existing, e.Component, e.Span.LineString())
		}
		require.Equal(t, describe(e), describe(got[i]))
		require.InDelta(t, e.Weight, got[i].Weight, 1e-6, e.ID)
		for _, pair := range [][2]int64{{e.From, got[i].From}, {e.To, got[i].To}} {
			if known, seen := junctions[pair[0]]; seen {
				require.Equal(t, known, pair[1], e.ID)
			}
			junctions[pair[0]] = pair[1]
		}
	}
}
