package network_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/internal/removed"
	"github.com/planemsf/planemsf/network/internal/snapshot"
)

func reopening(id string) network.Edit {
	return network.Edit{Op: network.OpReopen, Feature: network.Feature{ID: id}}
}

// eachJoining runs a test on two equal networks under every rule.
func eachJoining(t *testing.T, stream uint64, test func(s *scenario, straight, closing *network.Network)) {
	for seed := range uint64(*undoSeeds * len(joinings)) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := &scenario{Rand: rand.New(rand.NewPCG(seed, stream)), t: t, streets: seed%2 == 0}
			s.side = 4 + s.IntN(8)
			opts := joinings[int(seed)%len(joinings)]
			opts.CRS, opts.Existing, opts.Lazy = network.Planar, "built", seed%4 < 2
			var features []network.Feature
			for i := range 8 {
				features = append(features, s.randomFeature(fmt.Sprint("b", i%7)))
			}
			test(s, build(t, opts, features...), build(t, opts, features...))
		})
	}
}

// takeSome deletes an edge or a feature, or closes an area.
func (s *scenario) takeSome(n *network.Network) {
	edges, p := slices.Collect(n.Edges()), s.point()
	e := network.Edit{Op: network.OpClose, Area: orb.MultiPolygon{{box(p[0], p[1], p[0]+1.5, p[1]+1.5)}}}
	if kind := s.IntN(3); kind > 0 && len(edges) > 0 {
		id := edges[s.IntN(len(edges))].ID
		e = network.Edit{Op: network.OpDelete, Feature: network.Feature{ID: []string{id.Feature, id.String()}[kind-1]}}
	}
	_, err := n.Apply(e)
	require.NoError(s.t, err)
}

// reopenSome reopens a removed edge or its feature, and reports false if there is none, or its end has snapped elsewhere.
func (s *scenario) reopenSome(n *network.Network) bool {
	gone := n.Snapshot().Removed()
	if len(gone) == 0 {
		return false
	}
	id, before := gone[s.IntN(len(gone))].ID, stateOf(n)
	_, err := n.Apply(reopening([]string{id.Feature, id.String()}[s.IntN(2)]))
	if err != nil && n.Options().Snap > 0 {
		require.ErrorContains(s.t, err, "has since snapped")
		return false
	}
	require.NoError(s.t, err)
	requireChanges(s.t, n, before, stateOf(n))
	require.NoError(s.t, n.Check())
	require.NoError(s.t, n.Verify())
	return true
}

func (s *scenario) reopenAll(n *network.Network) {
	if s.reopenSome(n) {
		s.reopenAll(n)
	}
}

// renumbered is stateOf with the junctions numbered as they come.
func renumbered(n *network.Network) state {
	s, numbers := stateOf(n), map[int64]int64{}
	s.OffPlaneEdges = 0
	for i := range s.List {
		e := &s.List[i]
		for _, end := range []*int64{&e.From, &e.To} {
			if numbers[*end] == 0 {
				numbers[*end] = int64(len(numbers) + 1)
			}
			*end = numbers[*end]
		}
		if n.Options().Nodes == "" {
			e.FromNode, e.ToNode = "", ""
		}
	}
	return s
}

func TestReopeningInAnyOrderLeavesNoTrace(t *testing.T) {
	eachJoining(t, 11, func(s *scenario, straight, closing *network.Network) {
		for round := range 4 {
			before, roads := renumbered(closing), closing.Snapshot()
			for range 1 + s.IntN(8) {
				if s.takeSome(closing); s.IntN(3) == 0 {
					s.reopenSome(closing)
				}
			}
			s.reopenAll(closing)
			require.Equal(s.t, before, renumbered(closing))
			require.Equal(s.t, counts(straight), counts(closing))
			require.InDelta(s.t, straight.Weight(), closing.Weight(), 1e-9)
			for range 3 {
				from, to := s.point(), orb.Point{s.Float64() * 9, s.Float64() * 9}
				want, _ := roads.ConnectedAt(from, to)
				got, _ := closing.ConnectedAt(from, to)
				if require.Zero(s.t, got.ToClosed); closing.Options().Levels+closing.Options().Nodes == "" { // or else junctions may tie
					require.Equal(s.t, want, got)
				}
			}
			next := network.Edit{Op: network.OpInsert, Feature: s.randomFeature(fmt.Sprint("new", round))}
			_, wantErr := straight.Apply(next)
			_, err := closing.Apply(next)
			require.Equal(s.t, wantErr, err)
		}
	})
}

