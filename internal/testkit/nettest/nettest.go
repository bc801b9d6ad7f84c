// Package nettest makes networks for tests.
package nettest

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// Road returns a feature with one line through x0, y0, x1, y1 and so on.
func Road(id, properties string, coordinates ...float64) network.Feature {
	var line orb.LineString
	for p := range slices.Chunk(coordinates, 2) {
		line = append(line, orb.Point(p))
	}
	return network.Feature{ID: id, Properties: []byte(properties), Lines: network.Lines(line)}
}

// TryBuild returns the network of the features, or why there is none.
func TryBuild(opts network.Options, features ...network.Feature) (*network.Network, error) {
	b := network.NewBuilder(opts)
	for _, f := range features {
		b.Add(f)
	}
	return b.Build()
}

// Build is TryBuild for features that must be accepted.
func Build(t testing.TB, opts network.Options, features ...network.Feature) *network.Network {
	t.Helper()
	n, err := TryBuild(opts, features...)
	require.NoError(t, err)
	return n
}

// RealFolder returns the folder of the real networks, and skips the test without one.
func RealFolder(t testing.TB) string {
	t.Helper()
	folder := os.Getenv("PLANEMSF_NETWORKS")
	if folder == "" {
		t.Skip("set PLANEMSF_NETWORKS to the folder of real networks and their expected.json")
	}
	return folder
}

// Real reads one of the real networks, such as "porto".
func Real(t testing.TB, name string, opts network.Options) *network.Network {
	t.Helper()
	n, _, err := netfile.ReadFile(filepath.Join(RealFolder(t), name+".geojson.gz"), opts)
	require.NoError(t, err)
	return n
}
