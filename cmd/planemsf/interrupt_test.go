//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// interruptAt sends a signal once a file matches pattern, and checks that the command dies of it.
func interruptAt(t *testing.T, cmd *exec.Cmd, pattern string, s syscall.Signal) {
	if signal.Ignored(s) {
		t.Skip("the command would inherit that the signal is ignored")
	}
	require.NoError(t, cmd.Start())
	require.Eventually(t, func() bool {
		found, _ := filepath.Glob(pattern)
		return found != nil
	}, time.Minute, time.Millisecond)
	require.NoError(t, cmd.Process.Signal(s))
	assert.EqualError(t, cmd.Wait(), fmt.Sprint("signal: ", s))
}

func TestInterruptLeavesNothing(t *testing.T) {
	town, err := filepath.Abs("../../testdata/town")
	require.NoError(t, err)
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		t.Run("writing/"+s.String(), func(t *testing.T) {
			dir := t.TempDir()
			out, pipe := filepath.Join(dir, "plan.geojson"), filepath.Join(t.TempDir(), "sites.csv")
			require.NoError(t, os.WriteFile(out, []byte("old"), 0o600))
			require.NoError(t, syscall.Mkfifo(pipe, 0o600)) // Nobody reads it, so the command waits there.
			interruptAt(t, command(t, "connect", town+".geojson", town+".sites.csv", "-o", out, "--sites-output", pipe), dir+"/.planemsf-*", s)
			left, _ := filepath.Glob(dir + "/*")
			assert.Equal(t, []string{out}, left)
			assert.Equal(t, "old", string(contentOf(t, out)))
		})
		for _, verb := range []string{"build", "serve"} {
			t.Run("reading/"+verb+"/"+s.String(), func(t *testing.T) {
				dir, cmd := t.TempDir(), command(t, verb, "-")
				cmd.Env = append(cmd.Environ(), "TMPDIR="+dir)
				stdin, err := cmd.StdinPipe()
				require.NoError(t, err)
				file := contentOf(t, secondRelease+"/all.gpkg")
				go func() { _, _ = stdin.Write(file[:len(file)-1]) }()
				interruptAt(t, cmd, dir+"/*/*", s)
				left, _ := filepath.Glob(dir + "/*")
				assert.Empty(t, left)
			})
		}
	}
}