// Where the order of inserts does not matter, neither does whether a road was closed when another came.
// Under the other rules the network must at least stay sound.
func TestRoadsInsertedMeanwhileJoinAsIfNothingHadClosed(t *testing.T) {
	eachJoining(t, 12, func(s *scenario, straight, closing *network.Network) {
		for round := range 8 {
			s.takeSome(closing)
			next := network.Edit{Op: network.OpInsert, Feature: s.randomFeature(fmt.Sprint("new", round))}
			_, wantErr := straight.Apply(next)
			_, err := closing.Apply(next)
			require.Equal(s.t, wantErr, err)
			for range s.IntN(3) {
				s.reopenSome(closing)
			}
		}
		s.reopenAll(closing)
		if opts := straight.Options(); opts.Snap+opts.Tolerance == 0 && !opts.MergeTwins {
			require.Equal(s.t, counts(straight), counts(closing))
			require.InDelta(s.t, straight.Weight(), closing.Weight(), 1e-9)
		}
	})
}

func TestAReopenedRoadFindsItsJoins(t *testing.T) {
	west, middle, east := road("west", ``, 0, 0, 10, 0), road("middle", ``, 10, 0, 15, 0, 20, 0), road("east", ``, 20, 0, 30, 0)
	for name, c := range map[string]struct {
		opts  network.Options
		later network.Feature
		want  []string
	}{
		"a road ends on it":           {network.Options{}, road("new", ``, 15, 0, 15, 9), []string{"middle#2", "middle#3"}},
		"a road passes over it":       {network.Options{}, road("new", ``, 12, -9, 12, 9, 0, 0), []string{"middle#1"}},
		"a road crosses it":           {network.Options{Junctions: network.Crossings}, road("new", ``, 12, -9, 12, 9), []string{"new#2", "new#3", "middle#2", "middle#3"}},
		"a road stops short of it":    {network.Options{Snap: 1}, road("new", ``, 12, 0.5, 12, 9), []string{"middle#2", "middle#3", "new#2"}},
		"its neighbour has snapped":   {network.Options{Snap: 1}, road("new", ``, 10.5, -9, 10.5, 9), []string{"middle#1", "west#3", "west#4"}},
		"a road ends nearly with it":  {network.Options{Tolerance: 1}, road("new", ``, 20, 0.5, 20, 9), []string{"middle#1"}},
		"a road runs through its end": {network.Options{}, road("new", ``, 20, -9, 20, 0, 20, 9), []string{"middle#1"}},
	} {
		t.Run(name, func(t *testing.T) {
			n := build(t, inPlane(c.opts), west, middle, east)
			edit(t, n, network.OpDelete, "middle")
			insert(t, n, c.later)
			assert.Equal(t, 1, edit(t, n, network.OpReopen, "middle").Components)
			var added []string
			for _, id := range n.LastChanges().Added {
				added = append(added, id.String())
			}
			assert.ElementsMatch(t, c.want, added)
			assert.NoError(t, n.Check())
		})
	}
}

func TestAReopenedRoadJoinsALaterEndWithinTheTolerance(t *testing.T) {
	n := build(t, inPlane(network.Options{Tolerance: 1}), road("old", ``, 0, 0, 10, 0))
	edit(t, n, network.OpDelete, "old")
	insert(t, n, road("new", ``, 10.5, 0, 20, 0))
	assert.Equal(t, 1, edit(t, n, network.OpReopen, "old").Components)
}

func TestReopensThatAreRefused(t *testing.T) {
	refused := func(n *network.Network, id string, cause error, text string) {
		t.Helper()
		before, gone := stateOf(n), n.Snapshot().Removed()
		_, err := n.Apply(reopening(id))
		require.ErrorIs(t, err, cause)
		require.ErrorContains(t, err, text)
		require.Equal(t, before, stateOf(n))
		require.NoError(t, n.Check())
		insert(t, n, road("unrelated", ``, 90, 90, 99, 99)) // so that the snapshot is a new one
		require.Len(t, n.Snapshot().Removed(), len(gone))
		_, err = n.Undo()
		require.NoError(t, err)
	}
	n := build(t, planarCRS, road("a", ``, 0, 0, 1, 0))
	refused(n, "", network.ErrBadEdit, "reopen needs an id")
	refused(n, "a", network.ErrBadEdit, `"a": it is open already`)
	refused(n, "a#2", network.ErrUnknownID, `"a#2"`)
	edit(t, n, network.OpDelete, "a")
	insert(t, n, road("a", ``, 0, 0, 0, 5))
	refused(n, "a", network.ErrIDInUse, `a later road has taken the id "a"`)
	edit(t, n, network.OpDelete, "a")
	assert.Equal(t, 5.0, edit(t, n, network.OpReopen, "a").Weight, "the id means the later road")

	n = build(t, inPlane(network.Options{Snap: 1}), road("a", ``, 0, 0, 9.5, 0), road("b", ``, 10, -5, 10, 5))
	insert(t, n, road("c", ``, 9.5, 0, 5, -9))
	edit(t, n, network.OpDelete, "a#3")
	edit(t, n, network.OpDelete, "c")
	insert(t, n, road("d", ``, 7, 3.2, 12, -1.8))
	refused(n, "a", network.ErrBadEdit, "has since snapped to another road")
}

