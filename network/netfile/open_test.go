package netfile_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

func TestABarInAConditionStartsNoSetting(t *testing.T) {
	s, err := netfile.ParseSource("a.csv|where=x=1||y=2|Where=z=p|q|layername=main roads|")
	require.NoError(t, err)
	assert.Equal(t, []string{"x=1||y=2", "z=p|q"}, s.Where.Conditions())
	assert.Equal(t, [2]string{"a.csv", "main roads"}, [2]string{s.Path, s.Layer})

	for _, unknown := range []string{"a.csv|medical", "a.csv|crs=EPSG:32633|medical", "a.csv|where=x=1|max-distance=3"} {
		_, err = netfile.ParseSource(unknown)
		assert.ErrorIs(t, err, network.ErrBadOption, unknown)
	}
}

func TestSettingsServeGoCallersToo(t *testing.T) {
	path := filepath.Join(t.TempDir(), "places.csv")
	require.NoError(t, os.WriteFile(path, []byte("ref,HAB_NAME,people,e,n,WKT\n"+
		"a,Stok,0,0,0,\"LINESTRING(0 0,3 4)\"\nb,Shey,9,3,4,\"LINESTRING(3 4,3 6)\"\n"), 0o600))
	n, _, err := netfile.ReadFile(path+"|crs=planar|where=people>0", network.Options{})
	require.NoError(t, err)
	_, found := n.Edge(network.EdgeID{Feature: "row-2", Number: 1})
	assert.True(t, found)
	assert.InDelta(t, 2, n.Weight(), 0)

	source, err := netfile.Open(path + "|xy=e,n|id=ref|where=people>0")
	require.NoError(t, err)
	sites, _, err := netfile.ReadSites(source, n)
	require.NoError(t, err)
	require.NoError(t, source.Close())
	require.Len(t, sites, 1)
	assert.Equal(t, [2]string{"b", "Shey"}, [2]string{sites[0].ID, sites[0].Name})

	_, _, err = netfile.ReadFile(path+"|id=code", network.Options{})
	assert.ErrorIs(t, err, network.ErrUnknownProperty)
}
