package network_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/internal/testkit/nettest"
	"github.com/planemsf/planemsf/network"
)

func twoWayStreet(t *testing.T) *network.Network {
	return nettest.Build(t, network.Options{CRS: network.Planar, MergeTwins: true, Weight: "cost"},
		nettest.Road("ab", `{"cost":10}`, 0, 0, 5, 0, 9, 0), nettest.Road("ba", `{"cost":12}`, 9, 0, 5, 0, 0, 0), nettest.Road("side", `{"cost":0}`, 5, 0, 5, 5))
}

func TestATableMayDeleteBothDirections(t *testing.T) {
	for _, order := range [][2]string{{"ab", "ba"}, {"ba", "ab"}} {
		n := twoWayStreet(t)
		edit(t, n, network.OpDelete, order[0])
		_, err := n.Reweight(order[1], 1)
		require.ErrorIs(t, err, network.ErrUnknownID)
		require.ErrorContains(t, err, "deleted with its twin "+strconv.Quote(order[0]))
		assert.Empty(t, edit(t, n, network.OpDelete, order[1]).Left)
		for _, id := range order {
			_, err = n.Delete(id)
			require.ErrorIs(t, err, network.ErrUnknownID, "each goes only once")
		}
		edit(t, n, network.OpUndo, "")
		edit(t, n, network.OpDelete, order[1])
		edit(t, n, network.OpUndo, "")
		assert.Equal(t, 10.0, edit(t, n, network.OpUndo, "").Weight)
	}
}

func TestOfTwoNewCostsTheCheaperCounts(t *testing.T) {
	n := twoWayStreet(t)
	for _, step := range []struct {
		op           network.Op
		id           string
		cost, weight float64
	}{
		{network.OpReweight, "ab", 36, 36}, {network.OpReweight, "ba", 72, 36}, {network.OpReweight, "ab", 90, 72},
		{network.OpUndo, "", 0, 36}, {network.OpReweight, "ba", 45, 36},
		{network.OpReweight, "ab#1", 100, 116}, {network.OpReweight, "ba", 81, 81},
	} {
		assert.InDelta(t, step.weight, edit(t, n, step.op, step.id, step.cost).Weight, 1e-9, "%v", step)
	}
}

func TestATableMayNameBothDirectionsByTheirEdges(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar, MergeTwins: true}, nettest.Road("ab", "", 0, 0, 9, 0), nettest.Road("ba", "", 9, 0, 0, 0))
	edit(t, n, network.OpDelete, "ab#1")
	_, err := n.Delete("ab")
	require.ErrorIs(t, err, network.ErrUnknownID)
	edit(t, n, network.OpDelete, "ba#1")
}

func TestAnOnlyEdgeStandsForItsDirection(t *testing.T) {
	n := nettest.Build(t, network.Options{CRS: network.Planar, MergeTwins: true}, nettest.Road("ab", "", 0, 0, 9, 0), nettest.Road("ba", "", 9, 0, 0, 0))
	edit(t, n, network.OpReweight, "ab#1", 27)
	assert.Equal(t, 27.0, edit(t, n, network.OpReweight, "ba#1", 72).Weight)

	_, err := twoWayStreet(t).Delete("ba#2")
	require.ErrorIs(t, err, network.ErrUnknownID)
	assert.ErrorContains(t, err, `"ba" was merged into its twin "ab"`)
}

func TestAnIDThatIsInsertedAgainHasNotGoneWithItsTwin(t *testing.T) {
	n := twoWayStreet(t)
	edit(t, n, network.OpDelete, "ab")
	insert(t, n, nettest.Road("ba", `{"cost":1}`, 9, 9, 0, 9, -5, 9))
	insert(t, n, nettest.Road("spur", `{"cost":1}`, 0, 9, 0, 20))
	for _, id := range []string{"ba#3", "ba#2"} {
		edit(t, n, network.OpDelete, id)
	}
	_, err := n.Delete("ba")
	require.ErrorIs(t, err, network.ErrUnknownID)
}
