package network_test

import (
	"fmt"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
)

// kite is a triangle with a tail of two edges. Its costs favour the long way.
func kite(t *testing.T) *network.Network {
	return nettest.Build(t, network.Options{CRS: network.Planar, Weight: "cost"},
		nettest.Road("a", `{"cost":1}`, 0, 0, 30, 0), nettest.Road("b", `{"cost":1}`, 30, 40, 30, 0), nettest.Road("c", `{"cost":99}`, 30, 40, 0, 0),
		nettest.Road("tail", `{"cost":1}`, 50, 0, 30, 0), nettest.Road("tip", `{"cost":1}`, 50, 0, 60, 0))
}

func TestRoutesFollowEditsAndUndo(t *testing.T) {
	n := kite(t)
	route := func() string {
		r, err := n.Route(orb.Point{1, -1}, orb.Point{30, 41})
		require.NoError(t, err)
		return fmt.Sprint(r)
	}
	assert.Equal(t, "{true 50 [c#1]}", route())
	edit(t, n, network.OpDelete, "c")
	assert.Equal(t, "{true 70 [a#1 b#1]}", route())
	insert(t, n, nettest.Road("island", `{"cost":1}`, 30, 41, 30, 50))
	assert.Equal(t, "{false 0 []}", route())
	edit(t, n, network.OpUndo, "")
	edit(t, n, network.OpUndo, "")
	assert.Equal(t, "{true 50 [c#1]}", route())
}

func TestAnEdgeHasADetourOrCutsOff(t *testing.T) {
	n := kite(t)
	for feature, want := range map[string]string{
		"a": "{true 90 [c#1 b#1]} []", "c": "{true 70 [b#1 a#1]} []", "tail": "{false 0 []} [tip#1]", "tip": "{false 0 []} []",
	} {
		id := network.EdgeID{Feature: feature, Number: 1}
		detour, err := n.Detour(id)
		require.NoError(t, err)
		beyond, err := n.CutOff(id)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(detour, beyond))
	}
	_, err := n.Detour(network.EdgeID{})
	require.ErrorIs(t, err, network.ErrUnknownID)
	_, err = n.CutOff(network.EdgeID{})
	require.ErrorIs(t, err, network.ErrUnknownID)
}

func TestLinksWithNoPositionsAreRoutedByWeight(t *testing.T) {
	link := func(from, to string, cost int) network.Feature {
		return network.Feature{ID: from + to, Properties: fmt.Appendf(nil, `{"u":%q,"v":%q,"cost":%d}`, from, to, cost)}
	}
	n := nettest.Build(t, network.Options{Nodes: "u,v", Weight: "cost", AllowNegative: true}, link("a", "b", 2), link("b", "c", 3), link("a", "c", 9))
	query := network.Edit{Op: network.OpRoute, FromNode: "c", ToNode: "a"}
	r, err := n.Apply(query)
	require.NoError(t, err)
	assert.Equal(t, "{true 5 [bc#1 ab#1]}", fmt.Sprint(r.Route))

	_, err = n.CloseArea(orb.MultiPolygon{{box(-1, -1, 1, 1)}}, network.Filter{})
	require.ErrorContains(t, err, "close needs positions")
	edit(t, n, network.OpReweight, "ab", -1)
	_, err = n.Apply(query)
	require.ErrorIs(t, err, network.ErrNegativeWeight)
}
