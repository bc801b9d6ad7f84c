package network_test

import (
	"encoding/json"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

func TestAMadeUpIDIsNeverOneThatTheFileUses(t *testing.T) {
	n := build(t, planarCRS, road("row-2", ``, 0, 0, 1, 0), road("", ``, 1, 0, 2, 0), network.Feature{ID: "row-2.1"}, road("", ``, 2, 0, 3, 0))
	assert.Equal(t, []string{"row-2#1", "row-2.2#1", "row-4#1"}, edgeNames(n))
}

func TestAFeatureThatHidesAnEdgeDrawsAWarning(t *testing.T) {
	main, hider, side := road("a", ``, 0, 0, 1, 0, 2, 0), road("a#2", ``, 0, 5, 9, 5), road("b", ``, 1, 0, 1, 1)
	assert.Contains(t, build(t, planarCRS, main, hider, side).Warnings()[0], `the feature "a#2" hides edge 2 of feature "a"`)
	n := build(t, planarCRS, main, hider)
	assert.Empty(t, n.Warnings())
	assert.Contains(t, n.Doubt(insert(t, n, side)), `the feature "a#2" hides edge 2 of feature "a"`)
}

func TestPointsInTheMiddleOfARoad(t *testing.T) {
	n := build(t, planarCRS, road("long", ``, 0, 0, 1000, 0), road("stub", ``, 400, 60, 400, 200))
	answer, err := n.ConnectedAt(orb.Point{400, 0}, orb.Point{1000, 0})
	require.NoError(t, err)
	assert.Equal(t, network.Connection{Connected: true, To: orb.Point{1000, 0}, FromDistance: 400}, answer)

	link := road("link", ``, 400, 60, 400, 0.004)
	assert.Equal(t, `feature "link" ends on "long#1" without joining it; Options.Snap = 0.01 joins such an end`, n.Doubt(insert(t, n, link)))
	assert.Empty(t, n.Doubt(insert(t, n, road("over", `{"bridge":"yes"}`, 400, 200, 500, 0))))
	n = build(t, inPlane(network.Options{Snap: 0.01}), road("long", ``, 0, 0, 1000, 0))
	result := insert(t, n, link)
	assert.Equal(t, 1, result.Components)
	assert.Empty(t, n.Doubt(result))
}

func TestAResultSurvivesJSON(t *testing.T) {
	n := build(t, planarCRS, road("a#b", ``, 0, 0, 1, 0), road("", ``, 0, 0, 1, 1, 1, 0))
	want := edit(t, n, network.OpDelete, "a#b")
	text, err := json.Marshal(want)
	require.NoError(t, err)
	var got network.Result
	require.NoError(t, json.Unmarshal(text, &got))
	assert.Equal(t, want, got)
	for _, text := range []string{"a", "a#", "a#-1", "a#x"} {
		assert.ErrorIs(t, new(network.EdgeID).UnmarshalText([]byte(text)), network.ErrUnknownID)
	}
}
