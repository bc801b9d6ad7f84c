package network_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

func TestWhatIfMatchesTheEdit(t *testing.T) {
	seen := map[[3]bool]int{}
	for seed := range uint64(20) {
		s := &scenario{Rand: rand.New(rand.NewPCG(seed, 3)), t: t, side: 7, streets: seed%2 == 0, weighted: seed%3 == 0}
		s.build(true, 12)
		n, mark, before := s.net, s.net.Mark(), stateOf(s.net)
		for _, e := range before.List {
			impact, err := n.WhatIf(e.ID)
			require.NoError(t, err)
			require.Equal(t, mark, n.Mark())
			if e.InForest {
				require.Equal(t, deleting(t, n, e), impact)
			} else {
				requireEntersBelow(t, n, e, impact)
			}
			require.NoError(t, n.RollBack(mark))
			seen[[3]bool{impact.InForest, impact.Bridge, impact.Loop}]++
		}
		require.Equal(t, before, stateOf(n))
	}
	assert.Len(t, seen, 4, "every kind of answer")

	_, err := build(t, planarCRS).WhatIf(network.EdgeID{Feature: "a", Number: 1})
	assert.ErrorIs(t, err, network.ErrUnknownID)
}

func deleting(t *testing.T, n *network.Network, e network.Edge) network.Impact {
	result, err := n.Delete(e.ID.String())
	require.NoError(t, err)
	if len(result.Entered) > 0 {
		replacement, _ := n.Edge(result.Entered[0])
		return network.Impact{InForest: true, Replacement: replacement.ID, ExtraCost: replacement.Weight - e.Weight}
	}
	components, sizes := map[int64]int{}, map[int]int{}
	for other := range n.Edges() {
		components[other.From], components[other.To] = other.Component, other.Component
	}
	for _, component := range components {
		sizes[component]++
	}
	return network.Impact{InForest: true, Bridge: true, CutOff: max(1, min(sizes[components[e.From]], sizes[components[e.To]]))}
}

func requireEntersBelow(t *testing.T, n *network.Network, e network.Edge, impact network.Impact) {
	entersAt := func(weight float64) bool {
		result, err := n.Reweight(e.ID.String(), weight)
		require.NoError(t, err)
		return len(result.Entered) > 0
	}
	require.Equal(t, network.Impact{Loop: e.From == e.To, EntersBelow: impact.EntersBelow}, impact)
	require.False(t, entersAt(math.Nextafter(impact.EntersBelow, math.Inf(1))))
	if impact.Loop || impact.EntersBelow > 0 {
		require.Equal(t, !impact.Loop, entersAt(math.Nextafter(impact.EntersBelow, 0)))
	}
}
