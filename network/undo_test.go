package network_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/alloctest"
	"github.com/planemsf/planemsf/network"
)

// joinings are all the ways in which lines can join.
var joinings = []network.Options{
	{}, {Junctions: network.Ends}, {Junctions: network.Crossings},
	{Snap: 1.5}, {Junctions: network.Ends, Snap: 0.8}, {Junctions: network.Crossings, Snap: 1.1},
	{MergeTwins: true}, {MergeTwins: true, Junctions: network.Crossings, Snap: 1.1},
	{Tolerance: 1}, {Tolerance: 1.2, Junctions: network.Crossings, Snap: 2.1},
	{Levels: "fromLevel,toLevel"}, {Levels: "fromLevel,toLevel", Junctions: network.Crossings, Snap: 1.5, Tolerance: 1, MergeTwins: true},
	{Levels: "layer", Junctions: network.Crossings, Snap: 1.1}, {Nodes: "fromNode,toNode"}, {Nodes: "fromNode,toNode", MergeTwins: true},
}

// A state is all that can be seen of a network.
type state struct {
	network.Summary
	List []network.Edge
}

func stateOf(n *network.Network) state {
	s := state{Summary: n.Summary()}
	for e := range n.Edges() {
		e.Span = network.Span{Before: e.Span.LineString()}
		s.List = append(s.List, e)
	}
	return s
}

func (s *scenario) randomFeature(id string) network.Feature {
	_, f := s.feature(id)
	for i := 0; s.warp != nil && i < len(f.Lines); i++ {
		f.Lines[i].Points = project.LineString(f.Lines[i].Points.Clone(), s.warp)
	}
	f.Properties = fmt.Appendf(nil, `{"built":%d,"layer":%d,"fromLevel":%d,"toLevel":%d,"fromNode":%d,"toNode":%d}`,
		s.IntN(4)/3, s.IntN(6)/4, s.IntN(4)/3, s.IntN(4)/3, s.IntN(s.side), s.IntN(s.side))
	return f
}

func (s *scenario) randomEdit(n *network.Network) network.Edit {
	id := s.featureID()
	if names := edgeNames(n); s.IntN(2) == 0 && len(names) > 0 {
		id = names[s.IntN(len(names))]
	}
	switch s.IntN(9) {
	case 7, 8:
		if gone := n.Snapshot().Removed(); len(gone) > 0 {
			edge := gone[s.IntN(len(gone))].ID
			id = []string{edge.Feature, edge.String()}[s.IntN(2)]
		}
		return reopening(id)
	case 0:
		return network.Edit{Op: network.OpReweight, Feature: network.Feature{ID: id}, Weight: new(float64(s.IntN(3)))}
	case 1, 2, 3:
		return network.Edit{Op: network.OpDelete, Feature: network.Feature{ID: id}}
	case 4:
		return network.Edit{Op: network.OpInsert, Feature: s.randomFeature("")}
	}
	return network.Edit{Op: network.OpInsert, Feature: s.randomFeature(s.featureID())}
}

var undoSeeds = flag.Int("undo-seeds", 6, "edit and undo this many networks under each rule")

// One network strays and comes back between the edits that both make.
func TestUndoLeavesNoTrace(t *testing.T) {
	for seed := range uint64(*undoSeeds * len(joinings)) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := &scenario{Rand: rand.New(rand.NewPCG(seed, 2)), t: t, streets: seed%2 == 0}
			s.side = 4 + s.IntN(8)
			opts := joinings[int(seed)%len(joinings)]
			opts.CRS, opts.Existing = network.Planar, "built"
			var features []network.Feature
			for range 6 {
				features = append(features, s.randomFeature(s.featureID()))
			}
			straight, straying := build(t, opts, features...), build(t, opts, features...)
			for range 12 {
				s.stray(straying)
				edit := s.randomEdit(straight)
				want, wantErr := straight.Apply(edit)
				got, err := straying.Apply(edit)
				require.Equal(t, wantErr, err)
				require.Equal(t, want, got)
				require.Equal(t, stateOf(straight), stateOf(straying))
			}
			requireRoundTrip(t, straight)
		})
	}
}

