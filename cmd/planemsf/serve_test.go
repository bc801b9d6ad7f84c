package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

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
