package network_test

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
)

func weights(n *network.Network) (all []float64) {
	for e := range n.Edges() {
		all = append(all, e.Weight)
	}
	return all
}

func TestRate(t *testing.T) {
	opts := network.Options{Rate: "price", CRS: network.Planar}
	features := []network.Feature{road("a", `{"Price":"2.5"}`, 0, 0, 1, 0, 4, 0), road("b", `{}`, 4, 0, 4, 2)}
	_, err := tryBuild(opts, features...)
	assert.EqualError(t, err, `feature 2 (id "b"): property "price": missing weight`)

	opts.DefaultWeight = new(3.0)
	n := build(t, opts, features...)
	_, err = n.Insert(road("c", `{"price":7}`, 1, 0, 1, 2))
	require.NoError(t, err)
	_, err = n.InsertWeighted(road("d", `{"price":7}`, 4, 2, 9, 2), 1)
	require.NoError(t, err)
	assert.Equal(t, []float64{6, 2.5, 7.5, 14, 1}, weights(n))
	assert.Equal(t, "price*units", n.Summary().Unit)
	assert.Equal(t, opts, n.Options())
}

func TestExisting(t *testing.T) {
	features := []network.Feature{
		road("short", `{"cost":1,"state":"planned"}`, 0, 0, 4, 0),
		road("long", `{"state":"Open","built":"yes"}`, 0, 0, 4, 3, 4, 0),
		road("spur", `{"cost":5,"built":0}`, 4, 0, 6, 0),
	}
	for _, rule := range []string{"built", "state=open"} {
		n := build(t, network.Options{Existing: rule, Weight: "cost", CRS: network.Planar}, features...)
		assert.Equal(t, []float64{1, 0, 5}, weights(n))
		assert.Equal(t, &network.Tally{Edges: 1, Length: 8}, n.Summary().Existing)
		assert.Equal(t, &network.Tally{Edges: 1, Length: 2}, n.Summary().New)
		e, _ := n.Edge(network.EdgeID{Feature: "long", Number: 1})
		assert.True(t, e.Existing)
	}
	assert.Nil(t, build(t, planarCRS, features...).Summary().New)
}

func TestOptionsThatCannotWork(t *testing.T) {
	for want, opts := range map[string]network.Options{
		"not from both":              {Weight: "cost", Rate: "cost"},
		`unknown property "price"`:   {Rate: "price"},
		`unknown property "state"`:   {Existing: "state=open"},
		"names no property":          {Existing: "=open"},
		"snap: -1 is not a distance": {Snap: -1},
		"snap: NaN":                  {Snap: math.NaN()},
	} {
		_, err := tryBuild(opts, road("a", `{"cost":1}`, 0, 0, 1, 1))
		assert.ErrorContains(t, err, want)
		assert.NotEqual(t, errors.Is(err, network.ErrUnknownProperty), errors.Is(err, network.ErrBadOption), want)
	}
}

func TestNotesOnCoordinates(t *testing.T) {
	for _, c := range []struct {
		member string
		x, y   float64
		want   network.Notes
	}{
		{``, 139, 35, network.Notes{}},
		{``, 35, 139, network.Notes{GuessedPlanar: true, OutOfRangeRow: 2, LooksSwapped: true}},
		{``, 200, 35, network.Notes{GuessedPlanar: true, OutOfRangeRow: 2}},
		{`"EPSG:15000"`, 139, 35, network.Notes{DoubtfulPlanar: true}},
		{`"EPSG:15000"`, 5e5, 35, network.Notes{}},
		{`"EPSG:32633"`, 139, 35, network.Notes{}},
	} {
		b := network.NewBuilder(network.Options{})
		b.Add(road("", ``, 0, 0, 1, 1))
		b.Add(road("", ``, 1, 1, c.x, c.y))
		b.SetCRS([]byte(c.member))
		n, err := b.Build()
		require.NoError(t, err)
		assert.Equal(t, c.want, n.Notes(), c)
	}
}
