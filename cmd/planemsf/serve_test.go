package main

import (
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestServeKeepsUnsavedEditsWhenStopped(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("cannot send an interrupt")
	}
	t.Chdir("../../testdata")
	temp := t.TempDir()
	var warnings strings.Builder
	server := exec.CommandContext(t.Context(), "planemsf", "serve", "town.geojson", "--edits", "town.edits.geojsonl", "--addr", ":0", "--json")
	server.Env, server.Stderr = append(os.Environ(), "TMPDIR="+temp), &warnings
	stdout, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	var started struct{ URL string }
	require.NoError(t, json.NewDecoder(stdout).Decode(&started))
	require.Regexp(t, `^http://127\.0\.0\.1:\d+/$`, started.URL)

	response, err := http.Post(started.URL+"api/edits", "application/json", strings.NewReader(`{"op":"delete","id":"west-road"}`))
	require.NoError(t, err)
	answer, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	require.NoError(t, server.Process.Signal(os.Interrupt))
	require.NoError(t, server.Wait())

	kept, err := filepath.Glob(filepath.Join(temp, "*"))
	require.NoError(t, err)
	require.Len(t, kept, 1)
	assert.Contains(t, warnings.String(), kept[0]+": kept the log here, with 1 edit not yet downloaded")

	// The log has the four edits of the file first, and apply answers the fifth as the server did.
	var printed strings.Builder
	require.Zero(t, run([]string{"apply", "town.geojson", kept[0], "--json"}, newConsole(nil, &printed, &printed)))
	assert.Contains(t, printed.String(), `{"edit":5,`+string(answer[1:]))
}

func TestServeWarnsOfAnEmptyLog(t *testing.T) {
	var printed strings.Builder
	job := serveJob{console: newConsole(strings.NewReader(""), &printed, &printed), scenario: scenario{edits: "-"}}
	_, _, err := job.load("../../testdata/town.geojson", loopback)
	require.NoError(t, err)
	assert.Contains(t, printed.String(), "there are no edits")
}

func TestPictureOfTheTownIsCurrent(t *testing.T) {
	t.Chdir("../..")
	picture := filepath.Join(t.TempDir(), "town.svg")
	args := []string{"apply", "testdata/town.geojson", "testdata/town.edits.geojsonl", "-o", picture}
	require.Zero(t, run(args, newConsole(nil, io.Discard, io.Discard)))
	drawn, err := os.ReadFile(picture)
	require.NoError(t, err)
	kept, err := os.ReadFile("docs/town.svg")
	require.NoError(t, err)
	assert.True(t, string(drawn) == strings.ReplaceAll(string(kept), "\r\n", "\n"), "docs/maps.md says how to draw docs/town.svg again")
}

func TestServeStartsFromAHazardAndWarnsOfTwins(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("roads.csv", []byte("WKT\n\"LINESTRING(0 0,1 0)\"\n\"LINESTRING(1 0,0 0)\"\n\"LINESTRING(1 0,3 0)\"\n"), 0o600))
	require.NoError(t, os.WriteFile("flood.csv", []byte("WKT\n\"POLYGON((2 -1,4 -1,2 1,2 -1))\"\n"), 0o600))
	var printed, log strings.Builder
	job := serveJob{console: newConsole(nil, &printed, &printed), scenario: scenario{hazards: []string{"flood.csv"}}}
	live, totals, err := job.load("roads.csv", loopback)
	require.NoError(t, err)
	assert.Equal(t, 2, totals.Value("edges"))
	assert.Contains(t, printed.String(), "--merge-twins")

	require.NoError(t, live.WriteEdits(&log))
	require.Zero(t, run([]string{"apply", "roads.csv", "-"}, newConsole(strings.NewReader(log.String()), &printed, &printed)))
	assert.Contains(t, printed.String(), "closed 1 edge")
}
