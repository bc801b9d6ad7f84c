package main

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// command runs planemsf as a process, which is killed if it hangs.
func command(t *testing.T, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	return exec.CommandContext(ctx, "planemsf", args...)
}

func TestEachAnswerComesBeforeTheNextEdit(t *testing.T) {
	for name, dialogue := range map[string][][2]string{
		"json": {
			{`{"op":"delete","id":"a"}` + "\n", `{"edit":1,"op":"delete"`},
			{`{"op":"delete","id":"a"}` + "\n", `{"edit":2,"error":`},
			{`{"op":"delete",` + "\n", `{"edit":3,"error":`},
			{`{"op":"delete","id":"b"}`, `{"edit":4,"op":"delete"`},
		},
		"csv": {
			{"id,weight\na,1\n", `{"edit":1,"op":"reweight"`},
			{"z,1\n", `{"edit":2,"error":`},
		},
	} {
		cmd := command(t, "apply", "testdata/triangle.geojson", "-", "--json", "--keep-going")
		edits, err := cmd.StdinPipe()
		require.NoError(t, err)
		stdout, err := cmd.StdoutPipe()
		require.NoError(t, err)
		require.NoError(t, cmd.Start())
		answers := bufio.NewScanner(stdout)
		for _, turn := range dialogue {
			_, err := io.WriteString(edits, turn[0])
			require.NoError(t, err)
			require.True(t, answers.Scan(), "no answer to %s", turn[0])
			require.Contains(t, answers.Text(), turn[1])
		}
		require.NoError(t, edits.Close())
		require.True(t, answers.Scan())
		assert.Contains(t, answers.Text(), `"forest_edges"`, name)
		assert.EqualError(t, cmd.Wait(), "exit status 1")
	}
}

func TestClosedPipeStillWritesTheFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix pipes")
	}
	r, w, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, r.Close())
	out := filepath.Join(t.TempDir(), "forest.geojson")
	cmd := command(t, "apply", "testdata/triangle.geojson", "-", "-o", out)
	var stderr bytes.Buffer
	edits := strings.Repeat(`{"op":"reweight","id":"a","weight":1}`+"\n", 5000) + `{"op":"reweight","id":"a","weight":123}`
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(edits), w, &stderr
	assert.EqualError(t, cmd.Run(), "exit status 1")
	require.NoError(t, w.Close())
	assert.Empty(t, stderr.String())

	text, err := os.ReadFile(out)
	require.NoError(t, err)
	assert.Contains(t, string(text), `"msf_weight":123,`)
}

func TestOutputMayNotReplaceStandardInput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "roads.geojson")
	f, err := os.Create(path)
	require.NoError(t, err)
	assert.Equal(t, exitBadUsage, run([]string{"build", "-", "-o", path}, newConsole(f, io.Discard, io.Discard)))
	require.NoError(t, f.Close())
}