func TestMergedTwinsReopenByEitherID(t *testing.T) {
	for _, id := range []string{"up", "down", "up#1", "down#1", "7"} {
		n := build(t, inPlane(network.Options{MergeTwins: true}), road("up", ``, 0, 0, 3, 0), road("down", ``, 3, 0, 0, 0), road("[7, 8]", ``, 0, 0, 3, 0))
		edit(t, n, network.OpDelete, "up")
		assert.Equal(t, 3.0, edit(t, n, network.OpReopen, id).Delta, id)
		assert.Zero(t, edit(t, n, network.OpReopen, "down").Delta, "a table may list both directions")
		assert.Equal(t, -3.0, edit(t, n, network.OpDelete, "down").Delta)
	}
}

func TestALinkReopensByItsNamesInEitherOrder(t *testing.T) {
	n := build(t, inPlane(network.Options{FromPoints: true}), pointFeature("a", orb.Point{0, 0}), pointFeature("b", orb.Point{3, 4}))
	for _, id := range []string{"a~b", "b~a", "a~b#1", "b~a#1"} {
		edit(t, n, network.OpDelete, id)
		assert.Equal(t, 5.0, edit(t, n, network.OpReopen, id).Weight, id)
	}
}

func TestOnlyTheLatestWithdrawnRoadsReopen(t *testing.T) {
	n := build(t, planarCRS, road("built", ``, 0, 0, 1, 0))
	edit(t, n, network.OpDelete, "built")
	var mark network.Mark
	for i := range 1001 {
		mark = n.Mark()
		insert(t, n, road(fmt.Sprint(i), ``, 0, 0, 0, 1))
		edit(t, n, network.OpDelete, fmt.Sprint(i))
	}
	_, err := n.Apply(reopening("0"))
	require.ErrorIs(t, err, network.ErrUnknownID)
	edit(t, n, network.OpReopen, "1")
	edit(t, n, network.OpReopen, "built")
	require.NoError(t, n.RollBack(mark))
	edit(t, n, network.OpReopen, "0")
}

func TestAReopenedTwinIsNoLongerGoneWithTheOther(t *testing.T) {
	n := build(t, inPlane(network.Options{MergeTwins: true}), road("up", ``, 0, 0, 2, 0, 4, 0), road("down", ``, 4, 0, 2, 0, 0, 0))
	edit(t, n, network.OpDelete, "up")
	edit(t, n, network.OpReopen, "up")
	closeBox(t, n, 1, 3)
	_, err := n.Delete("down")
	require.ErrorIs(t, err, network.ErrUnknownID)
}

func closeBox(t *testing.T, n *network.Network, left, right float64) {
	t.Helper()
	_, err := n.CloseArea(orb.MultiPolygon{{box(left, -1, right, 1)}}, network.Filter{})
	require.NoError(t, err)
}

func TestClosesAndReopensByTurnsKeepOnlyTheAreasThatBlock(t *testing.T) {
	n := build(t, planarCRS, road("stays closed", ``, 0, 0, 8, 0), road("ford", ``, 8, 0, 16, 0))
	blocked := func() []removed.Stretches {
		s := snapshot.Of(n.Snapshot())
		return removed.Blocked(s.Frame.Metric, s.Removed, s.Areas)
	}
	closeBox(t, n, 1, 2)
	closeBox(t, n, 4, 5)
	closeBox(t, n, 12, 14)
	mark, atMark := n.Mark(), blocked()
	for range 2500 {
		_, err := n.Apply(reopening("ford"))
		require.NoError(t, err)
		closeBox(t, n, 7, 10)
	}
	assert.Less(t, len(removed.Of(n).Areas), 1100)
	assert.Equal(t, []removed.Stretches{{{From: 0.125, To: 0.25}, {From: 0.5, To: 0.625}, {From: 0.875, To: 1}}, {{To: 0.25}}}, blocked())
	require.NoError(t, n.RollBack(mark))
	assert.Equal(t, atMark, blocked())
}