func (s *scenario) stray(n *network.Network) {
	mark, states := n.Mark(), []state{stateOf(n)}
	var results []network.Result
	for range s.IntN(5) {
		if result, err := n.Apply(s.randomEdit(n)); err == nil {
			states, results = append(states, stateOf(n)), append(results, result)
			requireChanges(s.t, n, states[len(states)-2], states[len(states)-1])
		}
	}
	require.NoError(s.t, n.Check())
	require.NoError(s.t, n.Verify())
	for i := len(results) - 1; i >= 0 && s.IntN(3) > 0; i-- {
		undone, err := n.Apply(network.Edit{Op: network.OpUndo})
		require.NoError(s.t, err)
		require.Equal(s.t, states[i], stateOf(n))
		made := results[i]
		require.Equal(s.t, network.Result{
			Op: network.OpUndo, ID: made.ID, Weight: states[i].Weight, Delta: -made.Delta,
			Components: states[i].Components, Entered: made.Left, Left: made.Entered,
		}, undone)
		requireChanges(s.t, n, states[i+1], states[i])
	}
	require.NoError(s.t, n.RollBack(mark))
	require.NoError(s.t, n.Check())
	require.Equal(s.t, states[0], stateOf(n))
}

// requireChanges compares LastChanges and the tallies with two lists of the edges.
func requireChanges(t *testing.T, n *network.Network, before, after state) {
	var was, is []network.EdgeID
	weights := map[network.EdgeID]float64{}
	for _, e := range before.List {
		was, weights[e.ID] = append(was, e.ID), e.Weight
	}
	changes, tallies := n.LastChanges(), map[bool]network.Tally{}
	for _, e := range after.List {
		is = append(is, e.ID)
		component, _ := n.ComponentOf(e.ID)
		require.Equal(t, e.Component, component)
		if weight, kept := weights[e.ID]; kept && weight != e.Weight {
			require.Contains(t, changes.Reweighted, e.ID)
		}
		if sum := tallies[e.Existing]; e.InForest {
			tallies[e.Existing] = network.Tally{Edges: sum.Edges + 1, Length: sum.Length + e.Length}
		}
	}
	require.Equal(t, without(is, was), changes.Added)
	require.Equal(t, without(was, is), changes.Removed)
	for i, e := range n.LastRemoved() {
		old := before.List[slices.Index(was, changes.Removed[i])]
		require.Equal(t, []any{old.ID, old.Span.LineString()}, []any{e.ID, e.Span.LineString()})
		if !n.Options().MergeTwins { // or the same insert may have made it cheaper first
			require.Equal(t, []any{old.Weight, old.Properties}, []any{e.Weight, e.Properties})
		}
	}
	for existing, got := range map[bool]*network.Tally{true: after.Existing, false: after.New} {
		require.Equal(t, tallies[existing].Edges, got.Edges)
		require.InDelta(t, tallies[existing].Length, got.Length, 1e-12*got.Length)
	}
}

func TestUndoAtABusyJunction(t *testing.T) {
	var spokes []network.Feature
	for i := range 300 {
		spokes = append(spokes, road(fmt.Sprint(i), ``, 0, 0, float64(i), 1000), road(fmt.Sprint(i), ``, 0, 0, float64(2*i), -9, float64(2*i+1), -9, 0, 0))
	}
	n := build(t, planarCRS, spokes...)
	mark, before := n.Mark(), stateOf(n)
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(300) {
		_, err := n.Delete(fmt.Sprint(i))
		require.NoError(t, err)
	}
	require.NoError(t, n.RollBack(mark))
	assert.Equal(t, before, stateOf(n))
	assert.Zero(t, n.Summary().OffPlaneEdges)
	assert.NoError(t, n.Check())
}

