package network_test

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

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
