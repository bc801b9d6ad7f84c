package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// bigJob returns a network with a large output, and an old output in a folder of its own.
func bigJob(t *testing.T) (roads, out string) {
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&text, `{"properties":{"note":"%4000d"},"geometry":{"type":"LineString","coordinates":[[%d,0],[%d,0]]}}`, i, i, i+1)
	}
	roads, out = filepath.Join(t.TempDir(), "roads.geojson"), filepath.Join(t.TempDir(), "forest.geojsonl")
	require.NoError(t, os.WriteFile(roads, []byte(text.String()), 0o600))
	require.NoError(t, os.WriteFile(out, []byte("old"), 0o600))
	return roads, out
}

func TestKillDuringWritingLeavesAWholeFile(t *testing.T) {
	roads, out := bigJob(t)
	cmd := command(t, "build", roads, "-o", out)
	require.NoError(t, cmd.Start())
	done := make(chan error, 1)
	go func() { done <- cmd.Wait() }()
	for len(done) == 0 {
		entries, err := os.ReadDir(filepath.Dir(out))
		require.NoError(t, err)
		for _, entry := range entries {
			if info, err := entry.Info(); err == nil && info.Size() > int64(len("old")) {
				_ = cmd.Process.Kill() // it may just have ended
			}
		}
	}
	text, err := os.ReadFile(out)
	require.NoError(t, err)
	assert.True(t, string(text) == "old" || strings.Count(string(text), "\n") == 2000, "the file has %d bytes", len(text))
}

func TestFullDiskLeavesTheOldFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs ulimit")
	}
	roads, out := bigJob(t)
	printed, err := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -f 100 && exec planemsf build "$0" -o "$1"`, roads, out).CombinedOutput()
	require.EqualError(t, err, "exit status 1")
	assert.Contains(t, string(printed), "cannot write "+out)

	text, err := os.ReadFile(out)
	require.NoError(t, err)
	assert.Equal(t, "old", string(text))
	entries, err := os.ReadDir(filepath.Dir(out))
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}
