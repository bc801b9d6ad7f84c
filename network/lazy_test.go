package network_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/unread"
	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func TestALazyNetworkAnswersAlike(t *testing.T) {
	from, to, edge := orb.Point{-11.9867, 52.0082}, orb.Point{-11.9766, 52.0069}, network.EdgeID{Feature: "town-bridge", Number: 1}
	for name, first := range map[string]func(*network.Network) (any, error){
		"verify":       func(n *network.Network) (any, error) { return nil, n.Verify() },
		"check":        func(n *network.Network) (any, error) { return nil, n.Check() },
		"delete":       func(n *network.Network) (any, error) { return n.Delete("town-bridge") },
		"insert":       func(n *network.Network) (any, error) { return n.Insert(road("", ``, from[0], from[1], to[0], to[1])) },
		"what if":      func(n *network.Network) (any, error) { return n.WhatIf(edge) },
		"connected":    func(n *network.Network) (any, error) { return n.Connected("town-bridge", "mill-bridge") },
		"connected at": func(n *network.Network) (any, error) { return n.ConnectedAt(from, to) },
		"route": func(n *network.Network) (any, error) {
			return n.Apply(network.Edit{Op: network.OpRoute, From: from, To: from})
		},
		"close": func(n *network.Network) (any, error) {
			return n.Apply(network.Edit{Op: network.OpClose, Area: orb.MultiPolygon{orb.MultiPoint{from, to}.Bound().ToPolygon()}})
		},
	} {
		var answers [2][]any
		for i := range answers {
			n, _, err := netfile.ReadFile("../testdata/town.geojson", network.Options{Lazy: i == 1, Existing: "paved"})
			require.NoError(t, err)
			before := []any{n.Summary(), slices.Collect(n.Edges())}
			answer, err := first(n)
			require.NoError(t, err, name)
			answers[i] = append(before, answer, n.Summary(), slices.Collect(n.Edges()))
		}
		require.Equal(t, answers[0], answers[1], name)
	}
}

func TestUnreadEditsLeaveWhatOthersDo(t *testing.T) {
	for seed := range uint64(200) {
		s := &scenario{Rand: rand.New(rand.NewPCG(seed, 2)), t: t, side: 5, streets: seed%2 == 0}
		var features []network.Feature
		for range 2 + s.IntN(30) {
			_, f := s.feature(s.featureID())
			f.Properties = fmt.Appendf(nil, `{"built":%d}`, s.IntN(4)/3)
			features = append(features, f)
		}
		opts := network.Options{CRS: network.Planar, Existing: "built", ByWeight: true, MergeTwins: seed%3 == 0, UndoLimit: s.IntN(12) - 1}
		var both [2]*network.Network
		for i := range both {
			opts.Lazy = i == 1
			b := network.NewBuilder(opts)
			for _, f := range features {
				b.Add(f)
			}
			var err error
			both[i], err = b.Build()
			require.NoError(t, err)
		}
		slow, quick := both[0], both[1]
		first := slices.Collect(slow.Edges())[0].ID
		state := func(n *network.Network) []any {
			detour, err := n.Detour(first) // It makes a router, but no trees.
			return []any{n.Summary(), slices.Collect(n.Snapshot().Edges()), n.LastChanges(), detour, fmt.Sprint(err), n.Verify()}
		}
		for range 5 {
			settle := unread.Begin(quick)
			for range s.IntN(20) {
				edit := s.mostlyReweight()
				want, wantErr := slow.Apply(edit)
				got, err := quick.Apply(edit)
				require.Equal(t, []any{want.ID, want.Connection, fmt.Sprint(wantErr)}, []any{got.ID, got.Connection, fmt.Sprint(err)}, "seed %d", seed)
			}
			settle()
			require.Equal(t, state(slow), state(quick), "seed %d", seed)
			if s.IntN(4) == 0 {
				edit := s.mostlyReweight()
				require.Equal(t, fmt.Sprint(slow.Apply(edit)), fmt.Sprint(quick.Apply(edit)), "seed %d", seed)
			}
		}
		require.NoError(t, quick.Check())
	}
}

// mostlyReweight returns an edit that may well be refused. Most weights tie.
func (s *scenario) mostlyReweight() network.Edit {
	_, f := s.feature(s.featureID() + []string{"", "", "#1", "#2"}[s.IntN(4)])
	edit := network.Edit{Op: network.OpReweight, Feature: f, Weight: new(float64(s.IntN(6) - 1)), From: s.point(), To: s.point()}
	if s.IntN(4) == 0 {
		edit.Op = network.OpUndo
	} else if s.IntN(30) == 0 {
		edit.Op = []network.Op{network.OpInsert, network.OpDelete, network.OpRoute}[s.IntN(3)]
	}
	return edit
}

func TestUnreadReweightsBuildNoTrees(t *testing.T) {
	n, _, err := netfile.ReadFile("../testdata/town.geojson", network.Options{Lazy: true})
	require.NoError(t, err)
	before, settle := n.Weight(), unread.Begin(n)
	_, err = n.Reweight("town-bridge", 0)
	require.NoError(t, err)
	require.Equal(t, before, n.Weight(), "the trees would have followed the edit")
	settle()
	require.Less(t, n.Weight(), before)
}
