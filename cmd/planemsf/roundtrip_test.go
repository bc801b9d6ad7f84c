package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/planemsf/planemsf/network"
	"github.com/planemsf/planemsf/network/netfile"
)

// listSaved describes each edge of a file written with --all.
func listSaved(t *testing.T, path string, crs network.CRS) (edges []string, found network.CRS) {
	n, _, err := netfile.ReadFile(path, network.Options{Junctions: network.Ends, Weight: "msf_weight", CRS: crs})
	require.NoError(t, err)
	for e := range n.Edges() {
		edges = append(edges, fmt.Sprint(e.From, e.To, e.Weight, e.InForest, e.Span.LineString()))
	}
	return edges, n.CRS()
}

// requireRoundTrip saves a command's network, and passes it through each format in turn.
func requireRoundTrip(t *testing.T, args ...string) {
	saved := filepath.Join(t.TempDir(), "first.geojson")
	lines := runJSON(t, append(args, "--all", "-o", saved)...)
	want := lines[len(lines)-1].Summary
	edges, crs := listSaved(t, saved, network.Auto)
	for _, name := range []string{"second.geojsonl", "third.csv", "fourth.geojson"} {
		next := filepath.Join(filepath.Dir(saved), name)
		got := runJSON(t, "build", saved, "--junctions=ends", "--id=msf_edge", "--weight=msf_weight", "--all", "-o", next)[0]
		assertTotals(t, want, got.Summary)
		require.Equal(t, want.Weight, got.Weight, name)
		saved = next
	}
	again, _ := listSaved(t, saved, crs)
	require.True(t, slices.Equal(edges, again), "the edges differ")
}

func TestRoundTripAfterCrossingsSnapAndEdits(t *testing.T) {
	e := readExpectations(t)
	paths, err := filepath.Glob(filepath.Join(e.dir, "*.geojson.gz"))
	require.NoError(t, err)
	for _, path := range paths {
		if quick(t, path) {
			t.Run(filepath.Base(path), func(t *testing.T) {
				t.Parallel()
				requireRoundTrip(t, "build", path, "--junctions=crossings", "--snap=50")
			})
		}
	}
	for _, log := range e.EditLogs {
		if quick(t, filepath.Join(e.dir, log.Network)) {
			t.Run(log.Edits, func(t *testing.T) {
				t.Parallel()
				requireRoundTrip(t, "apply", filepath.Join(e.dir, log.Network), filepath.Join(e.dir, log.Edits), "--quiet")
			})
		}
	}
}

var largeNetworks = flag.Bool("large", false, "include the large real networks in the round trips")

func quick(t *testing.T, path string) bool {
	info, err := os.Stat(path)
	require.NoError(t, err)
	return *largeNetworks || info.Size() < 300<<10
}

func TestGDALReadsEveryFormat(t *testing.T) {
	if _, err := exec.LookPath("ogrinfo"); err != nil {
		t.Skip("needs ogrinfo")
	}
	for _, command := range []string{"build", "inspect"} {
		for _, name := range []string{"out.geojson", "out.geojsonl", "out.csv"} {
			out := filepath.Join(t.TempDir(), name)
			runJSON(t, command, "../../testdata/town.geojson", "-o", out)
			info, err := exec.CommandContext(t.Context(), "ogrinfo", "-so", "-al", out).CombinedOutput()
			require.NoError(t, err)
			assert.Contains(t, string(info), map[string]string{"build": "Feature Count: 247\n", "inspect": "Feature Count: 5\n"}[command])
			assert.Contains(t, string(info), `ID["EPSG",4326]`)
			assert.Contains(t, string(info), "Extent: (-1")
		}
	}
}
