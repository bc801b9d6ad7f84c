package network

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/history"
)

// bend returns a feature of two lines, and so of two edges.
func bend() Feature {
	return Feature{ID: "bend", Lines: []Line{
		{Points: orb.LineString{{5, 5}, {6, 5}}}, {Points: orb.LineString{{6, 5}, {6, 6}}},
	}}
}

func TestTheIDOfADeletedEdgeIsUnknownWhileItsFeatureStands(t *testing.T) {
	n := triangle(t)
	_, err := n.Insert(bend())
	require.NoError(t, err)
	_, err = n.Delete("bend#1")
	require.NoError(t, err)

	_, err = n.Delete("bend#1")
	require.ErrorIs(t, err, ErrUnknownID)
	_, err = n.Reweight("bend#1", 1)
	require.ErrorIs(t, err, ErrUnknownID)
	_, err = n.Reweight("bend#2", 1)
	require.NoError(t, err)
}

func TestAForgottenEditLeavesNothingInTheJournal(t *testing.T) {
	n := triangle(t)
	n.history = history.New[step, pastEdit](0)
	_, err := n.Insert(bend())
	require.NoError(t, err)
	_, err = n.Reweight("bend", 1)
	require.NoError(t, err)
	_, err = n.Delete("bend")
	require.NoError(t, err)
	_, err = n.Apply(Edit{Op: OpReopen, Feature: Feature{ID: "bend"}})
	require.NoError(t, err)

	j := &n.journal
	require.Zero(t, [...]int{j.edges.Len(), j.removals.Len(), j.weights.Len(), j.junctions.Len(), j.lines.Len(), j.positions.Len()})
}