func TestHowFarUndoReaches(t *testing.T) {
	for limit, reach := range map[int]int{-1: 0, 3: 3, 0: 100_000} {
		n := build(t, network.Options{UndoLimit: limit}, road("a", ``, 0, 0, 1, 1))
		_, err := n.Undo()
		require.ErrorIs(t, err, network.ErrNothingToUndo)
		start := n.Mark()
		for i := range reach + 2 {
			_, err := n.Reweight("a", float64(i))
			require.NoError(t, err)
		}
		require.ErrorIs(t, n.RollBack(start), network.ErrNothingToUndo)
		require.Equal(t, float64(reach+1), n.Weight(), "a refusal changes nothing")
		for err = nil; err == nil; {
			_, err = n.Undo()
		}
		assert.EqualError(t, err, fmt.Sprintf("nothing to undo: undo reaches back %d edits", reach))
		assert.Equal(t, 1.0, n.Weight())
	}
}

func TestMarks(t *testing.T) {
	n := build(t, planarCRS, road("a", ``, 0, 0, 1, 0))
	reweight := func(weight float64) network.Mark {
		_, err := n.Reweight("a", weight)
		require.NoError(t, err)
		return n.Mark()
	}
	first, abandoned := reweight(2), reweight(3)
	require.NoError(t, n.RollBack(first))
	assert.ErrorContains(t, n.RollBack(abandoned), "has been undone")
	reweight(4)
	for _, bad := range []network.Mark{abandoned, {}, build(t, planarCRS).Mark()} {
		assert.ErrorIs(t, n.RollBack(bad), network.ErrNothingToUndo)
	}
	assert.Equal(t, 4.0, n.Weight())

	// Neither a query nor a refused edit is an edit to undo.
	_, err := n.Apply(network.Edit{Op: network.OpConnected, To: orb.Point{1, 1}})
	require.NoError(t, err)
	_, err = n.Delete("b")
	require.Error(t, err)
	_, err = n.Undo()
	require.NoError(t, err)
	assert.Equal(t, first, n.Mark())
}

func TestHistoryAllocatesNothingOnceFull(t *testing.T) {
	allocations := func(limit int) int {
		n := build(t, network.Options{CRS: network.Planar, UndoLimit: limit}, streetGrid(5)...)
		bypass := road("bypass", ``, 0, 0, 0.5, 0.3, 1, 1)
		return alloctest.Count(func() {
			for range 2000 {
				_, insertErr := n.Insert(bypass)
				_, deleteErr := n.Delete("bypass")
				if insertErr != nil || deleteErr != nil {
					t.Fatal(insertErr, deleteErr)
				}
			}
		})
	}
	assert.InDelta(t, allocations(-1), allocations(1000), 10)
}

// Rounding may blur where such lines join, but must never break the network.
func TestNearlyDegenerateMaps(t *testing.T) {
	for seed := range uint64(*undoSeeds * len(joinings)) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := &scenario{Rand: rand.New(rand.NewPCG(seed, 6)), t: t, side: 5}
			opts := joinings[2+seed%4]
			opts.CRS, opts.Existing = network.Planar, "built"
			jitter := func() float64 { return float64(s.IntN(3)-1) * []float64{0, 1e-15, 1e-11, 1e-10}[s.IntN(4)] }
			switch seed / 4 % 3 {
			case 0:
				s.warp = func(p orb.Point) orb.Point { return orb.Point{p[0] + jitter(), p[1] + jitter()} }
			case 1:
				s.warp = func(p orb.Point) orb.Point { return orb.Point{510 + 0.7*p[0] + 0.1*p[1], 0.9*p[1] + jitter()} }
			default: // across the antimeridian, up to the pole
				opts.CRS, opts.Snap = network.LonLat, opts.Snap*1e4
				s.warp = func(p orb.Point) orb.Point { return orb.Point{math.Remainder(178+p[0], 360), 90 - p[1]/10} }
			}
			n := build(t, opts, s.randomFeature("a"), s.randomFeature("b"), s.randomFeature("c"))
			for range 8 {
				s.stray(n)
				_, _ = n.Apply(s.randomEdit(n)) // some are refused
			}
			require.NoError(t, n.Check())
			requireRoundTrip(t, n)
		})
	}
}
