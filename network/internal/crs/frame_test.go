package crs

import (
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network/internal/fault"
	"github.com/planemsf/planemsf/network/internal/geodesy"
	"github.com/planemsf/planemsf/network/internal/rules"
)

func settle(opts rules.Options, member string, points ...orb.Point) *Frame {
	var raw []byte
	if member != "" {
		raw = geodesy.Member(member)
	}
	return Settle(&rules.Rules{Options: opts}, raw, func(such func(orb.Point) bool) int { return slices.IndexFunc(points, such) + 1 })
}

func TestOptionsOverruleTheFileAndTheFileAGuess(t *testing.T) {
	degrees, metres := orb.Point{7, 43}, orb.Point{500_000, 200_000}
	assert.Equal(t, geodesy.LonLat, settle(rules.Options{}, "", degrees).Metric)
	assert.Equal(t, Doubts{GuessedPlanar: true, OutOfRangeRow: 2}, settle(rules.Options{}, "", degrees, metres).Doubts)
	assert.True(t, settle(rules.Options{}, "", orb.Point{35, 139}).Doubts.LooksSwapped)
	assert.Zero(t, settle(rules.Options{}, "EPSG:27700", metres).Doubts)

	overruled := settle(rules.Options{System: "EPSG:27700"}, "EPSG:4326", metres)
	assert.Equal(t, geodesy.Planar, overruled.Metric)
	require.NoError(t, overruled.Check(geodesy.Member("EPSG:4326"), metres), "another file with the same mistake")
	assert.ErrorIs(t, overruled.Check(geodesy.Member("EPSG:3857"), metres), fault.ErrOtherCRS)
}

func TestOnlyABuildCanHaveMisjudgedItsSystem(t *testing.T) {
	f, far := settle(rules.Options{}, "EPSG:4326"), orb.Point{500_000, 200_000}
	require.ErrorContains(t, f.BadPosition(far), "Options.CRS = Planar")
	f.Fix(nil)
	require.ErrorIs(t, f.Check(nil, far), fault.ErrBadPosition)
	assert.NotContains(t, f.BadPosition(far).Error(), "Options.CRS")
}
