package network

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/ids"
	"github.com/planemsf/planemsf/network/internal/topology"
)

func triangle(t *testing.T) *Network {
	n, err := FromGeometries([]orb.Geometry{
		orb.LineString{{0, 0}, {1, 0}, {4, 0}}, orb.LineString{{4, 0}, {4, 3}}, orb.LineString{{4, 3}, {0, 0}},
	}, Options{CRS: Planar})
	require.NoError(t, err)
	require.NoError(t, n.Check())
	require.NoError(t, n.Verify())
	return n
}

func TestCheckFindsDamage(t *testing.T) {
	at := func(x, y float64) topology.Position { return topology.Position{Point: orb.Point{x, y}} }
	for name, damage := range map[string]func(*Network){
		"length":         func(n *Network) { n.edges[0].length++ },
		"degree":         func(n *Network) { n.junctions.CountEnds([2]int32{0, 1}, +1) },
		"junction":       func(n *Network) { n.positions.Set(at(4, 3), topology.Use{}) },
		"inner position": func(n *Network) { n.positions.Set(at(1, 0), topology.Use{}) },
		"stray position": func(n *Network) { n.positions.Set(at(9, 9), topology.OnLine(0, 1)) },
		"id":             func(n *Network) { n.lines.IDs.Unlist(n.lines.IDs.Source("row-2")) },
		"alias":          func(n *Network) { n.lines.IDs.AddAliases(0, ids.OfTwin("x")) },
		"twins":          func(n *Network) { n.lines.JoinTwins(1, 2) },
	} {
		n := triangle(t)
		damage(n)
		assert.ErrorIs(t, n.Check(), ErrMismatch, name)
	}
}

func TestVerifyFindsAWrongForest(t *testing.T) {
	n := triangle(t)
	n.edges[0].Ends = n.edges[1].Ends
	assert.ErrorIs(t, n.Verify(), ErrMismatch)
}
